"""Check claims that are given as text."""

from cnoidal.budget import Budget
from cnoidal.claims import check_claim
from cnoidal.claims.cases import judge_cases
from cnoidal.claims.reading import candidate_of
from cnoidal.language import parse

KDV = "u_t + 6*u*u_x + u_xxx = 0\n"
HIROTA_SATSUMA = "u_t - alpha*(6*u*u_x + u_xxx) + 2*beta*v*v_x = 0\nv_t + 3*u*v_x + v_xxx = 0\n"
#: As Baldwin et al. (2004) print it.
MISPRINT = """solution u = (4*(1 + m)*c1^3 - c2)/(3*c1) - 4*m*c1^2*sn(xi, m)^2,
  v = ±(4*alpha*(1 + m)*c1^3 - (1 + 2*alpha)*c2)/(c1*sqrt(6*alpha*beta)) ∓ 2*c1^2*sqrt(6*alpha/beta)*sn(xi, m)^2
  where xi = c1*x + c2*t + Delta
"""


def read(text):
    """The one problem of `text`, which has no error, and its last claim."""
    document = parse(text)
    assert not [diagnostic.message for diagnostic in document.diagnostics if diagnostic.severity == "error"], text
    (problem,) = document.problems
    return problem, problem.claims[-1]


def report(text):
    return check_claim(*read(text))


def judgement(problem, claim):
    """The verdict alone, without the search for a repair or a family."""
    return judge_cases(candidate_of(problem, claim), problem.parameters, Budget())[0]


def applied(text, fix):
    for edit in sorted(fix.edits, key=lambda edit: edit.span, reverse=True):
        text = text[: edit.span.start] + edit.text + text[edit.span.end :]
    return text
