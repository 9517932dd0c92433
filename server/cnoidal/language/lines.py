"""Tell an equation from a title, and from a line of a session that states nothing."""

import re

from cnoidal.language.spelling import PROSE, function_named, is_single

PROMPT = r"(?:(?:In|Out)\[\d+\] *:?=|>{1,3}(?!=))"

_NAMES = r"(?:[\[{][\w ,]+[\]}]|\w+)"
_SOLVER = r"(?:\w+(?:\.|:-))?(?:p?dsolve|DSolve|TWSolutions|p?print|display|latex)"

#: Lines of a Python, Maple, Mathematica, MATLAB or LaTeX session that set things up or call a solver,
#: and the u = u(x, t) of a paper.
_PREAMBLE = re.compile(
    rf"(?:{PROMPT} *)?(?:"
    r"from +sympy[\w.]* +import [\w ,*]*|import +sympy(?: +as +\w+)?|(?:\w+\.)?init_printing\(\)"
    r"|[\w ,]++= *(?:\w+\.)?(?:symbols|Symbol|Function)\([^()]*\)(?:\([\w ,]*\))?"
    r"|(?:(?:restart|with\(\w+\)) *[;:] *)+"
    r"|(?:PDEtools:-)?declare\([\w ,()]*\)|\w+ *:= *diff_table\([\w ,()]*\)|syms [\w ,()]*"
    r"|<< *[\w.`]+|(?:SetDirectory|Needs|Get|Clear|ClearAll)\[[^\]]*\]"
    rf"|(?:\w+ *:?= *)?{_SOLVER} *[(\[] *{_NAMES} *(?:,.*)?[)\]]"
    r"|\w\w+ *:?= *[\[{] *\w\w+ *(?:, *\w\w+ *)+[\]}]"
    r"|(?P<function>\w+) *= *(?P=function)\([\w ,]*\)[.,]?"
    r"|%.*|[-=~*]{3,}|```\w*) *[;:]?"
)
_FORMULA = re.compile(r"[=_\\∂$₀-ₜ]|/ ?d|diff\b|Derivative")
_SIGNS = re.compile(r"[\^*<>\[\]{}|²³′″]|\s\+|\+\s")
_WORDS = re.compile(r"([^\W\d_]+)(['’]?)")


def kind_of(line: str) -> str:
    """Whether a line without a keyword is a "preamble", a "title" or an "equation"."""
    if _PREAMBLE.fullmatch(line.strip()):
        return "preamble"
    if _FORMULA.search(line):
        return "equation"
    words = _WORDS.findall(line)
    if any(word.lower() in PROSE for word, _ in words):
        return "title"
    if _SIGNS.search(line.strip("* ")):
        return "equation"
    if any(prime and (is_single(word) or (len(word) < 4 and word.islower())) for word, prime in words):
        return "equation"
    long = [word for word, _ in words if len(word) > 2 or word.isupper()]
    return "title" if any(not is_single(word) and not function_named(word) for word in long) else "equation"
