"""Diagnostics as compilers print them: the place, the message, and the line with a caret."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from cnoidal.cli.inputs import Input
from cnoidal.diagnostic import Diagnostic, Fix, Span
from cnoidal.present.render.positions import Positions
from cnoidal.present.render.terminal import Terminal

#: How many characters of a long line are shown before the place.
_BEFORE = 40
#: A fix whose result is longer than this is only named.
_MOST_LINES = 6


def diagnostic_texts(source: Input, diagnostics: Iterable[Diagnostic], terminal: Terminal) -> Iterator[str]:
    """A few lines of text for each diagnostic."""
    positions = Positions(source.document.text)
    for diagnostic in diagnostics:
        line, column = positions.at(diagnostic.span.start)
        place = terminal.styled(terminal.safe(f"{source.name}:{line}:{column}:"), "title")
        severity = terminal.styled(f"{diagnostic.severity}:", diagnostic.severity)
        message = f"{place} {severity} {terminal.safe(diagnostic.message)} [{diagnostic.code}]"
        fixes = (terminal.safe(line) for fix in diagnostic.fixes for line in _fix(fix, source.document.text))
        yield "\n".join((message, *_excerpt(positions, diagnostic.span, terminal), *fixes))


def _fix(fix: Fix, text: str) -> Iterator[str]:
    """The title and, unless that says it all, the lines as the fix would leave them."""
    yield f"  fix: {fix.title}"
    edits = sorted(fix.edits, key=lambda edit: edit.span)
    if edits and any(edit.text.strip() not in fix.title for edit in edits):
        start = max(text.rfind(end, 0, edits[0].span.start) for end in "\r\n") + 1
        mended = ""
        for edit in edits:
            mended, start = mended + text[start : edit.span.start] + edit.text, edit.span.end
        mended += re.split(r"[\r\n]", text[start:], maxsplit=1)[0]
        lines = [line for line in mended.splitlines() if line.strip()]
        if len(lines) <= _MOST_LINES:
            yield from (f"    {line}" for line in lines)


def _excerpt(positions: Positions, span: Span, terminal: Terminal) -> Iterator[str]:
    line, column = positions.at(span.start)
    text, start = positions.line(line), column - 1
    if not text.strip():
        return
    first = max(0, start - _BEFORE) if len(text) > terminal.width else 0
    last = first + terminal.width
    end = min(start + span.end - span.start, last)
    before, marked, after = (terminal.safe(part) for part in (text[first:start], text[start:end], text[end:last]))
    before = f"...{before}" if first else before
    yield f"    {before}{marked}{after}{'...' if len(text) > last else ''}"
    yield f"    {' ' * _columns(before)}{'^' * max(1, _columns(marked))}"


def _columns(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
