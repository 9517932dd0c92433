"""A repair as a quick fix."""

from itertools import pairwise

from cnoidal.claims.model import Repair
from cnoidal.claims.wording import title
from cnoidal.diagnostic import Edit, Fix, Span
from cnoidal.formula import Expr, Relation
from cnoidal.formula.printing import plain
from cnoidal.language.model import Claim, Problem


def fix(problem: Problem, claim: Claim, repair: Repair) -> Fix | None:
    """Edits to the formulas that differ, so that the layout and the comments stay."""
    before, after = _parts(claim), _parts(repair.claim)
    spans = [part.span for part in before if part.span]
    if len(spans) < len(before):
        return None
    # How `ct` is read depends on the notation round it, so such a statement is rewritten whole.
    whole = _runs_names_together(problem, claim)
    edits = [
        Edit(span, plain(new)) for span, old, new in zip(spans, before, after, strict=False) if whole or new != old
    ]
    if repair.conditions:
        end = max(span.end for span in spans)
        items = ", ".join(map(plain, repair.conditions))
        edits.append(Edit(Span(end, end), f", {items}" if claim.where else f" where {items}"))
    return Fix(title(repair), tuple(dict.fromkeys(edits)))


def _parts(claim: Claim) -> list[Expr | Relation]:
    return [*(formula for _, formula in claim.fields), *claim.where]


def _runs_names_together(problem: Problem, claim: Claim) -> bool:
    names = [found for found in problem.occurrences if claim.span.start <= found.span.start < claim.span.end]
    return any(a.span.end == b.span.start and not a.role == b.role == "variable" for a, b in pairwise(names))
