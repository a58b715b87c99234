"""Degrees: each distribution beside its exact law, the fits, growth over time, and NGF."""

from typing import Any

from dash import html

from sc_app.features.degrees.task import KEYS, MAX_RUNS
from sc_app.kit import limits, palette
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.inputs import box, select, slider, switches
from sc_app.kit.components.panels import board, law_switch, panel
from sc_app.kit.components.pinning import pin_row
from sc_app.kit.components.text import attributes, rich, term
from sc_app.kit.page import Page

CURVES = {
    "data": "Data",
    "law": "Exact law",
    "slope": "Slope γ",
    "shifted": "Shifted fit",
    "zeta": "Zeta fit",
}
RUNS = (1, 2, 3, 5, 10, 20, 30, 50, 100, MAX_RUNS)
DIMENSIONS = range(limits.MAX_DIM)


def layout() -> list[Any]:
    return [
        sidebar(*growth_controls(), pin_row()),
        board(
            _options(),
            html.Div([_distribution(d) for d in DIMENSIONS], className="distributions wide"),
            _fits(),
            _history(),
            _flavours(),
            style="degrees",
        ),
    ]


def _options() -> html.Section:
    runs = [box("runs", "Runs", "1"), slider("runs", "Runs", "1", RUNS)]
    controls = [
        switches("curves", "Curves", CURVES, "data,law,slope,shifted"),
        law_switch(),
        html.Div([term("ensemble", "Runs"), *runs], className="option"),
    ]
    lead: list[Any] = [
        "The exact law of ",
        term("P(k)"),
        " is theory for many nodes. It reaches the slope ",
        term("γ_{d}", "γ"),
        " only far out. ",
        html.Span("Bands: one standard deviation between runs.", id="band-key", hidden=True),
    ]
    return html.Section(
        [html.Div(controls, className="tools"), html.P(lead, className="lead")],
        className="panel options wide",
        **attributes(aria_label="What the distributions show"),
    )


def _distribution(d: int) -> html.Section:
    lead = [term("k"), f": how many {palette.plural(d + 1)} contain a {palette.singular(d)}."]
    return panel(f"distribution-{d}", palette.plural(d).capitalize(), lead)


def _fits() -> html.Section:
    lead = rich(
        "The zeta fit is a straight line, so it reads bent, steep tails low. Type one k_{min} for "
        "all dimensions, or one for each, such as 3,2,1."
    )
    k_min = html.Div([term("k_{min}"), box("kmin", "k_{min}", "", "auto")], className="option")
    return panel("fits", "Tail exponents", lead, k_min, plot=False, style="wide")


def _history() -> html.Section:
    time, power = term("time", "time t"), term("β_{d}", "t^{β}")
    lead = ["Degrees grow with ", time, " as ", power, ", so the old tend to stay ahead."]
    return panel("history", "Growth over time", lead, _dimension("Simplices followed"))


def _flavours() -> html.Section:
    lead = [term("NGF"), " at the same size and top dimension, one run of each flavour."]
    return panel("flavours", "What preference changes", lead, _dimension("Simplices compared"))


def _dimension(label: str) -> html.Select:
    return select("d", label, {str(d): palette.plural(d).capitalize() for d in DIMENSIONS}, "0")


PAGE = Page("Degrees", "/degrees", 2, "degrees", KEYS, layout)
