"""Hold an expression to the limits before anything is computed with it."""

import math
from typing import NamedTuple

from cnoidal import limits
from cnoidal.diagnostic import Span
from cnoidal.formula import Add, Call, Const, Derivative, Expr, Mul, Num, Pow
from cnoidal.formula.build import children
from cnoidal.language.arithmetic import digits, magnitude

#: One level of brackets holds at most a sum of products of powers of functions.
_NODES_PER_LEVEL = 4


class _Size(NamedTuple):
    """The highest power of a name, the highest order of a derivative, and the digits of the largest coefficient."""

    power: float = 0
    order: int = 0
    digits: float = 0


_NAME = _Size(power=1)


def check_size(expr: Expr, span: Span) -> None:
    """Raise `LimitExceeded` at the first part of `expr` that is past a limit."""
    size = _measure(expr, span, _NODES_PER_LEVEL * (limits.NESTING.value + 1))
    limits.DIGITS.check(size.digits, span)


def _measure(expr: Expr, span: Span, depth: int) -> _Size:
    if isinstance(expr, Num):
        return _Size(digits=digits(expr.value))
    below = children(expr)
    if not below:
        return _Size(digits=0.5) if isinstance(expr, Const) else _NAME
    span = expr.span or span
    if not depth:
        raise limits.LimitExceeded(limits.NESTING, span)
    powers, orders, sizes = zip(*[_measure(child, span, depth - 1) for child in below], strict=True)
    power, order, size = max(powers), max(orders), sum(sizes) if isinstance(expr, Mul) else max(sizes)
    if isinstance(expr, Derivative):
        order += len(expr.variables)
        limits.ORDER.check(order, span)
    elif isinstance(expr, Call):
        limits.DIGITS.check(size, span)
        power, size = 1, 0
    elif isinstance(expr, Pow) and isinstance(expr.exponent, Num):
        exponent = expr.exponent.value
        times = magnitude(exponent)
        limits.POWER.check(max(power * times, exponent.denominator), span)
        power, size = power * times, (sizes[0] + (0.3 if isinstance(expr.base, Add) else 0)) * times
        limits.DIGITS.check(size, span)
        if isinstance(expr.base, Add) and times > 1:
            limits.TERMS.check(math.comb(int(times) + len(expr.base.terms) - 1, int(times)), span)
    return _Size(power, order, size)
