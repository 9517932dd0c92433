"""Many tasks on all cores, for a caller that waits."""

import os
from collections.abc import Generator, Sequence
from concurrent.futures import as_completed
from contextlib import closing

from cnoidal.jobs.model import Lane, Outcome, T, Task
from cnoidal.jobs.pool import Pool


def run_all(tasks: Sequence[Task[T]], workers: int | None = None) -> Generator[tuple[int, Outcome[T]], None, None]:
    """Yield the index and the outcome of each task as it ends. Leaving the loop early ends every worker."""
    lane = Lane("batch", workers or cores())
    with closing(Pool(preload=sorted({task.function.__module__ for task in tasks}))) as pool:
        indices = {pool.submit(task, lane).outcome: index for index, task in enumerate(tasks)}
        for outcome in as_completed(indices):
            yield indices[outcome], outcome.result()


def cores() -> int:
    """How many processors this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
