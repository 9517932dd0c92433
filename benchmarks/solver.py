"""Cnoidal, Singular and sympy.solve side by side on the same algebraic systems. Prints Markdown.

Singular (Debian's singular-ui and singular-modules) runs facstd, saturation and minAssGTZ. A peer that reaches the cap
counts as having taken the cap, so a ratio with such a case in it is a lower bound.
"""

import argparse
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

import solver_cases
import solver_runs
from solver_cases import Case
from solver_runs import Ours, Peer

_PARTS = ("compare", "process", "growth", "further")
_CLASSICS = ("kdv:tanh", "boussinesq:tanh", "fisher:tanh", "kuramoto-sivashinsky-general:tanh")
_HARDEST = "hirota-satsuma:sechtanh"


class Row(NamedTuple):
    case: Case
    ours: Ours
    singular: Peer | None
    sympy: Peer | None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=_PARTS, default=_PARTS[:3], help="default: all but further")
    parser.add_argument("--only", default="", metavar="REGEX", help="cases whose equation:method has this in it")
    parser.add_argument("--peers", nargs="*", choices=("singular", "sympy"), default=("singular", "sympy"))
    parser.add_argument("--cap", type=float, default=15, metavar="SECONDS", help="for one solver on one case")
    parser.add_argument(
        "--sympy-every",
        type=int,
        default=1,
        metavar="N",
        help="give sympy.solve only every Nth case and four classics, since it often takes the whole cap",
    )
    options = parser.parse_args()
    if "singular" in options.peers and "compare" in options.parts and not shutil.which("Singular"):
        parser.error("Singular is not on PATH: install singular-ui and singular-modules, or pass --peers sympy")

    def chosen(cases: list[Case]) -> list[Case]:
        return [case for case in cases if re.search(options.only, case.name)]

    targets = []
    if "compare" in options.parts:
        if not (cases := chosen(solver_cases.compared())):
            parser.error(f"no case matches {options.only!r}")
        targets += _targets(_compare(cases, options.peers, options.cap, options.sympy_every))
    if "process" in options.parts:
        targets.append(_process())
    if "growth" in options.parts:
        for title, cases in solver_cases.growing().items():
            _grid(title, chosen(cases), options.cap)
    if "further" in options.parts:
        _grid("Further equation", chosen(solver_cases.further()), options.cap)
    if targets:
        _heading("Targets", ["Measure", "Target", "Measured", "Met"])
        for measure, target, measured, met in targets:
            _line([measure, target, measured, "yes" if met else "**no**"])


def _compare(cases: list[Case], peers: Sequence[str], cap: float, every: int) -> list[Row]:
    columns = ["Case", "Waves", "Algebra, ms", "Text to proof, ms", "MB", "Singular, ms", "MB", "sympy.solve, ms", "MB"]
    _heading("Side by side", columns)
    rows = []
    for index, case in enumerate(cases):
        ours = solver_runs.cnoidal(case, cap)
        singular = solver_runs.singular(case, cap) if "singular" in peers else None
        sampled = index % every == 0 or case.name in _CLASSICS
        sympy = solver_runs.sympy(case, cap) if "sympy" in peers and sampled else None
        rows.append(Row(case, ours, singular, sympy))
        own = [_waves(ours), _ms(ours.algebra), _ms(ours.whole), f"{ours.megabytes:.0f}"]
        _line([case.name, *own, *_cells(singular), *_cells(sympy)])
    return rows


def _targets(rows: list[Row]) -> list[tuple[str, str, str, bool]]:
    targets = []

    def faster(measure: str, times: int, ratios: Sequence[float]) -> None:
        if ratios:
            count = f" (geometric mean of {len(ratios)})" if len(ratios) > 1 else ""
            mean = geometric_mean(ratios)
            targets.append((measure, f"{times}× faster", f"{mean:.1f}×{count}", mean >= times))

    algebra = {row.case.name: row.singular.seconds / row.ours.algebra for row in rows if row.singular}
    faster("The algebraic step, against Singular", 7, list(algebra.values()))
    if algebra:
        worst, slower = min(algebra, key=algebra.__getitem__), sum(ratio < 1 for ratio in algebra.values())
        measured = f"{algebra[worst]:.1f}× ({worst}); slower on {slower}"
        targets.append(("The same, on the worst case", "slower on none", measured, not slower))
    whole = [row.singular.seconds / row.ours.whole for row in rows if row.singular]
    faster("Text to proof, against Singular's algebra", 2, whole)
    sympy = {row.case.name: row.sympy.seconds / row.ours.whole for row in rows if row.sympy}
    faster("Text to proof, against sympy.solve", 100, list(sympy.values()))
    for name in _CLASSICS:
        faster(f"The same, on {name}", 20, [sympy[name]] if name in sympy else [])
    faster(f"The algebraic step of {_HARDEST}, against Singular", 5, [algebra[_HARDEST]] if _HARDEST in algebra else [])
    largest = max(rows, key=lambda row: row.ours.megabytes)
    peak = largest.ours.megabytes
    targets.append(("Peak memory", "under 300 MB", f"{peak:.0f} MB ({largest.case.name})", peak < 300))
    partial = sum(row.ours.partial for row in rows)
    targets.append(("Partial results", "none", f"{partial} of {len(rows)}", not partial))
    return targets


def _process() -> tuple[str, str, str, bool]:
    """The two commands take turns, and the median of each counts."""
    equation = str(Path(__file__).parent.parent / "examples" / "paper" / "kdv.pde")
    solve = [str(Path(sys.executable).with_name("cnoidal")), "solve", equation, "--method", "tanh"]
    commands = (solve, [sys.executable, "-c", "import sympy"])
    turns = [[solver_runs.process_seconds(command) for command in commands] for _ in range(9)]
    ours, theirs = map(median, zip(*turns, strict=True))
    measured = f"{_ms(ours)} ms against {_ms(theirs)} ms"
    return (
        "`cnoidal solve --method tanh` on KdV, as a process",
        "no slower than `import sympy`",
        measured,
        ours <= theirs,
    )


def _grid(title: str, cases: list[Case], cap: float) -> None:
    """Cnoidal alone, with an equation to a row and a method to a column."""
    methods = list(dict.fromkeys(case.method for case in cases))
    _heading(f"{title}: ms from text to proof (waves)", [title, *methods, "Peak MB"])
    for name, group in groupby(cases, key=lambda case: case.title):
        runs = {case.method: solver_runs.cnoidal(case, cap) for case in group}
        cells = [f"{_ms(runs[method].whole)} ({_waves(runs[method])})" if method in runs else "" for method in methods]
        _line([name, *cells, f"{max(run.megabytes for run in runs.values()):.0f}"])


def _waves(ours: Ours) -> str:
    return f"{ours.waves}, partial" if ours.partial else str(ours.waves)


def _cells(peer: Peer | None) -> list[str]:
    if peer is None:
        return ["", ""]
    wording = {"solved": "{}", "capped": "over {}", "failed": "failed after {}"}[peer.outcome]
    return [wording.format(_ms(peer.seconds)), f"{peer.megabytes:.0f}"]


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{2 if seconds < 0.001 else 1 if seconds < 0.1 else 0}f}"


def _heading(title: str, columns: list[str]) -> None:
    print(f"\n### {title}\n")
    _line(columns)
    _line(["---", *["---:"] * (len(columns) - 1)])


def _line(cells: Iterable[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
