"""Reach a verdict from the exact proof and the numeric test."""

from dataclasses import replace
from itertools import islice

from cnoidal.budget import Budget, OutOfBudget
from cnoidal.formula import Expr, Relation
from cnoidal.proof.assumptions import prove_near
from cnoidal.proof.exact.display import express
from cnoidal.proof.exact.reduction import reduce_equations
from cnoidal.proof.exact.translation import Setting
from cnoidal.proof.model import Candidate, Judgement, Undecidable, Witness
from cnoidal.proof.numeric.point import precision
from cnoidal.proof.numeric.residual import BITS, measure
from cnoidal.proof.numeric.sampling import Sample, Sampler
from cnoidal.proof.survey import Survey

_OTHER_PLACES = 12
_SHOWN_TERMS = 60
_SECONDS_FOR_RESIDUAL = 0.2
_NO_PROOF = "no exact proof was found"


def judge(candidate: Candidate, budget: Budget = Budget()) -> Judgement:  # noqa: B008 (an endless budget has no state)
    """Verify or refute `candidate`, or say why neither could be done."""
    try:
        survey = Survey(candidate)
        samplers = [Sampler(survey, sign, budget) for sign in survey.signs]
        return _for_all_values(survey, samplers, budget) or _as_intended(samplers, budget)
    except OutOfBudget:
        return Judgement("undecided", reason="the time ran out")
    except RecursionError:
        return Judgement("undecided", reason="it is nested too deeply")
    except Undecidable as obstacle:
        return Judgement("undecided", reason=str(obstacle))


def _for_all_values(survey: Survey, samplers: list[Sampler], budget: Budget) -> Judgement | None:
    """The usual case: the formulas hold for all complex constants, on every branch and for both signs at once."""
    if survey.real:
        return None
    digits = []
    for sampler in samplers:
        outcomes = (measure(sampler, sample, every_root=False) for sample in islice(sampler.samples(), 8))
        outcome = next((outcome for outcome in outcomes if outcome is not None), None)
        if not isinstance(outcome, int):
            return None
        digits.append(outcome)
    return Judgement("verified", digits=min(digits)) if reduce_equations(survey, Setting(), budget).proved else None


def _as_intended(samplers: list[Sampler], budget: Budget) -> Judgement:
    """Judge with the symbols under roots positive, and failing that with the radicands positive.

    A refutation stands only if both are refuted, and it shows the point with real roots.
    """
    with precision(BITS):
        samples = [sampler.intended() for sampler in samplers]
    if not all(samples):
        raise Undecidable("no point was found where it is defined and its conditions hold")
    judgements: list[Judgement] = []
    for region in range(max(map(len, samples))):
        chosen = [(sampler, own[min(region, len(own) - 1)]) for sampler, own in zip(samplers, samples, strict=True)]
        judgements.append(_in_region(chosen, budget))
        if judgements[-1].verdict == "verified":
            return judgements[-1]
    judgement = next((j for j in judgements if j.verdict == "undecided"), judgements[-1])
    if judgement.witness is None:
        return judgement
    sign = -1 if ("±", "-") in judgement.witness.point else 1
    return replace(judgement, residual=_residual(samplers[0].survey, sign, judgement.witness.equation, budget))


def _in_region(readings: list[tuple[Sampler, Sample]], budget: Budget) -> Judgement:
    digits = []
    for sampler, sample in readings:
        outcome = measure(sampler, sample, every_root=True)
        if isinstance(outcome, Witness):
            return Judgement("refuted", witness=outcome)
        if outcome is None:
            return Judgement("undecided", reason="its residual could not be computed accurately")
        digits.append(outcome)
    assumed: dict[Relation, None] = {}
    real = False
    for sampler, sample in readings:
        if not sampler.survey.real and reduce_equations(sampler.survey, Setting(sampler.sign), budget).proved:
            continue
        try:
            assumed |= dict.fromkeys(prove_near(sampler, sample, budget))
        except Undecidable as obstacle:
            witness = next(filter(None, (_look_harder(*reading) for reading in readings)), None)
            if witness is not None:
                return Judgement("refuted", witness=witness)
            return Judgement("undecided", digits=min(digits), reason=str(obstacle) or _NO_PROOF)
        real = True
    return Judgement("verified", tuple(assumed), min(digits), real=real)


def _look_harder(sampler: Sampler, sample: Sample) -> Witness | None:
    """Seek a tiny residual, or one elsewhere, at points whose radicands are as positive as the sample's."""

    def positive_radicands(sample: Sample) -> int:
        with precision(BITS):
            return max(map(sampler.positive_radicands, sampler.points(sample)), default=-1)

    wanted = positive_radicands(sample)
    others = [*sampler.elsewhere(sample, _OTHER_PLACES), *islice(sampler.samples(), 4)]
    for other, bits in [(sample, 16 * BITS), *[(other, BITS) for other in others]]:
        if positive_radicands(other) >= wanted:
            outcome = measure(sampler, other, every_root=True, bits=bits)
            if isinstance(outcome, Witness):
                return outcome
    return None


def _residual(survey: Survey, sign: int, equation: int, budget: Budget) -> Expr | None:
    """The residual as a formula, if it is short and quickly found."""
    try:
        brief = Budget(min(budget.remaining, _SECONDS_FOR_RESIDUAL))
        residuals = reduce_equations(survey, Setting(sign, survey.real), brief).residuals
    except OutOfBudget:
        return None
    if residuals is None or not 0 < len(residuals[equation].above) <= _SHOWN_TERMS:
        return None
    return express(residuals[equation])
