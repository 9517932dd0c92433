"""Time the judging of claims: `python benchmarks/claims.py` prints a Markdown table.

The claims are the textbook solutions that the tests use, and the misprint in examples/claims.pde. Nothing is cached.
Times are processor times, the least of three runs.
"""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from cnoidal.claims import ClaimReport, check_claim
from cnoidal.language import parse
from cnoidal.language.model import Claim, Problem

ROOT = Path(__file__).parents[1]
CORPUS = ROOT / "tests" / "claims" / "corpus"
GROUPS = {
    "Solitons, kinks and rational solutions": CORPUS / "solitons.pde",
    "Jacobi and Weierstrass functions": CORPUS / "elliptic.pde",
    "Complex envelopes": CORPUS / "envelopes.pde",
    "Inverse functions, powers and variable coefficients": CORPUS / "transcendental.pde",
    "Unusual forms": CORPUS / "disguises.pde",
    "`examples/claims.pde`": ROOT / "examples" / "claims.pde",
}
TARGET_MS = 200
RUNS = 3


def main() -> None:
    """Print the table, and whether the typical claim meets the target."""
    print("## Claims\n")
    print("Milliseconds until the verdict, and until the repair or the family is known too.\n")
    print("| Claims | Count | Verdict, median | Verdict, slowest | All, median | All, 90th percentile | All, slowest |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    everything = []
    for name, path in GROUPS.items():
        times = [min(timed(problem, claim) for _ in range(RUNS)) for problem, claim in claims_in(path)]
        everything += times
        print(row(name, times))
    print(row("Together", everything))
    median = statistics.median(total for total, _ in everything)
    print(f"\nThe target is a typical claim within {TARGET_MS} ms: {'met' if median <= TARGET_MS else 'missed'}.")


def claims_in(path: Path) -> Iterator[tuple[Problem, Claim]]:
    """Each claim of a file, with its problem."""
    for problem in parse(path.read_text(encoding="utf-8")).problems:
        yield from ((problem, claim) for claim in problem.claims)


def timed(problem: Problem, claim: Claim) -> tuple[float, float]:
    """Milliseconds in all, and until the verdict."""
    start = time.process_time()
    marks = []

    def mark(_: ClaimReport) -> None:
        marks.append(1000 * (time.process_time() - start))

    mark(check_claim(problem, claim, on_progress=mark))
    return marks[-1], marks[0]


def row(name: str, times: list[tuple[float, float]]) -> str:
    """One line of the table."""
    totals, verdicts = (sorted(column) for column in zip(*times, strict=True))
    figures = (
        statistics.median(verdicts),
        verdicts[-1],
        statistics.median(totals),
        totals[len(totals) * 9 // 10],
        totals[-1],
    )
    return f"| {name} | {len(times)} | {' | '.join(f'{figure:.1f}' for figure in figures)} |"


if __name__ == "__main__":
    main()
