"""Text to problems with source spans. Bad text gives diagnostics, never an exception."""

from cnoidal.language.encoding import decode, encode_like
from cnoidal.language.reader import parse, problem_spans
from cnoidal.language.spelling import GREEK, KEYWORDS

__all__ = ["GREEK", "KEYWORDS", "decode", "encode_like", "parse", "problem_spans"]
