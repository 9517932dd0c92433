"""A wave's first picture, its controls, and its poles."""

import json
import math

import pytest

from cnoidal.formula.printing import unicode
from cnoidal.present.samples import sample
from support.present import FISHER, HIROTA, KDV, MKDV, derived
from support.samples import faults

DUFFING = "u_xx + u + alpha*u^3 = 0"


def sampled(text, method, values=None, index=0, **options):
    problem, derivation = derived(text, method)
    return sample(problem, derivation.solutions[index], values, **options)


def sliders(samples):
    return {slider.name: slider for slider in samples.sliders}


def at_time_zero(samples):
    (field,) = samples.fields
    return dict(zip(samples.space.points(), field.real[len(field.real) // 2], strict=True))


@pytest.mark.parametrize(
    ("text", "methods"),
    [
        (KDV, "tanh cn tan coth wp"),
        (MKDV, "tanh sech sn dn csch sec"),
        (FISHER, "tanh"),
        (HIROTA, "tanh cn"),
        (DUFFING, "tanh sech cn"),
        ("u_t + u*u_x + alpha*u_xxx - beta*u_xxxxx = 0", "coth cn"),
        ("u_t + 6*u^2*u_x + u_xyz = 0", "tanh"),
        ("u_t + u^n*u_x + u_xxx = 0", "sech"),
        ("u_tt - u_xx + sin(u) = 0", "exp"),
        ("u_xt = exp(u)", "sech sec"),
        ("u_xt = exp(u) - exp(-2*u)", "cn"),
        ("u_t - (u^2)_xx - p*u + q*u^2 = 0", "tanh exp"),
        ("I*u_t + u_xx + g*abs(u)^2*u = 0", "sech tanh cn"),
        ("assume a < -7, b < 0\nu_tt - u_xx + a*u - b*u^3 = 0", "tanh"),
    ],
)
def test_the_first_picture_is_real_visible_and_right(text, methods):
    for method in methods.split():
        problem, derivation = derived(text, method)
        assert derivation.solutions
        for solution in derivation.solutions:
            assert not faults(problem, solution), (method, unicode(solution.fields[0][1]))


def test_a_wave_starts_out_moving_to_the_right_with_positive_parameters():
    values = {name: slider.value for name, slider in sliders(sampled("u_t + a*u*u_x + u_xxx", "sech")).items()}
    assert values["c1"] > 0 > values["c2"]
    assert values["a"] > 0


def test_every_free_constant_has_a_slider_and_m_stays_between_0_and_1():
    found = sliders(sampled(MKDV, "cn"))
    assert found.keys() == {"c1", "m", "alpha", "Delta"}
    assert 0 < found["m"].low < found["m"].value < found["m"].high < 1


def test_a_slider_keeps_to_what_is_assumed():
    slider = sliders(sampled("assume alpha > 2\n" + MKDV, "sech"))["alpha"]
    assert 2 < slider.low <= slider.value < slider.high


def test_a_small_change_keeps_the_view_so_that_it_shows():
    first, second = (sampled(MKDV, "sech", {"c1": c1, "alpha": 6, "±": 0}) for c1 in (1, 1.5))
    assert first.space == second.space
    assert [max(at_time_zero(samples).values()) for samples in (first, second)] == [1, 1.5]


def test_a_large_change_moves_the_view_to_the_wave():
    profile = at_time_zero(sampled(MKDV, "sech", {"c1": 1, "Delta": 100, "±": 0}))
    assert max(profile, key=profile.get) == pytest.approx(-100, abs=0.1)


def test_the_lower_sign_turns_the_wave_over():
    upper, lower = (at_time_zero(sampled(MKDV, "sech", {"±": choice})) for choice in (0, 1))
    assert lower == {x: -u for x, u in upper.items()}


def test_where_the_wave_is_not_real_both_parts_are_given():
    (field,) = sampled(MKDV, "sech", {"alpha": -1}).fields
    assert max(abs(value) for row in field.imaginary for value in row) == pytest.approx(math.sqrt(6), rel=1e-3)
    assert not any(value for row in field.real for value in row)


@pytest.mark.parametrize("shift", [0, 0.123])
@pytest.mark.parametrize("text", [KDV, MKDV])
def test_the_curve_breaks_at_each_pole_and_nowhere_else(text, shift):
    samples = sampled(text, "tan", {"c1": 1, "Delta": shift})
    gaps = [x for x, u in at_time_zero(samples).items() if u is None]
    poles = [x for k in range(-9, 9) if samples.space.low < (x := (k + 0.5) * math.pi - shift) < samples.space.high]
    assert gaps == pytest.approx(poles, abs=samples.space.step)
    assert all(None in row for row in samples.fields[0].real)


def test_an_ode_has_one_row_and_no_time():
    samples = sampled(DUFFING, "cn")
    assert (samples.time, len(samples.fields[0].real)) == (None, 1)


def test_the_variables_held_at_zero_are_named():
    assert sampled("u_t + 6*u^2*u_x + u_xyz = 0", "tanh").note == "Shown at y = z = 0."


def test_the_wave_starts_out_real_along_those_variables_too():
    assert 0 < sliders(sampled("u_xx + u_yy = u - u^3", "sech"))["c1"].value < 1


def test_values_that_break_an_assumption_are_drawn_with_a_note():
    samples = sampled("assume alpha > 0\n" + MKDV, "sech", {"alpha": -1})
    assert samples.fields
    assert "break an assumption" in samples.note


def test_an_undefined_formula_gives_a_note_and_keeps_the_sliders():
    samples = sampled(MKDV, "sech", {"alpha": 0})
    assert (samples.fields, samples.note) == ((), "The formula is undefined at these values.")
    assert sliders(samples)["alpha"].value == 0


@pytest.mark.parametrize("size", [0, 1e-300, 1e-9, 1, -3, 1e12, -1e12])
@pytest.mark.parametrize(
    ("text", "method"), [(KDV, "cn"), (KDV, "wp"), (KDV, "tan"), ("u_t + u^n*u_x + u_xxx", "sech")]
)
def test_any_value_of_any_slider_gives_finite_json(text, method, size):
    for name in sliders(sampled(text, method)):
        for refit in (False, True):
            samples = sampled(text, method, {name: size}, refit=refit)
            assert sliders(samples)[name].value == size
            assert json.dumps(samples.to_json(), allow_nan=False)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"beta": 1}, "beta is not a free constant"),
        ({"c1": math.nan}, "c1 must be a real number"),
        ({"c1": "1"}, "c1 must be a real number"),
        ({"±": 2}, "a choice from 0 to 1"),
    ],
)
def test_a_bad_value_is_refused_by_name(values, message):
    with pytest.raises(ValueError, match=message):
        sampled(MKDV, "sech", values)
