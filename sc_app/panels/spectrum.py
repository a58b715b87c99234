"""All eigenvalue CDFs of a complex in one panel, each with its two spectral dimensions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import Dash, Figure, Trace, band, figure, labelled, line, log_axis
from sc_app.kit.plan import Reporter
from sc_app.kit.view import (
    Cell,
    RichCell,
    View,
    brief_reason,
    dimension_table,
    explained,
    no_value,
    typeset,
    with_error,
)
from sc_app.panels.degrees import never_grown, orders
from sc_app.panels.spectrum_answer import quoted, spectrum_answer
from sc_core import SimplicialComplex, TooLargeError, UndefinedError
from sc_core.common import joined
from sc_core.spectra import Dimensions, EigenvalueCDF, SpectralDimension, cdf_seconds, refining_cdfs

COARSE_FROM_SECONDS = 0.6  # a quicker count is over before a coarse curve would help


def cdf_traces(cdf: EigenvalueCDF, name: str = "", dash: Dash = "solid") -> list[Trace]:
    """The CDF, and around an estimate its band."""
    own = {} if name else {"meta": {"cdf": cdf.d, "total": cdf.total}}  # a click shows that mode
    kind = "coarse" if cdf.coarse else "exact" if cdf.exact else "estimate"
    name = f"{name or palette.plural(cdf.d)}, {kind}"
    shown = cdf.counts > 0
    x = cdf.thresholds[shown]
    curve = line(x, cdf.shares[shown], cdf.d, name, dash, width=2.2) | own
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


def low_trace(cdf: EigenvalueCDF, fit: SpectralDimension) -> Trace:
    """The fit at the low end, as a bold segment with a dot at each end."""
    name = f"{palette.plural(cdf.d)}, low end d<sub>s</sub> = {fit.value:.2f}"
    ends = {"mode": "lines+markers", "marker": {"color": palette.COLOURS[cdf.d], "size": 7}}
    return line(fit.window, fit.line(fit.window), cdf.d, name, width=3.6) | ends


def window_shapes(cdf: EigenvalueCDF, fit: SpectralDimension) -> list[dict[str, Any]]:
    """The window, as a bar in its dimension's colour along the foot of the plot."""
    low, high = fitted_range(cdf, fit)
    box = {"type": "rect", "x0": low, "x1": high, "yref": "paper", "line": {"width": 0}}
    foot = {"ysizemode": "pixel", "yanchor": 0, "y0": 1 + 4 * cdf.d, "y1": 4 + 4 * cdf.d}
    return [box | foot | {"fillcolor": palette.COLOURS[cdf.d], "opacity": 0.6, "layer": "below"}]


def cdf_figure(cdfs: Sequence[EigenvalueCDF], traces: list[Trace], **layout: Any) -> Figure:
    """Axes that frame these CDFs, short of the long flat end that a few hubs give them."""
    x = np.concatenate([cdf.thresholds[cdf.shares < 0.98] for cdf in cdfs] + [[4.0]])
    y = [1, *(cdf.shares[cdf.counts > 0][0] for cdf in cdfs)]
    axes = log_axis("eigenvalue λ", x), log_axis("share ρ(λ)", y)
    layout.setdefault("showlegend", False)
    return figure(traces, *axes, **layout)


Spectra = dict[int, EigenvalueCDF | str]
"""For each d, the CDF or the reason why there is none."""


def known_cdfs(found: Spectra) -> list[EigenvalueCDF]:
    return [cdf for cdf in found.values() if not isinstance(cdf, str)]


def spectrum_seconds(f_vector: Sequence[float], m: float | None) -> float:
    """A rough cost of `spectra`; m is None for a complex that was not grown."""
    return sum(cdf_seconds(f_vector, d, m) for d in range(len(f_vector) - 1))


def spectra(
    K: SimplicialComplex, report: Reporter, begin: float, end: float, refine: bool = True
) -> Iterator[Spectra]:
    """Count the eigenvalues of each order, and yield all that are known.

    Where that is slow, it yields after each order, and if `refine` allows it, every order first
    gets a coarse curve.
    """
    costs = [cdf_seconds(K.f_vector, d, K.growth.m if K.growth else None) for d in orders(K)]
    weights, shares = np.add(costs, 1e-3), np.zeros(len(costs))
    slow = sum(costs) > COARSE_FROM_SECONDS

    def advance(d: int, share: float) -> None:
        shares[d] = share
        done = begin + (end - begin) * float(weights @ shares / weights.sum())
        report.send(f"Counting eigenvalues on {palette.plural(d)}", done)

    found: Spectra = {}
    unfinished = {}
    for d in orders(K):
        advance(d, 0)
        try:
            if missing := K.growth and never_grown(K.growth, d):
                raise UndefinedError(missing)
            curves = refining_cdfs(K, d, progress=partial(advance, d))
            found[d] = first = next(curves)
            if refine and first.method == "inertia" and slow:
                unfinished[d] = curves
            else:
                (found[d],) = curves
        except (UndefinedError, TooLargeError) as reason:
            found[d] = str(reason)
        if slow or len(found) == len(costs):
            yield dict(found)
    for d, curves in unfinished.items():
        (found[d],) = curves
        yield dict(found)


def low_cell(both: Dimensions, exact: bool) -> Cell:
    """The value at the low end, or in a few words why there is none."""
    if fit := both.low:
        low, high = fit.window
        return _value_cell(fit, f"from λ = {low:.2g} to {high:.2g}", exact)
    words = {"gap": "none: a gap", "too small": "needs more nodes"}.get(both.verdict)
    return no_value(words or both.low_reason.partition(":")[0], both.low_reason)


def _cells(cdf: EigenvalueCDF, both: Dimensions) -> list[Cell]:
    """The cells for the paper's window and for the low end, or one reason that spans both."""
    if cdf.undefined:
        return [brief_reason(cdf.undefined, 2)]
    if fit := both.paper:
        paper = _value_cell(fit, f"up to λ = {fit.window[1]:g}", cdf.exact)
    else:
        paper = no_value(both.paper_reason.partition(":")[0], both.paper_reason)
    return [paper, low_cell(both, cdf.exact)]


def _value_cell(fit: SpectralDimension, window: str, exact: bool) -> RichCell:
    counts = "The counts are exact." if exact else "The counts are an estimate, with a band."
    tip = f"A fit to the {fit.n_eigenvalues:,} eigenvalues {window}. {counts}"
    return {"text": with_error(fit.value, fit.error), "tip": tip}


def disagreements(each: Iterable[Dimensions]) -> list[str]:
    """The library's sentence on the two values, once for all the orders to which it applies."""
    names = defaultdict(list)
    for both in each:
        if both.sentence:
            names[typeset(both.sentence)].append(palette.plural(both.d))
    return [f"For {joined(on)}, {text[0].lower()}{text[1:]}" for text, on in names.items()]


def spectrum_view(found: Spectra, can_grow: bool = False) -> View:
    """With `can_grow`, the answer offers a larger size where this one is too small."""
    cdfs = known_cdfs(found)
    measured = {cdf.d: cdf.dimensions() for cdf in cdfs}
    rows = {
        d: [brief_reason(cdf, 2)] if isinstance(cdf, str) else _cells(cdf, measured[d])
        for d, cdf in found.items()
    }
    head = explained("paper's window", "d_{s} (estimate): paper's window"), explained("low end")
    view: View = {
        "answer": spectrum_answer(found, can_grow),
        "table": dimension_table(head, rows),
        "notes": disagreements(measured.values()),
    }
    if estimated := [palette.plural(cdf.d) for cdf in cdfs if not cdf.exact]:
        view["notes"].append(f"The counts on {joined(estimated)} are an estimate, with a band.")
    if not cdfs:
        return view | {"reason": "There is no spectrum to show."}
    return view | {"figure": _all_spectra_figure(cdfs, measured)}


def _all_spectra_figure(cdfs: Sequence[EigenvalueCDF], measured: dict[int, Dimensions]) -> Figure:
    """Each order is named on the fit that the answer quotes, or else on its curve."""
    traces, shapes = [], []
    for cdf in cdfs:
        name, both = palette.plural(cdf.d), measured[cdf.d]
        *edges, curve = cdf_traces(cdf)
        if low := quoted(both):
            value = f"d<sub>s</sub> = {low.value:.1f}"
            traces += [labelled(low_trace(cdf, low), f"{name}: {value}", value), *edges, curve]
        else:
            traces += [*edges, labelled(curve, name)]
        if both.paper:
            paper = fit_trace(cdf, both.paper)
            if low:
                paper["opacity"] = 0.55
            traces.append(labelled(paper, "paper's window") if low and not cdf.d else paper)
            shapes += window_shapes(cdf, both.paper)
    return cdf_figure(cdfs, traces, shapes=shapes)
