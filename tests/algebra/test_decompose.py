import pytest

from cnoidal.algebra import decompose
from support.algebra import check_sound_and_minimal, summary, system


def solved(*arguments, **options):
    given = system(*arguments, **options)
    found = decompose(given)
    assert found.complete
    check_sound_and_minimal(given, found.families)
    return sorted(map(summary, found.families))


def test_the_case_where_a_formula_divides_by_zero_is_returned():
    assert solved("x | a b", ["a*x - b"]) == ["a = 0; b = 0", "x = b / a"]


def test_a_nonzero_lead_leaves_no_special_case():
    assert solved("x | a b", ["a*x - b"], ["a"]) == ["x = b / a"]


def test_a_quadratic_keeps_the_cases_where_its_degree_drops():
    assert solved("x | a b", ["a*x^2 + b*x + 1"]) == ["x = -1 / b; a = 0", "x: x^2*a + x*b + 1"]


def test_an_embedded_point_is_not_returned():
    assert solved("x y", ["x^2", "x*y"]) == ["x = 0"]


def test_a_line_inside_a_plane_is_not_returned():
    assert solved("x y z", ["(x - y)*x", "(x - y)*(y + z*x)"]) == ["x = y"]


@pytest.mark.parametrize(
    ("equations", "nonzero"),
    [(["x^2 - 2", "x^3 - 2"], []), (["x*y"], ["x", "y"]), (["1"], []), (["x - y"], ["x^2 - y^2"]), (["x"], ["0"])],
)
def test_an_inconsistent_system_has_no_family(equations, nonzero):
    assert solved("x y", equations, nonzero) == []


def test_no_equation_leaves_everything_free():
    assert solved("x y", ["0"], ["x"]) == [""]


def test_roots_split_over_earlier_roots():
    assert solved("y x", ["x^2 - 2", "y^2 - 8"]) == ["x: x^2 - 2; y = -2*x", "x: x^2 - 2; y = 2*x"]


def test_roots_split_over_a_field_of_functions():
    assert solved("y x | a", ["x^2 - a", "y^2 - 4*a^3"], ["a"]) == ["x: x^2 - a; y = -2*x*a", "x: x^2 - a; y = 2*x*a"]


def test_a_constant_is_never_free_and_splits_its_own_polynomial():
    assert solved("x", ["x^2 + 4"], constants=[("i", "i^2 + 1")]) == ["x = -2*i", "x = 2*i"]


def test_only_interesting_solutions_are_returned():
    assert solved("x y", ["x*(x - 1)", "y*(y - 1)", "x*y"], interesting=["x", "y"]) == ["x = 0; y = 1", "x = 1; y = 0"]


def test_a_scaling_is_put_back():
    equations = ["x^2 + x*y*c + y^2*c^2 - 7*c^4", "x^2 - y^2*c^2 - 3*c^4", "x^3 + y^3*c^3 - 9*c^6"]
    assert solved("x y | c", equations, ["c"]) == ["x = 2*c^2; y = c"]


def test_coefficients_come_in_terms_of_later_ranks():
    assert solved("x | c | a", ["c - x*a"], ["a"]) == ["x = c / a"]


def test_a_bare_square_root_stays_in_the_readers_order():
    assert solved("x | c | a", ["a*x^2 - c"], ["a"]) == ["x: x^2*a - c"]


def test_of_two_parameters_the_rational_one_is_solved_for():
    assert solved("x | a b", ["2*a^2 - 9*b", "6*x - a"], ["a", "b"]) == ["x = a / 6; b = 2*a^2 / 9"]


def test_a_root_goes_below_the_line_where_that_is_shorter():
    quintic = "5408*b^5 - 64272*b^4 - 1956732*b^3 - 12037800*b^2 - 28558357*b - 23603484"
    (found,) = solved("x | b", [quintic, "(2*b + 3)*x - 168"])
    assert found.endswith("x = 168 / 2*b + 3")


def test_the_tree_gives_each_case_its_end():
    tree = decompose(system("x y", ["x*(x - 1)", "x*y - 1"]), record=True).tree
    dead, alive = sorted(tree.children, key=lambda child: child.outcome)
    assert (dead.outcome, str(dead.zero[0])) == ("dead", "x")
    assert dead.reason
    assert (alive.outcome, [name for name, _, _ in alive.solved]) == ("family", ["x", "y"])


def test_the_tree_shows_the_nonlinear_equation_that_is_left():
    (leaf,) = decompose(system("x y", ["x^2 + y^2 - 3"]), record=True).tree.children
    assert (leaf.outcome, list(map(str, leaf.zero))) == ("family", ["x^2 + y^2 - 3"])
