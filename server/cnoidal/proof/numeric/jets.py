"""Taylor expansions in several variables, cut down to the derivatives that an equation asks for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import factorial, perm, prod

from flint import acb

from cnoidal.proof.model import Undecidable
from cnoidal.proof.survey import Order

_MOST_TERMS = 3000
_ZERO = acb(0)
_UNKNOWN = acb("nan")


class Jet:
    """The Taylor coefficients of a function at a point, one for each order of its shape."""

    __slots__ = ("shape", "terms")

    def __init__(self, shape: Shape, terms: list[acb]) -> None:
        self.shape = shape
        self.terms = terms

    def plus(self, other: Jet | acb) -> Jet:
        """The sum."""
        if isinstance(other, Jet):
            return Jet(self.shape, [a + b for a, b in zip(self.terms, other.terms, strict=True)])
        return Jet(self.shape, [self.terms[0] + other, *self.terms[1:]])

    def times(self, other: Jet | acb) -> Jet:
        """The product."""
        left = self.terms
        if not isinstance(other, Jet):
            return Jet(self.shape, [a * other for a in left])
        right = other.terms
        terms = [left[0] * b for b in right]
        for i, j, k in self.shape.products:
            terms[k] += left[i] * right[j]
        return Jet(self.shape, terms)

    def inside(self, taylor: Sequence[acb]) -> Jet:
        """f(self), given the Taylor coefficients of f at this jet's value."""
        shape = self.shape
        if all(term.is_zero() for term in self.terms[shape.first_curved :]):
            monomials, terms = [acb(1)], [taylor[0]]
            for lower, step, degree, count in shape.steps:
                monomials.append(monomials[lower] * self.terms[step])
                terms.append(monomials[-1] * taylor[degree] * count)
            return Jet(shape, terms)
        offset = Jet(shape, [_ZERO, *self.terms[1:]])
        result = offset.times(taylor[shape.degree])
        for coefficient in taylor[shape.degree - 1 : 0 : -1]:
            result = result.plus(coefficient).times(offset)
        return result.plus(taylor[0])

    def derivative_value(self, order: Order) -> acb:
        """A derivative at the point."""
        index = self.shape.index[order]
        return self.terms[index] * self.shape.factorials[index]

    def derivative(self, order: Order) -> Jet:
        """The jet of a derivative. Terms beyond the shape are unknown; the shape is large enough that none is read."""
        terms = []
        for own in self.shape.orders:
            higher = tuple(i + j for i, j in zip(own, order, strict=True))
            index = self.shape.index.get(higher)
            terms.append(_UNKNOWN if index is None else self.terms[index] * prod(map(perm, higher, order)))
        return Jet(self.shape, terms)


class Shape:
    """Some derivative orders with all those below them, and the tables that arithmetic on jets needs."""

    def __init__(self, wanted: frozenset[Order], dimension: int) -> None:
        if sum(prod(i + 1 for i in order) for order in wanted) > _MOST_TERMS:
            raise Undecidable("its derivatives are of too high an order")
        self.orders = sorted({(0,) * dimension}.union(*map(_below, wanted)), key=lambda order: (sum(order), order))
        self.index = {order: index for index, order in enumerate(self.orders)}
        self.degree = sum(self.orders[-1])
        self.first_curved = sum(sum(order) < 2 for order in self.orders)
        self.factorials = [prod(map(factorial, order)) for order in self.orders]
        self.products = [
            (self.index[part], self.index[_minus(order, part)], index)
            for index, order in enumerate(self.orders)
            for part in _below(order)[1:]
        ]
        self.steps = [self._step(order) for order in self.orders[1:]]

    def variable(self, axis: int, value: acb) -> Jet | acb:
        """The jet of the variable with this number; a plain number if nothing is differentiated by it."""
        terms = [acb(order[axis]) if sum(order) == 1 else _ZERO for order in self.orders[1:]]
        return Jet(self, [value, *terms]) if any(order[axis] for order in self.orders) else value

    def _step(self, order: Order) -> tuple[int, int, int, int]:
        """Two lower orders that add up to `order`, its degree, and its multinomial coefficient."""
        unit = next(part for part in self.orders[1:] if min(_minus(order, part)) >= 0)
        count = factorial(sum(order)) // self.factorials[self.index[order]]
        return self.index[_minus(order, unit)], self.index[unit], sum(order), count


shape_of = lru_cache(maxsize=64)(Shape)


def _below(order: Order) -> list[Order]:
    return list(product(*(range(i + 1) for i in order)))


def _minus(order: Order, part: Order) -> Order:
    return tuple(i - j for i, j in zip(order, part, strict=True))
