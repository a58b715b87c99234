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


def window_shape(cdf: EigenvalueCDF, fit: SpectralDimension) -> dict[str, Any]:
    """The window, shaded in its dimension's colour."""
    low, high = fitted_range(cdf, fit)
    shade = palette.translucent(palette.COLOURS[cdf.d], 0.08)
    box = {"x0": low, "x1": high, "y0": 0, "y1": 1, "yref": "paper"}
    return {"type": "rect", "fillcolor": shade, "line": {"width": 0}, "layer": "below", **box}


def cdf_figure(cdfs: Sequence[EigenvalueCDF], traces: list[Trace], **layout: Any) -> Figure:
    """Axes that frame these CDFs."""
    x = np.concatenate([cdf.thresholds for cdf in cdfs])
    y = [1, *(cdf.shares[cdf.counts > 0][0] for cdf in cdfs)]
    axes = log_axis("eigenvalue λ", x), log_axis("share ρ(λ)", y)
    layout.setdefault("showlegend", False)
    return figure(traces, *axes, **layout)
