"""Work out formulas in floating point by walking their trees. No text is ever run as code."""

import cmath
import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce

from cnoidal.formula import Add, Call, Const, Expr, Mul, Num, Pow, Sym
from cnoidal.present.samples.elliptic import Values, each, jacobi, quarter_period, weierstrass

#: A number for each name, and for "±".
Point = Mapping[str, complex]
Value = complex | Values


def number_at(expr: Expr, point: Point) -> complex:
    """The value of a formula. It is NaN where the formula is undefined."""
    return values_at(expr, point, {}, 1)[0]


def values_at(expr: Expr, point: Point, lists: Mapping[str, Values], count: int) -> Values:
    """The values of a formula in which each name of `lists` runs through `count` numbers."""
    value = _Walk({**point, **lists}).value(expr)
    return value if isinstance(value, list) else [value] * count


def principal(z: complex) -> complex:
    """`z` without the rounding error, or the negative zero, that would put it on the wrong side of a branch cut."""
    return complex(z.real, 0.0) if abs(z.imag) <= 1e-13 * abs(z.real) else z


def _sech(z: complex) -> complex:
    return 1 / cmath.cosh(z) if abs(z.real) < 700 else 0


_FUNCTIONS: dict[str, Callable[[complex], complex]] = {
    **{name: getattr(cmath, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "asinh")},
    "cot": lambda z: 1 / cmath.tan(z),
    "sec": lambda z: 1 / cmath.cos(z),
    "csc": lambda z: 1 / cmath.sin(z),
    "coth": lambda z: 1 / cmath.tanh(z),
    "sech": _sech,
    "csch": lambda z: 1 / cmath.sinh(z) if abs(z.real) < 700 else 0,
    "log": lambda z: cmath.log(principal(z)),
    "asin": lambda z: cmath.asin(principal(z)),
    "acos": lambda z: cmath.acos(principal(z)),
    "acosh": lambda z: cmath.acosh(principal(z)),
    "atanh": lambda z: cmath.atanh(principal(z)),
    "abs": abs,
    "conj": lambda z: z.conjugate(),
    "K": quarter_period,
}


class _Walk:
    """One evaluation. sn, cn and dn of one argument are worked out together, and once."""

    def __init__(self, names: Mapping[str, Value]) -> None:
        self._names = names
        self._jacobi: dict[tuple[Expr, ...], dict[str, Values]] = {}

    def value(self, expr: Expr) -> Value:
        match expr:
            case Sym():
                return self._names[expr.name]
            case Num():
                return _applied(lambda _: float(expr.value), 0)
            case Const():
                return 1j if expr.name == "I" else math.pi if expr.name == "pi" else self._names[expr.name]
            case Add():
                return self._folded(operator.add, expr.terms)
            case Mul():
                return self._folded(operator.mul, expr.factors)
            case Pow():
                return self._power(expr)
            case Call(arguments=(argument,)):
                return _applied(_FUNCTIONS[expr.function], self.value(argument))
            case Call():
                return self._elliptic(expr)
        raise TypeError("A derivative has no value here.")

    def _folded(self, combine: Callable[[complex, complex], complex], parts: tuple[Expr, ...]) -> Value:
        values = [self.value(part) for part in parts]
        numbers = [value for value in values if not isinstance(value, list)]
        lists = [value for value in values if isinstance(value, list)]
        if not lists:
            return reduce(combine, numbers)
        if numbers:
            lists.append([reduce(combine, numbers)] * len(lists[0]))
        return reduce(lambda left, right: list(map(combine, left, right)), lists)

    def _power(self, expr: Pow) -> Value:
        base, exponent = self.value(expr.base), self._number(expr.exponent)
        if isinstance(expr.exponent, Num) and expr.exponent.value.denominator == 1:
            whole = expr.exponent.value.numerator
            return _applied(lambda z: z**whole, base)
        if exponent == 0.5:
            return _applied(lambda z: cmath.sqrt(principal(z)), base)
        return _applied(lambda z: complex(principal(z)) ** exponent, base)

    def _elliptic(self, expr: Call) -> Value:
        argument = self.value(expr.arguments[0])
        points = argument if isinstance(argument, list) else [argument]
        parameters = [self._number(parameter) for parameter in expr.arguments[1:]]
        if expr.function in ("wp", "wpprime"):
            values = weierstrass(points, parameters[0], parameters[1], derivative=expr.function == "wpprime")
        else:
            if expr.arguments not in self._jacobi:
                self._jacobi[expr.arguments] = jacobi(points, parameters[0]) | {"n": [1] * len(points)}
            values, below = (self._jacobi[expr.arguments][letter] for letter in expr.function)
            if expr.function[1] != "n":
                values = list(map(operator.mul, values, each(lambda z: 1 / z, below)))
        return values if isinstance(argument, list) else values[0]

    def _number(self, expr: Expr) -> complex:
        value = self.value(expr)
        if isinstance(value, list):
            raise TypeError("An exponent or an elliptic parameter cannot vary along a wave.")
        return value


def _applied(function: Callable[[complex], complex], value: Value) -> Value:
    return each(function, value) if isinstance(value, list) else each(function, [value])[0]
