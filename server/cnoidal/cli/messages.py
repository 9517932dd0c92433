"""Diagnostics as compilers print them: the place, the message, and the line with a caret."""

import unicodedata
from collections.abc import Iterable, Iterator

from cnoidal.cli.inputs import Input
from cnoidal.diagnostic import Diagnostic, Span
from cnoidal.present.render.positions import Positions
from cnoidal.present.render.terminal import Terminal

#: How many characters of a long line are shown before the place.
_BEFORE = 40


def diagnostic_lines(source: Input, diagnostics: Iterable[Diagnostic], terminal: Terminal) -> Iterator[str]:
    """The lines that report these diagnostics."""
    positions = Positions(source.document.text)
    for diagnostic in diagnostics:
        line, column = positions.at(diagnostic.span.start)
        place = terminal.styled(terminal.safe(f"{source.name}:{line}:{column}:"), "title")
        severity = terminal.styled(f"{diagnostic.severity}:", diagnostic.severity)
        yield f"{place} {severity} {terminal.safe(diagnostic.message)} [{diagnostic.code}]"
        yield from _excerpt(positions, diagnostic.span, terminal)
        yield from (terminal.safe(f"  fix: {fix.title}") for fix in diagnostic.fixes)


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
