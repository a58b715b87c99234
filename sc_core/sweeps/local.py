"""Measuring cells on this machine.

Threads run kernels side by side, but take turns in plain Python, which is up to half of a small
cell. So each thread hands its cells to a process of its own: at once where a fork is safe, and
elsewhere when the sweep proves long enough to repay the start of a new interpreter.
"""

import threading
import time
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from itertools import islice
from queue import SimpleQueue

from sc_core.common._threads import cores, keep_to
from sc_core.sweeps._worker import Stopped, Worker, blas_threads, can_fork
from sc_core.sweeps.measuring import Task, measure
from sc_core.sweeps.table import Row

WAKE_SECONDS = 0.2  # on Windows, Ctrl-C does not end a wait
QUEUED = 4  # for each worker, so that none idles while the caller draws or writes
FORKED_NODES = 50_000  # in all cells together; fewer are measured before a fork pays
SMALL_NODES = 30
TRIAL_SECONDS = 1.5  # before the length of a sweep is forecast
LONG_SECONDS = 10.0  # enough work left to repay the second or two that a process takes to start


def on_this_machine(
    tasks: Sequence[Task], workers: int | None = None
) -> Generator[list[Row], None, None]:
    """Measure cells on this machine, and yield the rows of each as it finishes.

    Parameters
    ----------
    tasks : sequence of Task
        The cells, in the order in which to start them.
    workers : int, optional
        How many cells to measure at once. The default is one for each core.

    Yields
    ------
    list of Row
        The rows of one cell. Closing the generator stops the cells that are under way.

    Examples
    --------
    >>> import sc_core as sc
    >>> cell = sc.sweeps.cell_of(sc.sweeps.checked_setting((0, 1), 10), 1)
    >>> task = sc.sweeps.Task(cell, (("count", 1),))
    >>> [row.value for rows in sc.sweeps.on_this_machine([task]) for row in rows]
    [17.0]
    """
    workers = workers or cores()
    size = max(1, min(workers, len(tasks)))
    share = max(1, min(workers, cores()) // size)  # a worker is one core, unless cells are few
    crew, pool = _Crew(size, share), ThreadPoolExecutor(size, "sweep", keep_to, (share,))
    waiting, left, began = iter(tasks), len(tasks), time.monotonic()
    running: set[Future[list[Row]]] = set()
    with ExitStack() as at_end:
        at_end.callback(pool.shutdown, cancel_futures=True)
        at_end.callback(crew.stop)
        if size > 1 and can_fork() and sum(task.cell.n_nodes for task in tasks) >= FORKED_NODES:
            _load_kernels(replace(tasks[0], cell=replace(tasks[0].cell, n_nodes=SMALL_NODES)))
            at_end.enter_context(blas_threads().limit(limits=share))
            crew.fork()
        while left:
            more = islice(waiting, QUEUED * size - len(running))
            running |= {pool.submit(crew.measure, task) for task in more}
            done, running = wait(running, WAKE_SECONDS, FIRST_COMPLETED)
            left -= len(done)
            if size > 1 and left > QUEUED * size:
                crew.in_processes |= _is_long(time.monotonic() - began, len(tasks) - left, left)
            yield from (future.result() for future in done)


@cache
def _load_kernels(small: Task) -> None:
    """Measure a small cell here, so that the forks of this and later sweeps inherit its kernels."""
    measure(small)


def _is_long(seconds: float, finished: int, left: int) -> bool:
    return finished > 0 and seconds >= TRIAL_SECONDS and seconds * left / finished >= LONG_SECONDS


class _Crew:
    """Measures cells in the calling threads, or in their processes."""

    def __init__(self, size: int, share: int) -> None:
        self.in_processes = False
        self._stopped = threading.Event()
        self._processes = [Worker(share) for _ in range(size)]
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        for process in self._processes:
            self._idle.put(process)

    def fork(self) -> None:
        self.in_processes = True
        for process in self._processes:
            process.start(fork=True)

    def measure(self, task: Task) -> list[Row]:
        process = self._idle.get()
        try:
            return (self.in_processes and process.measure(task)) or measure(task, self._check)
        finally:
            self._idle.put(process)

    def stop(self) -> None:
        self._stopped.set()
        for process in self._processes:
            process.stop()

    def _check(self, share: float) -> None:
        if self._stopped.is_set():
            raise Stopped
