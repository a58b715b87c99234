"""Explore: the controls, the complex, its degrees and its spectrum, on one screen."""

from typing import Any

from dash import html

from sc_app.features.export.row import export_row
from sc_app.kit import settings
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.panels import board, law_switch, panel
from sc_app.kit.components.text import term
from sc_app.kit.page import Page
from sc_app.panels.scene.card import counts_row, scene_panel


def layout() -> list[Any]:
    degrees = [
        "Lines show the theory of ",
        term("P(k)"),
        ". Dashes have slope ",
        term("γ_{d}", "γ"),
        ".",
    ]
    spectrum = [
        "Dashes show the fits of ",
        term("ρ(λ)"),
        ". Bars mark each ",
        term("window"),
        ". Click a curve to see the mode at that ",
        term("λ"),
        ".",
    ]
    counts = counts_row("Exact counts of simplices, beside theory")
    return [
        sidebar(*growth_controls(), export_row()),
        board(
            html.Div([scene_panel(sliders=True), counts], className="pair"),
            panel("degrees", "Degrees", degrees, law_switch()),
            panel("spectrum", "Spectrum", spectrum),
            style="explore",
        ),
    ]


PAGE = Page("Explore", "/", 1, "explore", settings.KEYS, layout)
