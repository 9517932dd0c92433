"""Trying something in this process, for work that is nearly always too quick to be worth a worker."""

import ctypes
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")

_WATCHER = ThreadPoolExecutor(1, "cnoidal-watcher")


def within(seconds: float, function: Callable[[], T]) -> T | None:
    """The result of `function`, or None once it has taken `seconds` of processor time.

    It is stopped by an exception between two Python instructions, so it must change nothing that outlives it.
    """
    caller, deadline = ctypes.c_ulong(threading.get_ident()), time.process_time() + seconds
    finished, lock = threading.Event(), threading.Lock()

    def watch() -> None:
        while not finished.wait(max(deadline - time.process_time(), seconds / 10)):
            with lock:
                if time.process_time() >= deadline and not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(_Interrupted))
                    return

    try:
        try:
            _WATCHER.submit(watch)
            return function()
        finally:
            with lock:
                finished.set()  # An exception that is still on its way arrives in this call, and none comes after it.
    except _Interrupted:
        return None


class _Interrupted(BaseException):
    """No `except Exception` catches this."""
