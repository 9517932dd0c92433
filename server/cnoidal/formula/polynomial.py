"""Write FLINT polynomials, and rational expressions, the way an author would."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from cnoidal.formula.build import add, mul, number, power
from cnoidal.formula.expand import Expander, Exponent, Monomial, Sum
from cnoidal.formula.order import place, size
from cnoidal.formula.tree import SIGN, ZERO, Const, Expr, Mul, Num, Pow, Sym

Atoms = Mapping[str, Expr]
_HALF = number(1, 2)


def to_expr(polynomial: fmpq_mpoly, atoms: Atoms | None = None) -> Expr:
    """The polynomial multiplied out. `atoms` gives the expression for each generator that is not a plain name."""
    return _sum([(_fraction(c), powers) for c, powers in _terms(polynomial, atoms or {})])


def factored(numerator: fmpq_mpoly, denominator: fmpq_mpoly | None = None, atoms: Atoms | None = None) -> Expr:
    """The quotient of two coprime polynomials, each factored, with a minus sign taken into a difference."""
    if numerator.is_zero():
        return ZERO
    scale = Fraction(1)
    plain: list[Expr] = []
    sums: list[tuple[list[tuple[Fraction, list[Expr]]], int]] = []
    for polynomial, side in ((numerator, 1), (denominator, -1)):
        if polynomial is None:
            continue
        content, factors = _factors(polynomial)
        scale = scale * content if side > 0 else scale / content
        for factor, count in factors:
            terms = [(_fraction(c), powers) for c, powers in _terms(factor, atoms or {}, side * count)]
            if len(terms) == 1:
                plain += terms[0][1]
                continue
            if terms[0][0] < 0:
                terms, scale = _negated(terms), scale * (-1) ** count
            sums.append((terms, side * count))
    for index, (terms, count) in enumerate(sums):
        if scale < 0 and count % 2 and any(c < 0 for c, _ in terms):
            sums[index], scale = (_negated(terms), count), -scale
    return product(scale, plain + [power(_sum(terms), count) for terms, count in sums])


def product(scale: Fraction, factors: Iterable[Expr]) -> Expr:
    """A product in print order, with the square roots of numbers under one sign: 12/√47, but √6/4."""
    whole = mul(Num(scale), *factors)
    if not isinstance(whole, Mul):
        return whole
    scale, radicand, rest = Fraction(1), Fraction(1), []
    for factor in whole.factors:
        if isinstance(factor, Num):
            scale *= factor.value
        elif isinstance(factor, Pow) and isinstance(factor.base, Num) and factor.base.value > 0 and _is_half(factor):
            more = factor.base.value if factor.exponent == _HALF else 1 / factor.base.value
            square = Fraction(gcd(radicand.numerator, more.numerator), gcd(radicand.denominator, more.denominator))
            scale, radicand = scale * square, radicand * more / square**2
        else:
            rest.append(factor)
    if radicand == 1:
        return _in_order(mul(Num(scale), *rest))
    top, bottom = radicand.numerator, radicand.denominator
    joined = number(top * bottom)
    forms = [mul(Num(scale / bottom), Pow(joined, _HALF)), mul(Num(scale * top), Pow(joined, number(-1, 2)))]
    if top > 1 and bottom > 1:
        forms.append(mul(Num(scale), Pow(Num(radicand), _HALF)))
    return _in_order(mul(min(forms, key=size), *rest))


def without_number(expr: Expr) -> Expr:
    """A product without the number in front."""
    return mul(*expr.factors[1:]) if isinstance(expr, Mul) and isinstance(expr.factors[0], Num) else expr


def tidy(expr: Expr) -> Expr:
    """A rational expression as one factored quotient. Radicals and functions in it stay as they are.

    Raises `ZeroDivisionError` where a denominator is zero.
    """
    expander = Expander()
    numerator, denominator = cleared(expander, expander.expand(expr))
    (top, bottom), atoms = to_polynomials([numerator, denominator])
    if bottom.is_zero():
        raise ZeroDivisionError
    common = top.gcd(bottom)
    return factored(top / common, bottom / common, atoms)


def coefficients_of(polynomial: Expr, name: str) -> list[Expr]:
    """The coefficients of the powers of `name`, from the power 0 up."""
    expander = Expander()
    parts: dict[int, Sum] = {}
    for monomial, coefficient in expander.expand(polynomial).items():
        exponents = dict(monomial)
        degree = int(exponents.pop(Sym(name), 0))
        parts.setdefault(degree, {})[frozenset(exponents.items())] = coefficient
    return [expander.collapse(parts.get(degree, {})) for degree in range(max(parts, default=0) + 1)]


def cleared(expander: Expander, terms: Sum) -> tuple[Sum, Sum]:
    """A numerator and a denominator for a sum, neither with a negative exponent."""
    denominator: Sum = {frozenset(): Fraction(1)}
    while multiplier := lowest_multiplier([terms, denominator]):
        terms, denominator = expander.scaled(terms, multiplier), expander.scaled(denominator, multiplier)
    return terms, denominator


def lowest_multiplier(sums: Iterable[Sum]) -> Monomial:
    """The least monomial that cancels every negative exponent in these sums."""
    needed: dict[Expr, Exponent] = {}
    for terms in sums:
        for monomial in terms:
            for atom, exponent in monomial:
                if exponent < 0:
                    needed[atom] = max(-exponent, needed.get(atom, 0))
    return frozenset(needed.items())


def to_polynomials(sums: Sequence[Sum]) -> tuple[list[fmpq_mpoly], dict[str, Expr]]:
    """Sums without negative exponents as polynomials, with the expression that each generator stands for."""
    roots: dict[Expr, int] = {}
    for terms in sums:
        for monomial in terms:
            for atom, exponent in monomial:
                roots[atom] = lcm(roots.get(atom, 1), exponent.denominator)
    order = sorted(roots, key=lambda atom: (place(atom), repr(atom)))
    context = fmpq_mpoly_ctx.get(("g", max(len(order), 1)))
    polynomials = []
    for terms in sums:
        rows = {}
        for monomial, coefficient in terms.items():
            exponents = dict(monomial)
            row = tuple(int(exponents.get(atom, 0) * roots[atom]) for atom in order) or (0,)
            rows[row] = fmpq(coefficient.numerator, coefficient.denominator)
        polynomials.append(context.from_dict(rows))
    return polynomials, {f"g{index}": power(atom, Fraction(1, roots[atom])) for index, atom in enumerate(order)}


def _factors(polynomial: fmpq_mpoly) -> tuple[Fraction, list[tuple[fmpq_mpoly, int]]]:
    if len(polynomial) > 1:
        content, factors = polynomial.factor()
        return _fraction(content), factors
    content = polynomial.leading_coefficient()
    return _fraction(content), [(polynomial / content, 1)]


def _terms(polynomial: fmpq_mpoly, atoms: Atoms, count: int = 1) -> list[tuple[fmpq, list[Expr]]]:
    """The terms, highest degree first. A lone term is raised to `count`."""
    names = polynomial.context().names()
    count = count if len(polynomial) == 1 else 1
    rows = []
    for row, coefficient in polynomial.terms():
        parts = [(atoms.get(name) or Sym(name), int(e)) for name, e in zip(names, row, strict=True) if e]
        degree = sum(e for atom, e in parts if not _is_number(atom))
        key = (-degree, sorted((place(atom), -e) for atom, e in parts)) if len(polynomial) > 1 else (0, [])
        rows.append((key, coefficient, [power(atom, e * count) for atom, e in parts]))
    return [(coefficient, powers) for _, coefficient, powers in sorted(rows, key=lambda row: row[0])]


def _sum(terms: list[tuple[Fraction, list[Expr]]]) -> Expr:
    first = next((index for index, (coefficient, _) in enumerate(terms) if coefficient > 0), 0)
    return add(*(product(c, powers) for c, powers in terms[first : first + 1] + terms[:first] + terms[first + 1 :]))


def _negated(terms: list[tuple[Fraction, list[Expr]]]) -> list[tuple[Fraction, list[Expr]]]:
    return [(-coefficient, powers) for coefficient, powers in terms]


def _in_order(expr: Expr) -> Expr:
    if not isinstance(expr, Mul):
        return expr
    return Mul(tuple(sorted(expr.factors, key=lambda f: (not isinstance(f, Num), f != SIGN, place(f)))))


def _is_half(factor: Pow) -> bool:
    return isinstance(factor.exponent, Num) and abs(factor.exponent.value) == _HALF.value


def _is_number(atom: Expr) -> bool:
    if isinstance(atom, Mul):
        return all(_is_number(factor) for factor in atom.factors)
    return isinstance(atom, Num | Const) or (isinstance(atom, Pow) and isinstance(atom.base, Num))


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
