"""Degree against time on log-log axes, for one run or as the mean of several.

For one complex: `history_figure([trajectories(K, d)], d, theory.beta(p, d))`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_app import palette
from sc_app.figures.base import Figure, Trace, band, figure, line, log_axis, points
from sc_core import SimplicialComplex, degree_history, hub_history
from sc_core._types import Ints
from sc_core.degrees.history import birth_times

FOLLOWED = 4


@dataclass(frozen=True)
class Trajectories:
    """Degrees at `times`, which are the same for every seed.

    `hub` is the largest degree. `followed` maps each of a few times to the degrees of the first
    simplex born from then on that ever has one, if there is such a simplex.
    """

    times: Ints
    hub: Ints
    followed: dict[int, Ints]


def trajectories(K: SimplicialComplex, d: int) -> Trajectories:
    spaced = hub_history(K, d).times
    between = np.geomspace(spaced[0], spaced[-1], FOLLOWED + 2)[1:-1]
    rounded = {int(float(f"{time:.0e}")) for time in between}
    marks = sorted(time for time in rounded if spaced[0] < time < spaced[-1])
    times = np.union1d(spaced, np.array(marks, dtype=int))
    active = np.flatnonzero(K.degrees(d))
    places = np.searchsorted(birth_times(K, d)[active], marks)
    followed = {
        mark: degree_history(K, d, int(active[place]), times).degrees
        for mark, place in zip(marks, places, strict=True)
        if place < len(active)
    }
    return Trajectories(times, hub_history(K, d, times).degrees, followed)


def history_figure(runs: Sequence[Trajectories], d: int, beta: float) -> Figure:
    """The hub, simplices of several ages, and t^β drawn through the hub's last degree."""
    times, hubs = runs[0].times, np.array([run.hub for run in runs])
    hub = hubs.mean(axis=0)
    shown = hub > 0
    traces = []
    if len(runs) > 1:
        middle, width = hub[shown], hubs.std(axis=0, ddof=1)[shown]
        low = np.maximum(middle - width, 0)
        traces += band(times[shown], low, middle + width, d, "one standard deviation")
    ends = times[[0, -1]]
    traces += [
        line(times[shown], hub[shown], d, "hub (largest degree)", width=2.6),
        line(
            ends, hub[-1] * (ends / ends[1]) ** beta, d, f"t<sup>{beta:.3g}</sup>, theory", "dash"
        ),
        *_followed(runs, d),
    ]
    degree = "degree k" if len(runs) == 1 else f"degree k, mean of {len(runs)} runs"
    axes = log_axis("time t, in nodes", times), log_axis(degree, [1, max(hubs.max(), 2)])
    return figure(traces, *axes, showlegend=True, legend={"traceorder": "normal"})


def _followed(runs: Sequence[Trajectories], d: int) -> list[Trace]:
    """A thin line for each age, and one marker where each begins, which stands for all of them."""
    traces = []
    for mark in sorted({mark for run in runs for mark in run.followed}):
        mean = np.array([run.followed[mark] for run in runs if mark in run.followed]).mean(axis=0)
        born = mean >= 1  # a mean passes 1 only once enough runs have the simplex
        name = f"first {palette.singular(d)} born from t = {mark:,}"
        trace = line(runs[0].times[born], mean[born], d, name, width=1.2)
        trace["line"]["shape"] = "hv" if len(runs) == 1 else "linear"
        traces.append(trace | {"showlegend": False, "opacity": 0.8})
    if not traces:
        return []
    x, y = ([trace[axis][0] for trace in traces] for axis in "xy")
    return [*traces, points(x, y, d, f"{palette.plural(d)} born later", hollow=True)]
