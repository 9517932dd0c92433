"""The shape of a file: its outline, and what folds."""

import re
from collections.abc import Iterator
from typing import Literal

from cnoidal.diagnostic import Span
from cnoidal.ide.model import Fold, Symbol
from cnoidal.ide.places import crosses_lines, excerpt
from cnoidal.ide.snapshot import Entry, Snapshot

_LONGEST_NAME = 60
_COMMENT_LINES = re.compile(r"(?<![^\r\n])[ \t]*+#[^\r\n]*+(?:(?:\r\n?|\n)[ \t]*+#[^\r\n]*+)++")
_DECLARED: dict[str, Literal["function", "variable", "parameter"]] = {
    "function": "function",
    "variable": "variable",
    "parameter": "parameter",
}


def outline(snapshot: Snapshot) -> list[Symbol]:
    """Each problem, with its declared names, its equations and its solutions."""
    symbols = []
    for entry in snapshot.entries:
        children = sorted(_children(entry), key=lambda child: child.span)
        equation = next((child.name for child in children if child.kind == "equation"), "")
        name = (entry.problem.name or "").strip() or equation or f"Problem {entry.number + 1}"
        heading = entry.placed(entry.problem.statements[0].span)
        symbols.append(Symbol(name, "problem", entry.span, heading, tuple(children)))
    return symbols


def folds(snapshot: Snapshot) -> list[Fold]:
    """Problems, statements and comments that take several lines."""
    found = []
    for entry in snapshot.entries:
        # A line opens one fold, and a problem's first line opens the problem's.
        spans = (entry.problem.span, *(statement.span for statement in entry.problem.statements[1:]))
        found += [Fold(entry.placed(span), "region") for span in spans if crosses_lines(entry.piece.text, span)]
    if not snapshot.is_screened:
        found += [Fold(Span(*comment.span()), "comment") for comment in _COMMENT_LINES.finditer(snapshot.text)]
    return sorted(found, key=lambda fold: fold.span.start)


def _children(entry: Entry) -> Iterator[Symbol]:
    for name in entry.problem.occurrences:
        if name.declares and name.role in _DECLARED:
            yield Symbol(name.name, _DECLARED[name.role], entry.placed(name.span), entry.placed(name.span))
    for statement in entry.problem.statements:
        if statement.kind == "equation" or statement.kind == "solution":
            text = " ".join(excerpt(entry.piece.text, statement.span).split()) or statement.kind
            short = text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…"
            yield Symbol(short, statement.kind, entry.placed(statement.span), entry.placed(statement.span))
