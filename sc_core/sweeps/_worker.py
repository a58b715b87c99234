"""A worker of a sweep: a thread or a process that measures the tasks that come down its pipe.

It answers with the rows of several quick cells at once. The caller has no core of its own, and
takes a twentieth of the time from the workers if it is woken for each cell.

A fork starts within milliseconds, but is safe only in a process with one thread. Elsewhere loky
starts a new interpreter, which takes a second or two, and does not rerun the caller's script.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from importlib import import_module
from typing import Any, Literal

from threadpoolctl import ThreadpoolController

from sc_core.common._threads import Stopped, StopSignal, keep_to
from sc_core.common._types import Progress
from sc_core.sweeps.measuring import Task, failed, load_libraries, measure
from sc_core.sweeps.table import Row

Kind = Literal["thread", "fork", "loky"]

ANSWER_SECONDS = 0.1  # after this long, a worker answers, and returns the tasks that it has left

_starting = threading.Lock()


def can_fork() -> bool:
    """`threading` would not count a thread that another library has started without it."""
    return sys.platform == "linux" and len(sys._current_frames()) == 1


@cache
def blas_threads() -> Any:
    """The control of the threads of BLAS, in NumPy and in SciPy."""
    load_libraries()
    return ThreadpoolController()


class Worker:
    """It takes its tasks from `waiting`, which it shares with the others."""

    def __init__(self, waiting: deque[Task], cores: int) -> None:
        self.pipe: Any = None
        self.is_busy = False  # with its start, or with tasks
        self._waiting, self._cores = waiting, cores
        self._sent: list[Task] = []
        self._answered = 0  # tasks, the last time
        self._suspects: list[Task] = []  # it died over one of these, so each is now sent alone
        self._runner: Any = None
        self._can_spawn = os.access(sys.executable or "", os.X_OK) and not hasattr(sys, "frozen")

    def start(self, kind: Kind) -> None:
        """Start anew, and do not wait for that. A thread serves where no process can."""
        self.stop()
        self.join()
        self.pipe, far_end = multiprocessing.Pipe()
        self.is_busy, self._signal = True, StopSignal()
        if kind == "fork" or (kind == "loky" and self._can_spawn):
            # A daemonic process, which may have no children, gets the AssertionError.
            with suppress(OSError, AssertionError, ImportError):
                self._start_process(far_end, kind == "fork")
            self._can_spawn &= self._runner is not None
        if self._runner is None:
            arguments = far_end, self._cores, self._signal.check
            thread = threading.Thread(target=_serve, name="sweep", args=arguments, daemon=True)
            thread.start()
            self._runner = thread

    def move_to_process(self) -> None:
        """Replace an idle thread by a new interpreter, if one can start."""
        if self._can_spawn and not self.is_busy and isinstance(self._runner, threading.Thread):
            self.start("loky")

    def take(self, most: int) -> None:
        """If it is idle, begin on one task, or on up to `most` if its last ones were quick."""
        if not self.is_busy and (self._suspects or self._waiting):
            count = max(1, min(most, 2 * self._answered, len(self._waiting)))
            self._sent = self._suspects[:1] or [self._waiting.popleft() for _ in range(count)]
            self.is_busy = True
            with suppress(OSError):  # if it has died, `receive` finds that out
                self.pipe.send(self._sent)

    def receive(self) -> list[list[Row]]:
        """Wait for its answer, and return the rows of each cell that is now finished."""
        sent, self._sent, self.is_busy = self._sent, [], False
        try:
            answer: list[list[Row]] | Exception = self.pipe.recv()
        except (OSError, EOFError):
            self._can_spawn &= bool(sent)  # if it died as it started, the next would too
            self.start("loky")
            if not self._suspects:
                self._suspects = sent
                return []
            answer = [failed(task.cell, task.measures) for task in sent]
        if isinstance(answer, Exception):
            raise answer
        self._answered = len(answer)
        del self._suspects[: len(answer)]
        self._waiting.extendleft(reversed(sent[len(answer) :]))
        return answer

    def stop(self) -> None:
        """Tell it to end. A thread ends when its cell next reports progress."""
        if isinstance(self._runner, threading.Thread):
            self._signal.set()
            with suppress(OSError):  # a fork elsewhere in the program may hold our end open
                self.pipe.send(None)
        elif self._runner and self._runner.is_alive():
            with suppress(OSError):  # loky has no `kill`. On Windows any signal kills.
                os.kill(self._runner.pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    def join(self) -> None:
        if self._runner:
            self.pipe.close()
            self._runner.join()
        self._runner = None

    def _start_process(self, far_end: Any, is_fork: bool) -> None:
        with nullcontext() if is_fork else _safe_start():
            library = import_module("multiprocessing" if is_fork else "loky.backend")
            context = library.get_context("fork" if is_fork else "loky")
            arguments = far_end, self._cores, os.getpid(), is_fork
            process = context.Process(target=_serve_in_process, args=arguments, daemon=True)
            process.start()
            self._runner = process
            far_end.close()


@contextmanager
def _safe_start() -> Iterator[None]:
    """Start processes that are deaf to Ctrl-C, and import nothing from the working folder.

    There a file such as random.py would hide the standard library's. The variable is set here for
    a moment, so that it also reaches the helper processes of loky.
    """
    with _starting, ExitStack() as undo:
        if (before := os.environ.get("PYTHONSAFEPATH")) is None:
            undo.callback(os.environ.pop, "PYTHONSAFEPATH")
        else:
            undo.callback(os.environ.update, PYTHONSAFEPATH=before)
        os.environ["PYTHONSAFEPATH"] = "1"
        if sys.platform != "win32":
            # The helpers come first, since starting one unblocks the signal again.
            for helper in ("loky.backend", "multiprocessing"):
                import_module(f"{helper}.resource_tracker").ensure_running()
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # children inherit it
            undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        yield


def _serve(pipe: Any, cores: int, progress: Progress | None = None) -> None:
    """The first answer is empty, and says that this worker is ready."""
    keep_to(cores)
    with pipe, suppress(OSError, EOFError, Stopped):
        pipe.send([])
        while tasks := pipe.recv():
            try:
                pipe.send(list(_measure_some(tasks, progress)))
            except Exception as error:
                pipe.send(error)


def _measure_some(tasks: list[Task], progress: Progress | None) -> Iterator[list[Row]]:
    deadline = time.monotonic() + ANSWER_SECONDS
    for task in tasks:
        yield measure(task, progress)
        if time.monotonic() > deadline:
            return


def _serve_in_process(pipe: Any, cores: int, parent: int, is_fork: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    gc.freeze()  # a collection would copy all the memory that a fork shares with its parent
    if not is_fork:  # a fork inherits the limit, and to set it again would start the threads
        blas_threads().limit(limits=cores)
    if os.getppid() == parent:  # on Windows a launcher may stand between them
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    _serve(pipe, cores)


def _end_with(parent: int) -> None:
    """If its parent is killed, a worker would finish its cell, and a fork would wait for ever."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
