"""Running a request. Inline answers and background jobs both come through `perform`."""

import importlib
import logging
import pkgutil
import time
from collections.abc import Callable
from typing import Any

from sc_app import features
from sc_app.kit.encoding import encode
from sc_app.kit.plan import Plan, Reporter, Request
from sc_app.server.protocol import DONE, Message, failure, read_request

log = logging.getLogger(__name__)

TASKS = tuple(m.name for m in pkgutil.iter_modules(features.__path__) if not m.name.startswith("_"))
PROGRESS_SECONDS = 0.05

Send = Callable[[Message], None]


def make_plan(request: Request) -> Plan:
    if request.task not in TASKS:
        raise ValueError(f"There is no task {request.task[:30]!r}. Reload the page.")
    plan: Plan = importlib.import_module(f"{features.__name__}.{request.task}.task").plan(request)
    return plan


def perform(send: Send, data: Any) -> Message:
    """Do what a browser asks, sending progress and views. Return the closing message."""
    try:
        for panel, view in make_plan(read_request(data)).run(_reporter(send)):
            send({"panel": panel, "view": encode(view)})
    except Exception as error:
        return explain(error)
    return DONE


def explain(error: Exception) -> Message:
    """The closing message for an error. One that bad input does not account for is logged."""
    if isinstance(error, ValueError):
        return failure(error)
    if isinstance(error, MemoryError):
        return failure("The server ran out of memory. Ask for a smaller size.")
    log.error("A run failed", exc_info=error)
    return failure(f"The run failed with {type(error).__name__}. The server's log has more.")


def _reporter(send: Send) -> Reporter:
    last_label, last_time = "", 0.0

    def report(label: str, share: float) -> None:
        nonlocal last_label, last_time
        if label != last_label or time.monotonic() - last_time > PROGRESS_SECONDS:
            last_label, last_time = label, time.monotonic()
            send({"label": label, "share": float(share)})

    return Reporter(report)
