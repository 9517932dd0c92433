"""How long a computation may go on."""

import math
import time


class OutOfBudget(Exception):
    """The time is up. Whoever catches this reports a partial or an undecided result."""


class Budget:
    """A deadline that long computations look at between their steps."""

    def __init__(self, seconds: float | None = None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def remaining(self) -> float:
        """Seconds left; infinite without a deadline."""
        return self._deadline - time.monotonic()

    def check(self) -> None:
        """Raise `OutOfBudget` once the deadline has passed."""
        if time.monotonic() > self._deadline:
            raise OutOfBudget
