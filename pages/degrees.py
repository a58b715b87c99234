"""Degrees: each distribution beside its exact law, the fits, growth over time, and NGF."""

from typing import Any

from dash import html

from sc_app.features.degrees.task import KEYS, MAX_RUNS
from sc_app.features.export.row import export_row
from sc_app.kit import limits, palette
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.inputs import box, slider, switches
from sc_app.kit.components.panels import board, dimension_select, fold, law_switch, panel
from sc_app.kit.components.text import attributes, term, with_terms
from sc_app.kit.page import Page
from sc_app.panels.tails_card import tails_panel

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
        sidebar(*growth_controls(), export_row("degrees")),
        board(
            _overview(),
            _condensation(),
            fold(
                "Each dimension and its fits",
                _options(),
                html.Div([_distribution(d) for d in DIMENSIONS], className="distributions wide"),
                _fits(),
                hint="Exponents, errors, the range of each fit, and means of many runs",
            ),
            fold(
                "Rival laws", tails_panel(), hint="Is the tail a power law, or only close to one?"
            ),
            fold("Hubs over time", _history(), hint="How fast do degrees grow?"),
            fold("Other growth rules", _flavours(), hint="What changes with weaker preference?"),
            style="degrees",
        ),
    ]


def _overview() -> html.Section:
    lead = (
        "The degree [k] of a simplex counts the simplices of the next dimension that contain it. "
        "Markers show this complex, and lines the theory for many nodes."
    )
    return panel("degrees", "Degree distributions", lead, law_switch(), style="hero")


def _condensation() -> html.Section:
    lead = "The share of the new nodes so far that were joined to the largest hub, for [α] > 1."
    return panel("condensation", "Condensation", lead, style="hero", hidden=True)


def _options() -> html.Section:
    runs = [box("runs", "Runs", "1"), slider("runs", "Runs", "1", RUNS)]
    controls = [
        switches("curves", "Curves", CURVES, "data,law,slope,shifted"),
        html.Div([term("ensemble", "Runs"), *runs], className="option"),
    ]
    lead = with_terms(
        "The exact law of [P(k)] is the theory for many nodes. It reaches the slope [γ_{d}|γ] "
        "only at large k. "
    )
    bands = "The bands show one standard deviation between runs."
    lead.append(html.Span(bands, id="band-key", hidden=True))
    return html.Section(
        [html.Div(controls, className="tools"), html.P(lead, className="lead")],
        className="panel options wide",
        **attributes(aria_label="What the distributions show"),
    )


def _distribution(d: int) -> html.Section:
    lead = f"[k] is the number of {palette.plural(d + 1)} that contain a {palette.singular(d)}."
    return panel(f"distribution-{d}", palette.plural(d).capitalize(), lead)


def _fits() -> html.Section:
    lead = (
        "The zeta fit is a straight line, so its γ is too low for a steep, curved tail. Type one "
        "k_{min} for all dimensions, or one for each, such as 3,2,1."
    )
    k_min = html.Div([term("k_{min}"), box("kmin", "k_{min}", "", "auto")], className="option")
    return panel("fits", "Tail exponents", lead, k_min, plot=False, style="wide")


def _history() -> html.Section:
    lead = (
        "Degrees grow with [time|time t] as [β_{d}|t^{β}] if [α] = 1, so older simplices tend to "
        "have higher degrees."
    )
    chooser = dimension_select("Simplices followed")
    return panel("history", "Growth over time", lead, chooser, style="wide beside")


def _flavours() -> html.Section:
    lead = "[NGF] is a related model. Each of its three flavours is grown once, at this size."
    chooser = dimension_select("Simplices compared")
    return panel("flavours", "What preference changes", lead, chooser, style="wide beside")


PAGE = Page(
    "Degrees",
    "/degrees",
    2,
    "degrees",
    KEYS,
    layout,
    remembered=("runs", "kmin", "curves", "law", "d"),
    n_nodes=100_000,
)
