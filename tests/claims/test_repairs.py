"""What a refuted claim is told, and what its quick fixes write."""

import pickle

import pytest

from support.claims import HIROTA_SATSUMA, KDV, MISPRINT, applied, report

FISHER = "u_t = u_xx + u*(1 - u)\n"
KURAMOTO = "u_t + u*u_x + u_xx + alpha*u_xxx + u_xxxx = 0\n"


def test_the_misprint_in_the_paper():
    text = HIROTA_SATSUMA + MISPRINT
    found = report(text)
    (diagnostic,) = found.diagnostics
    assert (diagnostic.code, diagnostic.severity) == ("claim-refuted", "error")
    assert diagnostic.message.startswith("This is not a solution: the coefficient of sn² in v lacks a factor m.")
    assert applied(text, diagnostic.fixes[0]) == text.replace("∓ 2*c1^2", "∓ 2*m*c1^2")
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize(
    ("equation", "wrong", "says", "right"),
    [
        (
            KDV,
            "2*sech(x + 4*t)^2",
            "the coefficient of t in the argument of sech has the wrong sign",
            "2*sech(x - 4*t)^2",
        ),
        (KDV, "3*sech(x - 4*t)^2", "the coefficient of sech² in u should be 2, not 3", "2*sech(x - 4*t)^2"),
        (KDV, "2*sech(x - 4*t)", "the exponent of sech in u should be 2, not 1", "2*sech(x - 4*t)^2"),
        (KDV, "2*k^3*sech(k*x - 4*k^3*t)^2", "has an extra factor k", "2*k^2*sech(k*x - 4*k^3*t)^2"),
        (
            KDV,
            "2*k^2*cn(x - 4*(2*k^2 - 1)*t, k)^2",
            "the parameter of cn should be k², not k",
            "2*k^2*cn(x - 4*(2*k^2 - 1)*t, k^2)^2",
        ),
        (
            KDV,
            "3*sech(x - 5*t)^2",
            "t in the phase should be −4, not −5 and the coefficient of sech² in u should be 2",
            "2*sech(x - 4*t)^2",
        ),
        (
            KDV,
            "5 - 3*tanh(z)^2 + tanh(z) where z = x + 2*t",
            "the constant term in u should be 1, not 5",
            "1 - 2*tanh(z)^2 where z = x + 2*t",
        ),
        (
            FISHER,
            "1/(1 + exp((x - s*t)/sqrt(6)))^2 where s = 5/sqrt(3)",
            "s should be 5/√6",
            "1/(1 + exp((x - s*t)/sqrt(6)))^2 where s = 5/sqrt(6)",
        ),
        ("u_t + a*u^2*u_x + u_xxx = 0\n", "±sqrt(3/a)*sech(x - t)", "should be ±√(6/a)", "±sqrt(6/a)*sech(x - t)"),
        ("u_xx = sin(u)\n", "2*atan(exp(x))", "the coefficient of atan in u should be 4, not 2", "4*atan(exp(x))"),
        ("u_t + u*u_x = u_xx\n", "∓2*tanh(x)", "in one reading of ±", "-2*tanh(x)"),
        (
            KDV,
            "A*sech(k*x - w*t)^2",
            "It holds if A = 2k² and w = 4k³.",
            "A*sech(k*x - w*t)^2 where A = 2*k^2, w = 4*k^3",
        ),
        (KDV, "2*sech(z)^2 where z = x - c*t", "It holds if c = 4.", "2*sech(z)^2 where z = x - c*t, c = 4"),
        (
            "u_tt = u_xx + u_xxxx + 3*(u^2)_xx\n",
            "2*sech(x - w*t)^2",
            "It holds if w² = 5.",
            "2*sech(x - w*t)^2 where w^2 = 5",
        ),
        ("u_xx = 2*u^3 + x*u + a\n", "-1/x", "It holds if a = 1.", "-1/x where a = 1"),
    ],
)
def test_the_first_fix(equation, wrong, says, right):
    text = f"{equation}solution u = {wrong}  # a comment\n"
    (diagnostic,) = report(text).diagnostics
    assert says in diagnostic.message
    assert applied(text, diagnostic.fixes[0]) == f"{equation}solution u = {right}  # a comment\n"


def test_a_forgotten_value_of_a_parameter():
    claim = "solution u = 9 - 2*c + 15*(tanh(z)^3 - tanh(z)^2 - tanh(z)) where z = x/2 + c*t"
    assert "It holds if α = 4." in report(KURAMOTO + claim).diagnostics[0].message


@pytest.mark.parametrize(
    "claim",
    [
        r"$u(x,t) = \frac{c}{3} \operatorname{sech}^2\left(\frac{\sqrt{c}}{2}(x-ct)\right)$",
        r"u = \frac{\kappa^2}{3}\,\mathrm{sech}^2(\xi), \quad \xi = \frac{\kappa}{2}(x - \kappa^2 t)",
        "u = 3k² sech²(ξ) where ξ = kx − 4k³t",
        "u = 3*k^2*Sech[k*x - 4*k^3*t]^2",
        "u = (3*m*JacobiCN[x - 4*(2*m - 1)*t, m]^2).",
        "u = 3*k^2*JacobiCN(x - 4*(2*k^2 - 1)*t, k)^2",
        "u = +3*sech(x - 4*t)^2",
        r"$u = A\,\operatorname{sech}^2(kx - \omega t)$",
    ],
)
def test_a_fix_reads_back_in_any_notation(claim):
    text = f"{KDV}solution {claim}\r\n"
    (diagnostic,) = report(text).diagnostics
    assert diagnostic.fixes
    for fix in diagnostic.fixes:
        assert report(applied(text, fix)).verdict == "verified", applied(text, fix)


@pytest.mark.parametrize("formula", ["sin(x)*t", "a*exp(x - t)", "A*tanh(k*x + t)^3"])
def test_a_claim_is_not_mended_by_making_it_constant(formula):
    (diagnostic,) = report(f"{KDV}solution u = {formula}").diagnostics
    assert diagnostic.message.startswith("This is not a solution. The residual")
    assert not diagnostic.fixes


def test_the_residual_and_its_point():
    (diagnostic,) = report(f"{KDV}solution u = x*t").diagnostics
    assert diagnostic.message.endswith(
        "The residual of the equation is x(6t² + 1), which is 0.4874 at x = 0.37, t = 0.23."
    )


def test_the_case_that_fails_is_named():
    (diagnostic,) = report("u_x = 0\nsolution u = a*x where a*b = 0").diagnostics
    assert diagnostic.message.endswith("That is in the case b = 0.")
