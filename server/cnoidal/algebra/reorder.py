"""The same variety, solved for its generators in another order.

This is elimination without cases: the given tower says which factors and leads vanish on the variety. The idea is that
of Boulier, Lemaire and Moreno Maza's change of ordering for characteristic sets of prime ideals.
"""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_mpoly

from cnoidal.algebra.extension import factors_over
from cnoidal.algebra.ring import Poly
from cnoidal.algebra.tower import Tower


def reordered(tower: Tower, constants: Tower, order: Sequence[int]) -> Tower:
    """The tower in which each generator depends only on those after it in `order`."""
    own = tower.relations[len(constants.roots) :]
    zeros = tuple(relation for relation in own if not relation.tail)
    equations = [Poly(relation.polynomial) for relation in own if relation.tail]
    chain = []
    for variable in order:
        group = [equation for equation in equations if equation.degrees[variable]]
        if group:
            equations = [equation for equation in equations if not equation.degrees[variable]]
            if (last := _eliminate(tower, constants, variable, group, equations)) is not None:
                chain.append((variable, last))
    result = constants
    for variable, equation in reversed(chain):
        *others, final = factors_over(result, equation.raw, variable)
        result = result.adjoin(next((factor for factor in others if tower.vanishes(factor.polynomial)), final))
    return Tower(tower.ring, result.roots, result.values + zeros)


def _eliminate(tower: Tower, constants: Tower, variable: int, group: list[Poly], rest: list[Poly]) -> Poly | None:
    """Leave `variable` in at most one equation of `group`, and move what follows from the others to `rest`."""
    ring = tower.ring
    while group:
        group.sort(key=lambda equation: (equation.degrees[variable], equation.size))
        first, *others = group
        pivot = ring.pivot(first.raw, variable, first.degrees[variable])
        if len(pivot.lead) > 1 and tower.vanishes(pivot.lead):
            group, consequences = others, [pivot.lead, pivot.tail]
        elif others:
            group, consequences = [first], [ring.remainder(other.raw, pivot)[0] for other in others]
        else:
            return first
        for consequence in consequences:
            if consequence := constants.reduce(consequence):
                factor = _vanishing_factor(tower, consequence)
                (group if factor.degrees[variable] else rest).append(factor)
    return None


def _vanishing_factor(tower: Tower, raw: fmpq_mpoly) -> Poly:
    *others, final = tower.ring.factors(Poly(raw / raw.term_content()))
    return next((factor for factor in others if tower.vanishes(factor.raw)), final)
