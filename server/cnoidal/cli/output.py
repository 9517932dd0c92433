"""What `solve`, `check` and `plot` print alike."""

import json
import sys

from cnoidal.cli.console import complain, emit, terminal
from cnoidal.cli.messages import diagnostic_lines
from cnoidal.cli.schedule import FileWork
from cnoidal.present.render.data import file_data
from cnoidal.present.render.positions import Positions
from cnoidal.present.render.terminal import Terminal


def print_json(file: FileWork, *, alone: bool) -> None:
    """The file's object: laid out if it is `alone`, and otherwise on one line."""
    print_failures(file)
    reports = [work.report for work in file.works]
    data = file_data(file.source.name, file.source.document.text, file.diagnostics, reports)
    emit(json.dumps(data, indent=2 if alone else None) + "\n")


def print_troubles(file: FileWork) -> None:
    """The diagnostics on standard error, but for the hint that the results are about to give anyway."""
    print_failures(file)
    diagnostics = [diagnostic for diagnostic in file.diagnostics if diagnostic.code != "mixed-parity"]
    for line in diagnostic_lines(file.source, diagnostics, terminal(sys.stderr)):
        print(line, file=sys.stderr)
    if not diagnostics and not any(work.report.problem.equations for work in file.works):
        complain(f"there is no equation in {file.source.name}")


def print_failures(file: FileWork) -> None:
    """Say so, where a worker failed or died."""
    for message in dict.fromkeys(message for work in file.works for message in work.failures):
        complain(f"{file.source.name}: {message}")


def claim_lines(file: FileWork, screen: Terminal) -> list[str]:
    """A line for each verified claim. The others have their diagnostics."""
    positions = Positions(file.source.document.text)
    lines = []
    for work in file.works:
        for claim, verdict in zip(work.report.problem.claims, work.report.verdicts, strict=True):
            if verdict == "verified":
                place = ":".join(map(str, (file.source.name, *positions.at(claim.span.start))))
                lines.append(screen.safe(" ".join((f"{place}: verified.", *work.remarks[claim]))))
    return lines
