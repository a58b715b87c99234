"""A worker process, run by loky, which neither forks the caller's threads nor reruns its script.

Each worker has a pool of its own, so that the death of a process is laid to the right cell.
"""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from sc_core.common._threads import keep_to
from sc_core.sweeps.measuring import Task, failed, measure
from sc_core.sweeps.table import Row

ATTEMPTS = 2

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
_starting = threading.Lock()


class Stopped(BaseException):
    """Unwinds a cell that nobody waits for. It is no Exception, so it is not a failure."""


class Worker:
    """Starts when it is first used. One thread at a time may measure, and any may stop it."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._pool: Any = None
        self._usable = os.access(sys.executable or "", os.X_OK) and not hasattr(sys, "frozen")
        self._stopped = False
        self._lock = threading.Lock()

    def measure(self, task: Task) -> list[Row] | None:
        """The rows of a cell, or None if no process can be started here."""
        for _ in range(ATTEMPTS):
            if not (pool := self._pool or self._start()):
                return None
            try:
                rows: list[Row] = pool.submit(measure, task).result()
            except (RuntimeError, CancelledError):  # the pool is broken, or was shut down
                self._end()
            else:
                return rows
        return failed(task.cell, task.measures)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
        self._end()

    def _start(self) -> Any:
        try:
            with self._lock:
                if self._stopped:
                    raise Stopped
                if not self._usable:
                    return None
                with _safe_start():
                    from loky import ProcessPoolExecutor  # only a long sweep needs it

                    pool = self._pool = ProcessPoolExecutor(1, env=_ONE_THREAD)
                    ready = pool.submit(_prepare, self._cores, os.getpid())
            ready.result()
        # A daemonic process, which may have no children, gets the AssertionError.
        except (OSError, RuntimeError, CancelledError, AssertionError, ImportError):
            self._usable = False
            self._end()
            if self._stopped:
                raise Stopped from None
            return None
        return pool

    def _end(self) -> None:
        with self._lock:
            pool, self._pool = self._pool, None
        if pool:
            pool.shutdown(kill_workers=True)


@contextmanager
def _safe_start() -> Iterator[None]:
    """Start processes that are deaf to Ctrl-C, and import nothing from the working folder.

    There a file such as random.py would hide the standard library's. loky's `env` does not reach
    the helper processes that it starts, so the variable is set here for a moment.
    """
    with _starting:
        before = os.environ.get("PYTHONSAFEPATH")
        os.environ["PYTHONSAFEPATH"] = "1"
        try:
            if sys.platform != "win32":
                # The helpers come first, since starting one unblocks the signal again.
                for helper in ("loky.backend", "multiprocessing"):
                    import_module(f"{helper}.resource_tracker").ensure_running()
                signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # children inherit this
            yield
        finally:
            if before is None:
                del os.environ["PYTHONSAFEPATH"]
            else:
                os.environ["PYTHONSAFEPATH"] = before


def _prepare(cores: int, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    keep_to(cores)
    if os.getppid() == parent:  # on Windows a launcher may stand between them
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A worker of loky would wait for ever if its parent were killed."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
