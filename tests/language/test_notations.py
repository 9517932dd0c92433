"""Random systems are printed in each notation, and must be read back unchanged."""

import random
from fractions import Fraction

import pytest

from cnoidal.formula import Derivative, Sym, add, mul, number, power, sub
from cnoidal.formula.expand import Expander
from cnoidal.formula.printing import latex, plain, unicode
from cnoidal.language import GREEK, parse

RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
LOWERED = str.maketrans("0123456789xt", "₀₁₂₃₄₅₆₇₈₉ₓₜ")


class Plain:
    """A notation prints terms: (coefficient, parameters, [(function, {variable: order}, power)])."""

    times = "*"

    def __init__(self, variables):
        self.variables = variables

    def system(self, equations):
        return "\n".join(self.equation(self.sum(left), self.sum(right)) for left, right in equations)

    def equation(self, left, right):
        return f"{left} = {right}"

    def sum(self, terms):
        signed = [f"{'-' if term[0] < 0 else '+'} {self.term(*term)}" for term in terms]
        return " ".join(signed).removeprefix("+ ") or "0"

    def term(self, coefficient, parameters, factors):
        parts = [self.number(abs(coefficient))] * (abs(coefficient) != 1) + [self.name(each) for each in parameters]
        for function, orders, exponent in factors:
            base = self.derivative(function, orders) if orders else self.function(function)
            parts.append(self.power(base, exponent) if exponent > 1 else base)
        return self.times.join(parts)

    def number(self, value):
        return str(value) if value.denominator == 1 else f"({value})"

    def name(self, name):
        return name

    def function(self, name):
        return self.name(name)

    def power(self, base, exponent):
        return f"{base}^{exponent}"

    def derivative(self, function, orders):
        return f"{self.name(function)}_{''.join(self.name(v) * n for v, n in orders.items())}"


class Counted(Plain):
    times = " "

    def derivative(self, function, orders):
        return f"{function}_{{{','.join(f'{n}{v}' if n > 1 else v for v, n in orders.items())}}}"


class Leibniz(Plain):
    times = " "
    sign = "d"

    def derivative(self, function, orders):
        def raised(base, order):
            return self.power(base, order) if order > 1 else base

        below = " ".join(raised(self.sign + self.name(v), n) for v, n in orders.items())
        return self.fraction(f"{raised(self.sign, sum(orders.values()))} {self.function(function)}", below)

    def fraction(self, above, below):
        return f"({above}/{below})"


class Unicode(Plain):
    times = ""

    def system(self, equations):
        return super().system(equations).replace("-", "−").replace(" =", "\u00a0=")

    def term(self, coefficient, parameters, factors):
        """Outside LaTeX, two letters that are written nowhere else may be one name, and mu and nu are Greek."""
        text = "\u2009".join([super().term(coefficient, parameters[:1], factors), *map(self.name, parameters[1:])])
        return text.replace("mu", "m u").replace("nu", "n u")

    def name(self, name):
        stem = name.rstrip("0123456789")
        return GREEK.get(stem, stem) + name[len(stem) :].translate(LOWERED)

    def power(self, base, exponent):
        return base + str(exponent).translate(RAISED)

    def derivative(self, function, orders):
        letters = "".join(self.name(v) * n for v, n in orders.items())
        return self.name(function) + (letters.translate(LOWERED) if {*orders} <= {"x", "t"} else f"_{{{letters}}}")


class Partials(Leibniz, Unicode):
    times = "·"
    sign = "∂"


class Latex(Plain):
    times = ""

    def system(self, equations):
        rows = super().system(equations).replace("=", "&=").replace("\n", ", \\\\\n")
        return f"\\begin{{align}}\n{rows}.\n\\end{{align}}"

    def number(self, value):
        return str(value) if value.denominator == 1 else f"\\frac{{{value.numerator}}}{{{value.denominator}}}"

    def name(self, name):
        stem = name.rstrip("0123456789")
        letter = f"\\{stem} " if stem in GREEK else stem
        return letter + (f"_{{{name[len(stem) :]}}}" if stem != name else "")

    def derivative(self, function, orders):
        return f"{self.name(function)}_{{{''.join(self.name(v) * n for v, n in orders.items())}}}"


class LatexFractions(Leibniz, Latex):
    times = "\\,"
    sign = "\\partial "

    def fraction(self, above, below):
        return f"\\left(\\frac{{{above}}}{{{below}}}\\right)"


class LatexOperators(Latex):
    def derivative(self, function, orders):
        operators = "".join(f"\\partial_{self.name(v)}" + f"^{n}" * (n > 1) for v, n in orders.items())
        return f"({operators} {self.name(function)})"


class Maple(Plain):
    def equation(self, left, right):
        return f"eq := {left} = {right};"

    def function(self, name):
        return f"{name}({','.join(self.variables)})"

    def derivative(self, function, orders):
        return f"diff({self.function(function)}, {', '.join(f'{v}${n}' for v, n in orders.items())})"


class MapleJets(Plain):
    def derivative(self, function, orders):
        return f"{function}[{','.join(v for v, n in orders.items() for _ in range(n))}]"


class Mathematica(Plain):
    times = " "

    def system(self, equations):
        return "{" + super().system(equations).replace("=", "==").replace("\n", ",\n ") + "}"

    def name(self, name):
        return f"\\[{name.title()}]" if name in GREEK else name

    def function(self, name):
        return f"{self.name(name)}[{', '.join(map(self.name, self.variables))}]"

    def derivative(self, function, orders):
        return f"D[{self.function(function)}, {', '.join(f'{{{self.name(v)}, {n}}}' for v, n in orders.items())}]"


class InputForm(Mathematica):
    def derivative(self, function, orders):
        counts = ", ".join(str(orders.get(variable, 0)) for variable in self.variables)
        return f"Derivative[{counts}][{self.name(function)}][{', '.join(map(self.name, self.variables))}]"


class SymPy(Maple):
    def equation(self, left, right):
        return f"Eq({left}, {right})"

    def power(self, base, exponent):
        return f"{base}**{exponent}"

    def derivative(self, function, orders):
        if len(orders) == 1:
            return f"{self.function(function)}.diff({', '.join(map(str, *orders.items()))})"
        return f"Derivative({self.function(function)}, {', '.join(f'({v}, {n})' for v, n in orders.items())})"


def ours(printer):
    class Printed(Plain):
        def sum(self, terms):
            return printer(as_expression(terms))

    Printed.__name__ = printer.__name__
    return Printed


def as_expression(terms):
    def factor(function, orders, exponent):
        variables = tuple(variable for variable, order in orders.items() for _ in range(order))
        return power(Derivative(Sym(function), variables) if orders else Sym(function), exponent)

    return add(*(mul(number(c), *map(Sym, names), *(factor(*each) for each in rest)) for c, names, rest in terms))


def random_system(draw):
    functions = draw.sample(["u", "v", "w", "q", "h", "n", "A", "phi", "psi", "rho"], draw.randint(1, 3))
    variables = draw.choice([["x", "t"], ["x", "y", "t"], ["z"], ["xi", "tau"], ["X", "T"]])
    names = ["a", "b", "c", "d", "k", "m", "E", "N", "alpha", "beta", "gamma", "lambda", "mu", "c0", "a12", "beta2"]

    def orders(least):
        return {v: draw.randint(1, 3) for v in draw.sample(variables, draw.randint(least, min(len(variables), 2)))}

    def term():
        coefficient = Fraction(draw.choice([1, 1, -1, 2, -6, 15]), draw.choice([1, 1, 1, 7]))
        factors = [(draw.choice(functions), orders(0), draw.choice([1, 1, 2, 3])) for _ in range(draw.randint(1, 3))]
        return coefficient, draw.sample(names, draw.choice([0, 1, 1, 2])), factors

    equations = []
    for function in functions:
        leading = (Fraction(1), [], [(function, dict.fromkeys(variables, 1), 1)])
        equations.append(([leading, term(), term()], [term() for _ in range(draw.randint(0, 2))]))
    return functions, variables, equations


NOTATIONS = [Plain, Counted, Leibniz, Unicode, Partials, Latex, LatexFractions, LatexOperators, Maple, MapleJets]
NOTATIONS += [Mathematica, InputForm, SymPy, ours(plain), ours(latex), ours(unicode)]


@pytest.mark.parametrize("notation", NOTATIONS, ids=lambda notation: notation.__name__)
def test_a_printed_system_is_read_back_unchanged(notation):
    for seed in range(60):
        functions, variables, equations = random_system(random.Random(seed))
        text = notation(variables).system(equations)
        document = parse(text)
        assert [each.message for each in document.diagnostics if each.severity != "hint"] == [], text
        (problem,) = document.problems
        assert (set(problem.functions), set(problem.variables)) == (set(functions), set(variables)), text
        expand = Expander(functions, variables).expand
        read = [expand(sub(each.left, each.right)) for each in problem.equations]
        assert read == [expand(sub(*map(as_expression, sides))) for sides in equations], text
