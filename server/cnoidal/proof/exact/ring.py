"""Quotients of polynomials in generators, modulo a triangular set of rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from cnoidal.budget import Budget
from cnoidal.formula import Expr, I
from cnoidal.proof.model import Undecidable

#: Bounds on one multiplication and one factorisation, since FLINT cannot be interrupted.
_MOST_TERM_PRODUCTS = 150_000_000
_MOST_TERMS = 1_000_000
_MOST_BITS = 1_000_000
_FACTORED_TERMS = 400
_FACTORED_DEGREE = 120
#: A product is reduced at once when it has more terms than this.
_LONG = 40
_NOUGHT = fmpz(0)
#: Dividing by a sparse polynomial takes as long as its degree.
_HIGHEST_POWER = 1000

TOO_LARGE = "the exact proof grows too large"


class Restart(Exception):
    """The proof must begin again, with a `Plan` that has just been amended."""


@dataclass(slots=True)
class Plan:
    """What earlier attempts at one proof have learnt: how many generators it takes, and which exponentials."""

    size: int
    single_phase: bool = True
    divisions: dict[tuple[bool, int], int] = field(default_factory=dict)
    #: The calls of Jacobi's functions, by number, whose half argument occurs later.
    halved: set[int] = field(default_factory=set)


@dataclass(slots=True)
class Generator:
    """What is known of one generator. If it is f(`argument`), then `slope` is f′(`argument`).

    It `branches` if it is a sign or a root: its rule may then have factors, each true in a region of its own.
    """

    meaning: Callable[[], Expr]
    real: bool = False
    varies: bool = False
    lower: fmpq | None = None
    upper: fmpq | None = None
    argument: Element | None = None
    slope: Element | None = None
    conjugate: fmpq_mpoly | None = None
    branches: bool = False


class Element:
    """A polynomial over a product of the ring's `factors`, which `below` gives as {number: exponent}. Never mutated."""

    __slots__ = ("above", "below", "ring")

    def __init__(self, ring: Ring, above: fmpq_mpoly, below: dict[int, int]) -> None:
        self.ring = ring
        self.above = above
        self.below = below

    def __add__(self, other: Element | int) -> Element:
        return self.ring.sum((self, self.ring.number(other) if isinstance(other, int) else other))

    def __neg__(self) -> Element:
        return Element(self.ring, -self.above, self.below)

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __mul__(self, other: Element | int | fmpq) -> Element:
        if not isinstance(other, Element):
            return Element(self.ring, self.above * other, self.below)
        below = self.below or other.below
        if self.below and other.below:
            below = self.below.copy()
            for factor, exponent in other.below.items():
                below[factor] = below.get(factor, 0) + exponent
        return Element(self.ring, self.ring.multiply(self.above, other.above), below)

    def __truediv__(self, other: Element) -> Element:
        return self * self.ring.inverse(other)

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            return self.ring.inverse(self) ** -exponent
        if exponent < 2:
            return self if exponent else self.ring.one
        below = {factor: own * exponent for factor, own in self.below.items()}
        return Element(self.ring, self.ring.power(self.above, exponent), below)

    def reduced(self) -> Element:
        """This element with its numerator in normal form."""
        return Element(self.ring, self.ring.reduce(self.above), self.below)

    def cancelled(self) -> Element:
        """This element without the factors that its numerator and its denominator share."""
        above, below = self.above, {}
        for factor, exponent in self.below.items():
            while exponent:
                quotient, remainder = divmod(above, self.ring.factors[factor])
                if not remainder.is_zero():
                    below[factor] = exponent
                    break
                above, exponent = quotient, exponent - 1
        return Element(self.ring, above, below)

    def is_zero(self) -> bool:
        """Whether the rules prove this to be zero."""
        return self.ring.reduce(self.above).is_zero()

    def equals(self, other: Element) -> bool:
        """Whether the rules prove the two equal."""
        return self is other or (self.above == other.above and self.below == other.below) or (self - other).is_zero()

    def generators(self) -> set[int]:
        """The generators that occur."""
        return set(occurring(self.above)).union(*[self.ring.supports[factor] for factor in self.below])

    def varies(self) -> bool:
        """Whether a generator that depends on the variables occurs."""
        return any(self.ring.generators[index].varies for index in self.generators())

    def is_real(self) -> bool:
        """Whether only real generators occur."""
        return all(self.ring.generators[index].real for index in self.generators())


class Ring:
    """Generators are added as they are met. A later one is greater in the term order, and its rule is monic in it.

    So the rules are a Gröbner basis, and dividing by each in turn, the latest first, gives the normal form.
    """

    def __init__(self, plan: Plan, budget: Budget) -> None:
        self.plan = plan
        self.budget = budget
        self.context = fmpq_mpoly_ctx.get(("g", plan.size), "lex")
        self.generators: dict[int, Generator] = {}
        self.rules: dict[int, fmpq_mpoly] = {}
        self.factors: list[fmpq_mpoly] = []
        self.supports: list[list[int]] = []
        #: How the arguments of functions were written, for showing them again.
        self.written: dict[Element, Expr] = {}
        self.zero = self.number(0)
        self.one = self.number(1)
        self.i_index = self.adjoin(Generator(lambda: I))
        self.i = self.generator(self.i_index)
        self.rules[self.i_index] = self.i.above**2 + 1
        self.generators[self.i_index].conjugate = -self.i.above

    def number(self, value: int | fmpq) -> Element:
        """A rational number."""
        return Element(self, self.context.constant(value), {})

    def whole(self, polynomial: fmpq_mpoly) -> Element:
        """A polynomial."""
        return Element(self, polynomial, {})

    def generator(self, index: int) -> Element:
        """The generator with this number."""
        return Element(self, self.context.gen(index), {})

    def adjoin(self, generator: Generator) -> int:
        """Add a generator, and return its number."""
        index = self.plan.size - 1 - len(self.generators)
        if index < 0:
            self.plan.size *= 2
            raise Restart
        self.generators[index] = generator
        return index

    def reduce(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """The normal form."""
        for index in sorted(self.rules):
            polynomial %= self.rules[index]
        return polynomial

    def multiply(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        """A product, unless it would be too large."""
        work = len(left) * len(right)
        if work <= _LONG:
            return left * right
        self.budget.check()
        if work > _MOST_TERM_PRODUCTS or len(product := left * right) > _MOST_TERMS:
            raise Undecidable(TOO_LARGE)
        return self.reduce(product) if len(product) > _LONG else product

    def power(self, base: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
        """A positive power, unless it would be too large."""
        if exponent <= 16 and len(base) == 1:
            return base**exponent
        if exponent > _HIGHEST_POWER:
            raise Undecidable(TOO_LARGE)
        result = base
        for bit in f"{exponent:b}"[1:]:
            if exponent > 16:
                result = self.reduce(result)
                if max((c.height_bits() for c in result.coeffs()), default=0) * len(result) > _MOST_BITS:
                    raise Undecidable(TOO_LARGE)
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result

    def sum(self, terms: Sequence[Element]) -> Element:
        """A sum, over the least common denominator."""
        groups: list[Element] = []
        for term in terms:
            for place, group in enumerate(groups):
                if group.below == term.below:
                    groups[place] = Element(self, group.above + term.above, term.below)
                    break
            else:
                if not term.above.is_zero():
                    groups.append(term)
        if len(groups) < 2:
            return groups[0] if groups else self.zero
        numerators, below = self.over_common_denominator(groups)
        return Element(self, sum(numerators[1:], numerators[0]), below)

    def over_common_denominator(self, elements: Sequence[Element]) -> tuple[list[fmpq_mpoly], dict[int, int]]:
        """The numerators over the least common denominator, and that denominator."""
        below: dict[int, int] = {}
        for element in elements:
            for factor, exponent in element.below.items():
                if exponent > below.get(factor, 0):
                    below[factor] = exponent
        numerators = []
        for element in elements:
            own = element.below
            missing = [(factor, exponent - own.get(factor, 0)) for factor, exponent in below.items()]
            numerators.append(self.times_factors(element.above, missing))
        return numerators, below

    def times_factors(self, polynomial: fmpq_mpoly, powers: Iterable[tuple[int, int]]) -> fmpq_mpoly:
        """`polynomial` times powers of the ring's factors."""
        for factor, exponent in powers:
            if exponent:
                base = self.factors[factor]
                polynomial = self.multiply(polynomial, base if exponent == 1 else self.power(base, exponent))
        return polynomial

    def inverse(self, element: Element) -> Element:
        """1/`element`. That it is not the zero function is for the numeric test to show, which divides by it too."""
        above = self.reduce(element.above)
        if above.is_zero():
            raise Undecidable("it divides by zero")
        result = self.times_factors(self.one.above, element.below.items())
        used = occurring(above)
        if self.i_index in used and all(index == self.i_index or self._is_free_constant(index) for index in used):
            # A nonzero polynomial over Q(i) in free constants has a nonzero conjugate, which clears i from below.
            mirror = above - 2 * self.i.above * above.derivative(self.i_index)
            above, result = self.reduce(above * mirror), result * mirror
        thorough = len(above) > 1 and any(self.generators[index].varies for index in used)
        scale, factors = factorise(above, thorough)
        return Element(self, result / scale, {self._factor_number(factor): exponent for factor, exponent in factors})

    def require_regular(self, polynomial: fmpq_mpoly) -> None:
        """Refuse a divisor of the proof's own making that may be zero in a whole region, as x + √(x²) is."""
        if not any(self.generators[index].branches for index in occurring(polynomial)):
            return
        for index in sorted(self.rules):
            if index in occurring(polynomial):
                if len(polynomial) * self.rules[index].degrees()[index] > _FACTORED_TERMS:
                    raise Undecidable(TOO_LARGE)
                polynomial = self.reduce(polynomial.resultant(self.rules[index], index))
        if polynomial.is_zero():
            raise Undecidable("the proof would divide by something that is zero on one branch")

    def _is_free_constant(self, index: int) -> bool:
        generator = self.generators[index]
        return index not in self.rules and not generator.varies and generator.argument is None

    def _factor_number(self, factor: fmpq_mpoly) -> int:
        if factor not in self.factors:
            self.factors.append(factor)
            self.supports.append(occurring(factor))
        return self.factors.index(factor)


def rational(value: Fraction) -> fmpq:
    """FLINT's form of a fraction."""
    return fmpq(*value.as_integer_ratio())


def fraction(value: fmpq) -> Fraction:
    """Python's form of a fraction."""
    return Fraction(int(value.p), int(value.q))


def occurring(polynomial: fmpq_mpoly) -> list[int]:
    """The numbers of the generators in a polynomial."""
    return [index for index, degree in enumerate(polynomial.degrees()) if degree > _NOUGHT]


def coefficients_in(polynomial: fmpq_mpoly, index: int) -> list[fmpq_mpoly]:
    """The coefficients of the powers of one generator, lowest first."""
    generator, coefficients = polynomial.context().gen(index), []
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, generator)
        coefficients.append(remainder)
    return coefficients


def content(polynomial: fmpq_mpoly) -> fmpq:
    """The positive rational that leaves coprime whole coefficients."""
    above, below = fmpz(0), fmpz(1)
    for coefficient in polynomial.coeffs():
        above, below = above.gcd(coefficient.p), below.lcm(coefficient.q)
    return fmpq(above, below)


def factorise(polynomial: fmpq_mpoly, thorough: bool = True) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """A number and primitive factors with positive leading coefficients: irreducible ones, if `thorough` and cheap."""
    if thorough and 1 < len(polynomial) <= _FACTORED_TERMS and polynomial.total_degree() <= _FACTORED_DEGREE:
        scale, found = polynomial.factor()
        return scale, [(factor, int(exponent)) for factor, exponent in found]
    context = polynomial.context()
    monomial = polynomial if len(polynomial) == 1 else polynomial.term_content()
    factors = [(context.gen(index), int(degree)) for index, degree in enumerate(monomial.degrees()) if degree]
    if len(polynomial) == 1:
        return polynomial.leading_coefficient(), factors
    scale = content(polynomial) * (1 if polynomial.leading_coefficient() > 0 else -1)
    return scale, [*factors, (polynomial / monomial / scale, 1)]
