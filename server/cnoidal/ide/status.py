"""How a search or a claim stands, in the few words that a lens and the heading of a hover share."""

from collections import Counter

from cnoidal.claims.model import ClaimReport
from cnoidal.formula.printing import unicode
from cnoidal.ide import offers
from cnoidal.ide.knowledge import Solving
from cnoidal.present.page import counted


def standing(solving: Solving) -> str:
    """Such as "3 waves ✓ · tanh 1 · cn 1 · sn 1". Only a finished search gets the tick."""
    waves, request = solving.outcome.waves, solving.request
    counts = Counter(wave.methods[0] for wave in waves)
    details = [f"{method} {count}" for method, count in counts.items()]
    details += offers.switched_on(request)
    so_far = [f"{counted(len(waves), 'wave')} so far"] if waves else []
    if solving.state == "running":
        words = ["Solving…", *so_far]
    elif solving.state != "done":
        words = [solving.state.capitalize(), *so_far, *details]
    elif solving.unfinished:
        words = ["Partial", *so_far, *details, f"{', '.join(solving.unfinished)} did not finish"]
    elif not request.options.solve:
        words = ["Stopped at the algebraic system"]
    elif waves:
        words = [f"{counted(len(waves), 'wave')} ✓", *details]
    else:
        words = [f"No waves with {offers.called(request.methods)}", *details]
    return " · ".join(words)


def verdict(report: ClaimReport | None) -> str:
    """A claim's verdict in a few words, with what its proof assumed."""
    if report is None:
        return "Checking…"
    if report.verdict != "verified":
        return "✗ refuted" if report.verdict == "refuted" else "? undecided"
    assumed = ", ".join(map(unicode, report.judgement.assumed))
    return f"✓ verified for {assumed}" if assumed else "✓ verified"
