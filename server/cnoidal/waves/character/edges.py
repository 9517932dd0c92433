"""What holds in an open region, and still holds on its edge.

A survey sees open regions only. To say "never", each failure has to persist on the walls between them as well.
"""

from collections.abc import Iterable
from functools import cached_property

from flint import fmpq_mpoly

from cnoidal.formula import Add, Expr, Mul, Num, Pow
from cnoidal.waves.character import balls
from cnoidal.waves.character.ring import Ring, Undecided
from cnoidal.waves.character.survey import Given
from cnoidal.waves.model import Named


class Edges:
    """Reasons from what a family keeps nonzero. `exprs` must hold whatever is asked about later."""

    def __init__(self, exprs: Iterable[Expr], nonzero: Iterable[Expr], roots: Named) -> None:
        self._exprs, self._nonzero, self._roots = list(exprs), list(nonzero), roots

    def stays_broken(self, given: Given, point: balls.Balls) -> bool:
        """Whether a given that fails at `point` fails on the edge of its region too."""
        if balls.sign(balls.evaluate(given.expr, point)) < 0:
            return given.strict or self.never_zero(given.expr)
        return (given.strict and self._keeps_phase(given.expr, point)) or self.stays_complex(given.expr, point)

    def stays_complex(self, expr: Expr, point: balls.Balls) -> bool:
        """Whether `expr` is not real at `point`, nor anywhere in its region or on the edge."""
        if balls.realness(balls.evaluate(expr, point)) is not False:
            return False
        if self._keeps_phase(expr, point) and self.never_zero(expr):
            return True
        parts = expr.terms if isinstance(expr, Add) else expr.factors if isinstance(expr, Mul) else ()
        unreal = [part for part in parts if not balls.realness(balls.evaluate(part, point))]
        if len(unreal) != 1 or not self.stays_complex(unreal[0], point):
            return False
        return isinstance(expr, Add) or all(self.never_zero(part) for part in parts if part is not unreal[0])

    def never_zero(self, expr: Expr) -> bool:
        """Whether `expr` is nonzero at every real member of the family."""
        top, _ = self._ring.quotient(expr)
        return not top.is_zero() and all(self._factor_never_zero(factor) for factor, _ in top.factor()[1])

    @cached_property
    def _ring(self) -> Ring:
        return Ring([*self._exprs, *self._nonzero], self._roots)

    @cached_property
    def _known(self) -> list[fmpq_mpoly]:
        known: list[fmpq_mpoly] = []
        pending = list(self._nonzero)
        while pending:
            for factor, _ in self._ring.factors(pending.pop()):
                if factor not in known:
                    known.append(factor)
                    if len(factor) == 1 and isinstance(atom := self._ring.used(factor)[0], Pow):
                        pending.append(atom.base)
        return known

    def _factor_never_zero(self, factor: fmpq_mpoly) -> bool:
        if factor in self._known:
            return True
        ring = self._ring
        atoms = ring.used(factor)
        if len(factor) == 1 and isinstance(atoms[0], Pow):
            return self.never_zero(atoms[0].base)
        if all(map(ring.is_name, atoms)):
            return self._is_definite(factor)
        try:
            return all(f in self._known or self._is_definite(f) for f, _ in ring.norm(factor).factor()[1])
        except Undecided:
            return False

    def _is_definite(self, polynomial: fmpq_mpoly) -> bool:
        """Whether this is a sum of squares of monomials, one of which is never zero."""
        terms = list(polynomial.terms())
        if any(value < 0 or any(count % 2 for count in row) for row, value in terms):
            return False
        generators = polynomial.context().gens()
        return any(all(g in self._known for g, count in zip(generators, row, strict=True) if count) for row, _ in terms)

    def _keeps_phase(self, expr: Expr, point: balls.Balls) -> bool:
        """Whether the value stays on one line through 0 in the whole region."""
        value = balls.evaluate(expr, point)
        if value.imag.is_zero() or value.real.is_zero() or not self._ring.varies(expr):
            return True
        if isinstance(expr, Mul):
            return all(self._keeps_phase(factor, point) for factor in expr.factors)
        return isinstance(expr, Pow) and isinstance(expr.exponent, Num) and self._keeps_phase(expr.base, point)
