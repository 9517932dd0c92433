"""Find the fewest signs that a proof for real constants has to assume."""

from cnoidal.budget import Budget
from cnoidal.formula import ZERO, Expr, Mul, Pow, Relation, Sym, symbols
from cnoidal.proof.exact.reduction import reduce_equations
from cnoidal.proof.exact.translation import Setting
from cnoidal.proof.model import Undecidable
from cnoidal.proof.numeric.point import precision
from cnoidal.proof.numeric.residual import BITS
from cnoidal.proof.numeric.sampling import Sample, Sampler

_ROUNDS = 4


def prove_near(sampler: Sampler, sample: Sample, budget: Budget) -> tuple[Relation, ...]:
    """Prove one reading for real constants, taking signs from `sample` where they matter, and return those signs.

    The sample satisfies everything that is assumed, so the proof is never empty. Raises `Undecidable` if it fails.
    """
    survey = sampler.survey

    def proved(assumed: list[Relation]) -> bool:
        return reduce_equations(survey, Setting(sampler.sign, True, tuple(assumed)), budget).proved

    assumed: list[Relation] = []
    for _ in range(_ROUNDS):
        reduction = reduce_equations(survey, Setting(sampler.sign, True, tuple(assumed)), budget)
        if reduction.proved:
            break
        further = [sign for sign in _signs_at(sampler, sample, reduction.open_signs) if sign not in assumed]
        if not further:
            raise Undecidable(reduction.obstacle)
        assumed += further
    else:
        raise Undecidable
    # The sign of a plain number is a fact, which ball arithmetic has just proved.
    stated = [sign for sign in assumed if symbols(survey.spelled_out(sign.left))]
    for sign in sorted(
        stated, key=lambda sign: (isinstance(sign.left, Sym), sign.left not in map(Sym, survey.variables))
    ):
        if proved(fewer := [other for other in assumed if other is not sign]):
            assumed = fewer
    return tuple(sign for sign in stated if sign in assumed)


def _signs_at(sampler: Sampler, sample: Sample, constants: tuple[Expr, ...]) -> list[Relation]:
    """The signs of `constants`, with the symbols under roots and the varying radicands that are positive."""
    survey = sampler.survey
    varying = [r for r in survey.radicands if not symbols(survey.spelled_out(r)).isdisjoint(survey.variables)]
    symbols_under_roots = [
        Sym(name) for name in sampler.under_roots() if name not in survey.variables or _is_factor(name, varying)
    ]
    with precision(BITS):
        point = max(sampler.points(sample), key=sampler.positive_radicands, default=None)
        if point is None:
            return []
        signs = {expr: 1 for expr in (*symbols_under_roots, *varying) if point.sign_of(expr) > 0}
        signs |= {expr: point.sign_of(expr) for expr in constants}
    return [Relation(expr, ">" if sign > 0 else "<", ZERO) for expr, sign in signs.items() if sign]


def _is_factor(variable: str, radicands: list[Expr]) -> bool:
    """Whether a variable is a factor of a radicand, as t is in √(3t) and x is not in √(cosh x)."""

    def is_factor(expr: Expr) -> bool:
        if isinstance(expr, Mul):
            return any(map(is_factor, expr.factors))
        return is_factor(expr.base) if isinstance(expr, Pow) else expr == Sym(variable)

    return any(map(is_factor, radicands))
