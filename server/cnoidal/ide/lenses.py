"""The lenses: how each problem's search stands, and the verdict on each claim."""

from collections.abc import Iterator

from cnoidal.diagnostic import Span
from cnoidal.ide import offers
from cnoidal.ide.knowledge import Knowledge
from cnoidal.ide.model import Lens
from cnoidal.ide.snapshot import Entry, Snapshot
from cnoidal.ide.status import standing, verdict


def lenses(snapshot: Snapshot, knowledge: Knowledge) -> list[Lens]:
    """The lenses of a file, in order."""
    return [
        lens for entry in snapshot.entries for lens in (*_of_problem(entry, knowledge), *_of_claims(entry, knowledge))
    ]


def _of_problem(entry: Entry, knowledge: Knowledge) -> Iterator[Lens]:
    if not entry.solvable:
        return
    start = entry.offset + entry.problem.span.start
    span = Span(start, start)
    solving = knowledge.solving.get(entry.key)
    if solving:
        yield Lens(span, standing(solving), offers.derivation(entry).command)
    if step := offers.next_step(entry, knowledge):
        yield Lens(span, step.title, step.command)
    if not solving and len(methods := offers.default_request(entry, knowledge).methods) > 1:
        yield from (Lens(span, method, offers.with_methods(entry, (method,)).command) for method in methods)
    if not entry.problem.claims and (insertion := offers.insertion(entry, knowledge)):
        yield Lens(span, insertion.title, insertion.command)


def _of_claims(entry: Entry, knowledge: Knowledge) -> Iterator[Lens]:
    for claim, key in zip(entry.problem.claims, entry.piece.claim_keys, strict=False):
        start = entry.offset + claim.span.start
        yield Lens(Span(start, start), verdict(knowledge.claims.get(key)))
