"""The end of the sidebar: pinning the run, and taking the complex or its figures away."""

import json

from dash import html

from sc_app.features.export.task import FORMATS, OF_DATA
from sc_app.kit import settings
from sc_app.kit.components.inputs import action, menu
from sc_app.kit.components.text import attributes


def export_row(page: str = "explore", *, of_data: bool = False) -> html.Div:
    """`page` says which figures the copied Python makes."""
    prefix = OF_DATA * of_data
    python = {"task": "export", "format": f"{prefix}python"}
    tools = html.Div(export_menu(python, prefix, page=page), className="tools export")
    return tools if of_data else html.Div([pin_row(), tools], className="taking")


def export_menu(python: dict[str, str], prefix: str, **query: str) -> html.Details:
    """`python` is the request for the code. `prefix` stands before the format of each file."""
    files = (
        action(text, "download", task="export", format=prefix + kind, **query)
        for kind, text in FORMATS.items()
    )
    return menu("Export", action("Copy as Python", "download", **python, **query), *files)


def pin_row() -> html.Div:
    """A button, or else the pinned settings. assets/pinning.mjs brings it to life."""
    buttons = [action("Swap", "swap-pin"), action("Unpin", "unpin")]
    held = [
        html.Div([html.H2("Pinned run"), *buttons], className="tools"),
        html.P(className="pin-name note"),
    ]
    return html.Div(
        [action("Pin this run to compare", "pin"), html.Div(held)],
        className="pin",
        **attributes(data_pin=json.dumps(settings.DEFAULTS)),
    )
