"""A file's diagnostics as they were last sent.

The protocol wants all of them after every edit. Converting them is what a long file would pay for, so the JSON of
each piece is kept for as long as the piece, its line and its verdicts stay the same.
"""

from collections.abc import Callable

from cnoidal import ide
from cnoidal.claims import ClaimReport
from cnoidal.lsp.files import OpenFile


class Published:
    """The diagnostics of one open file, as JSON."""

    def __init__(self, as_json: Callable[[object], str]) -> None:
        self._diagnostics: list[str] = []
        self._as_json = as_json
        self._converted: dict[tuple[ide.Piece, int], tuple[list[ClaimReport | None], list[str]]] = {}

    def update(self, file: OpenFile, knowledge: ide.Knowledge) -> bool:
        """Bring them up to date, and say whether they have changed."""
        earlier, self._converted = self._converted, {}
        before, self._diagnostics = self._diagnostics, []
        for offset, piece in file.snapshot.pieces:
            if piece.diagnostics or piece.claim_keys:
                place = (piece, file.lines.line(offset))
                reports = list(map(knowledge.claims.get, piece.claim_keys))
                converted = earlier.get(place)
                if converted is None or converted[0] != reports:
                    found = ide.diagnostics(piece, offset, knowledge)
                    converted = (reports, [self._as_json(file.diagnostic(diagnostic)) for diagnostic in found])
                self._converted[place] = converted
                self._diagnostics += converted[1]
        return self._diagnostics != before

    def params(self, file: OpenFile) -> str:
        """The parameters of `textDocument/publishDiagnostics`."""
        listed = ", ".join(self._diagnostics)
        return f'{{"uri": {self._as_json(file.uri)}, "version": {file.version}, "diagnostics": [{listed}]}}'
