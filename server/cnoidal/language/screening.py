"""Files that are not read at all."""

import re

from cnoidal import limits
from cnoidal.diagnostic import Diagnostic, Span

_PROCESSING = re.compile(
    r"\n[ \t]*+(?:(?:public |private |static )*+"
    r"(?:void|int|float|boolean|color|String|PImage|PVector)(?:\[\])? ++\w++ *+"
    r"(?:\(|;|=[^\n]*;)|size *+\( *+\d++ *+, *+\d+|import +(?:processing|java)\.|class +\w++[\w ]*+\{)"
)
_FLEXPDE_SECTION = re.compile(
    r"\n[ \t]*+(title(?= *['\"])|(?:select|coordinates|definitions|equations|boundaries|plots|end)(?=[ \t]*+[\r\n{!]))",
    re.IGNORECASE,
)


def screen(text: str) -> Diagnostic | None:
    """The only diagnostic of a file that is too large, or that belongs to another program that uses `.pde`."""
    if len(text) > limits.FILE_SIZE.value:
        return limits.LimitExceeded(limits.FILE_SIZE).diagnostic(_first_line(text))
    lines = f"\n{text}\n"
    if _PROCESSING.search(lines):
        kind = "a Processing sketch"
    elif len({section.lower() for section in _FLEXPDE_SECTION.findall(lines)}) >= 3:
        kind = "a FlexPDE script"
    else:
        return None
    message = f"This looks like {kind}, which also uses the extension .pde. Cnoidal leaves it alone."
    return Diagnostic("foreign-file", "information", message, _first_line(text))


def _first_line(text: str) -> Span:
    return Span(0, len(re.split(r"[\r\n]", text[:200])[0]))
