"""What the server has its workers do. A worker imports this as it starts, and so is warm for all of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from cnoidal import ide, present, waves
from cnoidal.budget import Budget
from cnoidal.ide import panel as ide_panel
from cnoidal.ide.work import check, gather
from cnoidal.language.model import Problem
from cnoidal.waves.model import Analysis, Derivation, Options, Solution

__all__ = ["Refusal", "check", "derive", "document", "export", "gather", "panel", "samples"]


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why a task will not do as it was asked, in words for the user."""

    message: str


def derive(
    problem: Problem, method: str, options: Options, *, budget: Budget, report: Callable[[Derivation], None]
) -> Derivation:
    return waves.derive(problem, method, replace(options, steps=True), budget, report)


def panel(problem: Problem, analysis: Analysis | None, outcome: ide.Outcome, **_: object) -> object:
    return ide_panel.payload(problem, analysis, outcome)


def samples(problem: Problem, solution: Solution, values: dict[str, float] | None, refit: bool, **_: object) -> object:
    from cnoidal.present.samples import sample

    try:
        return sample(problem, solution, values, refit=refit).to_json()
    except ValueError as error:
        return Refusal(str(error))


def export(problem: Problem, solution: Solution, form: str, **_: object) -> str | Refusal:
    try:
        return present.export(problem, solution, form)
    except ValueError as error:
        return Refusal(str(error))


def document(problem: Problem, derivations: tuple[Derivation, ...], **_: object) -> str:
    return present.latex_document(problem, derivations)
