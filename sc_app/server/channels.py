"""The Dash callbacks that carry requests. assets/channel.mjs calls them, for every channel."""

from dash import Dash, Input, Output, dcc

from sc_app.server.execution import perform
from sc_app.server.manager import JobManager

_STORES = tuple(f"page-{part}" for part in ("request", "answer", "job", "progress", "result"))


def stores() -> list[dcc.Store]:
    return [dcc.Store(name) for name in _STORES]


def connect(app: Dash, manager: JobManager) -> None:
    request, answer, job, progress, result = _STORES
    app.callback(Output(answer, "data"), Input(request, "data"))(manager.answer)
    app.callback(
        Output(result, "data"),
        Input(job, "data"),
        background=True,
        manager=manager,
        progress=Output(progress, "data"),
    )(perform)
