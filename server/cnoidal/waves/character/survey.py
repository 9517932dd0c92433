"""One member of a family from each region in which the signs that matter stay the same."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from flint import acb, fmpq_mpoly

from cnoidal.formula import SIGN, Add, Call, Const, Expr, Mul, Num, Pow, Sym, number, sub, symbols, walk
from cnoidal.formula.build import children
from cnoidal.waves.character import balls
from cnoidal.waves.character.cells import generic, sample_points
from cnoidal.waves.character.ring import Ring, coefficients
from cnoidal.waves.model import Named

#: The real arguments at which a function leaves the real line.
BRANCH_POINTS = {"log": (0,), "asin": (-1, 1), "acos": (-1, 1), "atanh": (-1, 1), "acosh": (1,)}


@dataclass(frozen=True, slots=True)
class Given:
    """An inequality that is taken to hold: `expr` is real and positive, or not negative unless `strict`."""

    expr: Expr
    strict: bool = True


@dataclass(frozen=True, slots=True)
class Member:
    """Values for every name, root and ±, with the sign of each test there (0 where it is not real)."""

    point: dict[str, acb]
    signs: tuple[int, ...]


class Survey:
    """Splits the real values of the free names by the signs of the radicands in `exprs`, of `watched` and of `givens`.

    `tests` are the irreducible factors whose signs were followed, and `products` the sets of them that give the sign
    of one watched expression. Use it under `flint.ctx.workprec(balls.PRECISION)`. Raises `Undecided`.
    """

    def __init__(
        self, exprs: Sequence[Expr], givens: Sequence[Given], roots: Named = (), watched: Sequence[Expr] = ()
    ) -> None:
        everything = [*exprs, *watched, *(given.expr for given in givens)]
        self.ring = Ring(everything, roots)
        self.givens = givens
        self.tests: list[fmpq_mpoly] = []
        self._walls: list[fmpq_mpoly] = []
        self._roots = [(name, self._root_coefficients(name)) for name, _ in roots]
        self._algebraic = any(self.ring.varies(Sym(name)) for name, _ in roots)
        signed = dict.fromkeys([*watched, *(g.expr for g in givens), *radicands([*everything, *dict(roots).values()])])
        self.products = [self._watch(expr) for expr in signed]
        self.test_exprs = [self.ring.expr(test) for test in self.tests]

    def members(self) -> Iterator[Member]:
        """A member from each region. Some may break a given: see `broken`."""
        strict = [self.ring.quotient(given.expr) for given in self.givens if given.strict]
        positive = [top * bottom for top, bottom in strict if self._is_plain(top * bottom)]
        names = [
            (index, a.name) for index, a in enumerate(self.ring.atoms) if isinstance(a, Sym) and self.ring.is_name(a)
        ]
        for cell in sample_points(self._walls, positive, by_signs=not self._algebraic):
            values = {name: balls.ball(cell.get(index, 2 * generic(index))) for index, name in names}
            for reading in (1, -1) if SIGN in self.ring.atoms else (1,):
                for point in self._with_roots(values | {SIGN.name: acb(reading)}, self._roots):
                    yield Member(point, tuple(balls.sign(balls.evaluate(test, point)) for test in self.test_exprs))

    def broken(self, member: Member) -> list[Given]:
        """The givens that certainly fail at `member`."""
        values = ((given, balls.evaluate(given.expr, member.point)) for given in self.givens)
        return [given for given, value in values if balls.sign(value) < 0 or balls.realness(value) is False]

    def _watch(self, expr: Expr) -> frozenset[int]:
        product = set()
        for factor, count in self.ring.factors(expr):
            written = self.ring.expr(factor)
            varies = self.ring.varies(written)
            if count % 2 == 0 and self._is_plain(factor):
                continue
            if varies and len(factor) > 1 and not self._is_plain(factor):
                self._algebraic = True
                self._walls += [
                    self.ring.norm(f) for inner in radicands([written]) for f, _ in self.ring.factors(inner)
                ]
                self._walls.append(self.ring.norm(factor))
            elif self._is_plain(factor):
                self._walls.append(factor)
            elif varies and isinstance(written, Sym):
                self._walls.append(self.ring.norm(factor))
            if count % 2 and (symbols(written) or SIGN in walk(written)):
                if factor not in self.tests:
                    self.tests.append(factor)
                product.add(self.tests.index(factor))
        return frozenset(product)

    def _is_plain(self, polynomial: fmpq_mpoly) -> bool:
        """Whether the polynomial has free names, and nothing else."""
        return not polynomial.is_constant() and all(map(self.ring.is_name, self.ring.used(polynomial)))

    def _root_coefficients(self, name: str) -> list[Expr]:
        """The coefficients of a root's polynomial. Where its roots meet or escape, there is a wall."""
        index = self.ring.index(Sym(name))
        polynomial = self.ring.root_polynomial(name)
        parts = coefficients(polynomial, index)
        if self.ring.varies(Sym(name)):
            self._walls += [self.ring.norm(parts[-1]), self.ring.norm(polynomial.discriminant(index))]
        return [self.ring.expr(part) for part in parts]

    def _with_roots(self, point: dict[str, acb], pending: list[tuple[str, list[Expr]]]) -> Iterator[dict[str, acb]]:
        if not pending:
            yield point
            return
        name, parts = pending[0]
        for root in balls.roots([balls.evaluate(part, point) for part in parts]):
            yield from self._with_roots(point | {name: root}, pending[1:])


def radicands(exprs: Iterable[Expr]) -> Iterator[Expr]:
    """The expressions whose signs decide whether a radical, a symbolic power, a logarithm or the like is real."""
    for expr in exprs:
        for node in walk(expr):
            if isinstance(node, Pow) and not isinstance(node.base, Num) and not is_whole(node.exponent):
                yield node.base
            elif isinstance(node, Call):
                yield from (sub(node.arguments[0], number(at)) for at in BRANCH_POINTS.get(node.function, ()))


def is_whole(expr: Expr) -> bool:
    """Whether `expr` is an integer."""
    return isinstance(expr, Num) and expr.value.denominator == 1


def may_be_complex(expr: Expr) -> bool:
    """Whether anything in `expr` could leave the real line when every name is real. This is a quick look."""
    match expr:
        case Add() | Mul():
            return any(map(may_be_complex, children(expr)))
        case Pow(base=Num(value=base)) if base > 0:
            return may_be_complex(expr.exponent)
        case Pow():
            return not is_whole(expr.exponent) or may_be_complex(expr.base)
        case Call():
            return expr.function in BRANCH_POINTS or any(map(may_be_complex, expr.arguments))
    return isinstance(expr, Const) and expr.name == "I"
