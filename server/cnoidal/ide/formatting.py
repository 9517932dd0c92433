"""The formatter's result as edits."""

import re

from cnoidal import language
from cnoidal.diagnostic import Edit, Span
from cnoidal.ide.snapshot import Snapshot

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def formatting(snapshot: Snapshot) -> list[Edit]:
    """An edit for each line that changes, so that an editor's cursor and marks stay where they are."""
    formatted = language.format_text(snapshot.text)
    old, new = list(_LINE.finditer(snapshot.text)), _LINE.findall(formatted)
    if len(old) != len(new):
        return [Edit(Span(0, len(snapshot.text)), formatted)]
    return [Edit(Span(*line.span()), text) for line, text in zip(old, new, strict=True) if line[0] != text]
