"""The views whose fits follow a window.

They hold all that does not depend on it, and `data["follows"]` names the function in
assets/pages/spectrum/following.mjs that adds the rest.
"""

from typing import Any

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import Figure, Trace, axis, band, figure, labelled, line, log_axis, points
from sc_app.kit.view import Cell, View, dimension_table, explained, reason_cell, sentence
from sc_app.panels.spectrum import (
    Spectra,
    cdf_traces,
    disagreements,
    known_cdfs,
    low_cell,
    low_trace,
)
from sc_core import return_probability
from sc_core.spectra import LARGEST_ERROR, EigenvalueCDF, checked_window

# Fixed, since the browser places the window's handles by it.
MARGIN = {"l": 54, "r": 12, "t": 26, "b": 40}
LABELLED_STEPS = 3
STEP_ROOM = 0.14  # between labelled steps, as a share of the λ axis


def follower(d: int, role: str, label: str = "") -> Trace:
    """A line that depends on the window. assets/pages/spectrum/following.mjs fills it in."""
    trace = line([], [], d, palette.plural(d), "dash", 1.4) | {"meta": {"role": role, "d": d}}
    return labelled(trace, label) if label else trace


def windowed_figure(cdf: EigenvalueCDF) -> Figure:
    framed = cdf.thresholds[: np.searchsorted(cdf.shares, 0.998) + 1]
    usual = checked_window(None, cdf.d)[1]
    fixed: dict[str, Any] = {"fixedrange": True, "automargin": False}
    x = log_axis("eigenvalue λ", [*framed, usual / 1.5, usual * 1.5], anchor="y2", **fixed)
    y = log_axis("share ρ(λ)", [0.5, 1.3, cdf.shares[1]], domain=[0.32, 1], **fixed)
    steepest = max(1.0, float(cdf.local_slope.max()))
    y2 = axis("local slope", domain=[0, 0.27], range=[0, 1.1 * steepest], nticks=5, **fixed)
    below = [trace | {"yaxis": "y2"} for trace in (*_slope_traces(cdf), follower(cdf.d, "level"))]
    segment = [low_trace(cdf, low)] if (low := cdf.dimensions().low) else []
    traces = [
        *segment,
        *cdf_traces(cdf),
        *_step_traces(cdf, x["range"]),
        follower(cdf.d, "fit"),
        *below,
    ]
    layout = {"margin": MARGIN, "showlegend": False, "dragmode": False, "meta": {"csv": _rows(cdf)}}
    return figure(traces, x, y, yaxis2=y2, **layout)


def _slope_traces(cdf: EigenvalueCDF) -> list[Trace]:
    name = "local slope" if cdf.exact else "local slope, estimate"
    curve = line(cdf.thresholds, cdf.local_slope, cdf.d, name)
    return [curve] if cdf.exact else [*band(cdf.thresholds, *cdf.slope_band, cdf.d, name), curve]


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


LISTED_STEPS = 3
_METHODS = {
    "inertia": "The eigenvalues are counted from the signs of the pivots of L − λI.",
    "dense": "All the eigenvalues of each connected component are computed.",
    "estimate": "An exact count would take too long, so the counts are estimated by stochastic "
    "Lanczos quadrature. The error of d_{s} includes their band.",
}


def cdf_view(cdf: EigenvalueCDF | str) -> View:
    if isinstance(cdf, str):
        return {"reason": sentence(cdf)}
    low = cdf.dimensions().low
    spectrum = {
        "d": cdf.d,
        "bins": vars(cdf.bins),
        "exact": cdf.exact,
        "total": cdf.total,
        "coarse": cdf.coarse,
        "largestError": LARGEST_ERROR,
        "low": low and [low.value, low.error],
        "usual": checked_window(None, cdf.d),
        "steps": [value for value, _ in cdf.degenerate],
        "undefined": cdf.undefined and sentence(cdf.undefined),
    }
    kind = "The counts are exact." if cdf.exact else "The counts are an estimate, within the band."
    return {
        "figure": windowed_figure(cdf),
        "notes": [kind + _steps(cdf)],
        "data": {"follows": "cdf", "spectrum": spectrum},
    }


def dimensions_view(found: Spectra) -> View:
    """The browser puts the four cells that depend on the window after the low end's."""
    head: list[Cell] = [
        explained("low end", "d_{s}, low end (estimate)"),
        explained("d_{s}", "d_{s} in the window (estimate)"),
        explained("window"),
        "eigenvalues in the window",
        explained("local slope", "range of the local slope"),
        "nonzero eigenvalues",
        "counts",
    ]
    both = {cdf.d: cdf.dimensions() for cdf in known_cdfs(found)}
    rows: dict[int, list[Cell]] = {
        d: [reason_cell(cdf, len(head))]
        if isinstance(cdf, str)
        else [low_cell(both[d], cdf.exact), f"{cdf.total:,}", _method(cdf)]
        for d, cdf in found.items()
    }
    return {
        "table": dimension_table(head, rows),
        "notes": disagreements(both.values()),
        "data": {"follows": "dimensions"},
    }


def return_view(found: Spectra) -> View:
    if not (cdfs := known_cdfs(found)):
        return {"reason": "There is no spectrum to show."}
    traces, times, values = [], [], [1.0]
    for cdf in cdfs:
        chance = return_probability(cdf)
        name = f"{palette.plural(cdf.d)}, {'exact counts' if cdf.exact else 'estimate'}"
        if not cdf.exact:
            low = np.maximum(chance.low, chance.values[-1] / 100)  # log axes have no 0
            traces += band(chance.times, low, chance.high, cdf.d, name)
        curve = line(chance.times, chance.values, cdf.d, name, width=2.2)
        curve = labelled(curve | {"meta": {"role": "curve", "d": cdf.d}}, palette.plural(cdf.d))
        traces += [curve, follower(cdf.d, "guide", "slope −d<sub>s</sub>/2" * (cdf is cdfs[0]))]
        times += chance.times[chance.values < 0.9].tolist()
        values.append(chance.values[-1])
    axes = log_axis("time t", times), log_axis("return probability P(t)", values)
    head: list[Cell] = ["counts", explained("d_{s}", "−d_{s}/2 in the window (estimate)")]
    return {
        "figure": figure(traces, *axes, showlegend=False),
        "table": dimension_table(head, {cdf.d: [_method(cdf)] for cdf in cdfs}),
        "notes": [
            "Each dashed line lies just above its curve, over the times t ≈ 1/λ of its window. "
            "After t ≈ 1/λ_{min} only the slowest mode is left, and P(t) falls exponentially."
        ],
        "data": {"follows": "diffusion"},
    }


def _method(cdf: EigenvalueCDF) -> Cell:
    return {"text": "exact" if cdf.exact else "estimate", "tip": _METHODS[cdf.method]}


def _steps(cdf: EigenvalueCDF) -> str:
    if not cdf.degenerate:
        return ""
    largest = sorted(cdf.degenerate, key=lambda step: -step[1])[:LISTED_STEPS]
    listed = ", ".join(f"{value:.4g}\u00a0(×{repeats:,})" for value, repeats in sorted(largest))
    others = len(cdf.degenerate) - len(largest)
    return f" Degenerate eigenvalues lie at λ = {listed}{f' and {others} more' if others else ''}."
