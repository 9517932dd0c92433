"""The inequalities that a change of variable needs: a positive base under a root, a real amplitude and phase."""

from dataclasses import replace
from math import prod

from flint import fmpq_mpoly

from cnoidal.formula import Expr, Relation, Sym, with_sign
from cnoidal.language.model import Problem
from cnoidal.waves.ansatz import Ansatz
from cnoidal.waves.character import positivity
from cnoidal.waves.methods import Method
from cnoidal.waves.model import Solution
from cnoidal.waves.radicals import lowest
from cnoidal.waves.ring import GENERATORS, coefficients_in
from cnoidal.waves.writing import Writer


def with_conditions(problem: Problem, ansatz: Ansatz, writer: Writer, solution: Solution) -> list[Solution]:
    """The readings of `solution` that can meet what its change of variable needs, each with its conditions."""
    formulation = ansatz.formulation
    if not (formulation.real or formulation.positive or formulation.rooted):
        return [solution]
    bases = {
        name: _sufficient(ansatz, writer, index)
        for index, name in enumerate(formulation.functions)
        if name in formulation.positive | formulation.rooted
    }
    kept = []
    for sign, reading in zip((1, -1), solution.readings(), strict=False):
        conditions = _conditions(problem, ansatz, reading, sign, list(bases.values()))
        if conditions is None:
            # Where the user's equation has whole powers only, any branch of a root will do.
            needed = [base for name, base in bases.items() if name in formulation.positive]
            conditions = _conditions(problem, ansatz, reading, sign, needed) if needed or formulation.real else ()
        if conditions is not None:
            kept.append(replace(reading, conditions=conditions))
    if len(kept) == 2 and kept[0].conditions == kept[1].conditions:
        return [replace(solution, conditions=kept[0].conditions)]
    return kept


def _conditions(
    problem: Problem, ansatz: Ansatz, reading: Solution, sign: int, bases: list[list[Expr] | None]
) -> tuple[Relation, ...] | None:
    if None in bases:
        return None
    positive = [with_sign(value, sign) for base in bases for value in base or ()]
    real = [*(value for _, value in reading.values), *(Sym(name) for name, _ in reading.roots)]
    m = ansatz.names.moduli["m"]
    return positivity(
        problem,
        positive=positive,
        real=real,
        unit=[m] if m in reading.free else [],
        values=reading.values,
        roots=reading.roots,
    )


def _sufficient(ansatz: Ansatz, writer: Writer, index: int) -> list[Expr] | None:
    """Constants that, all positive, make a field positive for every real ξ but its isolated zeros and poles.

    They are the field's coefficients in Bernstein's basis on the range of F, which for a field that is linear in F or
    F² are its two extreme values. `None` means that there are no such constants.
    """
    (above, below), factors = writer.factors(index)
    ring = ansatz.ring
    f, *_, inverse = ring.generators
    odd = prod((f if factor == inverse else factor for factor, count in factors if count % 2), start=f**0)
    degrees = odd.degrees()[: len(GENERATORS)]
    if any(degrees[:-1]) or (degrees[-1] and ansatz.method.squares is None):
        return None
    parts = _bernstein(odd, f, ansatz.method) if degrees[-1] else [odd]
    if parts is None:
        return None
    return [writer.quotient(lowest(above * part, below)) for part in ansatz.projected(parts) if part]


def _bernstein(polynomial: fmpq_mpoly, f: fmpq_mpoly, method: Method) -> list[fmpq_mpoly] | None:
    """The coefficients in t, where F or F² is (low + high·t)/(1 + t), or low + t, and t is positive."""
    low, high = method.squares or (0, None)
    parts = coefficients_in(polynomial, f)
    if not any(parts[1::2]):
        parts = parts[::2]
    elif not method.positive:
        if high is None:
            return None
        low = -high
    above, below = (low + f, f**0) if high is None else (low + high * f, 1 + f)
    moved = sum((part * above**k * below ** (len(parts) - 1 - k) for k, part in enumerate(parts)), 0 * f)
    return coefficients_in(moved, f)
