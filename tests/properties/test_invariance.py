"""Rescaling, renaming and reordering a problem must give the same waves."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from math import prod

import pytest

from support.numerics import members, mp, number
from support.planting import contains, plant
from support.present import derived

CASES = [
    *((method, seed, {}) for method in ("tanh", "sech", "sechtanh", "cn", "sn", "tan", "wp") for seed in range(2)),
    *((method, seed, {"parameters": 2}) for method in ("tanh", "sech", "sn") for seed in range(2)),
    *((method, seed, {"fields": 2}) for method in ("tanh", "sech") for seed in range(3)),
]
SCALES = [Fraction(n, d) for n, d in ((-1, 1), (2, 1), (-3, 1), (1, 2), (5, 3))]


def rescaled(planted, draw):
    """Stretch each variable, scale each field, and multiply each equation by a number."""
    stretches = [draw.choice(SCALES) for _ in planted.variables]
    sizes = [draw.choice(SCALES) for _ in planted.functions]

    def scaled(term, factor):
        size = prod(sizes[field] * prod(stretches[index] for index in by) for field, by in term.factors)
        return replace(term, number=term.number * size * factor)

    def moved(name, constant):
        if found := re.fullmatch(r"c(\d)|[ab](\d)\d", name):
            return name, constant / number(stretches[int(found[1]) - 1] if found[1] else sizes[int(found[2]) - 1])
        return name, constant

    pairs = zip(planted.equations, draw.sample(SCALES, len(sizes)), strict=True)
    return replace(planted, equations=[[scaled(term, factor) for term in terms] for terms, factor in pairs]), moved


def renamed(planted, draw):
    """Give everything names in another alphabetical order."""
    names = dict(zip(("alpha", "beta"), draw.sample(("omega", "A", "lambda", "q", "E"), 2), strict=True))
    other = replace(
        planted,
        equations=[[replace(t, parameter=names.get(t.parameter, "")) for t in terms] for terms in planted.equations],
        functions=tuple(draw.sample(("psi", "h", "N", "w"), len(planted.functions))),
        variables=tuple(draw.sample("zsry", len(planted.variables))),
    )
    return other, lambda name, constant: (names.get(name, name), constant)


def reordered(planted, draw):
    """Shuffle factors and terms, and reverse the equations, the functions and the variables."""
    fields, axes = len(planted.functions), len(planted.variables)

    def turned(term):
        factors = [(fields - 1 - field, [axes - 1 - index for index in by]) for field, by in term.factors]
        return replace(term, factors=draw.sample(factors, len(factors)))

    def moved(name, constant):
        if found := re.fullmatch(r"([ab])(\d)(\d)", name):
            return f"{found[1]}{fields + 1 - int(found[2])}{found[3]}", constant
        return f"c{axes + 1 - int(name[1])}" if re.fullmatch(r"c\d", name) else name, constant

    equations = [[turned(term) for term in draw.sample(terms, len(terms))] for terms in planted.equations[::-1]]
    other = replace(planted, equations=equations, functions=planted.functions[::-1], variables=planted.variables[::-1])
    return other, moved


def families(planted):
    _, derivation = derived(planted.text, planted.method)
    assert derivation.status == "complete", planted.text
    return [solution for solution in derivation.solutions if not solution.substitution]


def general_members(solutions, draw):
    for solution in solutions:
        free = {name: mp.mpc(draw.uniform(0.3, 0.9), draw.uniform(0.1, 0.3)) for name in solution.free}
        for reading in solution.readings():
            yield from members(reading, free)


@pytest.mark.parametrize("change", [rescaled, renamed, reordered])
@pytest.mark.parametrize(("method", "seed", "kind"), CASES, ids=str)
def test_the_waves_stay_the_same(method, seed, kind, change):
    draw = random.Random(seed)
    first = plant(method, seed, **kind)
    second, moved = change(first, draw)
    before, after = families(first), families(second)
    assert before
    for member in general_members(before, draw):
        image = dict(moved(*pair) for pair in member.items())
        assert any(contains(solution, image) for solution in after), (first.text, second.text)
    # Each change is linear in each constant, so its effect on 1 undoes it.
    names = [name for s in before for name in (*s.free, *dict(s.values), *dict(s.roots))]
    undone = {image: (name, size) for name in names for image, size in [moved(name, 1)]}
    for member in general_members(after, draw):
        source = {undone[name][0]: constant / undone[name][1] for name, constant in member.items()}
        assert any(contains(solution, source) for solution in before), (first.text, second.text)
