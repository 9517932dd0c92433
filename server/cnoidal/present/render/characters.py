"""Making a user's words safe to show, and any text fit for a place that only takes ASCII."""

import unicodedata

from cnoidal.formula.printing.book import GREEK

_INVISIBLE = {"Cc", "Cf", "Cs", "Zl", "Zp"}
_ASCII = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {"π": "pi", "℘": "wp", "√": "sqrt ", "∞": "infinity", "→": "->", "−": "-", "–": "-", "—": "-", "·": "-"}
    | {"±": "+/-", "∓": "-/+", "≠": "!=", "≤": "<=", "≥": ">=", "×": "*", "ₓ": "_x", "ₜ": "_t", "′": "'", "″": "''"}
    | {"‘": "'", "’": "'", "“": '"', "”": '"'}
)


def harmless(text: str) -> str:
    """Text of the same length, with a space for each control character, line break and mark of direction."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(character) in _INVISIBLE else character for character in text)


def to_ascii(text: str) -> str:
    """Greek letters by name, signs spelt out, accents dropped, and a question mark for anything else."""
    letters = unicodedata.normalize("NFKD", text.translate(_ASCII))
    return "".join(c for c in letters if not unicodedata.combining(c)).encode("ascii", "replace").decode()
