"""The values of a candidate's formulas at one point, as balls that certainly contain them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction

from flint import acb, ctx, fmpq

from cnoidal.budget import Budget
from cnoidal.formula import Add, Call, Const, Derivative, Expr, Mul, Num, Pow, Relation, Sym
from cnoidal.proof.model import Undecidable
from cnoidal.proof.numeric.functions import Undefined, power_taylor, taylor
from cnoidal.proof.numeric.jets import Jet, shape_of
from cnoidal.proof.survey import Survey

Value = Jet | acb
BITS = 256
_ONE = acb(1)


class Point:
    """Numbers for the variables and the constants, and a reading of ±. Use it within one `precision`."""

    def __init__(self, survey: Survey, numbers: Mapping[str, acb], sign: int, budget: Budget) -> None:
        self.numbers = numbers
        self.sign = sign
        self._survey = survey
        self._budget = budget
        self._shape = shape_of(frozenset(survey.orders), len(survey.variables))
        self._names: dict[str, Value] = dict(numbers)
        self._unexpanded: dict[str, Value] = {}
        self._taylors: dict[tuple[str, tuple[Expr, ...]], Value] = {}
        for axis, variable in enumerate(survey.variables):
            self._names[variable] = self._shape.variable(axis, numbers[variable])

    def value(self, expr: Expr) -> acb:
        """The value of `expr`. Raises `Undefined` at a pole."""
        return _at_point(self._evaluate(expr, False))

    def residuals(self) -> list[acb]:
        """The value of each equation. The fields are expanded first, which gives their values too."""
        for name, _ in self._survey.candidate.fields:
            self._evaluate(Sym(name), True)
        return [self.value(equation) for equation in self._survey.candidate.equations]

    def sign_of(self, expr: Expr) -> int:
        """+1 or -1 if `expr` is real and certainly has that sign, and otherwise 0."""
        try:
            value = self.value(expr)
        except Undefined:
            return 0
        return (value.real > 0) - (value.real < 0) if value.imag.contains(0) else 0

    def satisfies(self, condition: Relation) -> bool:
        """Whether `condition` holds. An inequality must hold for certain."""
        difference = Add((condition.left, Mul((Num(Fraction(-1)), condition.right))))
        if condition.operator in ("=", "!="):
            return self.value(difference).contains(0) == (condition.operator == "=")
        if "=" in condition.operator and self.value(difference).is_zero():
            return True
        return self.sign_of(difference) == (1 if ">" in condition.operator else -1)

    def _evaluate(self, expr: Expr, expand: bool) -> Value:
        """The value of `expr`, with its Taylor expansion if `expand` is set and it varies."""
        if type(expr) is Sym:
            value = self._names.get(expr.name)
            if value is None:
                known = self._names if expand else self._unexpanded
                if expr.name not in known:
                    known[expr.name] = self._evaluate(self._survey.named[expr.name], expand)
                return known[expr.name]
            return value if expand or type(value) is acb else value.terms[0]  # type: ignore[union-attr]
        if type(expr) is Num:
            return _ball(expr.value)
        if type(expr) is Mul:
            scale, jet = _ONE, None
            for factor in expr.factors:
                value = self._evaluate(factor, expand)
                if isinstance(value, Jet):
                    jet = value if jet is None else jet.times(value)
                else:
                    scale *= value
            return scale if jet is None else jet.times(scale)
        if type(expr) is Add:
            result = self._evaluate(expr.terms[0], expand)
            for term in expr.terms[1:]:
                result = _plus(result, self._evaluate(term, expand))
            return result
        if type(expr) is Pow:
            return self._power(expr, expand)
        if type(expr) is Const:
            return acb(0, 1) if expr.name == "I" else acb.pi() if expr.name == "pi" else acb(self.sign)
        self._budget.check()
        if type(expr) is Derivative:
            operand = self._evaluate(expr.operand, True)
            if not isinstance(operand, Jet):
                return acb(0)
            order = self._survey.order(expr)
            return operand.derivative(order) if expand else operand.derivative_value(order)
        assert isinstance(expr, Call)
        key = (expr.function, expr.arguments)
        value = self._taylors.get(key) if expand else None
        if value is None:
            value = self._call(expr.function, *[self._evaluate(argument, expand) for argument in expr.arguments])
            if expand:
                self._taylors[key] = value
        return value

    def _power(self, expr: Pow, expand: bool) -> Value:
        base = self._evaluate(expr.base, expand)
        if type(expr.exponent) is Num:
            return self._rational_power(base, expr.exponent.value)
        return self._call("exp", _times(self._evaluate(expr.exponent, expand), self._call("log", base)))

    def _rational_power(self, base: Value, exponent: Fraction) -> Value:
        top, bottom = exponent.as_integer_ratio()
        if isinstance(base, Jet) and bottom == 1 and 0 < top <= 64:
            result = base
            for bit in f"{top:b}"[1:]:
                result = result.times(result).times(base) if bit == "1" else result.times(result)
            return result
        z = _at_point(base)
        value = z**top if bottom == 1 else z.sqrt() ** top if bottom == 2 else z ** _ball(exponent)
        if not value.is_finite():
            raise Undefined
        if isinstance(base, Jet):
            return base.inside(power_taylor(z, value, _ball(exponent), self._shape.degree + 1))
        return value

    def _call(self, function: str, argument: Value, *parameters: Value) -> Value:
        if function == "conj":
            if isinstance(argument, Jet):
                return Jet(self._shape, [term.conjugate() for term in argument.terms])
            return argument.conjugate()
        if function == "abs":
            if not isinstance(argument, Jet):
                return acb(abs(argument))
            square = argument.times(self._call("conj", argument))
            return self._rational_power(Jet(self._shape, [acb(term.real) for term in square.terms]), Fraction(1, 2))
        if any(isinstance(parameter, Jet) for parameter in parameters):
            raise Undecidable(f"a parameter of {function} depends on a variable")
        constants = [_at_point(parameter) for parameter in parameters]
        if isinstance(argument, Jet):
            return argument.inside(taylor(function, argument.terms[0], constants, self._shape.degree + 1))
        return taylor(function, argument, constants, 1)[0]


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work with this many bits, and with series as long as any derivative needs."""
    saved = ctx.prec, ctx.cap
    ctx.prec, ctx.cap = bits, 10_000
    try:
        yield
    finally:
        ctx.prec, ctx.cap = saved


def _ball(value: Fraction) -> acb:
    top, bottom = value.as_integer_ratio()
    return acb(top) if bottom == 1 else acb(fmpq(top, bottom))


def _at_point(value: Value) -> acb:
    return value.terms[0] if isinstance(value, Jet) else value


def _plus(a: Value, b: Value) -> Value:
    return a.plus(b) if isinstance(a, Jet) else b.plus(a) if isinstance(b, Jet) else a + b


def _times(a: Value, b: Value) -> Value:
    return a.times(b) if isinstance(a, Jet) else b.times(a) if isinstance(b, Jet) else a * b
