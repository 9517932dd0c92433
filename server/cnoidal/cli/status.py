"""How a run ends."""

from collections.abc import Iterable
from enum import IntEnum


class Status(IntEnum):
    """The exit statuses. The last two are what a shell reports for SIGINT and SIGPIPE."""

    FINISHED = 0
    ERROR = 1
    WRONG_CALL = 2
    PARTIAL = 3
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class WrongCall(Exception):
    """The command cannot do what it was asked. The message says why."""


def worst(statuses: Iterable[Status]) -> Status:
    """The status of a run, given those of its parts."""
    order = (Status.FINISHED, Status.PARTIAL, Status.ERROR, Status.WRONG_CALL)
    return max(statuses, key=order.index, default=Status.FINISHED)
