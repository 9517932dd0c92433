"""The solutions that Baldwin et al. (2004) print, up to the mirror image in ξ → -ξ."""

import pytest

from cnoidal.formula.order import size
from cnoidal.formula.printing import unicode
from support.waves import equal, formula, has_wave, proportional, solutions

XI = "(c1*x + c2*t + Delta)"
NORM = "(c1^2 + c2^2 + c3^2)"
GUHA_ROY = "(4*alpha*delta^2 + beta*epsilon^2)"
PRINTED = [
    ("boussinesq", "tanh", {"u": f"(c1^2 - c2^2 + 8*alpha*c1^4)/(3*c1^2) - 4*alpha*c1^2*tanh{XI}^2"}),
    ("kdv", "sech", {"u": f"-(4*c1^3 + c2)/(alpha*c1) + 12*c1^2/alpha*sech{XI}^2"}),
    (
        "kdv-zk",
        "tanh",
        {"u": f"(8*c1*{NORM} - c4)/(alpha*c1) - 12*{NORM}/alpha*tanh(c1*x + c2*y + c3*z + c4*t + Delta)^2"},
    ),
    ("mkdv", "tanh", {"u": "±I*c1*sqrt(6/alpha)*tanh(c1*x + 2*c1^3*t + Delta)"}),
    ("mkdv", "sech", {"u": "±c1*sqrt(6/alpha)*sech(c1*x - c1^3*t + Delta)"}),
    ("mkdv-zk", "sech", {"u": f"±sqrt(6*{NORM}/alpha)*sech(c1*x + c2*y + c3*z - c1*{NORM}*t + Delta)"}),
    ("mkdv-3d", "sech", {"u": "±sqrt(c2*c3)*sech(c1*x + c2*y + c3*z - c1*c2*c3*t + Delta)"}),
    (
        "hirota-satsuma",
        "sech",
        {
            "u": f"-(c1^3 + c2)/(3*c1) + 2*c1^2*sech{XI}^2",
            "v": f"±sqrt((4*alpha*c1^4 - 2*(1 + 2*alpha)*c1*c2)/beta)*sech{XI}",
        },
    ),
    (
        # The paper leaves out the factor m in the last term.
        "hirota-satsuma",
        "sn",
        {
            "u": f"(4*(1 + m)*c1^3 - c2)/(3*c1) - 4*m*c1^2*sn({XI}, m)^2",
            "v": "±(4*alpha*(1 + m)*c1^3 - (1 + 2*alpha)*c2)/(c1*sqrt(6*alpha*beta))"
            f" ∓ 2*m*c1^2*sqrt(6*alpha/beta)*sn({XI}, m)^2",
        },
    ),
    (
        "guha-roy",
        "sech",
        {
            "u": f"-(4*epsilon^2*gamma*c1^3 + (4*alpha*delta + epsilon^2)*c2)/({GUHA_ROY}*c1)"
            f" + 12*epsilon^2*gamma*c1^2/{GUHA_ROY}*sech{XI}^2",
            "v": f"2*epsilon*(4*delta*gamma*c1^3 + (delta - beta)*c2)/({GUHA_ROY}*c1)"
            f" - 24*delta*epsilon*gamma*c1^2/{GUHA_ROY}*sech{XI}^2",
        },
    ),
    ("fisher", "tanh", {"u": "(1 + tanh(±x/(2*sqrt(6)) + 5*t/12 + Delta))^2/4"}),
    ("duffing", "cn", {"u": "±sqrt(2*m/((1 - 2*m)*alpha))*cn(x/sqrt(1 - 2*m) + Delta, m)"}),
    ("duffing", "sn", {"u": "±sqrt(-2*m/((1 + m)*alpha))*sn(x/sqrt(1 + m) + Delta, m)"}),
    (
        "gardner",
        "sechtanh",
        {
            "u": "-alpha/(2*beta) + c1/2*sqrt(gamma/beta)*(sech(xi) ± I*tanh(xi))".replace(
                "xi", "c1*x + c1*(3*alpha^2 + beta*gamma*c1^2)*t/(2*beta) + Delta"
            )
        },
    ),
    ("lax5", "tanh", {"u": "4*c1^2 - 6*c1^2*tanh(c1*x - 56*c1^5*t + Delta)^2"}),
    ("lax5", "tanh", {"u": "a10 - 2*c1^2*tanh(c1*x - 2*(15*a10^2*c1 - 40*a10*c1^3 + 28*c1^5)*t + Delta)^2"}),
    ("sawada-kotera", "tanh", {"u": "a10 - 6*c1^2*tanh(c1*x - (5*a10^2*c1 - 40*a10*c1^3 + 76*c1^5)*t + Delta)^2"}),
    ("kaup-kupershmidt", "tanh", {"u": "8*c1^2 - 12*c1^2*tanh(c1*x - 176*c1^5*t + Delta)^2"}),
    ("ito5", "tanh", {"u": "20*c1^2 - 30*c1^2*tanh(c1*x - 96*c1^5*t + Delta)^2"}),
]


@pytest.mark.parametrize(("name", "method", "fields"), PRINTED, ids=[f"{row[0]}:{row[1]}" for row in PRINTED])
def test_the_solution_is_found_and_is_no_longer_than_in_print(name, method, fields):
    (ours,) = [solution for solution in solutions(f"paper/{name}", method) if has_wave([solution], fields)]
    length = sum(size(field) for _, field in ours.explicit_fields())
    assert length <= 1.05 * sum(size(formula(text)) for text in fields.values())


@pytest.mark.parametrize(("name", "count"), [("fisher", 4), ("kuramoto-sivashinsky-general", 8), ("ito5", 1)])
def test_mirror_images_count_once(name, count):
    assert sum(len(solution.readings()) for solution in solutions(f"paper/{name}", "tanh")) == count


def test_generalized_kuramoto_sivashinsky_has_waves_at_six_values_of_alpha():
    found = solutions("paper/kuramoto-sivashinsky-general", "tanh")
    assert {unicode(dict(solution.constraints)["alpha"]) for solution in found} == {"±4", "±12/√47", "±16/√73"}


def test_the_fifth_order_family_comes_out_as_the_four_cases_of_the_paper():
    found = solutions("paper/kdv5-family", "tanh")
    even = [solution for solution in found if unicode(dict(solution.values)["a11"]) == "0"]
    odd = [solution for solution in found if solution not in even]
    (case_1a,) = [solution for solution in even if not solution.constraints]
    (case_1b,) = [solution for solution in even if solution.constraints]
    (case_2a,) = [solution for solution in odd if not solution.roots]
    (case_2b,) = [solution for solution in odd if solution.roots]
    root = "c1^2*(2*beta + 4*gamma ± 2*sqrt((beta + 2*gamma)^2 - 40*alpha))/alpha"
    wave = f"{root}*(1 - 3/2*tanh(c1*x + c1^3*(24*c1^2 - beta*{root})*t + Delta)^2)"
    assert has_wave([case_1a], {"u": wave})
    assert equal(dict(case_1b.constraints)["alpha"], "gamma*(beta + gamma)/10")
    assert "a10" in case_1b.free
    assert equal(dict(case_2a.readings()[0].constraints)["alpha"], "gamma^2*(183 + 7*sqrt(849))/1352")
    assert proportional(
        dict(case_2b.roots)["beta"], "520*beta^3 + 2158*beta^2*gamma - 1103*beta*gamma^2 - 8871*gamma^3"
    )
