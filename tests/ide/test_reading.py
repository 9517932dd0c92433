"""Names, the outline, folds and formatting."""

import pytest

from cnoidal import ide
from cnoidal.diagnostic import Edit, Span
from support.ide import KDV, Fixture

FILE = """# Two lines
# of remarks.
problem KdV
parameters alpha
u_t + alpha*u*u_x
  + u_xxx = 0
solution u = 1

problem
v_t = v_xx
"""


def check(text, spans_of):
    """`spans_of` finds the places that the text marks with «»."""
    file = Fixture(text.replace("«", "").replace("»", ""))
    marks = [Edit(span, f"«{file.covered(span)}»") for span in spans_of(file.snapshot, file.offset)]
    assert file.after(marks) == text.replace("$0", "")


@pytest.mark.parametrize(
    "text",
    [
        "u_t + u*u_«$0x» = u_«x»«x»\nproblem\nu_t = u_x",
        "parameters «α»\nu_t = «alpha$0»*u_xx  # alpha",
        "u_t = u_xx\nsolution u = k*x\nsolution u = «$0k»*x + «k»",
        "u_t $0= u_xx",
    ],
)
def test_references(text):
    check(text, lambda snapshot, offset: [token.span for token in ide.references(snapshot, offset)])


@pytest.mark.parametrize(
    "text",
    [
        "u_t = $0alpha*u_xx\nparameters «alpha»",
        "problem A\nu_t = u_x\nproblem B\n«u»_t = $0u_xx",
        "u_t = u_xx\nsolution u = $0z where «z» = x",
    ],
)
def test_definition(text):
    check(text, lambda snapshot, offset: [ide.definition(snapshot, offset)])


def test_rename_follows_subscripts_within_its_problem():
    file = Fixture(f"{KDV}problem B\nu_t = u_$0xx\nsolution u = x\n")
    assert file.after(ide.rename(file.snapshot, file.offset, "z")) == f"{KDV}problem B\nu_t = u_zz\nsolution u = z\n"
    with pytest.raises(ide.Refused, match="t is a variable"):
        ide.rename(file.snapshot, file.offset, "t")


def test_tokens_give_each_name_its_role():
    file = Fixture("parameters a\nw_t = a w_{2x}\nsolution w = k z where z = x")
    tokens = [f"{file.covered(token.span)} {token.role}{'!' * token.declares}" for token in ide.tokens(file.snapshot)]
    assert ", ".join(tokens) == (
        "a parameter!, w function, t variable, a parameter, w function, x variable, "
        "w function, k constant, z definition, z definition!, x variable"
    )


def test_outline():
    file = Fixture(FILE)
    outline = [
        (each.name, [(child.kind, child.name) for child in each.children]) for each in ide.outline(file.snapshot)
    ]
    assert outline == [
        (
            "KdV",
            [("parameter", "alpha"), ("equation", "u_t + alpha*u*u_x + u_xxx = 0"), ("solution", "solution u = 1")],
        ),
        ("v_t = v_xx", [("equation", "v_t = v_xx")]),
    ]


def test_folds():
    def lines(span):
        return tuple(FILE.count("\n", 0, offset) for offset in (span.start, span.end))

    assert [(*lines(fold.span), fold.kind) for fold in ide.folds(Fixture(FILE).snapshot)] == [
        (0, 1, "comment"),
        (2, 6, "region"),
        (4, 5, "region"),
        (8, 9, "region"),
    ]


def test_formatting_edits_only_the_lines_that_change():
    file = Fixture("# kept\r\nu_t=u_xx\r\nv_t = v_x\r\n")
    assert ide.formatting(file.snapshot) == [Edit(Span(8, 18), "u_t = u_xx\r\n")]
