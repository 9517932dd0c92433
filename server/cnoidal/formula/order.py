"""The order in which an author writes factors, and how long a formula is."""

from collections.abc import Container
from functools import lru_cache

from cnoidal.formula.build import children
from cnoidal.formula.tree import Add, Call, Const, Derivative, Expr, Mul, Num, Pow, Sym

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu rho sigma tau phi chi psi omega"
_GREEK_PLACE = {name: f"{place:02}" for place, name in enumerate(_GREEK.split())}

Place = tuple[int, int, str]


def place(factor: Expr, functions: Container[str] = ()) -> Place:
    """A sort key: numbers, i, roots of numbers, parameters, indexed constants, sums, radicals, then functions."""
    match factor:
        case Num():
            return (0, 0, str(factor.value).zfill(20))
        case Const():
            return (-1 if factor.name != "pi" else 1, 0, factor.name)
        case Sym() if factor.name in functions:
            return (7, 0, factor.name)
        case Sym():
            return _place_of_name(factor.name)
        case Add():
            return (4, len(factor.terms), "")
        case Pow() if isinstance(factor.exponent, Num) and factor.exponent.value.denominator > 1:
            return place(factor.base) if isinstance(factor.base, Num) else (5, 0, repr(factor))
        case Pow():
            return place(factor.base, functions)
        case Derivative():
            name = factor.operand.name if isinstance(factor.operand, Sym) else repr(factor.operand)
            return (7, len(factor.variables), f"{name} {' '.join(factor.variables)}")
    return (6 if isinstance(factor, Call) else 4, 0, repr(factor))


@lru_cache(maxsize=4096)
def _place_of_name(name: str) -> Place:
    if name[-1].isdigit():
        return (3, 0, name)
    return (2, 0, _GREEK_PLACE.get(name, name))


def starts_negative(expr: Expr) -> bool:
    """Whether `expr` is printed with a minus sign, or ∓, in front."""
    first = expr.terms[0] if isinstance(expr, Add) else expr
    first = first.factors[0] if isinstance(first, Mul) else first
    return isinstance(first, Num) and first.value.numerator < 0


def size(expr: Expr) -> int:
    """Roughly how many characters `expr` takes in print, for choosing the shorter of two equal formulas."""
    kind = type(expr)
    if kind is Sym:
        return 2
    if isinstance(expr, Num):
        top, bottom = expr.value.as_integer_ratio()
        return (_digits(abs(top)) if abs(top) > 1 else 0) + (_digits(bottom) + 1 if bottom > 1 else 0)
    below = children(expr)
    return sum(map(size, below)) + (1 + len(below) if kind is Add else 2 if kind in (Const, Call) else 0)


def _digits(whole: int) -> int:
    return len(str(whole)) if whole.bit_length() < 64 else whole.bit_length() * 3 // 10
