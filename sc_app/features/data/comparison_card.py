"""The Data page's controls and panels for the twin."""

from typing import Any

from dash import html

from sc_app.kit.components.controls import section, seed_field
from sc_app.kit.components.inputs import field, radios
from sc_app.kit.components.panels import law_switch, panel
from sc_app.kit.components.text import term


def twin_controls() -> html.Section:
    overlay = radios("twin", "The twin in the plots", {"show": "Show", "hide": "Hide"}, "show")
    return section("Twin", seed_field(), field("In the plots", overlay))


def comparison_panels() -> list[Any]:
    twin = [
        "The ",
        term("p_{q}", "p"),
        " and ",
        term("m"),
        " fitted to the counts, and a complex of the same size grown with them.",
    ]
    counts = ["The counts ", term("N_{d}"), ". Filled: data. Hollow: twin."]
    degrees = ["Share ", term("P(k)"), " of each degree. Filled: data. Hollow: twin."]
    spectrum = [
        "Share ",
        term("ρ(λ)"),
        " of eigenvalues. Solid: data, with its fit dashed. Dotted: twin.",
    ]
    holes = ["The data's Betti numbers ", term("b_{d}"), ", and the sizes of its Hodge parts."]
    return [
        panel("twin", "The model's twin", twin, plot=False),
        panel("f-vector", "f-vector", counts),
        panel("degrees", "Degrees", degrees, law_switch()),
        panel("spectrum", "Spectrum", spectrum),
        panel("topology", "Holes", holes, plot=False, style="wide"),
    ]
