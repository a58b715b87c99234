"""Compiling the kernels, or loading them from numba's cache, before anyone waits for them."""

import importlib
import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from numba.core import event

from sc_app import features
from sc_app.kit.plan import Reporter, Request
from sc_app.server.execution import TASKS, make_plan
from sc_core.warmup import load_kernels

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
                importlib.import_module(f"{features.__name__}.{name}.task")
    finally:
        compiling.clear()


if __name__ == "__main__":
    warm_up(lambda: print("Compiling the kernels…", flush=True))
