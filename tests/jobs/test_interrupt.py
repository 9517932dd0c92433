"""Work that is tried in place."""

import pytest

from cnoidal.jobs.interrupt import within


def forever():
    while True:
        try:
            sum(range(100))
        except Exception:
            continue


def test_quick_work_gives_its_result_or_its_error():
    assert within(60, lambda: 7) == 7
    with pytest.raises(ZeroDivisionError):
        within(60, lambda: 1 / 0)


def test_slow_work_is_stopped():
    assert within(0.01, forever) is None


def test_work_that_ends_near_the_deadline_leaves_no_exception_behind():
    def count(steps):
        return sum(1 for _ in range(steps))

    for steps in range(0, 300_000, 5_000):
        assert within(0.002, lambda steps=steps: count(steps)) in (steps, None)
        assert count(20_000) == 20_000
