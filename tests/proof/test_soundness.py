"""Random near-identities, with every verdict checked by mpmath, which shares no code with the verifier."""

import random
from collections import Counter
from fractions import Fraction

import mpmath
import pytest

from cnoidal.formula import (
    Add,
    Const,
    Derivative,
    I,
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
    sqrt,
    sub,
)
from cnoidal.formula.printing import plain
from cnoidal.proof import Candidate, judge

X, A, B = Sym("x"), Sym("a"), Sym("b")
HALF, THIRD = Fraction(1, 2), Fraction(1, 3)


def f(name):
    return lambda z: call(name, z)


exp, log, modulus, conj = f("exp"), f("log"), f("abs"), f("conj")

#: Steps that careless algebra takes. A few are always right; most are right in a part of the plane.
STEPS = [
    lambda p, q: (sqrt(mul(p, q)), mul(sqrt(p), sqrt(q))),
    lambda p, q: (sqrt(div(p, q)), div(sqrt(p), sqrt(q))),
    lambda p, q: (sqrt(mul(p, p, q)), mul(p, sqrt(q))),
    lambda p, q: (sqrt(mul(p, p, q)), mul(modulus(p), sqrt(q))),
    lambda p, q: (sqrt(neg(p)), mul(I, sqrt(p))),
    lambda p, q: (power(power(p, 3), THIRD), p),
    lambda p, q: (power(power(p, 2), THIRD), power(p, 2 * THIRD)),
    lambda p, q: (mul(power(p, HALF), power(p, THIRD)), power(p, Fraction(5, 6))),
    lambda p, q: (power(mul(p, q), B), mul(power(p, B), power(q, B))),
    lambda p, q: (power(power(p, B), div(number(1), B)), p),
    lambda p, q: (log(mul(p, q)), add(log(p), log(q))),
    lambda p, q: (log(power(p, 2)), mul(number(2), log(p))),
    lambda p, q: (log(power(p, 2)), mul(number(2), log(modulus(p)))),
    lambda p, q: (log(exp(p)), p),
    lambda p, q: (exp(mul(number(1, 2), log(p))), sqrt(p)),
    lambda p, q: (sqrt(exp(p)), exp(mul(number(1, 2), p))),
    lambda p, q: (modulus(p), p),
    lambda p, q: (modulus(mul(p, q)), mul(modulus(p), modulus(q))),
    lambda p, q: (modulus(add(p, q)), add(modulus(p), modulus(q))),
    lambda p, q: (power(modulus(p), 2), power(p, 2)),
    lambda p, q: (conj(sqrt(p)), sqrt(conj(p))),
    lambda p, q: (conj(exp(mul(I, p))), exp(neg(mul(I, p)))),
    lambda p, q: (call("cos", call("atan", p)), power(add(number(1), power(p, 2)), -HALF)),
    lambda p, q: (call("sin", call("acos", p)), sqrt(sub(number(1), power(p, 2)))),
    lambda p, q: (call("sinh", call("acosh", p)), sqrt(sub(power(p, 2), number(1)))),
    lambda p, q: (call("asinh", call("sinh", p)), p),
    lambda p, q: (call("atanh", call("tanh", p)), p),
    lambda p, q: (call("asin", call("sin", p)), p),
    lambda p, q: (call("atan", p), neg(call("atan", div(number(1), p)))),
    lambda p, q: (sqrt(add(power(p, 2), q, mul(number(2), p, sqrt(q)))), add(p, sqrt(q))),
    lambda p, q: (sqrt(add(sqrt(power(p, 2)), p)), sqrt(mul(number(2), p))),
]


def operand(draw, depth):
    if not depth or draw.random() < 0.25:
        return draw.choice([X, X, A, A, B, number(draw.choice([-3, -1, 1, 2]))])
    p, q = operand(draw, depth - 1), operand(draw, depth - 1)
    function = f(draw.choice(["exp", "cosh", "sech", "tanh", "sin", "cos", "abs"]))
    return draw.choice([add(p, q), sub(p, q), mul(p, q), power(p, 2), sqrt(p), function(p), function(p), mul(I, p)])


def value(expr, at):
    match expr:
        case Num():
            return mpmath.mpf(expr.value.numerator) / expr.value.denominator
        case Sym():
            return at[expr.name]
        case Const():
            return mpmath.j
        case Add():
            return sum(value(term, at) for term in expr.terms)
        case Mul():
            return mpmath.fprod(value(factor, at) for factor in expr.factors)
        case Pow():
            base = snapped(value(expr.base, at))
            if not base:
                raise ZeroDivisionError
            return mpmath.sqrt(base) if expr.exponent == number(HALF) else base ** value(expr.exponent, at)
        case Derivative():
            step = mpmath.mpf(10) ** -20
            ahead, behind = (value(expr.operand, at | {"x": at["x"] + h}) for h in (step, -step))
            return (ahead - behind) / (2 * step)
    argument = snapped(value(expr.arguments[0], at))
    if abs(argument) > 60:
        raise OverflowError
    return (abs if expr.function == "abs" else getattr(mpmath, expr.function))(argument)


def snapped(z):
    """Rounding must not move a point off a branch cut."""
    return mpmath.chop(z, 1e-70)


def holds(condition, at):
    side = snapped(value(condition.left, at))
    return mpmath.im(side) == 0 and (mpmath.re(side) > 0) == (condition.operator == ">")


def check_one(draw):
    left, right = draw.choice(STEPS)(operand(draw, 2), operand(draw, 1))
    residual = sub(left, right)
    if draw.random() < 0.4:
        residual = Derivative(mul(X, residual), ("x",))
    judgement = judge(Candidate((residual,), ("x",), ()))
    with mpmath.workdps(100):
        if judgement.verdict == "refuted":
            at = {name: mpmath.mpf(text) for name, text in judgement.witness.point}
            try:
                found = value(residual, at)
            except (OverflowError, ZeroDivisionError):
                return "skipped"
            shown = complex(judgement.witness.residual.replace("*I", "j").replace(" ", ""))
            assert abs(found - shown) <= 1e-3 * abs(found) + 1e-30, (plain(residual), judgement)
        for _ in range(25 if judgement.verdict == "verified" else 0):
            at = {name: mpmath.mpf(draw.uniform(-4, 4)) for name in "xab"}
            if not judgement.real and draw.random() < 0.5:
                at |= {name: at[name] + 1j * draw.uniform(-4, 4) for name in "ab"}
            try:
                if all(holds(condition, at) for condition in judgement.assumed):
                    size = abs(value(residual, at)) / (1 + abs(value(left, at)))
                    assert not size > 1e-18, (plain(residual), judgement, at)
            except (OverflowError, ZeroDivisionError):
                continue
    return judgement.verdict


@pytest.mark.parametrize("seed", range(3))
def test_mpmath_agrees_with_every_verdict(seed):
    draw = random.Random(seed)
    verdicts = Counter(check_one(draw) for _ in range(100))
    assert verdicts["verified"] > 30
    assert verdicts["refuted"] > 5
