"""Cut a text into problems and statements, by its lines alone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cnoidal.diagnostic import Span
from cnoidal.language.lines import PROMPT, kind_of
from cnoidal.language.spelling import INVISIBLE, KEYWORDS

_BLANK = rf"(?:[^\S\r\n]|[{INVISIBLE}])"
_KEYWORD_END = rf"(?![^\s:#{INVISIBLE}])"
_CALL = rf"(?:{PROMPT} *)?(?:\w++ *= *)?PDESpecialSolutions *\["
_PROBLEM = re.compile(rf"[\r\n]{_BLANK}*+(?:(?i:problem){_KEYWORD_END}|(?P<call>{_CALL}))")
_LINE = re.compile(rf"({_BLANK}*+)([^\r\n]*)(?:\r\n?|\n|\Z)")
_KEYWORD = re.compile(rf"((?ai:{'|'.join(KEYWORDS)})){_KEYWORD_END}(?: *:)?")
_SENTENCE = re.compile(r"(?i:solution|functions|variables|parameters|degrees) +(?:of|to|for|in) +[^=,]*")
_FOLLOWER = re.compile(r"(?:where|with)\b|[\])}]|\\right|\\end\b", re.IGNORECASE)
_FIELD = re.compile(r"[\\\w]+ *(?:\([^()]*\))? *=")
_COMMENTS = re.compile(r"#.*|\(\*(?!\))(?:[^(*]|\((?!\*)|\*(?!\)))*+\*\)")

#: What opens and closes a block that runs over lines whatever their indentation.
_DELIMITER = re.compile(
    r"(?P<open>\\(?:begin|be|beq|bea)\b|(?<!\\)\\\[(?![A-Z][A-Za-z]+\])|\(\*(?!\))|<math)"
    r"|\\(?:end|ee|eeq|eea)\b|\\\]|(?<!\()\*\)|</math|(?P<dollars>\$\$)"
)
_LIST = re.compile(rf"{_CALL}|(?:{PROMPT} *)?(?:\w++ *:?= *)?[\[{{]$")


@dataclass(slots=True)
class Passage:
    """The lines of one statement. `kind` is its keyword, "equation", "title" or "preamble"."""

    kind: str
    span: Span
    #: Where the text after the keyword starts.
    body: int
    indent: int


def problem_spans(text: str) -> list[Span]:
    """Spans that cover `text` and hold at most one problem each. Each is read the same alone as in the whole."""
    starts = [0]
    called = False
    for found in _PROBLEM.finditer("\n" + text):
        if found.start() and (called or not found["call"]):
            starts.append(found.start())
        called = bool(found["call"])
    return [Span(start, end) for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]


def passages(text: str, span: Span) -> list[Passage]:
    """The statements within `span`. A line that is indented deeper than a statement's first line continues it."""
    lines = list(_lines(text, span))
    ends = _blocks([code for _, _, code in lines])
    found: list[Passage] = []
    previous, block_end = "", -1
    for at, (indent, start, code) in enumerate(lines):
        end = start + len(code)
        keyword = None if _SENTENCE.fullmatch(code) else _KEYWORD.match(code)
        if found and not keyword and (at <= block_end or _continues(found[-1], previous, code, indent)):
            found[-1].span = Span(found[-1].span.start, end)
        else:
            kind = keyword[1].lower() if keyword else "equation" if at in ends else kind_of(code)
            found.append(Passage(kind, Span(start, end), start + (keyword.end() if keyword else 0), indent))
        block_end = max(block_end, ends.get(at, -1))
        previous = code
    return found


def line_ending(text: str) -> str:
    """How the first line of `text` ends."""
    found = re.search(r"\r\n?|\n", text)
    return found[0] if found else "\n"


def starts_line(text: str, offset: int) -> bool:
    """Whether only indentation stands before `offset` on its line."""
    return text[max(offset - 200, 0) : offset].rstrip(" \t")[-1:] in ("", "\r", "\n")


def _lines(text: str, span: Span) -> Iterator[tuple[int, int, str]]:
    """The indentation, the start and the text of each line that holds more than comments."""
    for line in _LINE.finditer(text, span.start, span.end):
        code = _COMMENTS.sub(lambda comment: " " * len(comment[0]), line[2]).rstrip().rstrip(INVISIBLE)
        if code.strip():
            yield len(line[1].strip(INVISIBLE).expandtabs(8)), line.start(2), code


def _blocks(lines: list[str]) -> dict[int, int]:
    """The line on which a LaTeX block, a comment or a program's list ends, by the line on which it starts.

    One that is never closed is no block, so that it cannot swallow the statements after it.
    """
    ends: dict[int, int] = {}
    opened: list[tuple[int, bool]] = []
    listing, depth = None, 0
    for at, code in enumerate(lines):
        if _KEYWORD.match(code):
            opened, listing = [], None
        for found in () if code[0] == "%" else _DELIMITER.finditer(code):
            if found["open"] or (found["dollars"] and not (opened and opened[-1][1])):
                opened.append((at, bool(found["dollars"])))
            elif opened:
                ends[opened.pop()[0]] = at
        if listing is None and _LIST.match(code):
            listing, depth = at, 0
        if listing is not None:
            depth += sum(map(code.count, "[{")) - sum(map(code.count, "]}"))
            if depth <= 0:
                ends[listing], listing = at, None
    return {start: end for start, end in ends.items() if start < end}


def _continues(passage: Passage, previous: str, code: str, indent: int) -> bool:
    if passage.kind in ("problem", "title", "preamble"):
        return False
    if indent > passage.indent:
        return True
    if passage.kind == "solution" and previous.endswith(",") and _FIELD.match(code):
        return True
    follower = _FOLLOWER.match(code)
    if follower and follower[0].isalpha():
        return passage.kind in ("solution", "equation")
    return bool(follower) or previous.endswith(("\\", "\\left\\{"))
