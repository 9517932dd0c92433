"""Text to problems with source spans. Bad text gives diagnostics, never an exception."""

from cnoidal.language.encoding import decode, encode_like
from cnoidal.language.formatting import format_text
from cnoidal.language.reader import parse, problem_spans
from cnoidal.language.renaming import RenameError, references, rename
from cnoidal.language.rewriting import in_plain_notation
from cnoidal.language.screening import screen
from cnoidal.language.spelling import GREEK, KEYWORDS

__all__ = [
    "GREEK",
    "KEYWORDS",
    "RenameError",
    "decode",
    "encode_like",
    "format_text",
    "in_plain_notation",
    "parse",
    "problem_spans",
    "references",
    "rename",
    "screen",
]
