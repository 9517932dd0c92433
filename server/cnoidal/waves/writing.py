"""Turn a family's polynomials into formulas: values factored, and each field in the shorter of two forms."""

from collections.abc import Mapping
from math import prod

from flint import fmpq_mpoly

from cnoidal.formula import ONE, ZERO, Expr, I, Num, Sym, add, call, mul, power, sqrt, symbols
from cnoidal.formula.factoring import factored, has_sign, sum_in_order
from cnoidal.formula.order import size, starts_negative
from cnoidal.waves.ansatz import Ansatz, basis
from cnoidal.waves.radicals import Quotient, Radicals, lowest
from cnoidal.waves.ring import GENERATORS, coefficients_in

Factors = list[tuple[fmpq_mpoly, int]]

#: A field's constant factor is taken out if that shortens it this much, or by the second if it hides the amplitude.
_SHORTER, _MUCH_SHORTER = 0.9, 0.6


class Writer:
    """Writes one family with one choice of sign (1, -1 or ±) for each of its radicals."""

    def __init__(self, ansatz: Ansatz, radicals: Radicals, signs: Mapping[str, Expr]) -> None:
        self._ansatz = ansatz
        self.radicals = radicals
        self._gens = dict(zip(ansatz.context.names(), ansatz.context.gens(), strict=True))
        self.atoms = dict(ansatz.constants.atoms)
        self._arguments = {ansatz.names.xi, *ansatz.names.moduli.values()}
        self._symbolic: list[str] = []
        for name, (above, below) in radicals.radicands.items():
            radicand = factored(above, below, self.atoms)
            if isinstance(radicand, Num):
                root = mul(I if radicand.value < 0 else ONE, sqrt(Num(abs(radicand.value))))
            else:
                root = sqrt(radicand)
                self._symbolic.append(name)
            self.atoms[name] = mul(signs[name], root)
        self.values = {name: self.quotient(value) for name, value in radicals.values.items()}

    def quotient(self, value: Quotient) -> Expr:
        """A quotient factored, with each radical above or below the line, whichever is shorter."""
        above, below = value
        best = factored(above, below, self.atoms)
        for name in self._symbolic:
            rest, remainder = divmod(above, self._gens[name])
            if above and not remainder:
                square = self.radicals.radicands[name]
                top, bottom = lowest(rest * square[0], below * square[1] * self._gens[name])
                if size(other := factored(top, bottom, self.atoms)) < size(best):
                    best, above, below = other, top, bottom
        return best

    def polynomial(self, root: str) -> Expr:
        """The polynomial of which `root` is any root, in falling powers."""
        parts = coefficients_in(self.radicals.roots[root], self._gens[root])
        sign = -1 if starts_negative(factored(parts[-1], None, self.atoms)) else 1
        terms = [mul(factored(sign * part, None, self.atoms), power(Sym(root), k)) for k, part in enumerate(parts)]
        return add(*reversed(terms))

    def field(self, index: int) -> Expr:
        """One field: term by term as in the paper, unless taking out its factors makes it clearly shorter."""
        ansatz = self._ansatz
        terms = [
            mul(self.values.get(c.name, Sym(c.name)), ansatz.basis(c)) for c in ansatz.coefficients if c.field == index
        ]
        termwise = add(*terms)
        if sum(term != ZERO for term in terms) < 2:
            return termwise
        content, factors = self.factors(index)
        content, factors, slope = self._without_slope(content, factors)
        once = [factor for factor, count in factors if count == 1 and len(factor) > 1]
        merged = [(factor, count) for factor, count in factors if factor not in once]
        merged += [(prod(once[1:], start=once[0]), 1)] if once else []
        scale = self.quotient(content)
        sign, written, plain = 1, [], True
        for factor, count in merged:
            terms = self._collected(factor)
            excess = 2 * sum(map(starts_negative, terms)) - len(terms)
            minus = count % 2 and starts_negative(scale) == (sign > 0) and not has_sign(scale)
            if excess > 0 or (excess == 0 and (minus or (starts_negative(terms[0]) and not count % 2))):
                terms, sign = self._collected(-factor), sign * (-1) ** count
            plain &= not symbols(terms[-1]) - self._arguments
            written.append(power(sum_in_order(terms) if len(terms) < 4 else add(*terms), count))
        whole = mul(scale if sign > 0 else self.quotient((-content[0], content[1])), slope, *written)
        return whole if size(whole) < size(termwise) * (_SHORTER if plain else _MUCH_SHORTER) else termwise

    def factors(self, index: int) -> tuple[Quotient, Factors]:
        """A field as a constant times powers of irreducible polynomials in the ring's generators."""
        ansatz = self._ansatz
        one = ansatz.context.constant(1)
        values = [
            (c, self.radicals.values.get(c.name, (self._gens[c.name], one)))
            for c in ansatz.coefficients
            if c.field == index
        ]
        below = one
        for _, (_, own) in values:
            below *= own / own.gcd(below)
        ring = ansatz.ring.context
        whole = sum(
            (
                (above * (below / own)).project_to_context(ring) * ansatz.monomial(c)
                for c, (above, own) in values
                if above
            ),
            ring.constant(0),
        )
        scale, factors = whole.factor()
        content = ring.constant(scale)
        varying = []
        for factor, count in factors:
            if any(factor.degrees()[: len(GENERATORS)]):
                varying.append((factor, count))
            else:
                content *= factor**count
        return lowest(ansatz.projected([content])[0], below), varying

    def _without_slope(self, content: Quotient, factors: Factors) -> tuple[Quotient, Factors, Expr]:
        """Take out the powers of F′ where that is a square: sech² ξ, not 1 - tanh² ξ."""
        ansatz = self._ansatz
        if not ansatz.method.slope:
            return content, factors, ONE
        scale, parts = ansatz.ring.slopes[GENERATORS[0]].factor()
        own = [part for part, _ in parts]
        times = min(next((count for factor, count in factors if factor == part), 0) for part in own)
        if not times or any(count != times for factor, count in factors if factor in own):
            return content, factors, ONE
        slope = power(call(ansatz.method.slope, Sym(ansatz.names.xi)), 2 * times)
        return (content[0] / scale**times, content[1]), [pair for pair in factors if pair[0] not in own], slope

    def _collected(self, factor: fmpq_mpoly) -> list[Expr]:
        """The terms of a factor of a field, in the order of the ansatz."""
        ansatz = self._ansatz
        parts: dict[tuple[int, ...], fmpq_mpoly] = {(): factor}
        for generator in ansatz.ring.generators:
            parts = {
                (*key, exponent): part
                for key, whole in parts.items()
                for exponent, part in enumerate(coefficients_in(whole, generator))
                if part
            }
        terms = []
        for (f, g, h, inverse), part in sorted(parts.items(), key=lambda item: item[0][::-1]):
            coefficient = factored(ansatz.projected([part])[0], None, self.atoms)
            companions = (1,) * g + (2,) * h
            terms.append(mul(coefficient, basis(ansatz.method, ansatz.names, f - inverse, companions)))
        return terms
