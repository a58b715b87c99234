"""The row of the sidebar that pins a run. assets/pinning.mjs brings it to life."""

import json

from dash import html

from sc_app.kit import settings
from sc_app.kit.components.inputs import action
from sc_app.kit.components.text import attributes


def pin_row() -> html.Div:
    """A button while nothing is pinned; afterwards the pinned settings, with Swap and Unpin."""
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
