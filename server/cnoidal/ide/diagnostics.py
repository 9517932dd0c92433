"""The diagnostics of a file: those of its text, and those of the claims that have been judged."""

from collections.abc import Iterator

from cnoidal.diagnostic import Diagnostic
from cnoidal.ide.knowledge import Knowledge
from cnoidal.ide.places import moved_diagnostic
from cnoidal.ide.snapshot import Piece, Snapshot


def diagnostics(snapshot: Snapshot, knowledge: Knowledge) -> list[Diagnostic]:
    """All that is known to be worth saying, problem by problem."""
    return [
        moved_diagnostic(found, offset) for offset, piece in snapshot.pieces for found in of_piece(piece, knowledge)
    ]


def of_piece(piece: Piece, knowledge: Knowledge) -> Iterator[Diagnostic]:
    """The diagnostics of one piece, with spans that count from its start."""
    yield from piece.diagnostics
    for claim, key in zip(piece.problem.claims if piece.problem else (), piece.claim_keys, strict=False):
        if report := knowledge.claims.get(key):
            yield from (moved_diagnostic(found, claim.span.start) for found in report.diagnostics)
