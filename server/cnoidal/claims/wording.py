"""A judgement in words."""

from collections.abc import Iterable

from cnoidal.formula import Sym
from cnoidal.formula.printing import unicode
from cnoidal.language.model import Problem
from cnoidal.proof import Judgement, Witness


def refutation(problem: Problem, judgement: Judgement, witness: Witness) -> str:
    """The residual, and the point where it is not zero."""
    equation = f"equation {witness.equation + 1}" if len(problem.equations) > 1 else "the equation"
    point = ", ".join(_coordinate(name, value) for name, value in witness.point)
    if judgement.residual is None:
        return f"The residual of {equation} is {_number(witness.residual)} at {point}."
    return (
        f"The residual of {equation} is {unicode(judgement.residual)}, which is {_number(witness.residual)} at {point}."
    )


def indecision(judgement: Judgement) -> str:
    """Why there is no verdict, and what the numeric test found."""
    text = f"This claim is neither proved nor refuted: {judgement.reason}."
    if judgement.digits:
        text += f" Its residual is zero to {judgement.digits} digits at the points tried."
    return text


def proviso(judgement: Judgement) -> tuple[str, ...]:
    """What a proof assumed, if anything."""
    if judgement.assumed:
        return (f"It is proved for {listed(map(unicode, judgement.assumed))}, with real constants.",)
    return ("It is proved for real constants.",) if judgement.real else ()


def listed(items: Iterable[str], word: str = "and") -> str:
    """`a, b and c`."""
    *first, last = items
    return f"{', '.join(first)} {word} {last}" if first else last


def _coordinate(name: str, value: str) -> str:
    if name == "±":
        return f"with the {'upper' if value == '+' else 'lower'} signs"
    return f"{unicode(Sym(name))} = {_number(value)}"


def _number(text: str) -> str:
    return text.replace("-", "−").replace("e−", "e-").replace("*I", "i")
