"""The requests of the derivation panel. Workers make the answers, so that typing never waits for one."""

from collections.abc import Callable
from typing import Any, TypeVar

from cnoidal import ide
from cnoidal.jobs import Lane, Limits, Task
from cnoidal.lsp import progress, tasks, workers
from cnoidal.lsp.arguments import Arguments, problem_id, revision
from cnoidal.lsp.errors import Declined, Malformed, Outdated
from cnoidal.lsp.session import Session

T = TypeVar("T")

SECONDS = 20
_LANE = Lane("panel", 2)


async def derivation(session: Session, params: object) -> dict[str, Any] | None:
    arguments = Arguments(params, session.files)
    entry = arguments.entry()
    if not entry:
        return None
    solving = session.solves.states.get(entry.key)
    outcome = solving.outcome if solving else ide.Outcome()
    panel = await _ask(session, tasks.panel, entry.problem, entry.analysis, outcome)
    file, now = arguments.file(), _again(arguments, entry)
    return {
        "uri": file.uri,
        "version": file.version,
        "range": file.lines.range(now.span),
        "problem": problem_id(now.key, now.index),
        "revision": revision(entry, outcome),
        "message": solving.message if solving else "",
        "state": _state(entry, solving),
        "panel": panel,
    }


async def samples(session: Session, params: object) -> object:
    arguments = Arguments(params, session.files)
    entry, outcome = _solved(session, arguments)
    solution = outcome.waves[arguments.solution(entry, outcome)].solution
    values = arguments.get("values", dict) if "values" in arguments else None
    if values and not all(isinstance(value, int | float) for value in values.values()):
        raise Malformed('The argument "values" should hold only numbers.')
    refit = "refit" in arguments and arguments.get("refit", bool)
    answer = await _ask(session, tasks.samples, entry.problem, solution, values, refit)
    _again(arguments, entry)
    return answer


async def export(session: Session, params: object) -> dict[str, str]:
    arguments = Arguments(params, session.files)
    entry, outcome = _solved(session, arguments)
    form = arguments.get("format", str)
    if form == "document":
        text = await _ask(session, tasks.document, entry.problem, outcome.derivations)
    else:
        text = await _ask(
            session, tasks.export, entry.problem, outcome.waves[arguments.solution(entry, outcome)].solution, form
        )
    _again(arguments, entry)
    return {"text": text}


async def _ask(session: Session, function: Callable[..., T | tasks.Refusal], *arguments: object) -> T:
    limits = Limits(SECONDS, session.settings.memory_limit, processor_time=True)
    ended = await workers.outcome(session.pool, session.pool.submit(Task(function, arguments, limits), _LANE))
    if ended.ending != "done" or ended.value is None:
        raise Declined(ended.message)
    if isinstance(ended.value, tasks.Refusal):
        raise Declined(ended.value.message)
    return ended.value


def _solved(session: Session, arguments: Arguments) -> tuple[ide.Entry, ide.Outcome]:
    entry = arguments.entry()
    solving = entry and session.solves.states.get(entry.key)
    if entry and solving and solving.outcome.derivations:
        return entry, solving.outcome
    if "revision" in arguments:
        raise Outdated("The solutions have changed since.")
    raise Declined("This problem has not been solved yet." if entry else "There is no problem at the cursor.")


def _again(arguments: Arguments, entry: ide.Entry) -> ide.Entry:
    """The same problem in the text as it is now, which may have changed while a worker was busy."""
    if found := arguments.file().snapshot.find(entry.key, entry.index):
        return found
    raise Outdated("The problem has changed since.")


def _state(entry: ide.Entry, solving: ide.Solving | None) -> str:
    if not entry.solvable:
        return "unsolvable"
    if not solving:
        return "unsolved"
    if solving.state == "running":
        return "solving"
    return "partial" if progress.status(solving) in ("partial", "cancelled") else "solved"
