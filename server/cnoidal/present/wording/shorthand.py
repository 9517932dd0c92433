"""Names for the long parts that a solution repeats, as an author would introduce them."""

from collections import Counter
from dataclasses import replace
from itertools import count

from cnoidal.formula import Add, Call, Expr, Mul, Num, Pow, Relation, Sym, mul, number, power, sqrt, walk
from cnoidal.formula.printing import unicode
from cnoidal.language.model import Problem
from cnoidal.present.page import Line, Piece
from cnoidal.waves.model import Solution

#: A part that takes no more characters than this is easier to read in place.
_SHORT = 18


class Shorthand:
    """Writes R for a long root that occurs more than once, and m for a long value of m. `definitions` say what R is."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self._moduli = {
            value: Sym(name)
            for name, value in solution.constraints
            if name not in problem.parameters and len(unicode(value)) > _SHORT
        }
        self._roots: dict[Expr, Sym] = {}
        formulas = [formula for _, formula in (*solution.fields, *solution.definitions, *solution.constraints)]
        nodes = [node for formula in formulas for node in walk(self._short(formula))]
        radicands = Counter(radicand for radicand in map(_radicand, nodes) if radicand)
        repeated = [radicand for radicand, times in radicands.items() if times > 1 and len(unicode(radicand)) > _SHORT]
        taken = {*problem.functions, *problem.parameters, *problem.variables}
        names = (name for name in (f"R{n or ''}" for n in count(len(repeated) > 1)) if name not in taken)
        self._roots = {radicand: Sym(next(names)) for radicand in repeated}
        self.definitions = tuple(Relation(name, "=", sqrt(self._short(of))) for of, name in self._roots.items())

    def relation(self, relation: Relation) -> Relation:
        """A relation in the shorthand."""
        return Relation(self._short(relation.left), relation.operator, self._short(relation.right))

    def line(self, line: Line) -> Line:
        """A line with its formulas in the shorthand."""
        return replace(line, pieces=tuple(map(self._piece, line.pieces)))

    def _piece(self, piece: Piece) -> Piece:
        return (
            self.relation(piece)
            if isinstance(piece, Relation)
            else self._short(piece)
            if isinstance(piece, Expr)
            else piece
        )

    def _short(self, expr: Expr) -> Expr:
        if not self._moduli and not self._roots:
            return expr
        match expr:
            case Pow() if _radicand(expr) in self._roots:
                return power(self._roots[expr.base], mul(expr.exponent, number(2)))
            case Pow():
                return Pow(self._short(expr.base), expr.exponent)
            case Add():
                return Add(tuple(map(self._short, expr.terms)))
            case Mul():
                return Mul(tuple(map(self._short, expr.factors)))
            case Call():
                return Call(expr.function, tuple(self._moduli.get(a) or self._short(a) for a in expr.arguments))
        return expr


def _radicand(expr: Expr) -> Expr | None:
    """What stands under the root, if this is an odd power of a square root."""
    if isinstance(expr, Pow) and isinstance(expr.exponent, Num) and expr.exponent.value.denominator == 2:
        return expr.base
    return None
