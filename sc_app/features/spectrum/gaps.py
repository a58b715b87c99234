"""How the smallest nonzero eigenvalue falls with size."""

from statistics import geometric_mean
from typing import Any

import numpy as np

from sc_app.features.spectrum.gap_survey import Gap, Survey, measure_gaps
from sc_app.features.spectrum.windows import counted, follower
from sc_app.kit import palette
from sc_app.kit.figure import Trace, figure, line, log_axis, points
from sc_app.kit.view import Cell, View, dimension_cell, explained, reason_cell
from sc_app.panels.spectrum import Spectra
from sc_core import SimplicialComplex
from sc_core.common import Progress

MIN_SIZES = 3
_SLOPE = "The slope of log λ_{min} against log N_{d}, by least squares through the means."


def gaps_view(K: SimplicialComplex, found: Spectra, survey: Survey, progress: Progress) -> View:
    assert K.growth is not None
    cdfs = [cdf for cdf in counted(found) if not cdf.undefined]
    gaps = measure_gaps(K.growth, survey, [cdf.d for cdf in cdfs], progress)
    if not gaps:
        return {"reason": "No spectrum grows at these sizes, so there is no gap to follow."}
    # Past the survey, this complex's own gap comes at no cost: it is the first step of its CDF.
    beyond = [
        Gap(cdf.d, K.growth.seed, K.count(0), K.count(cdf.d), cdf.bins.eigenvalues[0], True)
        for cdf in cdfs
        if cdf.exact and K.count(0) > survey.sizes[-1]
    ]
    traces: list[Trace] = []
    rows: list[list[Cell]] = []
    for d in sorted({gap.d for gap in gaps}):
        own = [gap for gap in gaps if gap.d == d]
        x, y = _means(own)
        mean = line(x, y, d, f"{palette.plural(d)}, geometric mean{_mark(own)}", width=2.2)
        traces += _dots(d, own + [gap for gap in beyond if gap.d == d])
        traces += [mean | {"meta": {"role": "curve", "d": d}}, follower(d, "guide")]
        rows.append([dimension_cell(d), f"{y[-1]:#.3g}{_mark(own)}", _slope(x, y)])
    axes = (
        _axis("simplices N<sub>d</sub>", [gap.n_simplices for gap in gaps + beyond]),
        _axis("λ<sub>min</sub>", [gap.value for gap in gaps + beyond]),
    )
    head: list[Cell] = [
        explained("d"),
        explained("λ_{min}", f"mean at N_{{0}} = {survey.sizes[-1]:,}"),
        {"text": "slope (fit)", "tip": _SLOPE},
        explained("d_{s}", "−2/d_{s} (estimate)"),
    ]
    return {
        "figure": figure(traces, *axes, showlegend=False),
        "table": {"head": head, "rows": rows},
        "notes": [_note(survey, K.count(0), gaps, beyond)],
        "data": {"follows": "gaps"},
    }


def _axis(title: str, values: list[float]) -> dict[str, Any]:
    """A log axis. One too short for ticks at 1, 2 and 5 gets one at each digit."""
    if max(values) > 5 * min(values):
        return log_axis(title, values)
    decade = 10 ** np.floor(np.log10(min(values)))
    return log_axis(title, values, tickvals=decade * np.r_[1:10, 10:60:10], tickformat="~g")


def _means(gaps: list[Gap]) -> tuple[list[float], list[float]]:
    """N_d and the gap at each size, averaged over seeds on the plot's own log scale."""
    sizes = sorted({gap.n_nodes for gap in gaps})
    groups = [[gap for gap in gaps if gap.n_nodes == n] for n in sizes]
    return (
        [geometric_mean(gap.n_simplices for gap in group) for group in groups],
        [geometric_mean(gap.value for gap in group) for group in groups],
    )


def _mark(gaps: list[Gap]) -> str:
    return "" if all(gap.exact for gap in gaps) else " (estimate)"


def _dots(d: int, gaps: list[Gap]) -> list[Trace]:
    traces = []
    for exact in (True, False):
        if chosen := [gap for gap in gaps if gap.exact == exact]:
            x, y = [gap.n_simplices for gap in chosen], [gap.value for gap in chosen]
            dots = points(x, y, d, f"{palette.plural(d)}{_mark(chosen)}", hollow=not exact)
            runs = [f"seed {gap.seed}, {gap.n_nodes:,} nodes" for gap in chosen]
            traces.append(dots | {"opacity": 0.55, "text": runs})
    return traces


def _slope(x: list[float], y: list[float]) -> Cell:
    if len(set(x)) < MIN_SIZES:
        return reason_cell("too few sizes")
    return f"{np.polyfit(np.log(x), np.log(y), 1)[0]:z.2f}".replace("-", "−")


def _note(survey: Survey, n_nodes: int, gaps: list[Gap], beyond: list[Gap]) -> str:
    first, *others = survey.seeds
    seeds = f"{len(survey.seeds)} seeds, {first} to {others[-1]}" if others else f"Seed {first}"
    note = f"{seeds}, at N_{{0}} = {'; '.join(f'{n:,}' for n in survey.sizes)}."
    note += " Hollow markers are estimates." if _mark(gaps) else " Each marker is exact."
    if n_nodes > survey.sizes[-1]:
        note += " Larger sizes are left out to keep this quick."
    if beyond:
        note += f" The last markers are this complex at {n_nodes:,} nodes, read off its CDFs."
    return note
