"""One eigenvalue CDF above its local slope, with room for a window that the browser fits."""

from typing import Any

import numpy as np

from sc_app import palette
from sc_app.figures.base import Figure, Trace, axis, band, figure, line, log_axis, points
from sc_app.figures.spectrum import cdf_traces
from sc_core._types import Floats
from sc_core.spectra.cdf import SLOPE_SPAN, EigenvalueCDF, checked_window

# Fixed, since the browser places the window's handles by it.
MARGIN = {"l": 54, "r": 12, "t": 26, "b": 40}
LABELLED_STEPS = 3
STEP_ROOM = 0.14  # between labelled steps, as a share of the λ axis


def follower(d: int, role: str) -> Trace:
    """A line that depends on the window. assets/pages/spectrum/following.mjs fills it in."""
    return line([], [], d, palette.plural(d), "dash", 1.4) | {"meta": {"role": role, "d": d}}


def windowed_figure(cdf: EigenvalueCDF) -> Figure:
    framed = cdf.thresholds[: np.searchsorted(cdf.shares, 0.998) + 1]
    usual = checked_window(None, cdf.d)[1]
    fixed: dict[str, Any] = {"fixedrange": True, "automargin": False}
    x = log_axis("eigenvalue λ", [*framed, usual / 1.5, usual * 1.5], anchor="y2", **fixed)
    y = log_axis("share ρ(λ)", [0.5, 1.3, cdf.shares[1]], domain=[0.32, 1], **fixed)
    steepest = max(1.0, float(cdf.local_slope.max()))
    y2 = axis("local slope", domain=[0, 0.27], range=[0, 1.1 * steepest], nticks=5, **fixed)
    below = [trace | {"yaxis": "y2"} for trace in (*_slope_traces(cdf), follower(cdf.d, "level"))]
    traces = [*cdf_traces(cdf), *_step_traces(cdf, x["range"]), follower(cdf.d, "fit"), *below]
    layout = {"margin": MARGIN, "showlegend": False, "dragmode": False, "meta": {"csv": _rows(cdf)}}
    return figure(traces, x, y, yaxis2=y2, **layout)


def _slope_traces(cdf: EigenvalueCDF) -> list[Trace]:
    name = "local slope" if cdf.exact else "local slope, estimate"
    curve = line(cdf.thresholds, cdf.local_slope, cdf.d, name)
    return [curve] if cdf.exact else [*band(cdf.thresholds, *_slope_band(cdf), cdf.d, name), curve]


def _slope_band(cdf: EigenvalueCDF) -> tuple[Floats, Floats]:
    """The flattest and the steepest secants that stay inside the band of the counts."""
    x = np.log(cdf.thresholds)
    left, right = np.maximum(x - np.log(SLOPE_SPAN), x[0]), x + np.log(SLOPE_SPAN)
    low, high = (np.log(np.maximum(edge, 1)) for edge in (cdf.low, cdf.high))

    def secant(start: Floats, end: Floats) -> Floats:
        return 2 * (np.interp(right, x, end) - np.interp(left, x, start)) / (right - left)

    return np.maximum(secant(high, low), 0), secant(low, high)


def _step_traces(cdf: EigenvalueCDF, log_range: list[float]) -> list[Trace]:
    """A ring in the middle of each degenerate eigenvalue's step; the largest get their count."""
    if not cdf.degenerate:
        return []
    values, repeats = map(np.array, zip(*cdf.degenerate, strict=True))
    heights = np.exp(cdf.bins.log_shares[np.searchsorted(cdf.bins.eigenvalues, values)])
    places = np.log10(values) / np.ptp(log_range)
    labelled: list[int] = []
    for i in np.argsort(-repeats, kind="stable")[:LABELLED_STEPS]:
        if all(abs(places[i] - places[j]) > STEP_ROOM for j in labelled):
            labelled.append(int(i))
    marks = points(values, heights, cdf.d, "degenerate eigenvalues", hollow=True)
    marks["marker"] |= {"symbol": "circle-open", "size": 9, "line": {"width": 1.5}}
    labels = {
        "mode": "markers+text",
        "text": [f"×{n:,}" if i in labelled else "" for i, n in enumerate(repeats)],
        "textposition": "bottom right",
        "customdata": repeats,
        "hovertemplate": "λ = %{x:.5~g}, %{customdata:,} times<extra></extra>",
    }
    return [marks | labels]


def _rows(cdf: EigenvalueCDF) -> list[list[Any]]:
    columns = (cdf.thresholds, cdf.counts, cdf.low, cdf.high, cdf.shares, cdf.local_slope)
    kind = "exact" if cdf.exact else "estimate"
    return [
        ["lambda", "count", "count_low", "count_high", "share", "local_slope", "counts"],
        *([*row, kind] for row in zip(*(column.tolist() for column in columns), strict=True)),
    ]
