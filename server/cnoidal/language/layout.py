"""Cut a text into problems and statements, by its lines alone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cnoidal.diagnostic import Span
from cnoidal.language.spelling import INVISIBLE, KEYWORDS, function_named, is_single

_BLANK = rf"(?:[^\S\r\n]|[{INVISIBLE}])"
_KEYWORD_END = rf"(?![^\s:#{INVISIBLE}])"
_CALL = r"(?:In\[\d+\] *:?= *|\w+ *= *)?PDESpecialSolutions *\["
_PROBLEM = re.compile(rf"[\r\n]{_BLANK}*+(?:(?i:problem){_KEYWORD_END}|(?P<call>{_CALL}))")
_LINE = re.compile(rf"({_BLANK}*+)([^\r\n]*)(?:\r\n?|\n|\Z)")
_KEYWORD = re.compile(rf"({'|'.join(KEYWORDS)}){_KEYWORD_END}(?: *:)?", re.IGNORECASE | re.ASCII)
_FOLLOWER = re.compile(r"(?:where|with)\b|[\])}]|\\right|\\end\b", re.IGNORECASE)
_FIELD = re.compile(r"[\\\w]+ *(?:\([^()]*\))? *=")
_COMMENTS = re.compile(r"#.*|\(\*(?!\)).*?\*\)")

#: What opens and closes a block that runs over lines whatever their indentation.
_OPENS = re.compile(r"\\begin\b|(?<!\\)\\\[(?![A-Z][A-Za-z]+\])|\(\*(?!\))")
_CLOSES = re.compile(r"\\end\b|\\\]|(?<!\()\*\)")

#: Lines of a Python, Maple, Mathematica or LaTeX session that set things up and state nothing.
_PREAMBLE = re.compile(
    r"(?:In\[\d+\] *:?= *|>+ *)?(?:"
    r"from +sympy[\w.]* +import [\w ,*]*|import +sympy(?: +as +\w+)?"
    r"|[\w ,]+= *(?:\w+\.)?(?:symbols|Symbol|Function)\([^()]*\)(?:\([\w ,]*\))?"
    r"|(?:(?:restart|with\(\w+\)) *[;:] *)+"
    r"|<< *[\w.`]+|(?:SetDirectory|Needs|Get|Clear|ClearAll)\[[^\]]*\]"
    r"|%.*) *;?"
)
_MATHEMATICS = re.compile(r"[=_\\^*∂<>\[\]{}|$²³₀-ₜ′″]|\s\+|\+\s|/ ?d|diff|Derivative")
_WORDS = re.compile(r"([^\W\d_]+)(['’]?)")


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
    found: list[Passage] = []
    block = _Block()
    previous = ""
    for indent, start, line in _lines(text, span):
        code = _COMMENTS.sub(lambda comment: " " * len(comment[0]), line).rstrip().rstrip(INVISIBLE)
        if not code.strip():
            continue
        end = start + len(code)
        keyword = _KEYWORD.match(code)
        if found and not keyword and (block.is_open or _continues(found[-1], previous, code, indent)):
            found[-1].span = Span(found[-1].span.start, end)
        else:
            kind = keyword[1].lower() if keyword else _kind(code)
            found.append(Passage(kind, Span(start, end), start + (keyword.end() if keyword else 0), indent))
            block = _Block(bracketed=bool(re.match(_CALL, code)))
        if found[-1].kind in ("equation", "solution"):
            block.read(code)
        previous = code
    return found


def line_ending(text: str) -> str:
    """How the first line of `text` ends."""
    found = re.search(r"\r\n?|\n", text)
    return found[0] if found else "\n"


def _lines(text: str, span: Span) -> Iterator[tuple[int, int, str]]:
    for line in _LINE.finditer(text, span.start, span.end):
        if line[2]:
            yield len(line[1].strip(INVISIBLE).expandtabs(8)), line.start(2), line[2]


def _continues(passage: Passage, previous: str, code: str, indent: int) -> bool:
    if passage.kind in ("problem", "title", "preamble"):
        return False
    if indent > passage.indent:
        return True
    if passage.kind == "solution" and previous.endswith(",") and _FIELD.match(code):
        return True
    follower = _FOLLOWER.match(code)
    if follower and follower[0].isalpha():
        return passage.kind == "solution"
    return bool(follower) or previous.endswith(("\\\\", "\\left\\{"))


def _kind(code: str) -> str:
    if _PREAMBLE.fullmatch(code.strip()):
        return "preamble"
    if _MATHEMATICS.search(code):
        return "equation"
    words = _WORDS.findall(code)
    if any(prime and (is_single(word) or (len(word) < 4 and word.islower())) for word, prime in words):
        return "equation"
    prose = any(
        not is_single(word) and not function_named(word) and (len(word) > 2 or word.isupper()) for word, _ in words
    )
    return "title" if prose or not code.strip("-~ ") else "equation"


@dataclass(slots=True)
class _Block:
    """Counts what a statement has left open: LaTeX environments and displays, comments, and a call's brackets."""

    bracketed: bool = False
    depth: int = 0
    dollars: int = 0

    @property
    def is_open(self) -> bool:
        return self.depth > 0 or self.dollars % 2 == 1

    def read(self, code: str) -> None:
        self.depth += len(_OPENS.findall(code)) - len(_CLOSES.findall(code))
        self.dollars += code.count("$$")
        if self.bracketed:
            self.depth += code.count("[") - code.count("]")
