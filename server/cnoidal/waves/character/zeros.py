"""Where on the real line a wave blows up, or leaves the domain of a root or a logarithm."""

from collections.abc import Iterator
from dataclasses import dataclass

from flint import fmpq_mpoly, fmpq_poly

from cnoidal.formula import Call, Expr, Num, Pow, number, sub, symbols
from cnoidal.waves.character import balls
from cnoidal.waves.character.outline import COORDINATES, DN, WP, WP_PRIME, Outline, Z
from cnoidal.waves.character.ring import Ring, Undecided, coefficients
from cnoidal.waves.character.survey import radicands


@dataclass(frozen=True, slots=True)
class Locus:
    """The zeros of a polynomial in the coordinate, lowest coefficient first.

    Their number stays the same while `walls` keep their signs. With `positive`, only z > 0 is on the real line.
    Without `coefficients`, `certain` says whether there is a zero, or is `None` if that is not known.
    """

    coefficients: tuple[Expr, ...] = ()
    walls: tuple[Expr, ...] = ()
    positive: bool = False
    certain: bool | None = None

    def is_met(self, point: balls.Balls) -> bool | None:
        """Whether the real line meets a zero at this member of the family."""
        if not self.coefficients:
            return self.certain
        values = [balls.evaluate(coefficient, point) for coefficient in self.coefficients]
        try:
            roots = balls.roots([value / values[-1] for value in values])
        except Undecided:
            return None
        on_line = [root for root in roots if not (self.positive and root.real < 0)]
        verdicts = [balls.realness(root) for root in on_line]
        return True if True in verdicts else None if None in verdicts else False


def poles(outline: Outline, ring: Ring) -> list[Locus]:
    """Where some field is infinite."""
    return [locus for _, field in outline.fields for locus in _infinities(field, outline, ring)]


def crossings(outline: Outline, ring: Ring) -> list[Locus]:
    """Where something under a root or a logarithm changes its sign."""
    found = []
    for base in radicands(field for _, field in outline.fields):
        if moves(base):
            odd = [factor for factor, count in ring.factors(base) if count % 2]
            found += [locus for factor in odd for locus in _zeros(factor, outline, ring)]
            if outline.family != "hyperbolic" and _excess(*ring.quotient(base), ring) % 2:
                found.append(Locus(certain=True))
    return found


def moves(expr: Expr) -> bool:
    """Whether `expr` depends on ξ."""
    return not COORDINATES.isdisjoint(symbols(expr))


def _infinities(expr: Expr, outline: Outline, ring: Ring) -> Iterator[Locus]:
    top, bottom = ring.quotient(expr)
    yield from _vanishing(bottom, top, outline, ring)
    for atom in filter(moves, ring.used(top)):
        if isinstance(atom, Pow):
            yield from _infinities(atom.base, outline, ring)
            if not isinstance(atom.exponent, Num):
                yield from _vanishing(*ring.quotient(atom.base), outline, ring)
        elif isinstance(atom, Call) and atom.function != "atan":
            yield from _infinities(atom.arguments[0], outline, ring)
            for at in {"log": (0,), "atanh": (-1, 1)}.get(atom.function, ()):
                yield from _vanishing(*ring.quotient(sub(atom.arguments[0], number(at))), outline, ring)


def _vanishing(top: fmpq_mpoly, bottom: fmpq_mpoly, outline: Outline, ring: Ring) -> Iterator[Locus]:
    """Where `top / bottom` is zero, the point of the line at which the coordinate is infinite included."""
    for factor, _ in top.factor()[1]:
        yield from _zeros(factor, outline, ring)
    if outline.family != "hyperbolic" and _excess(top, bottom, ring) < 0:
        yield Locus(certain=True)


def _zeros(factor: fmpq_mpoly, outline: Outline, ring: Ring) -> Iterator[Locus]:
    moving = [atom for atom in ring.used(factor) if moves(atom)]
    positive = outline.family == "hyperbolic"
    if not moving or (len(factor) == 1 and moving == [Z if positive else DN]):
        return
    if len(factor) == 1 and isinstance(moving[0], Pow):
        yield from _vanishing(*ring.quotient(moving[0].base), outline, ring)
    elif moving != [Z]:
        yield Locus()
    else:
        parts = coefficients(factor, ring.index(Z))
        if all(part.is_constant() for part in parts):
            line = fmpq_poly([part.leading_coefficient() for part in parts])
            real = [root.real for root, _ in line.complex_roots() if root.imag.is_zero()]
            if any(not positive or root > 0 for root in real):
                yield Locus(certain=True)
            return
        walls = [parts[-1], *parts[:positive], *([factor.discriminant(ring.index(Z))] if len(parts) > 2 else [])]
        yield Locus(tuple(map(ring.expr, parts)), tuple(map(ring.expr, walls)), positive)


def _excess(top: fmpq_mpoly, bottom: fmpq_mpoly, ring: Ring) -> int:
    """The order of the pole of `top / bottom` where the coordinate, or ℘, is infinite."""
    weights = [(ring.index(atom), weight) for atom, weight in ((Z, 1), (WP, 2), (WP_PRIME, 3)) if atom in ring.atoms]

    def order(polynomial: fmpq_mpoly) -> int:
        return max(
            (sum(int(row[index]) * weight for index, weight in weights) for row in polynomial.monoms()), default=0
        )

    return order(top) - order(bottom)
