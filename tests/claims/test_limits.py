"""A claim that cannot be judged is undecided, and says why."""

import pytest

from cnoidal.budget import Budget, OutOfBudget
from cnoidal.claims import check_claim
from cnoidal.language import parse
from support.claims import HIROTA_SATSUMA, KDV, MISPRINT, read, report

DOUBLING = ", ".join(f"a{n} = a{n + 1}*a{n + 1} + x" for n in range(40))


class Countdown(Budget):
    """Runs out after so many looks, on any machine."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def check(self):
        self.looks -= 1
        if self.looks < 0:
            raise OutOfBudget


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        (f"a0 where {DOUBLING}", "too long with its definitions written out"),
        ("2*sech(x - 4*t)^2 + cos(pi/100003) - cos(pi/100003)", "the exact proof grows too large"),
        ("sn(x, x)", "a parameter of sn depends on a variable"),
        ("u_x", "u is defined in terms of itself"),
        ("a where t = 1", "depends on a variable"),
        ("a where a = 1, a = 2", "its relations cannot all hold"),
        ("a where a > 0, a < 0", "no point was found"),
        ("a where a^60 + a*b + 1 = 0, b^50 + b*c + a = 0, c^3 + a*b = 2", "its relations cannot be solved"),
    ],
)
def test_the_reason_is_given(claim, reason):
    (diagnostic,) = report(f"{KDV}solution u = {claim}").diagnostics
    assert (diagnostic.code, diagnostic.severity) == ("claim-undecided", "warning")
    assert reason in diagnostic.message


@pytest.mark.parametrize("formula", ["tanh(10^30*x) + tanh(x)", "tanh(1000*x) + tanh(x/997)", "sn(10^40*x, m)"])
def test_a_wrong_claim_needs_no_exact_work(formula):
    assert report(f"{KDV}solution u = {formula}").verdict == "refuted"


@pytest.mark.parametrize(("factor", "verdict"), [("", "refuted"), ("m*", "verified")])
def test_running_out_of_time_never_changes_a_verdict(factor, verdict):
    problem, claim = read(HIROTA_SATSUMA + MISPRINT.replace("∓ 2*", f"∓ 2*{factor}"))
    found = [check_claim(problem, claim, Countdown(looks)).judgement for looks in (0, 3, 10, 30, 100, 10**6)]
    assert (found[0].reason, found[-1].verdict) == ("the time ran out", verdict)
    assert all(each.verdict == verdict or each.reason == "the time ran out" for each in found)


def test_the_verdict_is_reported_before_the_repair():
    early = []
    final = check_claim(*read(f"{KDV}solution u = 3*sech(x - 4*t)^2"), on_progress=early.append)
    assert [(found.verdict, found.diagnostics[0].fixes) for found in early] == [("refuted", ())]
    assert final.diagnostics[0].fixes


def test_a_claim_in_a_broken_problem():
    (problem,) = parse("u_t + u_x = 0\nu_t + * = 0\nsolution u = x - t").problems
    assert check_claim(problem, problem.claims[0]).judgement.reason == "its problem has an error"
