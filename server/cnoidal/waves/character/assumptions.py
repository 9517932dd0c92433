"""Hold a solution against its problem's `assume` line."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from flint import ctx

from cnoidal.formula import Expr, Relation, Sym, add, div, mul, sub, substitute, symbols
from cnoidal.language.model import Problem
from cnoidal.waves.character import balls
from cnoidal.waves.character.cells import distinct
from cnoidal.waves.character.edges import Edges
from cnoidal.waves.character.ring import Ring, Undecided
from cnoidal.waves.character.survey import Given, Survey
from cnoidal.waves.model import Named, Solution


def contradicts(problem: Problem, solution: Solution) -> bool:
    """Whether the problem's assumptions provably exclude every member of the family.

    A name is real only if an inequality mentions it. Wave numbers and coefficients may be complex, so that
    α = -c1² does not contradict α > 0.
    """
    if not problem.assumptions:
        return False
    values = dict(solution.values)
    fixed = _fixed_names(problem.assumptions, values)
    values = {name: substitute(value, fixed) for name, value in values.items()} | fixed
    roots = tuple((name, substitute(polynomial, fixed)) for name, polynomial in solution.roots)
    nonzero = [substitute(expr, fixed) for expr in solution.nonzero]
    try:
        with ctx.workprec(balls.PRECISION):
            return _breaks_equalities(problem, values, nonzero, roots) or _breaks_order(problem, values, nonzero, roots)
    except (Undecided, ZeroDivisionError):
        return False


def givens(relations: Iterable[Relation], values: dict[str, Expr]) -> Iterator[Given]:
    """The inequalities among `relations`, with `values` put in."""
    for relation in relations:
        if relation.operator not in ("=", "!="):
            low, high = (relation.left, relation.right)[:: 1 if relation.operator[0] == "<" else -1]
            yield Given(substitute(sub(high, low), values), strict=len(relation.operator) == 1)


def _fixed_names(relations: Iterable[Relation], values: dict[str, Expr]) -> dict[str, Expr]:
    """The numbers that `assume name = number` gives to names that the solution leaves open."""
    sides = [pair for r in relations if r.operator == "=" for pair in ((r.left, r.right), (r.right, r.left))]
    return {
        name.name: value
        for name, value in sides
        if isinstance(name, Sym) and name.name not in values and not symbols(value)
    }


def _breaks_equalities(problem: Problem, values: dict[str, Expr], nonzero: list[Expr], roots: Named) -> bool:
    """Whether something that must not vanish does so identically, or something that must vanish cannot."""
    differences = [(r.operator, substitute(sub(r.left, r.right), values)) for r in problem.assumptions]
    vanishing = [difference for operator, difference in differences if operator == "="]
    kept = [difference for operator, difference in differences if operator in ("!=", "<", ">")]
    if vanishing:
        kept += nonzero
    ring = Ring([*kept, *vanishing], roots)
    numerators = [ring.quotient(expr)[0] for expr in kept]
    if any(numerator.is_zero() for numerator in numerators):
        return True
    known = distinct(numerators) if vanishing else []
    tops = [ring.quotient(expr)[0] for expr in vanishing]
    return any(not top.is_zero() and all(f in known for f in distinct([ring.norm(top)])) for top in tops)


def _breaks_order(problem: Problem, values: dict[str, Expr], nonzero: list[Expr], roots: Named) -> bool:
    """Whether the inequalities fail in every region of the real names, and on its edges."""
    ordered = {name for given in givens(problem.assumptions, {}) for name in symbols(given.expr)}
    real = ordered - values.keys()
    for name, polynomial in roots:
        real = real | {name} if symbols(polynomial) - {name} <= real else real - {name}
    roots = tuple((name, polynomial) for name, polynomial in roots if name in real)
    stated = list(givens(problem.assumptions, values))
    usable = [given for given in (*stated, *_combined(stated, real)) if symbols(given.expr) <= real]
    determined = [values[name] for name in sorted(ordered & values.keys()) if symbols(values[name]) <= real]
    determined += [Sym(name) for name, _ in roots if name in ordered]
    if not determined and len(usable) < 2 and all(isinstance(given.expr, Sym) for given in usable):
        return False
    survey = Survey(determined, usable, roots)
    edges = Edges([*determined, *(g.expr for g in usable)], [e for e in nonzero if symbols(e) <= real], roots)
    return all(
        any(edges.stays_broken(given, member.point) for given in survey.broken(member))
        or any(edges.stays_complex(value, member.point) for value in determined)
        for member in survey.members()
    )


def _combined(stated: list[Given], real: set[str]) -> Iterator[Given]:
    """Products, quotients and sums of two positive quantities, in which the complex names may cancel."""
    unreal = [given.expr for given in stated if given.strict and not symbols(given.expr) <= real]
    ring = Ring(unreal)
    for one, other in combinations(unreal, 2):
        for expr in (mul(one, other), div(one, other), add(one, other)):
            yield Given(ring.ratio(*ring.quotient(expr)))
