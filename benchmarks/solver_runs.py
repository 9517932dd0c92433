"""Time and peak memory of each solver on a case, each in a fresh process.

A child's peak memory starts from its parent's, so nothing heavy is imported here.
"""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, NamedTuple

from solver_cases import Case

_PROBE = str(Path(__file__).with_name("solver_probe.py"))
#: Seconds past the cap that a process has for starting and ending.
_SLACK = 10


class Ours(NamedTuple):
    """`whole` runs from the text to proved solutions."""

    algebra: float
    whole: float
    waves: int
    partial: bool
    megabytes: float


class Peer(NamedTuple):
    """`outcome` is solved, capped or failed."""

    seconds: float
    outcome: str
    megabytes: float


def cnoidal(case: Case, cap: float) -> Ours:
    found, megabytes = _probe("cnoidal", case, cap)
    return Ours(**found, megabytes=megabytes) if found else Ours(cap, cap, 0, True, megabytes)


def singular(case: Case, cap: float) -> Peer:
    prepared, _ = _probe("singular", case, cap)
    output, megabytes = _run(["Singular", "-q"], prepared["script"], cap + 0.5)
    if output is None:
        return Peer(cap, "capped", megabytes)
    if "error" in output:
        raise RuntimeError(f"Singular failed on {case.name}:\n{output}")
    return Peer(min(cap, int(output.split()[-1]) / 1e6 + prepared["removal"]), "solved", megabytes)


def sympy(case: Case, cap: float) -> Peer:
    found, megabytes = _probe("sympy", case, cap)
    return Peer(**found, megabytes=megabytes) if found else Peer(cap, "capped", megabytes)


def process_seconds(command: list[str]) -> float:
    """A whole process, from its start to its end."""
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def _probe(kind: str, case: Case, cap: float) -> tuple[dict[str, Any], float]:
    output, megabytes = _run([sys.executable, _PROBE, kind, case.method, str(cap)], case.text, 2 * cap + _SLACK)
    return {} if output is None else json.loads(output), megabytes


def _run(command: list[str], text: str, seconds: float) -> tuple[str | None, float]:
    """The output, or `None` if the process had to be ended, and its peak memory."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as given, tempfile.TemporaryFile("w+") as printed:
        given.write(text)
        given.seek(0)
        process = subprocess.Popen(command, stdin=given, stdout=printed)
        timer = threading.Timer(seconds, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        overdue = not timer.is_alive() or timer.finished.is_set() or process.returncode == -9
        timer.cancel()
        if process.returncode and not overdue:
            raise subprocess.CalledProcessError(process.returncode, command)
        printed.seek(0)
        return None if overdue else printed.read(), usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
