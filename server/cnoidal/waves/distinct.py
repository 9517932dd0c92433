"""Show each wave once, though several methods, searches or special cases find it.

One family covers another if it has the other's generic member. That is tested at one point in ball arithmetic, to some
40 digits. It decides only what is shown twice: every solution has its own exact proof.
"""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import prod

from flint import acb, acb_mat, acb_poly, ctx

from cnoidal.formula import ZERO, Sym
from cnoidal.formula.order import size
from cnoidal.formula.polynomial import coefficients_of
from cnoidal.language.model import Problem
from cnoidal.proof.numeric.functions import Undefined, taylor
from cnoidal.waves.ansatz import Coefficient, coefficients
from cnoidal.waves.character import Realness, balls, realness
from cnoidal.waves.character.ring import Undecided
from cnoidal.waves.methods import METHODS, TABLE, Method
from cnoidal.waves.model import Derivation, Solution, Wave
from cnoidal.waves.names import Names

_BITS = 320
_CLOSE = 1e-40
#: A customary form counts as this much of its length.
_CUSTOMARY = 0.75
#: A field longer than this many characters comes after the shorter ones.
_UNWIELDY = 150
Point = dict[str, acb]


def distinct_waves(problem: Problem, derivations: Sequence[Derivation]) -> tuple[Wave, ...]:
    """The solutions of several methods, each wave once with every method that found it, in the reader's order."""
    solutions = [solution for derivation in derivations for solution in derivation.solutions]
    if len({solution.method for solution in solutions}) < 2:
        return tuple(Wave(solution, (solution.method,)) for solution in solutions)
    order = [derivation.method for derivation in derivations]
    waves = []
    for kept, covered in _grouped(problem, solutions, across_methods=True):
        found = {kept.method, *(other.method for other in covered if len(other.free) >= len(kept.free))}
        waves.append(Wave(kept, tuple(method for method in METHODS if method in found)))
    return tuple(sorted(waves, key=lambda wave: (*rank(problem, wave.solution), min(map(order.index, wave.methods)))))


def without_repeats(problem: Problem, solutions: Sequence[Solution]) -> list[Solution]:
    """One method's solutions without those that another holds.

    A special case that is just a general formula at zero is dropped, and the general family then admits that zero.
    """
    kept = []
    for solution, covered in _grouped(problem, solutions, across_methods=False):
        zeroed = {Sym(name) for other in covered if other.special_case for name, value in other.values if value == ZERO}
        kept.append(replace(solution, nonzero=tuple(factor for factor in solution.nonzero if factor not in zeroed)))
    return kept


def rank(problem: Problem, solution: Solution) -> tuple[int, ...]:
    """A sort key: real waves before complex ones, general ones before special ones, and constant fields last."""
    tied = {*dict(solution.constraints), *dict(solution.roots)}.intersection(problem.parameters)
    real = realness(problem, solution)
    special = bool(solution.special_case), any(name not in tied for name, _ in solution.constraints)
    unwieldy = _length(solution) > _UNWIELDY * len(solution.fields)
    return bool(solution.constant_fields), real >= Realness.NOT_IN_GENERAL, *special, real, unwieldy, len(tied)


def _length(solution: Solution) -> int:
    return sum(size(formula) for _, formula in (*solution.fields, *solution.definitions))


def _grouped(
    problem: Problem, solutions: Sequence[Solution], across_methods: bool
) -> list[tuple[Solution, list[Solution]]]:
    """The solutions to keep, in their own order, each with those it covers. Of equals, the shortest is kept."""
    names = Names(problem)
    families = [_Family(solution, names) for solution in solutions]

    def preference(family: _Family) -> tuple[object, ...]:
        solution = family.solution
        length = _length(solution) * (_CUSTOMARY if family.method.customary else 1)
        return -len(solution.free), not solution.signed, family.method.mixed, family.has_reciprocals, length

    groups: dict[_Family, list[Solution]] = {}
    with ctx.workprec(_BITS):
        for family in sorted(families, key=preference):
            rivals = [other for other in groups if not across_methods or other.method is not family.method]
            owners = [next((other for other in rivals if other.holds(member)), None) for member in family.members]
            if owners and None not in owners:
                for owner in filter(None, dict.fromkeys(owners)):
                    groups[owner].append(family.solution)
            else:
                groups[family] = []
    return [(family.solution, groups[family]) for family in families if family in groups]


class _Member:
    """One wave of a family, with numbers for all its names."""

    def __init__(self, family: "_Family", point: Point) -> None:
        self.family = family
        self.point = point
        self._fits: dict[tuple[str, bool], list[Point]] = {}

    def written_by(self, method: Method, reciprocals: bool) -> list[Point]:
        """The coefficients and wave numbers of this wave, and of its mirror image, in the functions of `method`."""
        if (method.name, reciprocals) not in self._fits:
            shifts = (acb(0), acb.pi() / 2) if method.kin == "tan" else (acb(0),)
            fits = (self._fitted(method, reciprocals, sign, shift) for shift in shifts for sign in (1, -1))
            self._fits[method.name, reciprocals] = [fit for fit in fits if fit is not None]
        return self._fits[method.name, reciprocals]

    def _fitted(self, method: Method, reciprocals: bool, sign: int, shift: acb) -> Point | None:
        family, names = self.family, self.family.names
        own = family.coefficients
        wanted = coefficients(method, names, family.solution.degrees, reciprocals)
        point = {name: value for name, value in self.point.items() if name not in {c.name for c in own}}
        point |= {name: sign * point[name] for name in names.wave_numbers}
        for field in range(len(family.solution.degrees)):
            unknowns = [c for c in wanted if c.field == field]
            places = [acb(3 + k, 1 + k * k % 5) / 8 for k in range(len(unknowns) + 1)]
            heights = []
            for xi in places:
                at = self._generators(family.method, xi)
                heights.append(sum((self.point[c.name] * _basis(at, c) for c in own if c.field == field), acb(0)))
            rows = [
                [_basis(at, c) for c in unknowns]
                for at in (self._generators(method, sign * xi + shift) for xi in places)
            ]
            solved = acb_mat(rows[:-1]).solve(acb_mat([[height] for height in heights[:-1]]), nonstop=True).entries()
            if not _close(sum((a * b for a, b in zip(rows[-1], solved, strict=True)), acb(0)), heights[-1]):
                return None
            point |= {c.name: value for c, value in zip(unknowns, solved, strict=True)}
        return point

    def _generators(self, method: Method, xi: acb) -> list[acb]:
        moduli = [self.point[self.family.names.moduli[name]] for name in method.moduli]
        rows = method.generators if method.mixed else method.generators[:1]
        return [taylor(row.functions[0], xi, moduli, 1)[0] for row in rows]


class _Family:
    """A solution, ready to give a generic member of each of its readings, and to say whether it holds a wave."""

    def __init__(self, solution: Solution, names: Names) -> None:
        self.solution = solution
        self.names = names
        self.method = TABLE[solution.method]
        self._readings = solution.readings()
        known = {*solution.free, *dict(solution.values), *dict(solution.roots)}
        self.coefficients = [c for c in coefficients(self.method, names, solution.degrees, True) if c.name in known]
        values = dict(solution.values)
        self.has_reciprocals = any(c.exponent < 0 and values.get(c.name) != ZERO for c in self.coefficients)

    @cached_property
    def members(self) -> list[_Member]:
        draw = random.Random(0)
        free = {name: acb(draw.uniform(0.3, 0.9), draw.uniform(0.05, 0.2)) for name in self.solution.free}
        try:
            return [_Member(self, _completed(reading, free)) for reading in self._readings]
        except (Undecided, Undefined, ValueError):
            return []

    def holds(self, member: _Member) -> bool:
        other = member.family
        if other.method.kin != self.method.kin or other.solution.substitution != self.solution.substitution:
            return False
        if any(a > b for a, b in zip(other.solution.degrees, self.solution.degrees, strict=True)):
            return False
        try:
            waves = member.written_by(self.method, self.has_reciprocals)
            return any(_has(reading, wave) for wave in waves for reading in self._readings)
        except (Undecided, Undefined):
            return False


def _completed(reading: Solution, free: Point) -> Point:
    point = dict(free)
    for name, polynomial in reading.roots:
        parts = [balls.evaluate(part, point).mid() for part in coefficients_of(polynomial, name)]
        point[name] = acb_poly(parts).roots(tol=_CLOSE**2, maxprec=4 * _BITS)[0]
    return point | {name: balls.evaluate(value, point) for name, value in reading.values}


def _has(reading: Solution, wave: Point) -> bool:
    """Whether the family, with its free names and roots taken from `wave`, gives all the rest of `wave`."""
    zero = acb(0)
    point = {name: wave.get(name, zero) for name in (*reading.free, *dict(reading.roots))}
    values = dict(reading.values)
    return (
        all(_close(balls.evaluate(value, point), wave.get(name, zero)) for name, value in values.items())
        and all(_close(balls.evaluate(polynomial, point), zero) for _, polynomial in reading.roots)
        and all(name in point or name in values or _close(value, zero) for name, value in wave.items())
    )


def _basis(generators: list[acb], coefficient: Coefficient) -> acb:
    return prod((generators[index] for index in coefficient.companions), start=generators[0] ** coefficient.exponent)


def _close(a: acb, b: acb) -> bool:
    return bool(abs(a - b) < _CLOSE * (1 + abs(b)))
