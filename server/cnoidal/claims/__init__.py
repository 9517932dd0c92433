"""Judge `solution` statements, repair the wrong ones, and place the right ones in our families."""

from cnoidal.claims.check import check_claim
from cnoidal.claims.model import ClaimReport

__all__ = ["ClaimReport", "check_claim"]
