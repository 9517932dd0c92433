"""What an elliptic wave becomes at m = 1 and at m = 0."""

from collections.abc import Iterator, Set

from cnoidal.formula import ONE, ZERO, Add, Call, Expr, Mul, Num, Pow, add, call, mul, number, power, symbols
from cnoidal.formula.build import children
from cnoidal.formula.polynomial import tidy
from cnoidal.waves.character.ends import shortest
from cnoidal.waves.character.outline import FAMILIES
from cnoidal.waves.model import Named, Solution

#: What each of Jacobi's functions becomes at m = 1 and at m = 0. Those that are missing become 1.
_LIMITS = {
    1: {"sn": "tanh", "ns": "coth", "cn": "sech", "dn": "sech", "nc": "cosh", "nd": "cosh"}
    | {"sc": "sinh", "sd": "sinh", "cs": "csch", "ds": "csch"},
    0: {"sn": "sin", "sd": "sin", "cn": "cos", "cd": "cos", "sc": "tan", "cs": "cot"}
    | {"nc": "sec", "dc": "sec", "ns": "csc", "ds": "csc"},
}


def degenerations(solution: Solution, m: str, variables: Set[str]) -> Iterator[tuple[int, Named]]:
    """The fields, the definitions and the parameters that depend on m, wherever no denominator vanishes."""
    if any(m in symbols(polynomial) for _, polynomial in solution.roots):
        return
    named = (*solution.fields, *solution.definitions, *(pair for pair in solution.constraints if m in symbols(pair[1])))
    varying = variables | dict(solution.definitions).keys()
    for value in (1, 0):
        try:
            yield value, tuple((name, _at(formula, m, value, varying)) for name, formula in named)
        except ZeroDivisionError:
            continue


def _at(expr: Expr, m: str, value: int, varying: Set[str]) -> Expr:
    if m not in symbols(expr):
        return expr
    parts = [_at(child, m, value, varying) for child in children(expr)]
    if isinstance(expr, Call):
        if FAMILIES.get(expr.function) == "jacobi":
            limit = _LIMITS[value].get(expr.function)
            return call(limit, parts[0]) if limit else ONE
        if (expr.function, parts[0]) == ("log", ZERO):
            raise ZeroDivisionError
        return ZERO if (expr.function, parts[0]) in (("atan", ZERO), ("log", ONE)) else call(expr.function, *parts)
    if isinstance(expr, Pow):
        base, exponent = parts
        if base == ZERO and not (isinstance(exponent, Num) and exponent.value > 0):
            raise ZeroDivisionError
        return ZERO if base == ZERO else _collected([power(base, exponent)], varying)
    if isinstance(expr, Add | Mul):
        return _collected(parts if isinstance(expr, Add) else [mul(*parts)], varying)
    return number(value)


def _collected(terms: list[Expr], varying: Set[str]) -> Expr:
    """A sum with one tidy coefficient in front of each product of varying factors, in the order of the terms."""
    groups: dict[Expr, list[Expr]] = {}
    for term in terms:
        counts: dict[Expr, int] = {}
        constants = []
        for factor in term.factors if isinstance(term, Mul) else (term,):
            if symbols(factor) & varying:
                counts[factor] = counts.get(factor, 0) + 1
            else:
                constants.append(factor)
        groups.setdefault(mul(*(power(f, count) for f, count in counts.items())), []).append(mul(*constants))
    return add(*(mul((shortest if part == ONE else tidy)(add(*scales)), part) for part, scales in groups.items()))
