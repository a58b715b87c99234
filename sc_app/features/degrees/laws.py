"""The degree distribution of one dimension: data, exact law, slope and fits."""

from collections.abc import Sequence

import numpy as np

from sc_app.features.degrees.runs import MODELS, Runs, across, estimate, usable
from sc_app.kit import palette
from sc_app.kit.figure import Dash, Trace, band, line, when
from sc_app.kit.view import View, percent, with_error
from sc_app.panels.degrees import (
    Law,
    coordinates,
    curve_trace,
    data_trace,
    degree_figure,
    limit,
    slope_trace,
)
from sc_core.common import Floats
from sc_core.degrees import Distribution, Model, PowerLawFit

CROWDED = 30  # more markers than this run together at full size, and hide the curves
_DASHES: dict[Model, Dash] = {"shifted": "dot", "zeta": "dashdot"}


def law_view(runs: Runs, d: int) -> View:
    if d not in runs.samples:
        return {"hidden": True}
    samples, name = runs.samples[d], palette.plural(d)
    if not any(each.seen.pmf.any() for each in samples):
        return {"reason": f"No {palette.singular(d)} has a degree yet. Add nodes."}
    mean, spread = _mean_and_spread([each.seen for each in samples])
    exact = limit(runs.growth, d, mean)
    fits = {model: usable([each.fits[model] for each in samples]) for model in MODELS}
    curves = {model: _fitted(found, mean) for model, found in fits.items() if found}

    def traces(law: Law) -> list[Trace]:
        many = runs.done > 1
        data = data_trace(mean, law, d, f"{name}, mean of {runs.done} runs" if many else name)
        if law == "ccdf" and len(data["x"]) > CROWDED:
            data["marker"]["size"] = 4
        layers = [("data", trace) for trace in (_band(mean, spread, law, d) if many else [])]
        layers += [("slope", trace) for trace in slope_trace(exact.law, exact.gamma, law, d)]
        layers.append(("law", curve_trace(exact.law, law, d, f"{name}, exact law")))
        for model, curve in curves.items():
            label = f"{name}, {model} fit γ = {with_error(*estimate(fits[model]))}"
            layers.append((model, line(*coordinates(curve, law), d, label, _DASHES[model], 2.4)))
        return [when(trace, curves=layer) for layer, trace in [*layers, ("data", data)]]

    return {"figure": degree_figure([mean], traces), "notes": [_note(runs, mean, exact.law)]}


def _mean_and_spread(seen: Sequence[Distribution]) -> tuple[Distribution, Distribution]:
    """Over runs, up to the last bin that any of them fills."""
    bins = 1 + int(np.flatnonzero(sum(each.pmf for each in seen))[-1])
    edges = seen[0].edges[: bins + 1]
    points = seen[0].points[seen[0].points < edges[-1]]
    pmf = across([each.pmf[:bins] for each in seen])
    ccdf = across([each.ccdf[: len(points)] for each in seen])
    zero = across([each.zero_share for each in seen])
    return (
        Distribution(edges, pmf.mean, points, ccdf.mean, float(zero.mean)),
        Distribution(edges, pmf.spread, points, ccdf.spread, float(zero.spread)),
    )


def _band(mean: Distribution, spread: Distribution, law: Law, d: int) -> list[Trace]:
    x, y = coordinates(mean, law)
    width = spread.pmf[mean.pmf > 0] if law == "pmf" else spread.ccdf[mean.ccdf > 0]
    return band(x, np.maximum(y - width, 0), y + width, d, "one standard deviation")


def _fitted(fits: Sequence[PowerLawFit], grid: Distribution) -> Distribution:
    """The mean of the fitted laws, binned as the data are, where most of their tails have begun."""

    def mean(rows: list[Floats]) -> Floats:
        summary = across(rows)
        return np.where(2 * summary.count > len(rows), summary.mean, np.nan)

    pmf = mean([-np.diff(fit.ccdf(grid.edges)) / np.diff(grid.edges) for fit in fits])
    ccdf = mean([fit.ccdf(grid.points) for fit in fits])
    return Distribution(grid.edges, pmf, grid.points, ccdf, np.nan)


def _note(runs: Runs, seen: Distribution, law: Distribution) -> str:
    note = "Exact shares." if runs.wanted == 1 else f"Mean of {runs.caption}."
    if seen.zero_share:
        note += f" At k = 0: {percent(seen.zero_share)} (theory {percent(law.zero_share)})."
    return note
