"""Sharing long work between threads."""

import math
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from sc_core.common._machine import core_quota, visible_cores

_this_thread = threading.local()


class Stopped(BaseException):
    """Unwinds work that nobody waits for. It is no Exception, so it is not a failure."""


class StopSignal(threading.Event):
    """Once it is set, it stops the work that has `check` as its progress callback."""

    def check(self, share: float) -> None:
        if self.is_set():
            raise Stopped


def keep_to(n_cores: int) -> None:
    """Let the calling thread's work spread over this many cores, and no more."""
    _this_thread.cores = n_cores


def cores() -> int:
    """How many cores the calling thread's work may use."""
    if kept := getattr(_this_thread, "cores", 0):
        return kept
    return math.ceil(min(visible_cores(), core_quota()))


@contextmanager
def mapper(threads: int) -> Iterator[Callable[..., Iterator[Any]]]:
    """Give a `map` that runs on this many threads. None outlives it, so a later fork is safe."""
    if threads == 1:
        yield map
    else:
        with ThreadPoolExecutor(threads) as pool:
            yield pool.map
