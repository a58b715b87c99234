"""Measuring cells on this machine.

The workers are threads, since the kernels release the GIL. Unlike processes they start at once,
and need nothing of the caller's script.
"""

import os
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice

from sc_core.spectra._work import cores
from sc_core.sweeps.quantities import Task, load_libraries, measure
from sc_core.sweeps.table import Row

WAKE_SECONDS = 0.2  # on Windows, Ctrl-C does not end a wait
QUEUED = 4  # for each worker, so that none idles while the caller draws or writes


class _Stopped(BaseException):
    """Unwinds a cell that nobody waits for. It is no Exception, so it is not a failure."""


def on_threads(
    tasks: Sequence[Task], workers: int | None = None
) -> Generator[list[Row], None, None]:
    """Yield each cell's rows as it finishes. Closing the generator stops the cells under way."""
    stop = threading.Event()

    def check(_: float) -> None:
        if stop.is_set():
            raise _Stopped

    load_libraries()  # here, since BLAS sizes its pool by the cores of the thread that loads it
    size = max(1, min(workers or cores(), len(tasks)))
    waiting = iter(tasks)
    running: set[Future[list[Row]]] = set()
    pool = ThreadPoolExecutor(size, "sweep", _take_cores, (_shares_of_cores(size),))
    try:
        while True:
            more = islice(waiting, QUEUED * size - len(running))
            running |= {pool.submit(measure, task, check) for task in more}
            if not running:
                return
            done, running = wait(running, WAKE_SECONDS, FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _shares_of_cores(workers: int) -> list[list[int]]:
    """Deal out the cores. A spectrum starts a thread for each core that its caller may use."""
    if not hasattr(os, "sched_getaffinity"):
        return []
    allowed = sorted(os.sched_getaffinity(0))
    return [allowed[worker % len(allowed) :: workers] for worker in range(workers)]


def _take_cores(shares: list[list[int]]) -> None:
    if shares and hasattr(os, "sched_setaffinity"):
        with suppress(OSError):
            os.sched_setaffinity(0, shares.pop())  # 0 is this thread alone
