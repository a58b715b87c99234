"""The Dash stores and callbacks that carry requests. assets/channel.mjs is the other end."""

from dash import ClientsideFunction, Dash, Input, Output, dcc

from sc_app.server.execution import perform
from sc_app.server.manager import JobManager

# A download has its own channel, so that it does not cancel what the page is computing.
CHANNELS = ("page", "file")
POLL_MILLISECONDS = 120
_PARTS = ("request", "answer", "job", "progress", "result")


def stores() -> list[dcc.Store]:
    return [dcc.Store(f"{channel}-{part}") for channel in CHANNELS for part in _PARTS]


def connect(app: Dash, manager: JobManager) -> None:
    for channel in CHANNELS:
        request, answer, job, progress, result = (f"{channel}-{part}" for part in _PARTS)
        app.callback(Output(answer, "data"), Input(request, "data"))(manager.answer)
        app.callback(
            Output(result, "data"),
            Input(job, "data"),
            background=True,
            manager=manager,
            progress=Output(progress, "data"),
            interval=POLL_MILLISECONDS,
        )(perform)
        for store in (answer, progress, result):
            app.clientside_callback(ClientsideFunction("sc", "deliver"), Input(store, "data"))
