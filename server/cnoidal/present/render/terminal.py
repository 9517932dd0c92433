"""A page as lines of text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from cnoidal.formula.printing import plain, unicode_terms
from cnoidal.present.page import Block, Display, Line, Notation, Piece, Section, Table, as_unicode
from cnoidal.present.render.characters import harmless, to_ascii

_COLOURS = {"title": "1", "note": "2", "warning": "33", "error": "31"}
_CASES = ("split", "family", "dead", "open")
_STEP = 2
#: However deep the tree of cases goes, a line keeps this many columns.
_NARROWEST = 40
#: Stands for a space at which a line must not break. `harmless` leaves none of these in a user's words.
_GLUE = "\x00"


@dataclass(frozen=True, slots=True)
class Terminal:
    """What the place that shows the text can do."""

    width: int = 100
    ascii: bool = False
    colour: bool = False

    def render(self, section: Section) -> str:
        """A section, without a final line break."""
        return "\n".join(self._section(section, 0))

    def safe(self, text: str) -> str:
        """One line of prose that cannot steer the terminal, and that it can show."""
        return to_ascii(harmless(text)) if self.ascii else harmless(text)

    def styled(self, text: str, style: str) -> str:
        """Text in the colour of its style, if there is one."""
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if self.colour and style in _COLOURS else text

    def _section(self, section: Section, indent: int) -> Iterator[str]:
        is_case = section.role in _CASES
        for text in self._wrap(self._words(section.title.pieces), " " * indent, indent + 2 * _STEP):
            yield text if is_case else self.styled(text, "title")
        inner = indent if section.role == "problem" else indent + _STEP
        labels = [self._text(block.label) for block in section.blocks if isinstance(block, Line)]
        column = max(map(len, labels), default=0) + _STEP
        previous: Block | None = None
        for block in section.blocks:
            if previous and not is_case and Section in (type(block), type(previous)):
                yield ""
            yield from self._block(block, inner, column)
            previous = block

    def _block(self, block: Block, indent: int, column: int) -> Iterator[str]:
        match block:
            case Section():
                yield from self._section(block, indent)
            case Table():
                yield from self._table(block, indent + _STEP)
            case Display():
                for formula in block.formulas:
                    yield from self._wrap(self._words([formula]), " " * (indent + _STEP), indent + 3 * _STEP)
            case Line():
                start = " " * indent + (self._text(block.label).ljust(column) if block.label else "")
                hanging = len(start) if block.label else indent + _STEP
                yield from (self.styled(t, block.style) for t in self._wrap(self._words(block.pieces), start, hanging))

    def _table(self, table: Table, indent: int) -> Iterator[str]:
        rows = [[self._text(cell) for cell in row] for row in (table.headings, *table.rows)]
        widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
        for row in rows:
            text = " " * indent + "   ".join(map(str.ljust, row, widths)).rstrip()
            yield self.styled(text, "note") if row is rows[0] else text

    def _text(self, piece: Piece) -> str:
        return self.safe(plain(piece) if self.ascii and not isinstance(piece, str | Notation) else as_unicode(piece))

    def _words(self, pieces: Iterable[Piece]) -> list[str]:
        """The text, cut where it may break: between words, and between the terms of a long formula."""
        parts = []
        for piece in pieces:
            text = self._text(piece)
            if isinstance(piece, str):
                parts.append(text)
            elif isinstance(piece, Notation) or len(text) <= _NARROWEST:
                parts.append(text.replace(" ", _GLUE))
            else:
                terms = [text] if self.ascii else unicode_terms(piece)
                parts.append(" ".join(part.replace(" ", _GLUE) for term in terms for part in self._cut(term)))
        return [word.replace(_GLUE, " ") for word in "".join(parts).split(" ") if word]

    def _cut(self, term: str) -> list[str]:
        """A term whole if it fits on a line, and otherwise cut before the signs in its brackets."""
        return [term] if len(term) <= self.width * 3 // 4 else re.split(r" (?=[-+−±∓=](?:/[-+])? )", term)

    def _wrap(self, words: Sequence[str], start: str, hanging: int) -> Iterator[str]:
        if not words:
            return
        text = start + words[0]
        for word in words[1:]:
            if len(text) + 1 + len(word) > max(self.width, hanging + _NARROWEST) and word != "= 0":
                yield text
                text = " " * hanging + word
            else:
                text += f" {word}"
        yield text
