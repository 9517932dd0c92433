"""Choose a random wave, and build equations that it solves by linear algebra on its derivatives."""

import random
import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from math import prod

from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx

from support.numerics import is_close, number, value

_RING = fmpq_mpoly_ctx.get(("R", "H", "G", "F"), "lex")
R, H, G, F = _RING.gens()
_NUMBERS = [Fraction(n, d) for n, d in ((1, 1), (1, 1), (2, 1), (3, 1), (1, 2), (3, 2), (2, 3))]
_ODD_FUNCTIONS = ("tanh", "coth", "tan", "cot", "sn", "csch", "jacobi")


def _calculus(method, m, g2, g3):
    """The ξ-derivatives of the generators F, G and H, and the relations between them."""
    if method in ("tanh", "coth", "tan", "cot", "exp"):
        return [{"tan": 1 + F**2, "cot": -1 - F**2, "exp": F}.get(method, 1 - F**2)], []
    if method == "sechtanh":
        return [-F * G, F**2], [G**2 + F**2 - 1]
    if method == "jacobi":
        return [G * H, -F * H, -m * F * G], [G**2 + F**2 - 1, H**2 + m * F**2 - 1]
    square = {
        "sech": F**2 * (1 - F**2),
        "csch": F**2 * (1 + F**2),
        "sec": F**2 * (F**2 - 1),
        "sn": (1 - F**2) * (1 - m * F**2),
        "cn": (1 - F**2) * (1 - m + m * F**2),
        "dn": (1 - F**2) * (F**2 - 1 + m),
        "wp": 4 * F**3 - g2 * F - g3,
    }[method]
    return [G, square.derivative("F") / 2], [G**2 - square]


@dataclass(frozen=True)
class Term:
    """A number, perhaps a parameter, and factors that are each a field with the variables of its derivative."""

    number: Fraction
    factors: tuple[tuple[int, tuple[int, ...]], ...]
    parameter: str = ""


@dataclass(frozen=True)
class Planted:
    """Equations, and the `constants` of a wave that solves them, under the names that results use."""

    method: str
    equations: tuple[tuple[Term, ...], ...]
    constants: dict
    functions: tuple[str, ...]
    variables: tuple[str, ...]

    @property
    def text(self):
        def written(term):
            factors = [
                self.functions[field] + "_" * bool(by) + "".join(self.variables[index] for index in by)
                for field, by in term.factors
            ]
            return "*".join(filter(None, [f"({term.number})", term.parameter, *factors]))

        lines = [f"functions {', '.join(self.functions)}", f"variables {', '.join(self.variables)}"]
        return "\n".join([*lines, *(" + ".join(map(written, terms)) + " = 0" for terms in self.equations)])


def plant(method, seed, *, fields=1, parameters=0, negative_powers=False, most_terms=4):
    """A nonlinear problem with a wave of this method. `parameters` of its coefficients are left as names."""
    draw = random.Random(f"{method} {seed} {fields} {parameters} {negative_powers}")
    while True:
        wave = _Wave(method, draw, fields, negative_powers)
        equations = [wave.equation(field, most_terms) for field in range(fields)]
        if all(equations) and (fields == 1 or wave.is_determined(equations)):
            break
    constants = dict(wave.constants)
    for name in ("alpha", "beta", "gamma")[:parameters]:
        terms = draw.choice(equations)
        if not (term := terms[index := draw.randrange(len(terms))]).parameter:
            constants[name] = term.number
            terms[index] = Term(Fraction(1), term.factors, name)
    constants = {name: number(constant) for name, constant in constants.items()}
    return Planted(method, tuple(map(tuple, equations)), constants, ("u", "v", "w")[:fields], wave.variables)


def contains(solution, constants):
    """Whether a family has the wave with these constants, or its mirror image in ξ → -ξ."""
    mirrored = {name: -c if _is_odd(solution.method, name) else c for name, c in constants.items()}
    return any(_has(reading, wave) for reading in solution.readings() for wave in (constants, mirrored))


def _has(reading, wave):
    point = {name: wave.get(name, 0) for name in (*reading.free, *dict(reading.roots))}
    values = dict(reading.values)
    try:
        return (
            all(name in point or name in values or is_close(c, 0) for name, c in wave.items())
            and all(is_close(value(formula, point), wave.get(name, 0)) for name, formula in values.items())
            and all(is_close(value(polynomial, point), 0, 1e-12) for _, polynomial in reading.roots)
            and all(abs(value(factor, point)) > 1e-30 for factor in reading.nonzero)
        )
    except ZeroDivisionError:
        return False


def _is_odd(method, name):
    if found := re.fullmatch(r"([abden])\d(\d+)", name):
        return found[1] == "b" if method == "sechtanh" else method in _ODD_FUNCTIONS and int(found[2]) % 2 == 1
    return bool(re.fullmatch(r"c\d", name))


class _Wave:
    def __init__(self, method, draw, fields, negative_powers):
        self._draw, self._method = draw, method
        self.variables = draw.choice([("x",), ("x", "t"), ("x", "t"), ("x", "t"), ("x", "y", "t")])
        self._speeds = [self._number() for _ in self.variables]
        self.constants = {f"c{index}": speed for index, speed in enumerate(self._speeds, 1)}
        moduli = {"m": Fraction(draw.randint(1, 6), 7), "g2": 5 * self._number(), "g3": self._number()}
        used = ("g2", "g3") if method == "wp" else ("m",) if method in ("sn", "cn", "dn", "jacobi") else ()
        self.constants |= {name: moduli[name] for name in used}
        self._slopes, self._relations = _calculus(method, *map(_exact, moduli.values()))
        self._relations.append(R * F - 1)
        choices = (1,) if method == "jacobi" else (1, 1, 2, 2, 3) if fields == 1 and method != "wp" else (1, 1, 2)
        degrees = [draw.choice(choices) for _ in range(fields)]
        self._jets = [[self._field(i, degree, negative_powers)] for i, degree in enumerate(degrees, 1)]
        self._poles = [degree * (2 if method == "wp" else 1) for degree in degrees]

    def equation(self, field, most_terms):
        """The first linear dependence among random products, if its top terms balance."""
        draw = self._draw
        top = max(self._poles) * draw.randint(2, 3) + draw.randint(0, 2)
        jets = [(f, order) for f in range(len(self._jets)) for order in range(6)]
        products = [p for count in range(5) for p in combinations_with_replacement(jets, count) if self._pole(p) <= top]
        if self._method not in ("tanh", "coth", "tan", "cot", "exp") and draw.random() < 0.8:
            parity = draw.randrange(2)
            products = [p for p in products if sum(order for _, order in p) % 2 == parity]
        products = draw.sample(products, min(len(products), 3 * most_terms))
        found = self._dependence(products)
        if not found or len(found) > most_terms:
            return None
        highest = max(map(self._pole, found))
        leading = {tuple(f for f, _ in p) for p in found if self._pole(p) == highest}
        if self._method != "exp" and len(leading) < 2:
            return None
        if max(map(len, found)) < 2 or not any(f == field and order for p in found for f, order in p):
            return None
        return [term for product, weight in found.items() for term in self._terms(product, weight)]

    def is_determined(self, equations):
        """Whether the ties of the top terms fix every degree, so that no bound on a free degree hides the wave."""
        rows = []
        for terms in equations:
            poles = [self._pole([(f, len(by)) for f, by in term.factors]) for term in terms]
            tops = [[f for f, _ in term.factors] for term, pole in zip(terms, poles, strict=True) if pole == max(poles)]
            rows += [[top.count(f) - tops[0].count(f) for f in range(len(equations))] for top in tops]
        return fmpq_mat(rows).rank() == len(equations)

    def _dependence(self, products):
        columns = [self._reduced(prod((self._jet(*jet) for jet in p), start=F**0)).to_dict() for p in products]
        monomials = sorted({monomial for column in columns for monomial in column})
        echelon, rank = fmpq_mat([[column.get(monomial, 0) for column in columns] for monomial in monomials]).rref()
        first = next((k for k in range(len(products)) if k == rank or not echelon[k, k]), None)
        if first is None:
            return None
        weights = {products[k]: Fraction(int(echelon[k, first].p), int(echelon[k, first].q)) for k in range(first)}
        return {product: weight for product, weight in weights.items() if weight} | {products[first]: Fraction(-1)}

    def _terms(self, product, weight):
        """Turn ξ-derivatives into partial ones, in one term or in two."""
        draw, axes = self._draw, range(len(self.variables))
        terms = {}
        for share in (Fraction(1, 3), Fraction(2, 3)) if draw.random() < 0.25 else (1,):
            factors = [(f, draw.choices(axes, [4, 1, 1][: len(axes)], k=order)) for f, order in product]
            key = tuple(sorted((f, tuple(sorted(by))) for f, by in factors))
            terms[key] = terms.get(key, 0) + weight * share / prod(self._speeds[i] for _, by in key for i in by)
        return [Term(Fraction(size), factors) for factors, size in terms.items()]

    def _field(self, index, degree, negative_powers):
        series = {"a": F**0, "b": G, "d": H, "e": G * H}
        letters = {"sechtanh": "ab", "jacobi": "abde"}.get(self._method, "a")
        basis = {f"{c}{index}{j}": series[c] * F**j for c in letters for j in range(degree + 1)}
        basis |= {f"n{index}{j}": R**j for j in range(1, degree + 1) if negative_powers}
        tops = [name for name, part in basis.items() if part.total_degree() == degree]
        chosen = {self._draw.choice(tops), *[f"n{index}{degree}"] * negative_powers}
        chosen |= {name for name, part in basis.items() if part.total_degree() <= degree and self._draw.random() < 0.35}
        if self._method == "exp":
            # A polynomial in exp 2ξ alone would be found at a lower degree, with other wave numbers.
            chosen.add(f"a{index}1")
        self.constants |= {name: self._number() for name in sorted(chosen)}
        if self._method == "exp" and index == 1:
            # A shift of ξ scales exp ξ, and results fix that freedom.
            self.constants[f"a1{degree}"] = Fraction(1)
        return sum(_exact(self.constants[name]) * basis[name] for name in chosen)

    def _jet(self, field, order):
        jets = self._jets[field]
        while len(jets) <= order:
            slopes = zip("RFGH", [-(R**2) * self._slopes[0], *self._slopes], strict=False)
            jets.append(self._reduced(sum(jets[-1].derivative(name) * slope for name, slope in slopes)))
        return jets[order]

    def _pole(self, product):
        return sum(self._poles[field] + order for field, order in product)

    def _reduced(self, polynomial):
        for relation in self._relations:
            polynomial %= relation
        return polynomial

    def _number(self):
        return self._draw.choice(_NUMBERS) * self._draw.choice((1, -1))


def _exact(fraction):
    return fmpq(fraction.numerator, fraction.denominator)
