"""The views whose fits follow a window.

They hold all that does not depend on it, and `data["follows"]` names the function in
assets/pages/spectrum/following.mjs that adds the rest.
"""

import numpy as np

from sc_app import palette
from sc_app.figures.base import band, figure, line, log_axis
from sc_app.figures.windowed import follower, windowed_figure
from sc_app.views.spectrum import Spectra
from sc_app.views.view import Cell, View, dimension_cell, explained, reason_cell, sentence
from sc_core.spectra.cdf import EigenvalueCDF, checked_window
from sc_core.spectra.diffusion import return_probability

NO_SPECTRUM: View = {"reason": "There is no spectrum to show."}
LISTED_STEPS = 3
_METHODS = {
    "inertia": "Counted from the signs of the pivots of L − λI.",
    "dense": "Counted from all the eigenvalues of each connected component.",
    "estimate": "Too entangled to count exactly, so sampled by stochastic Lanczos quadrature. "
    "The error of d_{s} includes the band.",
}


def counted(found: Spectra) -> list[EigenvalueCDF]:
    return [cdf for cdf in found.values() if not isinstance(cdf, str)]


def cdf_view(cdf: EigenvalueCDF | str) -> View:
    if isinstance(cdf, str):
        return {"reason": sentence(cdf)}
    spectrum = {
        "d": cdf.d,
        "bins": vars(cdf.bins),
        "exact": cdf.exact,
        "usual": checked_window(None, cdf.d),
        "steps": [value for value, _ in cdf.degenerate],
        "undefined": cdf.undefined and sentence(cdf.undefined),
    }
    kind = "Exact counts." if cdf.exact else "An estimate: the counts lie within the band."
    return {
        "figure": windowed_figure(cdf),
        "notes": [kind + _steps(cdf)],
        "data": {"follows": "cdf", "spectrum": spectrum},
    }


def dimensions_view(found: Spectra) -> View:
    head: list[Cell] = [
        explained("d"),
        explained("d_{s}", "d_{s} (estimate)"),
        explained("window"),
        "eigenvalues in it",
        explained("local slope", "local slope in it"),
        "nonzero eigenvalues",
        "counts",
    ]
    rows: list[list[Cell]] = [
        [dimension_cell(d), reason_cell(cdf, len(head) - 1)]
        if isinstance(cdf, str)
        else [dimension_cell(d), f"{cdf.total:,}", _method(cdf)]
        for d, cdf in found.items()
    ]
    return {"table": {"head": head, "rows": rows}, "data": {"follows": "dimensions"}}


def return_view(found: Spectra) -> View:
    if not (cdfs := counted(found)):
        return NO_SPECTRUM
    traces, times, values = [], [], [1.0]
    for cdf in cdfs:
        chance = return_probability(cdf)
        name = f"{palette.plural(cdf.d)}, {'exact counts' if cdf.exact else 'estimate'}"
        if not cdf.exact:
            low = np.maximum(chance.low, chance.values[-1] / 100)  # log axes have no 0
            traces += band(chance.times, low, chance.high, cdf.d, name)
        curve = line(chance.times, chance.values, cdf.d, name, width=2.2)
        traces += [curve | {"meta": {"role": "curve", "d": cdf.d}}, follower(cdf.d, "guide")]
        times += chance.times[chance.values < 0.9].tolist()
        values.append(chance.values[-1])
    axes = log_axis("time t", times), log_axis("return probability P(t)", values)
    head: list[Cell] = [explained("d"), "counts", explained("d_{s}", "−d_{s}/2 (estimate)")]
    return {
        "figure": figure(traces, *axes, showlegend=False),
        "table": {"head": head, "rows": [[dimension_cell(c.d), _method(c)] for c in cdfs]},
        "notes": [
            "Each dashed line stands just above its curve, at the times that its window governs. "
            "Past t ≈ 1/λ_{min} only the slowest mode is left, and the fall is exponential."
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
    return f" Degenerate: λ = {listed}{f' and {others} more' if others else ''}."
