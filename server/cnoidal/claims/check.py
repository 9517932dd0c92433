"""Check one claim."""

from collections.abc import Callable

from cnoidal.budget import Budget
from cnoidal.claims import wording
from cnoidal.claims.model import ClaimReport
from cnoidal.claims.reading import candidate_of
from cnoidal.diagnostic import Diagnostic
from cnoidal.language.model import Claim, Problem
from cnoidal.proof import Judgement, judge

_UNLIMITED = Budget()


def check_claim(
    problem: Problem,
    claim: Claim,
    budget: Budget = _UNLIMITED,
    on_progress: Callable[[ClaimReport], None] | None = None,
) -> ClaimReport:
    """The verdict on `claim`, with a repair if it is wrong and its family if it is right.

    `on_progress` gets the bare verdict as soon as it is known, for a caller that may have to end the process.
    """
    if problem.broken or not problem.equations:
        reason = "its problem has an error" if problem.broken else "there is no equation to check it against"
        return _report(problem, claim, Judgement("undecided", reason=reason))
    report = _report(problem, claim, judge(candidate_of(problem, claim), budget))
    if on_progress:
        on_progress(report)
    return report


def _report(problem: Problem, claim: Claim, judgement: Judgement) -> ClaimReport:
    if judgement.verdict == "verified":
        return ClaimReport(judgement, remarks=wording.proviso(judgement))
    if judgement.witness is None:
        return ClaimReport(
            judgement, (Diagnostic("claim-undecided", "warning", wording.indecision(judgement), claim.span),)
        )
    message = f"This is not a solution. {wording.refutation(problem, judgement, judgement.witness)}"
    return ClaimReport(judgement, (Diagnostic("claim-refuted", "error", message, claim.span),))
