"""Multiplying out, and carrying out derivatives."""

import pytest

from cnoidal import limits
from cnoidal.formula import Sym, add, power
from cnoidal.formula.expand import Expander
from support.waves import problem


def expanded(text):
    (equation,) = problem(f"functions u, v\nvariables x, t\n{text} = 0").equations
    return Expander(("u", "v"), ("x", "t")).expand(equation.left)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(u*v)_xx", "u_xx*v + 2*u_x*v_x + u*v_xx"),
        ("u_tx + u_xt", "2*u_xt"),
        ("(u^n)_x", "n*u^(n - 1)*u_x"),
        ("(sqrt(u))_x", "u_x/(2*sqrt(u))"),
        ("(u_x/(1 + u))_x", "u_xx/(1 + u) - u_x^2*(1 + u)^(-1)*(1 + u)^(-1)"),
        ("(sin(2*u))_t", "2*cos(2*u)*u_t"),
        ("(x*t*u)_x", "t*u + x*t*u_x"),
        ("exp(u + v)*exp(-u) + u_x", "exp(v) + u_x"),
        ("(I*u_x)^2 + sqrt(8)*sqrt(2)*u + sqrt(-4)*v", "-u_x^2 + 4*u + 2*I*v"),
        ("conj(I*u*v_x)", "-I*conj(u)*conj(v_x)"),
    ],
)
def test_equal_expressions_expand_alike(text, expected):
    assert expanded(text) == expanded(expected)


def test_a_root_of_a_product_is_not_split():
    assert expanded("sqrt(a*b)*u_x") != expanded("sqrt(a)*sqrt(b)*u_x")
    assert expanded("sqrt(a^2)*u_x") != expanded("a*u_x")


def test_too_many_terms_are_refused_before_they_are_made():
    with pytest.raises(limits.LimitExceeded, match="expanded terms"):
        Expander().expand(power(add(*map(Sym, "abcdefgh")), 90))
