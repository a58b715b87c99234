"""Dynamics: walkers, diffusion and oscillators on the complex, and the roughness as it grows."""

from typing import Any

from dash import html

from sc_app.features.dynamics import options
from sc_app.features.dynamics.options import DEFAULTS
from sc_app.features.export.row import export_menu, pin_row
from sc_app.features.export.task import OF_DATA
from sc_app.kit.components.controls import seed_field, sidebar
from sc_app.kit.components.inputs import (
    action,
    box,
    field,
    radios,
    select,
    setter,
    shown_when,
    slider,
    switches,
)
from sc_app.kit.components.panels import board, headline, panel, strip
from sc_app.kit.components.subject import subject_controls
from sc_app.kit.page import Page
from sc_app.kit.subject import DATA, GROWN
from sc_app.panels.dynamics.card import coupling_field, with_player
from sc_app.panels.scene.card import scene_panel

_PINS = {"The tree": "p_1", "Triangles": "p_0,1", "Tetrahedra": "p_0,0,1"}


def _only(process: str, *children: Any, style: str) -> html.Div:
    usual = process == DEFAULTS["process"]
    return html.Div(
        list(children), className=style, hidden=not usual, **shown_when(process=process)
    )


def _dial(key: str, label: str, stops: tuple[int, ...]) -> html.Div:
    return field(label, box(key, label, DEFAULTS[key]), slider(key, label, DEFAULTS[key], stops))


def _offer(name: str, label: str, control: Any) -> html.Section:
    """A note from the server beside a control. Both are hidden where they do not apply."""
    offer: Any = strip(name, label)
    offer.children, offer.className, offer.hidden = [offer.children, control], "offer", True
    return offer


def _exports() -> html.Div:
    python = {"task": "dynamics", "format": "python"}
    menus = [
        html.Div(export_menu(python, prefix), **shown_when(on=on))
        for on, prefix in ((GROWN, ""), (DATA, OF_DATA))
    ]
    tools = html.Div(menus, className="tools export")
    return html.Div([_only("roughness", pin_row(), style="pinning"), tools], className="taking")


def _scene() -> html.Section:
    carrier = select("carrier", "Which simplices oscillate", options.CARRIERS, DEFAULTS["carrier"])
    hint = html.Span("Click a link to drop the signal on it.", className="note")
    return with_player(
        scene_panel(tools=False),
        _only("walk", _dial("walkers", "Walkers", options.WALKERS), style="knob"),
        _only("signal", action("Another link", "motion-link"), hint, style="knob"),
        _only("oscillators", carrier, coupling_field("0.5"), style="knob"),
    )


def _plots() -> list[html.Div]:
    shares = (
        "Solid lines show the share of all steps so far. In theory, a walker visits each simplex "
        "in proportion to the number of moves that lead out of it."
    )
    passage = "The mean time [⟨T⟩] that a walker needs from one node to another."
    fading = "The flow diffuses under the Hodge Laplacian. Only its [harmonic part] survives."
    order = (
        "The order [R] of Kuramoto oscillators against their coupling [σ]. The ring marks the "
        "oscillators that are running."
    )
    holes = _offer("no-holes", "Holes", setter("Set m = 1.2", {"m": "1.2"}))
    return [
        _only(
            "walk",
            panel("shares", "Time in each dimension", shares, style="leads", folded=[]),
            panel("passage", "First-passage time", passage, plot=False, folded=[]),
            style="results",
        ),
        _only(
            "signal",
            panel("fading", "What is left of the signal", fading, style="leads", folded=[]),
            holes,
            style="results",
        ),
        _only(
            "oscillators",
            panel("order", "Order against coupling", order, style="leads", folded=[]),
            style="results",
        ),
        _only("roughness", _roughness(), style="results wide"),
    ]


def _roughness() -> html.Section:
    lead = (
        "The roughness [W^{2}] is the spread of the phases of strongly coupled nodes. It stays "
        "bounded during growth only if [low end|d_{s} at the low end] is above 4. Each dashed line "
        "has the [predicted slope], and passes through the last value."
    )
    card: Any = panel("roughness", "Roughness against size", lead, style="leads", folded=[])
    pins = [html.Span("Compare with"), *(setter(name, {"pin": pin}) for name, pin in _PINS.items())]
    knobs = [
        _dial("reach", "Continue the growth to N_{0}", options.REACHES),
        html.Div(pins, className="chips"),
    ]
    card.children.insert(2, html.Div(knobs, className="knobs"))
    return card


def layout() -> list[Any]:
    largest = switches("largest", "Component", {"1": "Use the largest component"}, "none")
    return [
        sidebar(
            *subject_controls(),
            html.Section(seed_field(), hidden=True, **shown_when(on=DATA)),
            _exports(),
        ),
        board(
            html.Div(
                [
                    radios("process", "Process", options.PROCESSES, DEFAULTS["process"]),
                    _offer("components", "Components", largest),
                ],
                className="processes",
            ),
            headline(),
            _scene(),
            *_plots(),
            style="dynamics",
        ),
    ]


PAGE = Page(
    "Dynamics",
    "/dynamics",
    6,
    "dynamics",
    options.KEYS,
    layout,
    remembered=("process", "walkers", "carrier", "coupling", "reach", "largest", "pace"),
)
