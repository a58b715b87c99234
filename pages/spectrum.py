"""Spectrum: eigenvalue CDFs with a window to drag, the gap, diffusion, holes and the matrices."""

from typing import Any

from dash import html

from sc_app.features.spectrum.matrices import PARTS
from sc_app.kit import limits, palette, settings
from sc_app.kit.components.controls import growth_controls, sidebar
from sc_app.kit.components.inputs import action, radios, select, setter
from sc_app.kit.components.native import Input
from sc_app.kit.components.panels import board, panel
from sc_app.kit.components.text import attributes, rich, term
from sc_app.kit.page import Page


def layout() -> list[Any]:
    cdfs = [_cdf(d) for d in range(limits.MAX_DIM)]
    return [
        sidebar(*growth_controls()),
        board(
            _guide(),
            html.Div(cdfs, className="distributions wide"),
            _dimensions(),
            *_scaling(),
            *_topology(),
            *_matrices(),
            style="spectra",
        ),
    ]


def _guide() -> html.Section:
    lead: list[Any] = [
        html.B("Drag a shaded window, or its handles. "),
        "The dashed line fits ",
        term("ρ(λ)"),
        ", the share of eigenvalues up to ",
        term("λ"),
        ", and gives the spectral dimension ",
        term("d_{s}"),
        ". Where the ",
        term("local slope"),
        " is not flat, the window matters. Rings mark ",
        term("degenerate"),
        " eigenvalues.",
    ]
    label = attributes(aria_label="How to read the spectra")
    return html.Section(html.P(lead, className="lead"), className="panel wide", **label)


def _cdf(d: int) -> html.Section:
    name = palette.plural(d)
    typed = {"type": "text", "autoComplete": "off", "inputMode": "decimal", "data-d": d}
    low, high = (
        Input(typed | {"data-end": end, "aria-label": f"Window on {name}, {word}"})
        for end, word in enumerate(("from", "to"))
    )
    reset = action("Reset", "reset-window", f"Reset the window on {name}", d=str(d))
    window = [term("window", "Window"), low, "to", high, reset]
    return panel(f"spectrum-{d}", f"{name.capitalize()}, L_{{{d}}}^{{up}}", window)


def _dimensions() -> html.Section:
    lead = "± is a cautious guide to the spread over seeds. Another window moves d_{s} further."
    return panel("dimensions", "Spectral dimensions", lead, plot=False, style="wide")


def _scaling() -> list[html.Section]:
    gap = [
        term("λ_{min}"),
        " against ",
        term("N_{d}"),
        *rich(" as the complex grows: seeds, their mean and, dashed, N^{−2/dₛ}."),
    ]
    chance = [term("P(t)"), *rich(" of diffusion on each kind of simplex and, dashed, t^{−dₛ/2}.")]
    return [panel("gap", "Smallest eigenvalue", gap), panel("return", "Return probability", chance)]


def _topology() -> list[html.Section]:
    parts = [
        "Signals on d-simplices split into three orthogonal parts. The harmonic one has a "
        "dimension for each hole: the Betti number ",
        term("b_{d}"),
        ".",
    ]
    holes = [
        "One draw per node leaves no hole. Past ",
        term("m"),
        " = 1, a node can join far parts.",
    ]
    tries = [setter(f"m = {m}", {"m": m}) for m in ("1", "1.2", "2")]
    return [
        panel("topology", "Betti numbers and Hodge parts", parts),
        panel("holes", "How holes appear", holes, *tries),
    ]


def _matrices() -> list[html.Section]:
    boundary = [term("B_{d}"), " gives each simplex its faces, with signs. Labels list the nodes."]
    laplacian = [term("L_{d}"), *rich(" = down + up = B_{d}^{T}B_{d} + B_{d+1}B_{d+1}^{T}.")]
    part = radios("part", "Part of the Laplacian", {p: p.capitalize() for p in PARTS}, "full")
    return [
        panel("boundary", "Boundary", boundary, _dimension("Boundary of"), style="matrix"),
        panel(
            "laplacian", "Laplacian", laplacian, _dimension("Laplacian on"), part, style="matrix"
        ),
    ]


def _dimension(label: str) -> html.Select:
    names = {str(d): palette.plural(d).capitalize() for d in range(limits.MAX_DIM + 1)}
    return select("d", label, names, "1")


PAGE = Page("Spectrum", "/spectrum", 3, "spectrum", settings.KEYS, layout)
