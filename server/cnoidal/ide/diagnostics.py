"""The diagnostics of a piece of a file: those of its text, and those of its claims that have been judged."""

from cnoidal.diagnostic import Diagnostic
from cnoidal.ide.knowledge import Knowledge
from cnoidal.ide.places import moved_diagnostic
from cnoidal.ide.snapshot import Piece


def diagnostics(piece: Piece, offset: int, knowledge: Knowledge) -> list[Diagnostic]:
    """All that is known to be worth saying of the piece that starts at `offset`."""
    found = [moved_diagnostic(diagnostic, offset) for diagnostic in piece.diagnostics]
    for claim, key in zip(piece.problem.claims if piece.problem else (), piece.claim_keys, strict=False):
        if report := knowledge.claims.get(key):
            found += (moved_diagnostic(diagnostic, offset + claim.span.start) for diagnostic in report.diagnostics)
    return found
