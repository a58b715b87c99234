"""The counts and the largest degrees over time, for timed data beside its twin."""

from collections.abc import Callable, Sequence

import numpy as np

from sc_app.features.data.playback import plain_times, time_unit
from sc_app.kit import palette
from sc_app.kit.figure import Axis, Figure, Trace, axis, choice, figure, line, log_axis, when
from sc_app.kit.plan import Views
from sc_core import SimplicialComplex, hub_history
from sc_core.common import Ints
from sc_core.temporal import Events

N_TIMES = 60
TIME_TITLES = {"date": "date", "number": "time", "order": "event, in the order of the file"}

Measure = Callable[[SimplicialComplex, int, Ints], Ints]
"""A quantity of dimension d, at each of some numbers of nodes."""


def hubs(K: SimplicialComplex, d: int, sizes: Ints) -> Ints:
    return hub_history(K, d, sizes).degrees


def growth_views(events: Events, twin: SimplicialComplex | None) -> Views:
    K = events.complex
    if K.dim < 1 or len(events.new_events) < 2:
        return
    times = plain_times(events)
    evenly = np.linspace(times[0], times[-1], N_TIMES)
    picked = np.unique(np.searchsorted(times, evenly, "right") - 1)
    snapshots = (events.at(events.times[event]) for event in picked)
    dims = range(K.dim + 1)
    found = [[(S.count(d), S.degrees(d).max(initial=0)) for d in dims] for S in snapshots]
    totals, largest = np.transpose(found)  # each has a row for each dimension
    x = axis(TIME_TITLES[time_unit(events)], type="linear" if events.dates is None else "date")
    for panel, title, measure, values, shown in (
        ("growth", "N<sub>d</sub>", SimplicialComplex.count_at, totals, dims[1:]),
        ("hub-growth", "largest degree", hubs, largest[:-1], dims[:-1]),
    ):
        traces = [_curve(times[picked], y, d, "data", False) for d, y in enumerate(values)]
        if twin is not None:  # at each time, it has as many nodes as the data had then
            has = totals[0] >= twin.lifetime[0]
            for d in [d for d in shown if d <= twin.dim]:
                y = measure(twin, d, totals[0][has])
                traces.append(when(_curve(times[picked][has], y, d, "twin", True), twin="show"))
        both = [K] if twin is None else [K, twin]
        figures = {
            "nodes": by_size(both, ("data", "twin"), measure, shown, title, twin="show"),
            "time": _figure(traces, x, title),
        }
        yield panel, {"figure": choice("against", figures)}


def by_size(
    complexes: Sequence[SimplicialComplex],
    names: Sequence[str],
    measure: Measure,
    dims: Sequence[int],
    title: str,
    **second_when: str,
) -> Figure:
    """Against the number of nodes, which is the model's time. The second complex is pale."""
    traces = []
    for is_second, (K, name) in enumerate(zip(complexes, names, strict=False)):
        sizes = np.unique(np.geomspace(*K.lifetime, N_TIMES).round()).astype(np.int64)
        for d in [d for d in dims if d <= K.dim]:
            trace = _curve(sizes, measure(K, d, sizes), d, name, bool(is_second))
            traces.append(when(trace, **second_when) if is_second else trace)
    return _figure(traces, log_axis("number of nodes", complexes[0].lifetime), title)


def _curve(x: np.ndarray, y: Ints, d: int, name: str, pale: bool) -> Trace:
    shown = y > 0
    trace = line(x[shown], y[shown], d, f"{palette.plural(d)}, {name}", width=5 if pale else 2)
    return trace | {"legendgroup": palette.plural(d), "opacity": 0.3 if pale else 1}


def _figure(traces: list[Trace], x: Axis, title: str) -> Figure:
    heights = np.concatenate([[1], *(trace["y"] for trace in traces)])
    return figure(traces, x, log_axis(title, heights), showlegend=True)
