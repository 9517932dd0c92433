"""The real server, rigged so that tests can bring faults about at will and see what its workers do.

With the cn method, a problem that has a parameter `stuck` enters a FLINT call that never returns, and one with
`greedy` takes too much memory; both first report what they really find. The folder in RIG gets a line in `calls` for
each derivation, and in `stuck` the id of the worker that is. Folding a file with "boom" in it raises, and so does
reading one with "unreadable".
"""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

from cnoidal import ide, lsp
from cnoidal.lsp import tasks
from cnoidal.lsp.tasks import derive as really_derive
from support.jobs import PATIENCE, inside_flint


def serve():
    def failing_on(word, function, text_of):
        def rigged(first, *more):
            if word in text_of(first):
                raise RuntimeError(word)
            return function(first, *more)

        return rigged

    tasks.derive = derive
    ide.folds = failing_on("boom", ide.folds, lambda snapshot: snapshot.text)
    ide.read = failing_on("unreadable", ide.read, str)
    sys.exit(lsp.serve())


def derive(problem, method, options, *, budget, report):
    folder = Path(os.environ["RIG"])
    with (folder / "calls").open("a") as calls:
        calls.write(f"{problem.name} {method}\n")
    print("A worker's print must not reach the editor.", flush=True)
    derivation = really_derive(problem, method, options, budget=budget, report=report)
    if method == "cn" and {"stuck", "greedy"} & set(problem.parameters):
        report(replace(derivation, status="partial"))
        if "stuck" in problem.parameters:
            inside_flint(folder / "stuck", budget=budget, report=id)
        hoard = b"x" * 300 * 2**20
        time.sleep(PATIENCE)
        return hoard
    return derivation
