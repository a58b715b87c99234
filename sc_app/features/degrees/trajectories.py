"""Degree against time on log-log axes, for one run or as the mean of several.

For one complex: `history_figure([trajectories(K, d)], d, theory.beta(p, d))`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import Figure, Trace, band, figure, labelled, line, log_axis, points
from sc_app.kit.view import fraction
from sc_core import SimplicialComplex, degree_history, hub_history
from sc_core.common import Ints
from sc_core.growth import top_dimension

FOLLOWED = 4
LIFT = 1.5  # the line t^β ends this far above the hub, which would otherwise hide it


@dataclass(frozen=True)
class Trajectories:
    """Degrees at `times`, which are the same for every seed.

    `hub` is the largest degree. `followed` maps each of a few times to the degrees of a simplex
    born in the next D-simplex, if one comes. With ε = 0, one born in a smaller simplex grows
    more slowly than t^β, or not at all.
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
    chosen = _born_on_top(K, d, marks)
    followed = {mark: degree_history(K, d, index, times).degrees for mark, index in chosen.items()}
    return Trajectories(times, hub_history(K, d, times).degrees, followed)


def _born_on_top(K: SimplicialComplex, d: int, marks: list[int]) -> dict[int, int]:
    """For each time, the index of a new d-face of the next simplex of the top dimension."""
    assert K.growth is not None
    top = top_dimension(K.growth.p)
    if top > K.dim:
        return {}
    indices = np.searchsorted(K.birth_times(top), marks)
    indices = indices[indices < K.count(top)]
    for dim in range(top, d, -1):
        indices = K.faces(dim)[indices, 0]  # face 0 holds the newest node
    return dict(zip(marks, indices.tolist(), strict=False))


def history_figure(runs: Sequence[Trajectories], d: int, beta: float | None) -> Figure:
    """The hub, simplices of several ages, and t^β just above the hub if theory gives a β."""
    times, hubs = runs[0].times, np.array([run.hub for run in runs])
    hub = hubs.mean(axis=0)
    shown = hub > 0
    traces: list[Trace] = []
    if len(runs) > 1:
        middle, width = hub[shown], hubs.std(axis=0, ddof=1)[shown]
        low = np.maximum(middle - width, 0)
        traces += band(times[shown], low, middle + width, d, "one standard deviation")
    largest = line(times[shown], hub[shown], d, "hub (largest degree)", width=2.6)
    traces.append(labelled(largest, "largest degree"))
    if beta is not None:
        ends = times[[0, -1]]
        slope = LIFT * hub[-1] * (ends / times[-1]) ** beta
        guide = line(ends, slope, d, f"t<sup>{beta:.3g}</sup>, theory", "dash")
        traces.append(labelled(guide, f"theory, β = {fraction(beta)}"))
    traces += _followed(runs, d)
    degree = "degree k" if len(runs) == 1 else f"degree k, mean of {len(runs)} runs"
    highest = max(hubs.max(), LIFT * hub[-1])
    axes = log_axis("time t, in nodes", times), log_axis(degree, [1, highest])
    return figure(traces, *axes, showlegend=False)


def _followed(runs: Sequence[Trajectories], d: int) -> list[Trace]:
    """A thin line for each age, and one marker where each begins, which stands for all of them."""
    traces: list[Trace] = []
    for mark in sorted({mark for run in runs for mark in run.followed}):
        degrees = np.array([run.followed[mark] for run in runs if mark in run.followed])
        born = degrees.all(axis=0)
        name = f"{palette.singular(d)} born from t = {mark:,}"
        trace = line(runs[0].times[born], degrees[:, born].mean(axis=0), d, name, width=1.2)
        trace["line"]["shape"] = "hv" if len(runs) == 1 else "linear"
        traces.append(trace | {"showlegend": False, "opacity": 0.8})
    if not traces:
        return []
    x, y = np.transpose([(trace["x"][0], trace["y"][0]) for trace in traces])
    return [*traces, labelled(points(x, y, d, f"{palette.plural(d)} born later", hollow=True))]
