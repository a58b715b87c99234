"""Explore: the controls, the complex, its degrees and its spectrum, on one screen."""

from typing import Any

from dash import html

from sc_app.features.export.row import export_row
from sc_app.kit import settings
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.inputs import switches
from sc_app.kit.components.panels import board, headline, law_switch, panel
from sc_app.kit.page import Page
from sc_app.panels.scene.card import counts_row, scene_panel


def layout() -> list[Any]:
    degrees = (
        "Markers show this complex, and lines the theory of [P(k)]. The slope reaches [γ_{d}|γ] "
        "only at large k."
    )
    spectrum = (
        "Dashed lines are fits to [ρ(λ)], and the bars mark the [window|range] of each fit. Click "
        "a curve to see the mode at that [λ]."
    )
    slopes = switches("slopes", "Lines", {"1": "Slopes γ"}, "none")
    counts = counts_row("Exact counts of simplices, beside theory")
    return [
        sidebar(*growth_controls(), export_row()),
        board(
            headline(),
            html.Div([scene_panel(sliders=True), counts], className="pair"),
            panel("degrees", "Degrees", degrees, folded=[law_switch(), slopes]),
            panel("spectrum", "Spectrum", spectrum, folded=[]),
            style="explore",
        ),
    ]


PAGE = Page("Explore", "/", 1, "explore", settings.KEYS, layout)
