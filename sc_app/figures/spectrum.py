"""Eigenvalue CDFs on log-log axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from sc_app import palette
from sc_app.figures.base import Dash, Figure, Trace, band, figure, line, log_axis
from sc_core.spectra.cdf import EigenvalueCDF, SpectralDimension


def cdf_traces(cdf: EigenvalueCDF, name: str = "", dash: Dash = "solid") -> list[Trace]:
    """The CDF, and around an estimate its band."""
    name = f"{name or palette.plural(cdf.d)}, {'exact' if cdf.exact else 'estimate'}"
    shown = cdf.counts > 0
    x = cdf.thresholds[shown]
    curve = line(x, cdf.shares[shown], cdf.d, name, dash, width=2.2)
    if cdf.exact:
        return [curve]
    low, high = (np.maximum(edge[shown], 0.5) / cdf.total for edge in (cdf.low, cdf.high))
    return [*band(x, low, high, cdf.d, name), curve]


def fitted_range(cdf: EigenvalueCDF, fit: SpectralDimension) -> list[float]:
    """The part of the window that the spectrum reaches."""
    low, high = fit.window
    return [max(low, float(cdf.thresholds[0])), min(high, float(cdf.thresholds[-1]))]


def fit_trace(cdf: EigenvalueCDF, fit: SpectralDimension) -> Trace:
    ends = fitted_range(cdf, fit)
    name = f"{palette.plural(cdf.d)}, fit d<sub>s</sub> = {fit.value:.2f}"
    return line(ends, fit.line(ends), cdf.d, name, "dash", 1.3)


def window_shapes(cdf: EigenvalueCDF, fit: SpectralDimension) -> list[dict[str, Any]]:
    """The window: a faint shade, and a bar in its dimension's colour along the foot of the plot."""
    low, high = fitted_range(cdf, fit)
    box = {"type": "rect", "x0": low, "x1": high, "yref": "paper", "line": {"width": 0}}
    foot = {"ysizemode": "pixel", "yanchor": 0, "y0": 1 + 4 * cdf.d, "y1": 4 + 4 * cdf.d}
    shade = palette.translucent(palette.COLOURS[0], 0.04)
    return [
        box | {"y0": 0, "y1": 1, "fillcolor": shade, "layer": "below"},
        box | foot | {"fillcolor": palette.COLOURS[cdf.d], "opacity": 0.75, "layer": "below"},
    ]


def cdf_figure(cdfs: Sequence[EigenvalueCDF], traces: list[Trace], **layout: Any) -> Figure:
    """Axes that frame these CDFs, short of the long flat end that a few hubs give them."""
    x = np.concatenate([cdf.thresholds[cdf.shares < 0.998] for cdf in cdfs] + [[4.0]])
    y = [1, *(cdf.shares[cdf.counts > 0][0] for cdf in cdfs)]
    axes = log_axis("eigenvalue λ", x), log_axis("share ρ(λ)", y)
    layout.setdefault("showlegend", False)
    return figure(traces, *axes, **layout)
