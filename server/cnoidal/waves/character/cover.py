"""The shortest inequalities that tell some members of a survey from the others."""

from collections.abc import Sequence
from itertools import combinations
from math import prod

from flint import fmpq_mpoly

from cnoidal.formula import ZERO, Expr, Relation
from cnoidal.waves.character.ring import Ring, variables
from cnoidal.waves.character.survey import Member, Survey

Signs = tuple[int, ...]
#: A set of tests, and the sign that their product is to have.
Inequality = tuple[frozenset[int], int]


def cover(survey: Survey, wanted: Sequence[Member], others: Sequence[Member]) -> list[tuple[Relation, ...]]:
    """Alternative sets of inequalities, widest first. None holds at any of `others`.

    Together they hold at all of `wanted`, except at members that no sign tells from one of `others`.
    """
    bad = sorted({member.signs for member in others})
    good = sorted({member.signs for member in wanted}, reverse=True)
    candidates = _candidates(survey, [*good, *bad])
    alternatives = []
    while good:
        options = [_conjunction(candidates, good, bad)]
        if options[0] is None:
            options = [_conjunction(order, good[:1], bad) for order in (candidates, candidates[::-1])]
        found = [option for option in options if option is not None]
        if not found:
            good = good[1:]
            continue
        best = max(found, key=lambda option: sum(_holds(option, signs) for signs in good))
        good = [signs for signs in good if not _holds(best, signs)]
        alternatives.append(tuple(_relation(survey, tests, sign) for tests, sign in best))
    return alternatives


def _candidates(survey: Survey, seen: list[Signs]) -> list[frozenset[int]]:
    """Every product of tests that an author might write, simplest first."""
    changing = frozenset(i for i in range(len(survey.tests)) if len({signs[i] for signs in seen}) > 1)
    products = [product & changing for product in survey.products]
    found = {*(frozenset({index}) for index in changing), *products, *(a ^ b for a, b in combinations(products, 2))}

    def cost(tests: frozenset[int]) -> tuple[int, int, int, list[int]]:
        polynomials = [survey.tests[index] for index in tests]
        radicals = sum(not survey.ring.is_name(atom) for p in polynomials for atom in survey.ring.used(p))
        return radicals, len(tests), sum(len(p) + p.total_degree() for p in polynomials), sorted(tests)

    return sorted(filter(None, found), key=cost)


def _conjunction(candidates: list[frozenset[int]], good: list[Signs], bad: list[Signs]) -> list[Inequality] | None:
    """Inequalities that hold on all of `good` and together on none of `bad`. Later candidates are dropped first."""
    signed = [(tests, _sign(tests, good[0])) for tests in candidates]
    kept = [(tests, sign) for tests, sign in signed if sign and all(_sign(tests, signs) == sign for signs in good)]
    excluded = {item: {signs for signs in bad if _sign(item[0], signs) != item[1]} for item in kept}

    def enough(items: list[Inequality]) -> bool:
        return len(set().union(*(excluded[item] for item in items))) == len(bad)

    if not enough(kept):
        return None
    for item in kept[::-1]:
        if enough(rest := [other for other in kept if other != item]):
            kept = rest
    return kept


def _sign(tests: frozenset[int], signs: Signs) -> int:
    return prod(signs[index] for index in tests)


def _holds(inequalities: list[Inequality], signs: Signs) -> bool:
    return all(_sign(tests, signs) == sign for tests, sign in inequalities)


def _relation(survey: Survey, tests: frozenset[int], sign: int) -> Relation:
    """`m < 1/2` for a bound on one name, `b^2 > 4*a*c` for a sum, and `a*(b - c) > 0` for a product."""
    ring = survey.ring
    one = survey.tests[0].context().constant(1)
    polynomial = prod((survey.tests[index] for index in tests), start=one)
    if len(polynomial) == 1 or (len(tests) > 1 and (len(polynomial) > 2 or len(variables(polynomial)) > 1)):
        return _compared(ring.ratio(polynomial, one), sign, ZERO)
    left, right = _sides(ring, polynomial)
    return _compared(left, sign, right)


def _sides(ring: Ring, polynomial: fmpq_mpoly) -> tuple[Expr, Expr]:
    """Two sides whose difference is a positive multiple of `polynomial`, whose leading coefficient is positive."""
    context = polynomial.context()
    if len(polynomial) == 2 and len(variables(polynomial)) == 1:
        polynomial = polynomial / polynomial.leading_coefficient()
        left = context.from_dict({polynomial.monomial(0): 1})
    else:
        left = context.from_dict({row: value for row, value in polynomial.terms() if value > 0})
    return ring.expr(left), ring.expr(left - polynomial)


def _compared(left: Expr, sign: int, right: Expr) -> Relation:
    return Relation(left, ">" if sign > 0 else "<", right)
