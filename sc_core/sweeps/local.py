"""Measuring cells on this machine.

Threads run kernels side by side, but take turns in plain Python, which is up to half of a small
cell. So the workers are processes: at once where a fork is safe, and elsewhere when the sweep
proves long enough to repay the start of a new interpreter.
"""

import sys
import time
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from multiprocessing.connection import wait

from sc_core.common._threads import cores
from sc_core.sweeps._worker import Kind, Worker, blas_threads, can_fork
from sc_core.sweeps.measuring import Task, measure
from sc_core.sweeps.table import Row

MAX_PIPES = 60 if sys.platform == "win32" else 256  # that one process can wait on, or keep open
WAKE_SECONDS = 0.2  # on Windows, Ctrl-C does not end a wait
PARTS = 4  # a worker takes at most this part of its share at once, so that all finish together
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
    size = max(1, min(workers, len(tasks), MAX_PIPES))
    share = max(1, min(workers, cores()) // size)  # a worker is one core, unless cells are few
    waiting, left, began = deque(tasks), len(tasks), time.monotonic()
    crew = [Worker(waiting, share) for _ in range(size)]
    with ExitStack() as at_end:
        kind: Kind = "thread"
        if size > 1 and can_fork() and sum(task.cell.n_nodes for task in tasks) >= FORKED_NODES:
            _load_kernels(replace(tasks[0], cell=replace(tasks[0].cell, n_nodes=SMALL_NODES)))
            at_end.enter_context(blas_threads().limit(limits=share))
            kind = "fork"
        at_end.callback(_end, crew)
        for worker in crew:
            worker.start(kind)
        while left:
            ready = wait([worker.pipe for worker in crew if worker.is_busy], WAKE_SECONDS)
            done = [rows for worker in crew if worker.pipe in ready for rows in worker.receive()]
            left -= len(done)
            part = len(waiting) // (PARTS * size)
            is_long = _is_long(time.monotonic() - began, len(tasks) - left, left)
            for worker in crew:
                if is_long and size > 1 and part:
                    worker.move_to_process()
                worker.take(part)
            yield from done


def _end(crew: list[Worker]) -> None:
    """All are told before any is waited for, so that they end side by side."""
    for worker in crew:
        worker.stop()
    for worker in crew:
        worker.join()


@cache
def _load_kernels(small: Task) -> None:
    """Measure a small cell here, so that the forks of this and later sweeps inherit its kernels."""
    measure(small)


def _is_long(seconds: float, finished: int, left: int) -> bool:
    return finished > 0 and seconds >= TRIAL_SECONDS and seconds * left / finished >= LONG_SECONDS
