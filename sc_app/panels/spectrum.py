"""All eigenvalue CDFs of a complex in one panel, each with its spectral dimension."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import Dash, Figure, Trace, band, figure, line, log_axis
from sc_app.kit.plan import Reporter
from sc_app.kit.view import Cell, View, brief_reason, dimension_cell, explained, with_error
from sc_app.panels.degrees import never_grown, orders
from sc_core import SimplicialComplex, TooLargeError, UndefinedError, eigenvalue_cdf
from sc_core.spectra import EigenvalueCDF, SpectralDimension, cdf_seconds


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


Spectra = dict[int, EigenvalueCDF | str]
"""For each d, the CDF or the reason why there is none."""


def spectrum_seconds(f_vector: tuple[float, ...], m: float | None) -> float:
    """A rough cost of `spectra`; m is None for a complex that was not grown."""
    return sum(cdf_seconds(f_vector, d, m) for d in range(len(f_vector) - 1))


def spectra(
    K: SimplicialComplex, report: Reporter, begin: float, end: float, refine: bool = True
) -> Iterator[Spectra]:
    """Count the eigenvalues of each order, and yield all that are known after each."""
    found: Spectra = {}
    step = (end - begin) / max(1, len(orders(K)))
    for d in orders(K):
        label = f"Counting eigenvalues on {palette.plural(d)}"
        progress = report.stage(label, begin + d * step, begin + (d + 1) * step)
        try:
            missing = K.growth and never_grown(K.growth, d)
            found[d] = missing or eigenvalue_cdf(K, d, progress=progress)
        except (UndefinedError, TooLargeError) as reason:
            found[d] = str(reason)
        yield dict(found)


def typeset(text: str) -> str:
    return text.replace("d_s", "d_{s}")


def dimension_cells(cdf: EigenvalueCDF) -> list[Cell]:
    both = cdf.dimensions()
    pairs = (both.paper, both.paper_reason), (both.low, both.low_reason)
    return [with_error(fit.value, fit.error) if fit else brief_reason(why) for fit, why in pairs]


def spectrum_view(found: Spectra) -> View:
    head: list[Cell] = [explained("d"), explained("d_{s}", "d_{s} (estimate)"), explained("window")]
    rows: list[list[Cell]] = []
    cdfs, traces, shapes = [], [], []
    for d, cdf in found.items():
        if isinstance(cdf, str):
            rows.append([dimension_cell(d), brief_reason(cdf, 3)])
            continue
        cdfs.append(cdf)
        traces += cdf_traces(cdf)
        try:
            fit = cdf.fit()
        except UndefinedError as reason:
            rows.append([dimension_cell(d), brief_reason(reason, 3)])
            continue
        traces.append(fit_trace(cdf, fit))
        shapes += window_shapes(cdf, fit)
        detail = (
            f"Fitted to {fit.n_eigenvalues:,} eigenvalues. The error stands for the spread over "
            "seeds; another window would move the value further."
        )
        value: Cell = {"text": with_error(fit.value, fit.error), "tip": detail}
        counts = "exact" if cdf.exact else "estimate"
        rows.append([dimension_cell(d), value, f"λ ≤ {fit.window[1]:g}", counts])
    view: View = {"table": {"head": [*head, "counts"], "rows": rows}}
    if not cdfs:
        return view | {"reason": "There is no spectrum to show."}
    return view | {"figure": cdf_figure(cdfs, traces, shapes=shapes)}
