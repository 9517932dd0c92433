"""The one verifier: an exact proof and a numeric test of formulas against equations."""

from cnoidal.proof.judge import judge
from cnoidal.proof.model import Candidate, Judgement, Undecidable, Verdict, Witness

__all__ = ["Candidate", "Judgement", "Undecidable", "Verdict", "Witness", "judge"]
