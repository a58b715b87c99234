"""Compiling the kernels, or loading them from numba's cache, before anyone waits for them."""

import importlib
import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from numba.core import event

from sc_app import tasks
from sc_app.jobs.execution import TASKS, make_plan
from sc_app.plan import Reporter, Request
from sc_core._warmup import load_kernels

compiling = threading.Event()


class _CompileListener(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce = announce

    def on_start(self, _: Any) -> None:
        if not compiling.is_set():
            compiling.set()
            self._announce()

    def on_end(self, _: Any) -> None:
        pass


def warm_up(on_compile: Callable[[], None] = lambda: None) -> None:
    """Load every task and kernel. `on_compile` is called once if any must be compiled."""
    try:
        with event.install_listener("numba:compile", _CompileListener(on_compile)):
            deque(make_plan(Request("explore")).run(Reporter()), maxlen=0)  # the first page first
            load_kernels()
            for name in TASKS:
                importlib.import_module(f"{tasks.__name__}.{name}")
    finally:
        compiling.clear()


if __name__ == "__main__":
    warm_up(lambda: print("Compiling the kernels…", flush=True))
