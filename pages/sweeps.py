"""Sweeps: how the exponents and the spectral dimensions change with p."""

from typing import Any

from dash import html

from sc_app.features.sweeps.panels import FIRST, MAPPED, MAPS
from sc_app.features.sweeps.task import DEFAULTS, DRAWS, EXPONENTS, OFFSETS, QUALITIES, Quality
from sc_app.kit import palette
from sc_app.kit.components.controls import section, sidebar
from sc_app.kit.components.inputs import field, radios, select, shown_when, switches
from sc_app.kit.components.panels import board, fold, panel
from sc_app.kit.components.text import attributes, rich, term
from sc_app.kit.glossary import MEANINGS
from sc_app.kit.page import Page
from sc_core.common import counted
from sc_core.sweeps import QUANTITIES, STANDARD

HELP = (
    "Click a point to open one of its complexes in Explore.",
    "With the keyboard, move to a plot with Tab, choose with the arrow keys and press Enter.",
)
NO_HOLES = "With m = 1 there are no holes, so these maps are flat. Try m = 2."


def layout() -> list[Any]:
    return [
        _sidebar(),
        board(
            _abrupt(),
            *map(_map, range(MAPS)),
            _cut(),
            fold("A smooth transition", _smooth(), hint="What changes with an offset ε?"),
            fold("Stronger preference", _condensation(), hint="When does one hub take everything?"),
            style="sweeps",
        ),
    ]


def _sidebar() -> html.Aside:
    titles = {name: quality.title for name, quality in QUALITIES.items()}
    sizes = [
        html.P(_sizes(quality), className="note", **shown_when(quality=name))
        for name, quality in QUALITIES.items()
    ]
    # The menu is narrow. The whole title stands over each map.
    quantities = {name: QUANTITIES[name].title.replace("dimension,", "dim.,") for name in MAPPED}
    draws = radios("draws", "Attachments per node m", {m: m for m in DRAWS}, DEFAULTS["draws"])
    offset = radios("offset", "Offset ε", {size: size for size in OFFSETS}, DEFAULTS["offset"])
    exponents = {alpha: alpha for alpha in EXPONENTS}
    exponent = radios("exponent", "Attachment exponent α", exponents, DEFAULTS["exponent"])
    return sidebar(
        section("Quality", radios("quality", "Quality", titles, DEFAULTS["quality"]), *sizes),
        section("Quantity on the maps", select("map", "Quantity on the maps", quantities, FIRST)),
        section(
            "Model of the maps",
            field("Attachments per node", draws, symbol="m"),
            field("Offset", offset, symbol="ε"),
            field("Exponent", exponent, symbol="α"),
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
        f"The curves go up to {quality.sizes[-1]:,} nodes, with {counted(quality.runs, 'run')} per "
        f"point. Each map has {points} points."
    )


def _abrupt() -> html.Section:
    lead = (
        "Each new node attaches with a link, with probability [p_{q}|p_{1}], or else with a "
        "triangle. The drop of [β_{d}|β_{0}] is sharper for more nodes."
    )
    zoom = switches("zoom", "Axis", {"1": "Zoom on the jump"}, "none")
    return panel("abrupt", "Abrupt transition", lead, zoom, style="hero")


def _smooth() -> html.Section:
    lead = "With [ε] = 1 and [m] = 3, [β_{d}|β_{0}] changes gradually."
    return panel("smooth", "Smooth transition", lead, style="whole")


def _lead(name: str) -> html.Span:
    """Names a quantity while it is on the maps. Styles and scripts read its marks."""
    quantity = QUANTITIES[name]
    head, comma, tail = quantity.title.partition(",")
    text = quantity.symbol_of(None)
    symbol = [term(quantity.term, text)] if quantity.term in MEANINGS else rich(text)
    return html.Span(
        [f"{head} ", *symbol, f" ({tail.strip()})" if comma else ""],
        className="one-map" if quantity.orders == "none" else None,
        **attributes(data_extra=None if name in STANDARD else name),
        **shown_when(map=name),
    )


def _map(slot: int) -> html.Section:
    lead = [*map(_lead, MAPPED), " at each ", term("p_{q}", "p"), "."]
    return panel(f"map{slot}", palette.plural(slot).capitalize(), lead, style="map")


def _cut() -> html.Section:
    lead = "This is the right edge of the maps, where [p_{q}|p_{1}] = 0."
    return panel("cut", "From triangles to tetrahedra", lead, style="wide")


def _condensation() -> html.Section:
    lead = "Above [α] = 1, one node of a tree takes nearly every link in the end."
    return panel("condensation", "Condensation", lead, style="whole")


PAGE = Page("Sweeps", "/sweeps", 5, "sweeps", tuple(DEFAULTS), layout)
