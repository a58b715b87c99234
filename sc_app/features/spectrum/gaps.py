"""How the smallest nonzero eigenvalue falls with size."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from sc_app.features.spectrum.gap_survey import Survey, measure_gaps
from sc_app.features.spectrum.windows import follower
from sc_app.kit import palette
from sc_app.kit.figure import Trace, figure, labelled, line, log_axis, points
from sc_app.kit.view import (
    Cell,
    View,
    dimension_table,
    explained,
    no_value,
    reason_cell,
    sentence,
    typeset,
    with_error,
)
from sc_app.panels.spectrum import Spectra, known_cdfs
from sc_core import SimplicialComplex
from sc_core.common import Progress
from sc_core.spectra import EigenvalueCDF

_SLOPE = (
    "The slope of log λ_{min} against log N_{d}, by least squares through the means. "
    "It tends to −2/d_{s}, with the d_{s} of the low end."
)


class Marker(NamedTuple):
    seed: int
    n_nodes: int
    n_simplices: int
    value: float
    exact: bool


def gaps_view(K: SimplicialComplex, found: Spectra, survey: Survey, progress: Progress) -> View:
    assert K.growth is not None
    cdfs = {cdf.d: cdf for cdf in known_cdfs(found) if not cdf.undefined}
    scalings = measure_gaps(K.growth, survey, list(cdfs), progress)
    if not scalings:
        reasons = [cdf.undefined for cdf in known_cdfs(found) if cdf.undefined and not cdfs]
        usual = "these sizes are too small to show how the smallest eigenvalue changes"
        return {"reason": typeset(sentence(reasons[0] if reasons else usual))}
    traces: list[Trace] = []
    rows: dict[int, list[Cell]] = {}
    shown: list[Marker] = []
    for d, gaps in scalings.items():
        seeds = np.take(survey.seeds, gaps.runs)
        columns = seeds, gaps.n_nodes, gaps.n_simplices, gaps.values, gaps.exact
        own = [Marker(*row) for row in zip(*(each.tolist() for each in columns), strict=True)]
        # Past the survey, this complex's own gap comes at no cost: it is the first step of its CDF.
        if cdfs[d].exact and K.count(0) > survey.sizes[-1]:
            own.append(
                Marker(K.growth.seed, K.count(0), K.count(d), cdfs[d].bins.eigenvalues[0], True)
            )
        name = f"{palette.plural(d)}, geometric mean{_mark(own)}"
        mean = line(gaps.mean_simplices, gaps.mean_values, d, name, width=2.2)
        mean = labelled(mean | {"meta": {"role": "curve", "d": d}}, palette.plural(d))
        guide = follower(d, "guide", "slope −2/d<sub>s</sub>" * (d == min(scalings)))
        traces += [*_dots(d, own), mean, guide]
        last = f"{gaps.mean_values[-1]:#.3g}{_mark(own)}"
        rows[d] = [last, _slope(gaps.slope), _from_low_end(cdfs[d])]
        shown += own
    axes = (
        _axis("simplices N<sub>d</sub>", [marker.n_simplices for marker in shown]),
        _axis("λ<sub>min</sub>", [marker.value for marker in shown]),
    )
    head: list[Cell] = [
        explained("λ_{min}", f"mean at N_{{0}} = {survey.sizes[-1]:,}"),
        {"text": "slope (fit)", "tip": _SLOPE},
        explained("low end", "−2/d_{s}, low end"),
        explained("d_{s}", "−2/d_{s}, window"),
    ]
    return {
        "figure": figure(traces, *axes, showlegend=False),
        "table": dimension_table(head, rows),
        "notes": [_note(survey, K.count(0), shown)],
        "data": {"follows": "gaps"},
    }


def _axis(title: str, values: list[float]) -> dict[str, Any]:
    """A log axis. One too short for ticks at 1, 2 and 5 gets one at each digit."""
    if max(values) > 5 * min(values):
        return log_axis(title, values)
    decade = 10 ** np.floor(np.log10(min(values)))
    return log_axis(title, values, tickvals=decade * np.r_[1:10, 10:60:10], tickformat="~g")


def _mark(gaps: Sequence[Marker]) -> str:
    return "" if all(gap.exact for gap in gaps) else " (estimate)"


def _dots(d: int, gaps: Sequence[Marker]) -> list[Trace]:
    traces = []
    for exact in (True, False):
        if chosen := [gap for gap in gaps if gap.exact == exact]:
            x, y = [gap.n_simplices for gap in chosen], [gap.value for gap in chosen]
            dots = points(x, y, d, f"{palette.plural(d)}{_mark(chosen)}", hollow=not exact)
            runs = [f"seed {gap.seed}, {gap.n_nodes:,} nodes" for gap in chosen]
            traces.append(dots | {"opacity": 0.55, "text": runs})
    return traces


def _slope(slope: float | None) -> Cell:
    return reason_cell("too few sizes") if slope is None else f"{slope:z.2f}".replace("-", "−")


def _from_low_end(cdf: EigenvalueCDF) -> Cell:
    both = cdf.dimensions()
    if not both.low:
        return no_value("none", both.low_reason)
    return "−" + with_error(2 / both.low.value, 2 * both.low.error / both.low.value**2)


def _note(survey: Survey, n_nodes: int, shown: Sequence[Marker]) -> str:
    first, *others = survey.seeds
    seeds = f"{len(survey.seeds)} seeds, {first} to {others[-1]}," if others else f"seed {first}"
    note = f"The markers show {seeds} at N_{{0}} = {'; '.join(f'{n:,}' for n in survey.sizes)}."
    note += " Hollow markers are estimates." if _mark(shown) else " Each marker is exact."
    if n_nodes > survey.sizes[-1]:
        note += " Larger sizes are left out to keep this quick."
    if any(marker.n_nodes > survey.sizes[-1] for marker in shown):
        note += f" The last markers are read from the CDFs of this complex, at {n_nodes:,} nodes."
    return note
