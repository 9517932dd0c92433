"""What checking a `solution` statement gives."""

from dataclasses import dataclass

from cnoidal.diagnostic import Diagnostic
from cnoidal.proof.model import Judgement, Verdict


@dataclass(frozen=True, slots=True)
class ClaimReport:
    """A verdict on a claim. It pickles, and its spans count from where the problem's spans do.

    A claim that is not verified has one diagnostic, with any repair among its fixes. `remarks` are whole sentences
    in plain text about a verified claim: what its proof assumed, and the family that it lies in.
    """

    judgement: Judgement
    diagnostics: tuple[Diagnostic, ...] = ()
    remarks: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """Verified, refuted or undecided."""
        return self.judgement.verdict
