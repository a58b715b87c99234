"""Spectrum: eigenvalue CDFs with a window to drag, the gap, diffusion, holes and the matrices."""

from typing import Any

from dash import html

from sc_app.features.export.row import export_row
from sc_app.features.spectrum.matrices import PARTS
from sc_app.kit import limits, palette, subject
from sc_app.kit.components.controls import sidebar
from sc_app.kit.components.inputs import action, radios, setter
from sc_app.kit.components.native import Input
from sc_app.kit.components.panels import board, dimension_select, fold, panel
from sc_app.kit.components.subject import subject_controls
from sc_app.kit.components.text import attributes, term, with_terms
from sc_app.kit.page import Page
from sc_core.common import MAX_DIM


def layout() -> list[Any]:
    cdfs = [_cdf(d) for d in range(MAX_DIM)]
    return [
        sidebar(*subject_controls(), export_row("spectrum")),
        board(
            _overview(),
            fold(
                "Each dimension and its fit",
                _guide(),
                html.Div(cdfs, className="distributions wide"),
                _dimensions(),
                hint="Drag the range of a fit, and see the local slope",
                keys=("window",),
            ),
            fold(
                "Size and time",
                _convergence(),
                *_scaling(),
                hint="Does d_{s} settle as the complex grows, and how fast is diffusion?",
            ),
            fold("Holes", *_topology(), hint="Betti numbers and the Hodge decomposition"),
            fold("Matrices", *_matrices(), hint="The boundary matrices and the Laplacians"),
            style="spectra",
        ),
    ]


def _overview() -> html.Section:
    lead = (
        "[ρ(λ)] is the share of eigenvalues up to λ. Its slope is [d_{s}|d_{s}/2]. Bold segments "
        "fit the [low end], and dashed lines the [paper's window], which the bars mark."
    )
    return panel("spectrum", "Spectra of the Laplacians", lead, style="hero")


def _guide() -> html.Section:
    lead = with_terms(
        "The dashed line fits [ρ(λ)], the share of eigenvalues up to [λ], and gives the spectral "
        "dimension [d_{s}]. The result depends on the window wherever the [local slope] is not "
        "flat. A bold segment is the fit at the [low end], and rings mark [degenerate] eigenvalues."
    )
    lead.insert(0, html.B("Drag a shaded window or its handles. "))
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
    lead = "The [low end] follows the definition, λ → 0. The window starts as the [paper's window]."
    return panel("dimensions", "Spectral dimensions", lead, plot=False, style="wide")


def _convergence() -> html.Section:
    lead = (
        "Both values of d_{s} as this complex grows. Filled markers show the [low end], and "
        "hollow markers on dashed lines show the [paper's window]."
    )
    return panel("convergence", "Spectral dimension against size", lead, style="wide")


def _scaling() -> list[html.Section]:
    gap = (
        "[λ_{min}] against [N_{d}] for several seeds. Solid lines are the means, and dashed lines "
        "N^{−2/dₛ}."
    )
    chance = "[P(t)] for diffusion on each kind of simplex. Dashed lines are t^{−dₛ/2}."
    return [panel("gap", "Smallest eigenvalue", gap), panel("return", "Return probability", chance)]


def _topology() -> list[html.Section]:
    parts = (
        "A signal on d-simplices splits into three orthogonal parts. The dimension of the "
        "harmonic part is the number of holes, the Betti number [b_{d}]."
    )
    holes = (
        "If each node attaches once, no hole appears. With [m] > 1, a new node can join distant "
        "parts of the complex."
    )
    tries = [setter(f"m = {m}", {"m": m}) for m in ("1", "1.2", "2")]
    return [
        panel("topology", "Betti numbers and Hodge parts", parts),
        panel("holes", "How holes appear", holes, *tries),
    ]


def _matrices() -> list[html.Section]:
    boundary = "[B_{d}] maps each simplex to its faces, with signs."
    laplacian = "[L_{d}] = down + up = B_{d}^{T}B_{d} + B_{d+1}B_{d+1}^{T}."
    part = radios("part", "Part of the Laplacian", {p: p.capitalize() for p in PARTS}, "full")
    of, on = (
        dimension_select(label, limits.MAX_DIM + 1, "1")
        for label in ("Boundary of", "Laplacian on")
    )
    return [
        panel("boundary", "Boundary", boundary, of, style="matrix"),
        panel("laplacian", "Laplacian", laplacian, on, part, style="matrix"),
    ]


PAGE = Page(
    "Spectrum",
    "/spectrum",
    3,
    "spectrum",
    subject.KEYS,
    layout,
    remembered=("window", "d", "part"),
    n_nodes=50_000,
)
