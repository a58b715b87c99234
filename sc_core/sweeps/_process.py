"""A worker process: a fresh interpreter that reads tasks from a pipe and writes rows to another.

`multiprocessing` would either fork the caller's threads or run the caller's script again.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from sc_core.common._threads import keep_to
from sc_core.sweeps.quantities import Task, failed, measure
from sc_core.sweeps.table import Row

ATTEMPTS = 2

_READY = b"ready\n"
_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
_PROGRAM = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:]; "
    f"from {__name__} import serve; serve({{cores}})"
)


class Stopped(BaseException):
    """Unwinds a cell that nobody waits for. It is no Exception, so it is not a failure."""


class WorkerProcess:
    """Starts when it is first used. One thread at a time may measure, and any may stop it."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._child: subprocess.Popen[bytes] | None = None
        self._usable = bool(sys.executable) and not getattr(sys, "frozen", False)
        self._stopped = False
        self._lock = threading.Lock()

    def measure(self, task: Task) -> list[Row] | None:
        """The rows of a cell, or None if no process can be started here."""
        for _ in range(ATTEMPTS):
            if not (child := self._child or self._start()):
                return None
            assert child.stdin is not None
            assert child.stdout is not None
            try:
                child.stdin.write(pickle.dumps(task))
                child.stdin.flush()
                rows: list[Row] = pickle.load(child.stdout)
            except (OSError, ValueError, EOFError, pickle.UnpicklingError):
                self._end()
            else:
                return rows
        return failed(task.cell, task.measures)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
        self._end()

    def _start(self) -> "subprocess.Popen[bytes] | None":
        with suppress(OSError, ValueError):
            with self._lock:
                if self._stopped:
                    raise Stopped
                if not self._usable:
                    return None
                child = self._child = subprocess.Popen(
                    [sys.executable, "-c", _PROGRAM.format(cores=self._cores), *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | _ONE_THREAD,
                )
            if child.stdout and child.stdout.readline() == _READY:
                return child
        self._usable = False
        self._end()
        return None

    def _end(self) -> None:
        with self._lock:
            child, self._child = self._child, None
        if child:
            with suppress(OSError), child:  # which closes its pipes and reaps it
                child.kill()


def serve(cores: int) -> None:
    """The life of the process. It ends when its pipes close, and so with its parent."""
    keep_to(cores)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not land among the replies
    replies.write(_READY)
    with suppress(EOFError, OSError):
        while True:
            replies.flush()
            pickle.dump(measure(pickle.load(sys.stdin.buffer)), replies)
