"""Equations as they stand in papers, on the web and in other systems.

Each file in pastes/ has one paste a line, with ⏎ for a line break, under a line that says what must come of it:
`=> left sides` without a word, `~> left sides` with a hint, or `!> code: part of the message`.
"""

import re

import pytest
import sympy

from cnoidal.formula import sub
from cnoidal.formula.expand import Expander
from cnoidal.formula.printing import python
from cnoidal.language import format_text, in_plain_notation, parse
from cnoidal.language.meaning import edited
from support.language import pastes


def marked(*marks):
    return [pytest.param(*paste, id=place) for place, *paste in pastes() if paste[1] in marks]


def by_sympy(text):
    """SymPy is the second reader, so that a fault of ours cannot stand on both sides."""
    return sympy.expand(sympy.sympify(re.sub(r"\b(?!I\b)[A-Za-z]\w*\b(?!\()", r"Symbol('\g<0>')", text)))


def left_sides(text):
    (problem,) = parse(text).problems
    assert len(problem.functions) == len(problem.equations)
    expander = Expander(problem.functions, sorted(problem.variables, key=lambda name: (name == "t", name)))
    sums = [expander.expand(sub(equation.left, equation.right)) for equation in problem.equations]
    return [by_sympy(python(expander.collapse(each))) for each in sums]


@pytest.mark.parametrize(("text", "mark", "expected"), marked("=>", "~>"))
def test_a_paste_is_read_as_it_was_meant(text, mark, expected):
    diagnostics = parse(text).diagnostics
    assert [each.message for each in diagnostics if each.severity != "hint"] == []
    wanted = [by_sympy(side) for side in expected.split(";")]
    assert left_sides(text) == wanted
    assert bool(diagnostics) == (mark == "~>"), [each.message for each in diagnostics]

    formatted = format_text(text)
    assert left_sides(formatted) == wanted
    assert format_text(formatted) == formatted
    edits = [in_plain_notation(text, each.span.start) for each in parse(text).problems[0].statements]
    assert left_sides(edited(text, filter(None, edits[:1]))) == wanted


@pytest.mark.parametrize(("text", "mark", "expected"), marked("!>"))
def test_a_paste_that_cannot_be_read_is_told_why(text, mark, expected):
    code, words = expected.split(": ", 1)
    errors = [each for each in parse(text).diagnostics if each.severity == "error"]
    assert errors
    assert (errors[0].code, words in errors[0].message) == (code, True), errors[0].message
