"""Choose points that satisfy a candidate's relations and conditions, and that its author would have meant."""

import random
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from flint import acb, acb_poly, arb, ctx

from cnoidal.budget import Budget
from cnoidal.formula import Num, Sym, symbols, walk
from cnoidal.proof.numeric.functions import Undefined
from cnoidal.proof.numeric.point import Point
from cnoidal.proof.relations import Root
from cnoidal.proof.survey import Survey

#: Short decimals for the variables and the free constants, so that a reader can repeat the test.
Sample = dict[str, Decimal]

_FIRST = [Decimal(n) / 100 for n in (37, 23, 61, 43, 79, 29, 53, 71, 19, 89, 47, 31, 67, 83, 41, 59, 17, 73, 97, 13)]
_POSITIVE_DRAWS = 60
_DRAWS = 500
_ENOUGH_TO_CHOOSE_FROM = 120


class Sampler:
    """The points at which one reading of a candidate is tested. They are the same on every run."""

    def __init__(self, survey: Survey, sign: int, budget: Budget) -> None:
        self.survey = survey
        self.sign = sign
        self._budget = budget
        self._names = [*survey.variables, *survey.free]

    def samples(self) -> Iterator[Sample]:
        """Positive numbers below 1 first, then other sizes, then either sign."""
        yield {name: _FIRST[index % len(_FIRST)] + index // len(_FIRST) for index, name in enumerate(self._names)}
        generator = random.Random(0)
        bounds = [
            Decimal(node.value.numerator) / node.value.denominator
            for condition in self.survey.candidate.conditions
            for side in (condition.left, condition.right)
            for node in walk(side)
            if isinstance(node, Num) and node.value
        ]
        for count in range(_DRAWS):
            yield {name: _draw(generator, count, bounds) for name in self._names}

    def points(self, sample: Sample) -> Iterator[Point]:
        """The points over `sample`, one for each choice of roots, that satisfy the conditions."""
        numbers = {name: _ball(value) for name, value in sample.items()}
        for point in self._with_roots(numbers, self.survey.roots):
            try:
                if all(map(point.satisfies, self.survey.candidate.conditions)):
                    yield point
            except Undefined:
                continue

    def intended(self) -> list[Sample]:
        """A sample with positive symbols under the roots, then any that has more positive radicands."""
        under_roots = [Sym(name) for name in self.under_roots()]
        scored = []
        for sample, point in islice(self._defined(), _ENOUGH_TO_CHOOSE_FROM):
            positive_symbols = sum(point.sign_of(symbol) > 0 for symbol in under_roots)
            scored.append((positive_symbols, self.positive_radicands(point), sample))
            if scored[-1][:2] == (len(under_roots), len(self.survey.radicands)):
                break
        if not scored:
            return []
        by_symbols = max(scored, key=lambda entry: (entry[0], entry[1]))
        by_radicands = max(scored, key=lambda entry: (entry[1], entry[0]))
        return [by_symbols[2]] if by_symbols[1] == by_radicands[1] else [by_symbols[2], by_radicands[2]]

    def elsewhere(self, sample: Sample, count: int) -> Iterator[Sample]:
        """The same constants, at other values of the variables."""
        generator = random.Random(1)
        for _ in range(count):
            yield sample | {name: _draw(generator, _DRAWS, []) for name in self.survey.variables}

    def under_roots(self) -> list[str]:
        """The constants and variables that occur in radicands."""
        return sorted(
            {name for radicand in self.survey.radicands for name in symbols(self.survey.spelled_out(radicand))}
        )

    def positive_radicands(self, point: Point) -> int:
        """How many radicands are positive at `point`."""
        return sum(point.sign_of(radicand) > 0 for radicand in self.survey.radicands)

    def _defined(self) -> Iterator[tuple[Sample, Point]]:
        failures = 0
        for sample in self.samples():
            for point in self.points(sample):
                try:
                    for equation in self.survey.candidate.equations:
                        point.value(equation)
                except Undefined:
                    failures += 1
                else:
                    yield sample, point
            if failures > _ENOUGH_TO_CHOOSE_FROM:
                return

    def _with_roots(self, numbers: dict[str, acb], roots: tuple[Root, ...]) -> Iterator[Point]:
        self._budget.check()
        point = Point(self.survey, numbers, self.sign, self._budget)
        if not roots:
            yield point
            return
        try:
            values = _roots([point.value(coefficient) for coefficient in roots[0].coefficients])
        except Undefined:
            return
        for value in values:
            if value.imag.is_zero() or not self.survey.real:
                yield from self._with_roots(numbers | {roots[0].name: value}, roots[1:])


def _draw(generator: random.Random, count: int, bounds: list[Decimal]) -> Decimal:
    value = Decimal(generator.randrange(11, 100, 2)) / 100
    if count >= 4:
        value *= generator.choice((1, 1, 1, 3, 3, 10, Decimal("0.1")))
    if count >= _POSITIVE_DRAWS // 2 and bounds and generator.random() < 0.4:
        return round(generator.choice(bounds) * (1 + generator.choice((-1, 1)) * value / generator.choice((1, 100))), 6)
    return -value if count >= _POSITIVE_DRAWS and generator.random() < 0.4 else value


def _ball(value: Decimal) -> acb:
    numerator, denominator = value.as_integer_ratio()
    return acb(numerator) / denominator


def _roots(coefficients: list[acb]) -> list[acb]:
    """A ball round each root, the real ones first."""
    if coefficients[-1].contains(0):
        raise Undefined
    if len(coefficients) == 2:
        return [-coefficients[0] / coefficients[1]]
    if len(coefficients) == 3:
        c, b, a = coefficients
        radical = (b * b - 4 * a * c).sqrt()
        return [(radical - b) / (2 * a), (-radical - b) / (2 * a)]
    try:
        roots = acb_poly(coefficients).roots(tol=arb(2) ** (-ctx.prec * 3 // 4), maxprec=4 * ctx.prec)
    except ValueError:
        raise Undefined from None
    if all(coefficient.imag.is_zero() for coefficient in coefficients):
        # The conjugate of a root is a root. If it can lie in no other ball, the root is real.
        mirrored = [[other for other in roots if other.overlaps(root.conjugate())] for root in roots]
        roots = [acb(r.real) if len(m) == 1 and m[0] is r else r for r, m in zip(roots, mirrored, strict=True)]
    return sorted(roots, key=lambda root: (not root.imag.is_zero(), -float(root.real), -float(root.imag)))
