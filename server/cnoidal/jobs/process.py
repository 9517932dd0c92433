"""A worker process as its parent sees it."""

import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any, cast

from cnoidal.jobs import lifeline, wire

# The worker sees the parent's modules and no others: -P keeps the working directory, a user's folder, off its path.
_START = (
    "import json, sys; sys.path[:], parent, preload = json.loads(sys.argv[1]);"
    "from cnoidal.jobs.worker import main; main(parent, preload)"
)


class WorkerProcess:
    """A fresh interpreter. A thread passes each of its messages to `deliver`, and last of all an "exit"."""

    def __init__(self, preload: Sequence[str], deliver: Callable[["WorkerProcess", str, Any], None]) -> None:
        command = [_interpreter(), "-P", "-c", _START, json.dumps([sys.path, os.getpid(), list(preload)])]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **_detached())
        self._input = cast(IO[bytes], self._process.stdin)
        self._untie = lifeline.tie(self._process.pid)
        threading.Thread(target=self._listen, args=(deliver,), daemon=True).start()

    def send(self, message: object) -> None:
        """Pass on a message. If the process has died, its "exit" is already on the way."""
        with suppress(OSError):
            wire.send(self._input, message)

    def usage(self) -> tuple[float, float]:
        """Seconds of processor time and megabytes of memory in use; zeros once the process is gone."""
        import psutil

        try:
            process = psutil.Process(self._process.pid)
            times = process.cpu_times()
            return times.user + times.system, process.memory_info().rss / 2**20
        except psutil.Error:
            return 0.0, 0.0

    def end(self) -> str:
        """Kill the process if it still runs, and say how it ended."""
        self._process.kill()
        self._untie()
        status = self._process.wait()
        with suppress(OSError):
            self._input.close()
        with suppress(ValueError):
            return f"signal {signal.Signals(-status).name}"
        return f"exit status {status}"

    def _listen(self, deliver: Callable[["WorkerProcess", str, Any], None]) -> None:
        try:
            with cast(IO[bytes], self._process.stdout) as output:
                for message in wire.receive(output):
                    deliver(self, *pickle.loads(message))
        finally:
            deliver(self, "exit", None)


def _interpreter() -> str:
    # In a virtual environment on Windows, sys.executable only launches the real interpreter as its child.
    return getattr(sys, "_base_executable", sys.executable) if sys.platform == "win32" else sys.executable


def _detached() -> dict[str, Any]:
    """Options that keep the terminal's Ctrl-C from a worker: the parent decides what becomes of it."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    return {"start_new_session": True}
