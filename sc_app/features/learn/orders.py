"""Lesson 9: the spectral dimension of nodes, links and triangles, as the paper measures it."""

import numpy as np

from sc_app.features.learn.drawing import closer_look, decades, pure, scene
from sc_app.features.learn.lesson import Lesson, Pane, Plot, Slide, slider
from sc_app.kit import palette
from sc_app.kit.figure import Trace, figure, line, log_axis
from sc_app.kit.plan import grown
from sc_app.kit.view import Tile, with_error
from sc_core import eigenvalue_cdf
from sc_core.common import joined

TOP = 3


def _slide(nodes: int) -> Slide:
    growth = pure(TOP, nodes)
    K = grown(growth)
    traces, fits = [], []
    tiles: list[Tile] = []
    for d in range(TOP):
        cdf = eigenvalue_cdf(K, d)
        fit, shown = cdf.fit(None), cdf.counts > 0
        ends = np.array((cdf.thresholds[shown][0], fit.window[1]))
        name = palette.plural(d)
        tiles.append({"dim": d, "value": f"{fit.value:.1f}", "label": name, "detail": ""})
        traces.append(line(cdf.thresholds[shown], cdf.shares[shown], d, name, width=2.6))
        traces.append(line(ends, fit.line(ends), d, f"{name}, fit", "dot"))
        fits.append(f"{with_error(fit.value, fit.error)} for {name}")
    plot = _plot(traces)
    result = f"In the paper's window of λ, this run gives d_{{s}} = {joined(fits)}."
    views = closer_look(scene(K.prefix(300)), plot, growth, "Spectrum")
    unknown: list[Tile] = [tiles[0], *(tile | {"value": "?"} for tile in tiles[1:])]
    title = "Fitted d_{s}"
    asking: list[Pane] = [_plot(traces[:2]), {"title": title, "tiles": unknown}]
    return Slide([plot, {"title": title, "tiles": tiles}], result, views, asking)


def _plot(traces: list[Trace]) -> Plot:
    axes = (
        log_axis("eigenvalue λ", [0.1, 5], tickvals=[0.1, 0.3, 1, 3]),
        decades("share of eigenvalues ≤ λ", 1e-4, 1),
    )
    title = "A complex of tetrahedra. Dotted lines are fits."
    return {"title": title, "figure": figure(traces, *axes)}


LESSON = Lesson(
    name="Spectra",
    premise="The slope of the Laplacian's spectrum is d_{s}/2.",
    question="This is the spectrum of diffusion on nodes. A signal can also diffuse on links or "
    "on triangles. What is their spectral dimension?",
    guesses=("Higher", "The same", "Lower"),
    answer="Higher",
    claim="The fitted d_{s} rises from nodes to links to triangles.",
    controls=(slider("nodes", "Nodes N_{0}", (500, 2000, 5000, 20_000), 2000),),
    steps=({"nodes": "2000"}, {"nodes": "20000"}),
    slide=_slide,
    notes="""
Heat on nodes moves through links. In the same way, a signal on links moves through triangles, and a
signal on triangles moves through tetrahedra. Each has its own **up Laplacian**:

    L_{d}^{up} = B_{d+1} B_{d+1}^{T}

The plot shows the share of its nonzero eigenvalues that are at most λ. On logarithmic axes, the
slope of that curve is half the spectral dimension d_{s}.

Febbe, Fanelli and Carletti (arXiv:2605.17004) fit the slope in a fixed **window**, up to λ = 2.5
for nodes and up to 3 for links and triangles. With 2,000 nodes they find 4.88 ± 0.18, 6.25 ± 0.11
and 8.1 ± 0.2.

The curves bend, so these values belong to that window. The limit of small λ, which the lesson on
diffusion uses, can differ from them.
""",
)
