"""Sweeps: how the exponents and the spectral dimensions change with p."""

from typing import Any

from dash import html

from sc_app.features.sweeps.panels import MAPPED, MAPS
from sc_app.features.sweeps.points import runs_text
from sc_app.features.sweeps.task import DEFAULTS, DRAWS, OFFSETS, QUALITIES, Quality
from sc_app.kit import palette
from sc_app.kit.components.controls import section, sidebar
from sc_app.kit.components.inputs import field, radios, shown_when, switches
from sc_app.kit.components.panels import board, panel
from sc_app.kit.components.text import term
from sc_app.kit.page import Page

HELP = (
    "Click a point to open the complex of its first run in Explore.",
    "Or Tab to a plot, move with the arrow keys and press Enter.",
)
NO_HOLES = "With m = 1 there are no holes, so these maps are flat. Try m = 2."


def layout() -> list[Any]:
    return [_sidebar(), board(*_transitions(), *map(_map, range(MAPS)), _cut(), style="sweeps")]


def _sidebar() -> html.Aside:
    titles = {name: quality.title for name, quality in QUALITIES.items()}
    sizes = [
        html.P(_sizes(quality), className="note", **shown_when(quality=name))
        for name, quality in QUALITIES.items()
    ]
    quantities = {name: f"{mapped.title} {mapped.term}" for name, mapped in MAPPED.items()}
    draws = radios("draws", "Draws per node m", {m: m for m in DRAWS}, DEFAULTS["draws"])
    offset = radios("offset", "Offset ε", {size: size for size in OFFSETS}, DEFAULTS["offset"])
    return sidebar(
        section("Quality", radios("quality", "Quality", titles, DEFAULTS["quality"]), *sizes),
        section("On the maps", radios("map", "Quantity on the maps", quantities, "ds")),
        section(
            "Model of the maps",
            field("Draws per node", draws, symbol="m"),
            field("Offset", offset, symbol="ε"),
            html.P(NO_HOLES, className="note", **shown_when(map="betti", draws="1")),
        ),
        section(
            "Every point is a complex",
            html.P(" ".join(HELP), id="point-help", className="note"),
            html.P(id="point-spoken", className="unseen", role="status"),
        ),
    )


def _sizes(quality: Quality) -> str:
    points = (quality.steps + 1) * (quality.steps + 2) // 2
    return (
        f"Curves up to {quality.sizes[-1]:,} nodes, with {runs_text(quality.runs)} a point. "
        f"Maps of {points} points."
    )


def _transitions() -> list[html.Section]:
    beta, share = term("β_{d}", "β_{0}"), term("p_{q}", "p_{1}")
    abrupt = ["With ", term("ε"), " = 0, ", beta, " drops only at ", share, " = 1."]
    smooth = ["With ", term("ε"), " = 1 and ", term("m"), " = 3, ", beta, " changes gradually."]
    zoom = switches("zoom", "Axis", {"1": "Zoom on the jump"}, "none")
    return [
        panel("abrupt", "Abrupt transition", [*abrupt, " Size sharpens the drop."], zoom),
        panel("smooth", "Smooth transition", smooth),
    ]


def _map(slot: int) -> html.Section:
    leads = [
        html.Span([f"{mapped.title} ", term(mapped.term)], **shown_when(map=name))
        for name, mapped in MAPPED.items()
    ]
    lead = [*leads, " over ", term("p_{q}", "p")]
    return panel(f"map{slot}", palette.plural(slot).capitalize(), lead, style="map")


def _cut() -> html.Section:
    lead = ["The right edge of the maps, where ", term("p_{q}", "p_{1}")]
    return panel("cut", "From triangles to tetrahedra", [*lead, " = 0."], style="wide")


PAGE = Page("Sweeps", "/sweeps", 5, "sweeps", tuple(DEFAULTS), layout)
