"""Many tasks on all cores, for a caller that waits."""

import os
from collections.abc import Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, wait
from contextlib import closing
from itertools import islice

from cnoidal.jobs import launch
from cnoidal.jobs.model import Lane, Outcome, T, Task
from cnoidal.jobs.pool import Pool


def run_all(
    tasks: Iterable[Task[T]], workers: int | None = None, *, fork: bool = False
) -> Generator[tuple[int, Outcome[T]], None, None]:
    """Yield the index and the outcome of each task as it ends. Closing the generator ends every worker.

    A task is drawn only when a worker is free for it. With `fork`, workers are copies of this process where that is
    safe: on Linux, and if no other thread runs when the first outcome is asked for.
    """
    lane = Lane("batch", workers or cores())
    numbered = enumerate(tasks)
    first = list(islice(numbered, lane.width))
    modules = sorted({task.function.__module__ for _, task in first})
    with closing(Pool(modules, started=launch.copies(len(first)) if fork else ())) as pool:
        running = {pool.submit(task, lane).outcome: index for index, task in first}
        while running:
            for outcome in sorted(wait(running, return_when=FIRST_COMPLETED).done, key=running.__getitem__):
                yield running.pop(outcome), outcome.result()
                running |= {pool.submit(task, lane).outcome: index for index, task in islice(numbered, 1)}


def cores() -> int:
    """How many processors this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
