"""`cnoidal.solve` and `cnoidal.check`, as a user calls them."""

import subprocess
import sys

import pytest
import sympy as sp

import cnoidal
from support.present import FISHER, KDV, KURAMOTO, MKDV, NLS, POWER

x, t, c1, alpha = sp.symbols("x t c1 alpha")
u, v = sp.Function("u")(x, t), sp.Function("v")(x, t)


def residual(equation, solution, functions=(u,)):
    """What is left of an equation at one point."""
    left = equation.subs({f: solution.fields[f.name] for f in functions}).doit().subs(solution.constraints)
    names = sorted(left.free_symbols, key=str)
    return abs(left.xreplace({s: sp.Rational(3 + i, 11) for i, s in enumerate(names)}).evalf(30))


def test_fields_are_sympy_expressions_that_solve_the_equation():
    result = cnoidal.solve(MKDV, method="sech")
    assert result.status == "complete"
    upper, lower = result.solutions
    assert upper.fields["u"] == -lower.fields["u"]
    assert upper.values[sp.Symbol("c2")] == -(c1**3)
    assert {c1, alpha} <= set(upper.free) & set(upper.nonzero)
    assert (upper.methods, upper.degrees, upper.verdict) == (("sech",), (1,), "verified")
    assert residual(u.diff(t) + alpha * u**2 * u.diff(x) + u.diff(x, 3), upper) < 1e-25


@pytest.mark.parametrize("method", ["cn", "sn", "dn", "wp"])
def test_elliptic_functions_differentiate_and_evaluate(method):
    (solution,) = cnoidal.solve(KDV, method).solutions
    assert residual(u.diff(t) + 6 * u * u.diff(x) + u.diff(x, 3), solution) < 1e-20
    assert residual(u.diff(t) + 5 * u * u.diff(x) + u.diff(x, 3), solution) > 1e-5


def test_conditions_on_parameters():
    squares = {solution.constraints[alpha] ** 2 for solution in cnoidal.solve(KURAMOTO).solutions}
    assert squares == {16, sp.Rational(144, 47), sp.Rational(256, 73)}


def test_the_character_of_a_kink_follows_its_sign():
    characters = [solution.character for solution in cnoidal.solve(FISHER).solutions]
    kinks = [character for character in characters if character.real_when == sp.true]
    assert {(kink.kind, kink.speed) for kink in kinks} == {("kink", 5 / sp.sqrt(6)), ("kink", -5 / sp.sqrt(6))}
    assert [set(kink.limits["u"]) for kink in kinks] == [{0, 1}] * 2
    assert [character.real_when for character in characters if character.kind == "complex"] == [sp.false] * 2


def test_the_character_of_an_elliptic_wave():
    m = sp.Symbol("m")
    duffing = cnoidal.solve("u_xx + u + alpha*u^3 = 0", "cn").solutions[0].character
    assert duffing.real_when == (alpha > 0) & (m < sp.Rational(1, 2))
    assert (duffing.period, duffing.speed) == (4 * sp.elliptic_k(m), None)
    soliton = cnoidal.solve(MKDV, "cn").solutions[0].character.degenerations[1]
    assert soliton in [solution.fields for solution in cnoidal.solve(MKDV, "sech").solutions]


def test_a_change_of_variable_and_its_conditions():
    n = sp.Symbol("n")
    (general,) = (s for s in cnoidal.solve(POWER, "sech").solutions if not s.constraints)
    assert general.substitution == {"u": sp.Symbol("v") ** (1 / n)}
    assert general.character.shape_when == (n > 0)
    bright = cnoidal.solve(NLS.replace("2*abs", "alpha*abs"), "sech").solutions[0]
    assert {alpha > 0, sp.Contains(c1, sp.S.Reals)} <= set(bright.conditions)
    assert bright.character.envelope


def test_options_reach_the_search():
    (soliton,) = cnoidal.solve(KDV, vanishing=True).solutions
    assert soliton.values[sp.Symbol("c2")] == -4 * c1**3
    assert len(cnoidal.solve(FISHER, real=True).solutions) == 2
    assert any(s.fields["u"].has(sp.coth) for s in cnoidal.solve(KDV, negative_powers=True).solutions)
    standing = [s for s in cnoidal.solve("u_t = u_xx + u - u^3", special_cases=True).solutions if s.special_case]
    assert sp.tanh(x / sp.sqrt(2) + sp.Symbol("Delta")) in [solution.fields["u"] for solution in standing]
    assert {"wp", "tan"} <= {method for solution in cnoidal.solve(KDV, "all").solutions for method in solution.methods}


def test_a_wave_that_two_methods_find_is_returned_once():
    (solution,) = cnoidal.solve(KDV, ["tanh", "sech"]).solutions
    assert set(solution.methods) == {"tanh", "sech"}


def test_a_path_and_a_choice_of_problem(tmp_path):
    path = tmp_path / "two équations.pde"
    path.write_text(f"problem KdV\n{KDV}\nproblem Fisher\n{FISHER}\nproblem Bad\nu_t + ) = 0\n", encoding="utf-16")
    assert len(cnoidal.solve(path, problem="kdv").solutions) == 1
    assert len(cnoidal.solve(path, problem=2).solutions) == 4
    with pytest.raises(cnoidal.InputError, match=r"several problems.*1 \(KdV\), 2 \(Fisher\)"):
        cnoidal.solve(path)
    with pytest.raises(cnoidal.InputError, match="line 6"):
        cnoidal.solve(path, problem="Bad")


def test_sympy_equations_keep_the_callers_symbols():
    tau, y = sp.symbols(r"\tau y_1", real=True)
    k, name = sp.Symbol("k_0", positive=True), sp.Symbol("__import__('os')\nassume")
    psi = sp.Function("psi_1")(y, tau)
    equation = psi.diff(tau) + k * name * sp.Symbol("I") * sp.Derivative(psi**2, y) + 0.5 * psi.diff(y, 3)
    (solution,) = cnoidal.solve(sp.Eq(equation, 0)).solutions
    assert {tau, y, k, name} <= solution.fields["psi_1"].free_symbols
    assert residual(equation, solution, [psi]) < 1e-12


def test_a_sympy_system():
    system = [u.diff(t) + v.diff(x), v.diff(t) + u.diff(x) - 3 * u * u.diff(x) - alpha * u.diff(x, 3)]
    (solution,) = cnoidal.solve(system).solutions
    assert all(residual(equation, solution, (u, v)) < 1e-25 for equation in system)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("u_t + (u*u_x = 0", "line 1, column"),
        ("", "no equation"),
        ("examples/kdv.pde", "pathlib.Path"),
        ("u_t + v_x = 0", "equation-count"),
        (None, "NoneType"),
        (b"u_t = u_x", "bytes"),
        (u.diff(t) == u.diff(x), "sympy.Eq"),
        (x + 1, "no unknown function"),
        (u.diff(t) + sp.Function("v")(x), "same arguments"),
        (u.diff(t) + sp.Integral(u, x), "cannot read Integral"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named(source, words):
    with pytest.raises(cnoidal.InputError, match=words):
        cnoidal.solve(source)


def test_wrong_options_are_named():
    with pytest.raises(ValueError, match="the methods are tanh, sech"):
        cnoidal.solve(KDV, "tahn")
    with pytest.raises(ValueError, match="timeout"):
        cnoidal.solve(KDV, timeout=0)


def test_no_time_gives_a_partial_result_that_says_so():
    result = cnoidal.solve(KURAMOTO, timeout=1e-9)
    assert result.status == "partial"
    assert "PARTIAL" in str(result)
    assert result.notes


def test_results_typeset_themselves():
    result = cnoidal.solve(MKDV, "sech", steps=True)
    for shown in (result, result.solutions[0]):
        assert shown._repr_latex_().count("$") == 2
        assert r"\operatorname{sech} \xi" in shown._repr_latex_()
    assert "Step 3." in str(result)
    assert result.latex().startswith(r"\documentclass")


def test_solving_text_does_not_import_sympy():
    code = f"import cnoidal, sys; assert cnoidal.solve({KDV!r}).solutions; assert 'sympy' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_check_gives_verdicts_and_never_raises_for_text():
    checked = cnoidal.check(f"{KDV}\nsolution u = 2*sech(x - 4*t)^2\nsolution u = sech(x - 4*t)^2")
    assert [(claim.line, claim.verdict) for claim in checked.claims] == [(2, "verified"), (3, "refuted")]
    assert [(d.code, d.line) for d in checked.diagnostics] == [("claim-refuted", 3)]
    assert not checked.ok
    assert not cnoidal.check("u_t + ) = 0\nsolution u = 1").ok
    assert cnoidal.check(KDV).ok
