"""The bar that plays a process in the 3D view. assets/pages/dynamics.mjs brings it to life."""

from typing import Any

from dash import html

from sc_app.kit.components.controls import number_field
from sc_app.kit.components.inputs import action, select
from sc_app.kit.components.text import attributes
from sc_app.panels.dynamics.oscillators import MAX_COUPLING

PACES = {"0.25": "Slow", "1": "Normal", "4": "Fast", "16": "Very fast"}
_MANTISSAS = (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
_STOPS = (m * 10**e / 1000 for e in range(4) for m in _MANTISSAS)
COUPLINGS = (0, *(stop for stop in _STOPS if stop <= MAX_COUPLING))


def with_player(scene: html.Section, *controls: Any) -> html.Section:
    """Add the bar to the 3D view's own card, so that it is there in presentation mode too."""
    transport = [
        html.Button("Play", title="Play or pause (K)", **attributes(data_action="motion-play")),
        action("Reset", "motion-reset"),
        select("pace", "Speed", PACES, "1"),
        *controls,
    ]
    readout = html.Div(className="readout", role="group", **attributes(aria_label="Present state"))
    knobs = html.Div(transport, className="knobs")
    bar = html.Div([readout, knobs], className="motion", hidden=True)
    scene.children.append(bar)
    return scene


def coupling_field(default: str) -> html.Div:
    return number_field("coupling", "Coupling", "σ", COUPLINGS, default)
