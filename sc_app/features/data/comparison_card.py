"""The Data page's controls and panels for the twin."""

from typing import Any

from dash import html

from sc_app.kit.components.controls import section, seed_field
from sc_app.kit.components.inputs import field, radios
from sc_app.kit.components.panels import law_switch, panel
from sc_app.kit.components.text import term
from sc_app.panels.tails_card import tails_panel


def twin_controls() -> html.Section:
    overlay = radios("twin", "The twin in the plots", {"show": "Show", "hide": "Hide"}, "show")
    return section("Twin", seed_field(), field("In the plots", overlay))


def comparison_panels() -> list[Any]:
    twin = [
        "The twin is a complex of the same size, grown with the ",
        term("p_{q}", "p"),
        " and ",
        term("m"),
        " that fit the data's counts.",
    ]
    markers = " Filled markers are the data, and hollow ones the twin."
    counts = ["The counts ", term("N_{d}"), f".{markers}"]
    degrees = ["The share ", term("P(k)"), f" of each degree.{markers}"]
    spectrum = [
        "The share ",
        term("ρ(λ)"),
        " of eigenvalues. Solid lines are the data, dashes its fits, and dotted lines the twin.",
    ]
    holes = ["The data's Betti numbers ", term("b_{d}"), ", and the sizes of its Hodge parts."]
    return [
        panel("twin", "The model's twin", twin, plot=False),
        panel("f-vector", "f-vector", counts),
        panel("degrees", "Degrees", degrees, law_switch()),
        panel("spectrum", "Spectrum", spectrum),
        tails_panel(),
        panel("topology", "Holes", holes, plot=False, style="wide"),
    ]
