"""The period of a wave, and what an elliptic wave becomes at m = 1 and m = 0."""

from collections.abc import Iterator

from cnoidal.formula import (
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    div,
    mul,
    neg,
    number,
    power,
    sub,
    symbols,
    walk,
)
from cnoidal.formula.build import children
from cnoidal.formula.polynomial import tidy
from cnoidal.waves.character.outline import FAMILIES, LETTERS, Outline, is_generator, rewrite
from cnoidal.waves.character.ring import Ring
from cnoidal.waves.character.survey import is_whole
from cnoidal.waves.model import Named, Solution

#: What each of Jacobi's functions becomes at m = 1 and at m = 0. Those that are missing become 1.
_LIMITS = {
    1: {"sn": "tanh", "ns": "coth", "cn": "sech", "dn": "sech", "nc": "cosh", "nd": "cosh"}
    | {"sc": "sinh", "sd": "sinh", "cs": "csch", "ds": "csch"},
    0: {"sn": "sin", "sd": "sin", "cn": "cos", "cd": "cos", "sc": "tan", "cs": "cot"}
    | {"nc": "sec", "dc": "sec", "ns": "csc", "ds": "csc"},
}


def period(fields: Named, outline: Outline, xi: str) -> Expr | None:
    """The period in ξ: one, two or four times a quarter period, which is π/2 or K(m)."""
    if outline.family not in ("circular", "jacobi"):
        return None
    quarters = 4
    if all(_parity(formula, xi) == 0 for _, formula in fields):
        quarters = 1 if outline.family == "circular" and _survives_quarter_turn(fields, xi) else 2
    quarter = call("K", *outline.parameters) if outline.family == "jacobi" else mul(number(1, 2), PI)
    return mul(Num(quarters / outline.scale), quarter)


def degenerations(solution: Solution, m: str) -> Iterator[tuple[int, Named]]:
    """The fields and definitions at m = 1 and m = 0, where no denominator vanishes."""
    if any(m in symbols(polynomial) for _, polynomial in solution.roots):
        return
    constraints = [pair for pair in solution.constraints if m in symbols(pair[1])]
    for value in (1, 0):
        try:
            named = (*solution.fields, *solution.definitions, *constraints)
            yield value, tuple((name, _at(formula, m, value)) for name, formula in named)
        except ZeroDivisionError:
            continue


def _parity(expr: Expr, xi: str) -> int | None:
    """0 if half a period, which negates sine and cosine, leaves `expr` as it is, and 1 if it negates it."""
    if is_generator(expr, xi):
        return sum(letter in "sc" for letter in LETTERS[expr.function]) % 2
    parities = [_parity(child, xi) for child in children(expr)]
    known = [parity for parity in parities if parity is not None]
    if len(known) < len(parities):
        return None
    if isinstance(expr, Mul):
        return sum(known) % 2
    if isinstance(expr, Add):
        return known[0] if len(set(known)) == 1 else None
    if isinstance(expr, Pow) and isinstance(expr.exponent, Num) and is_whole(expr.exponent):
        return known[0] * expr.exponent.value.numerator % 2
    return None if any(known) else 0


def _survives_quarter_turn(fields: Named, xi: str) -> bool:
    """Whether tan ξ → -cot ξ changes nothing, as in tan ξ - cot ξ."""
    tan = call("tan", Sym(xi))
    cot = call("cot", Sym(xi))
    changes = [
        sub(rewrite(formula, {cot: div(ONE, tan)}.get), rewrite(formula, {tan: neg(div(ONE, tan)), cot: neg(tan)}.get))
        for _, formula in fields
    ]
    if any(is_generator(node, xi) and node not in (tan, cot) for _, formula in fields for node in walk(formula)):
        return False
    ring = Ring(changes)
    return all(ring.quotient(change)[0].is_zero() for change in changes)


def _at(expr: Expr, m: str, value: int) -> Expr:
    """Put in a value for m, keeping the order of terms and tidying each coefficient."""
    if m not in symbols(expr):
        return expr
    if isinstance(expr, Call):
        arguments = [_at(argument, m, value) for argument in expr.arguments]
        if FAMILIES.get(expr.function) == "jacobi":
            limit = _LIMITS[value].get(expr.function)
            return call(limit, arguments[0]) if limit else ONE
        if (expr.function, arguments[0]) == ("log", ZERO):
            raise ZeroDivisionError
        return call(expr.function, *arguments)
    if isinstance(expr, Pow):
        base, exponent = _coefficient(_at(expr.base, m, value)), _at(expr.exponent, m, value)
        if base == ZERO and not (isinstance(exponent, Num) and exponent.value > 0):
            raise ZeroDivisionError
        return ZERO if base == ZERO else power(base, exponent)
    parts = [_at(child, m, value) for child in children(expr)]
    if isinstance(expr, Add):
        return add(*parts)
    if isinstance(expr, Mul):
        constant = [part for part in parts if _is_coefficient(part)]
        return mul(tidy(mul(*constant)), *(part for part in parts if not _is_coefficient(part)))
    return number(value)


def _coefficient(expr: Expr) -> Expr:
    return tidy(expr) if _is_coefficient(expr) else expr


def _is_coefficient(expr: Expr) -> bool:
    return not any(isinstance(node, Call) for node in walk(expr))
