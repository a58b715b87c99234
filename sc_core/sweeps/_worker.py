"""A worker process. Each has a pipe of its own, so that its death is laid to the right cell.

A fork starts within milliseconds, but is safe only in a process with one thread. Elsewhere loky
starts a new interpreter, which takes a second or two, and does not rerun the caller's script.
"""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from importlib import import_module
from typing import Any

from threadpoolctl import ThreadpoolController

from sc_core.common._threads import keep_to
from sc_core.sweeps.measuring import Task, failed, load_libraries, measure
from sc_core.sweeps.table import Row

ATTEMPTS = 2

_starting = threading.Lock()


class Stopped(BaseException):
    """Unwinds a cell that nobody waits for. It is no Exception, so it is not a failure."""


def can_fork() -> bool:
    """`threading` would not count a thread that another library has started without it."""
    return sys.platform == "linux" and len(sys._current_frames()) == 1


@cache
def blas_threads() -> Any:
    """The control of the threads of BLAS, in NumPy and in SciPy."""
    load_libraries()
    return ThreadpoolController()


class Worker:
    """Starts when it is first used. One thread at a time may measure, and any may stop it."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._process: Any = None
        self._pipe: Any = None
        self._ready = False
        self._usable = os.access(sys.executable or "", os.X_OK) and not hasattr(sys, "frozen")
        self._stopped = False
        self._lock = threading.Lock()

    def start(self, fork: bool = False) -> None:
        """Start the process, if that is possible, and do not wait for it."""
        # A daemonic process, which may have no children, gets the AssertionError.
        with self._lock, suppress(OSError, AssertionError, ImportError):
            if self._stopped:
                raise Stopped
            with nullcontext() if fork else _safe_start():
                library = import_module("multiprocessing" if fork else "loky.backend")
                context = library.get_context("fork" if fork else "loky")
                self._pipe, far_end = context.Pipe()
                arguments = far_end, self._cores, os.getpid(), fork
                process = context.Process(target=_serve, args=arguments, daemon=True)
                with far_end:
                    process.start()
            self._process = process

    def measure(self, task: Task) -> list[Row] | None:
        """The rows of a cell, or None if no process can be started here."""
        for _ in range(ATTEMPTS):
            if self._usable and not self._process:
                self.start()
            if not self._process:
                self._usable = False
                return None
            try:
                self._ready = self._ready or self._pipe.recv()
                self._pipe.send(task)
                answer: list[Row] | Exception = self._pipe.recv()
            except (OSError, EOFError):
                self._usable, self._ready = self._ready, False
                self._end()
            else:
                if isinstance(answer, Exception):
                    raise answer
                return answer
        return failed(task.cell, task.measures) if self._usable else None

    def stop(self) -> None:
        self._stopped = True
        self._end()

    def _end(self) -> None:
        with self._lock:
            if self._process:
                if self._process.is_alive():  # loky has no `kill`. On Windows any signal kills.
                    with suppress(OSError):
                        os.kill(self._process.pid, getattr(signal, "SIGKILL", signal.SIGTERM))
                self._process.join()
            self._process = None


@contextmanager
def _safe_start() -> Iterator[None]:
    """Start processes that are deaf to Ctrl-C, and import nothing from the working folder.

    There a file such as random.py would hide the standard library's. The variable is set here for
    a moment, so that it also reaches the helper processes of loky.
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


def _serve(pipe: Any, cores: int, parent: int, is_fork: bool) -> None:
    """Say that this process is ready, and then answer each task with its rows."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    gc.freeze()  # a collection would copy all the memory that a fork shares with its parent
    keep_to(cores)
    if not is_fork:  # a fork inherits the limit, and to set it again would start the threads
        blas_threads().limit(limits=cores)
    if os.getppid() == parent:  # on Windows a launcher may stand between them
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    with suppress(OSError, EOFError):
        pipe.send(True)
        while task := pipe.recv():
            try:
                pipe.send(measure(task))
            except Exception as error:
                pipe.send(error)


def _end_with(parent: int) -> None:
    """If its parent is killed, a worker would finish its cell, and a fork would wait for ever."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
