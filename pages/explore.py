"""Explore: the controls, the complex, its degrees and its spectrum, on one screen."""

from typing import Any

from dash import html

from sc_app.features.export.row import export_row
from sc_app.kit import settings
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.panels import board, law_switch, panel, strip
from sc_app.kit.components.text import term
from sc_app.kit.page import Page
from sc_app.panels.scene.card import scene_panel


def layout() -> list[Any]:
    degrees = [
        "Markers: data. Lines: exact law of ",
        term("P(k)"),
        ". Dashes: slope ",
        term("γ_{d}", "γ"),
        ".",
    ]
    spectrum = [
        term("ρ(λ)"),
        ": eigenvalues up to ",
        term("λ"),
        ". Dashes: fit. Bars: ",
        term("window"),
        ".",
    ]
    counts = strip("counts", "Exact counts of simplices, beside theory")
    return [
        sidebar(*growth_controls(), export_row()),
        board(
            html.Div([scene_panel(), counts], className="pair"),
            panel("degrees", "Degrees", degrees, law_switch()),
            panel("spectrum", "Spectrum", spectrum),
            style="explore",
        ),
    ]


PAGE = Page("Explore", "/", 1, "explore", settings.KEYS, layout)
