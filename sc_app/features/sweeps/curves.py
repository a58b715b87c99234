"""A quantity along a line: the transitions of β_0, the cut at p_1 = 0, and condensation in α."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain

import numpy as np

from sc_app.features.sweeps.points import clickable, csv_rows, symbol
from sc_app.features.sweeps.series import Point
from sc_app.kit import palette
from sc_app.kit.figure import (
    Axis,
    Figure,
    Trace,
    axis,
    band,
    connected,
    figure,
    labelled,
    line,
    points,
)
from sc_core import theory
from sc_core.common import Epsilon
from sc_core.sweeps import Measure, Setting

# Every curve of a transition is of nodes, so sizes take their colour, from full to faint.
_OPACITIES = (1, 0.75, 0.55, 0.35)
_END = 4.7  # where p_1 = 1 stands on the zoomed axis, whose unit is a decade of 1 - p_1
_ZOOMED_TICKS = {0: "0", 1: "0.9", 2: "0.99", 3: "0.999", 4: "0.9999", _END: "1"}
_STRIP = {
    **{"domain": [0, 0.1], "range": [-0.8, 2.8], "fixedrange": True, "showgrid": False},
    **{"tickvals": [1], "ticktext": ["none"]},
}

Place = Callable[[tuple[float, ...]], float]


def transition_figure(
    curves: Mapping[int, Sequence[Point]], epsilon: Epsilon, zoomed: bool = False
) -> Figure:
    """β_0 against p_1, one curve for each size. `zoomed` stretches the approach to p_1 = 1."""

    def place(p: tuple[float, ...]) -> float:
        return p[0] if not zoomed else -np.log10(p[1]) if p[1] else _END

    traces = _theory(epsilon, place) + _size_curves(curves, lambda setting: place(setting.p))
    x = axis("share of links, p<sub>1</sub> = 1 − p<sub>2</sub>", range=[-0.03, 1.03])
    if zoomed:
        ticks = {"tickvals": list(_ZOOMED_TICKS), "ticktext": list(_ZOOMED_TICKS.values())}
        x = axis(
            "p<sub>1</sub>, on a log scale of 1 − p<sub>1</sub>",
            range=[-0.14, _END + 0.14],
            **ticks,
        )
    return _figure(traces, x, axis("growth exponent β<sub>0</sub>"), curves.values(), 2)


def condensation_figure(curves: Mapping[int, Sequence[Point]]) -> Figure:
    """The hub's share of the steps against α, one curve for each size."""
    traces = _size_curves(curves, lambda setting: setting.alpha)
    x = axis("attachment exponent α", range=[-0.05, 2.55])
    y = axis("hub's share of steps", range=[-0.04, 1.04], tickformat=".0%")
    return _figure(traces, x, y, curves.values(), 1)


def cut_figure(curves: Mapping[Measure, Sequence[Point]], title: str) -> Figure:
    """Some quantities against p_3. Where one is undefined, a cross stands in a strip below."""
    traces: list[Trace] = []
    for index, (measure, found) in enumerate(curves.items()):
        d = measure[1] or 0
        name = symbol(measure) + ("" if measure[1] is None else f", {palette.plural(d)}")
        if known := [point.average for point in found if point.average.theory is not None]:
            x, y = [each.p[2] for each in known], [each.theory or 0.0 for each in known]
            ticks = points(x, y, d, f"{symbol(measure)}, theory", symbol="line-ew-open", size=11)
            traces.append(ticks | {"hoverinfo": "skip"})
        traces += _curve(found, lambda setting: setting.p[2], name, d)
        if gaps := [point for point in found if point.average.mean is None]:
            x, y = [point.average.p[2] for point in gaps], [2 - index] * len(gaps)
            marks = points(x, y, d, f"{symbol(measure)}, undefined", symbol="x-thin-open", size=8)
            traces.append(marks | clickable(gaps) | {"yaxis": "y2"})
    across = axis("share of tetrahedra, p<sub>3</sub> = 1 − p<sub>2</sub>", range=[-0.03, 1.03])
    drawn = _figure(traces, across, axis(title), curves.values(), 3)
    if any("yaxis" in trace for trace in traces):
        up = axis(title, domain=[0.12, 1])
        drawn["layout"] |= {"xaxis": across | {"anchor": "y2"}, "yaxis": up, "yaxis2": _STRIP}
    return drawn


def _figure(
    traces: list[Trace], x: Axis, y: Axis, curves: Iterable[Sequence[Point]], dim: int
) -> Figure:
    return figure(traces, x, y, showlegend=True, meta={"csv": csv_rows(chain(*curves), dim)})


def _size_curves(
    curves: Mapping[int, Sequence[Point]], place: Callable[[Setting], float]
) -> list[Trace]:
    """The last size is the largest, and is bold. Smaller ones are fainter, with hollow markers."""
    traces = []
    for index, (n_nodes, found) in enumerate(curves.items(), start=1):
        low, high, means = _curve(found, place, f"{n_nodes:,} nodes", 0)
        if larger := len(curves) - index:
            high["fillcolor"] = palette.translucent(palette.COLOURS[0], 0.08)
            shade = palette.translucent(palette.COLOURS[0], _OPACITIES[larger])
            means["line"] |= {"color": shade}
            means["marker"] |= {"color": shade, "symbol": f"{palette.SYMBOLS[larger]}-open"}
        else:
            means["line"]["width"], means["marker"]["size"] = 3, 9
        traces += [low, high, means]
    return traces


def _curve(
    found: Sequence[Point], place: Callable[[Setting], float], name: str, d: int
) -> list[Trace]:
    """The means, in a band of one standard error."""
    shown = [point for point in found if point.average.mean is not None]
    x = [place(point.average) for point in shown]
    y = np.array([point.average.mean for point in shown], dtype=float)
    error = np.array([point.average.error or 0.0 for point in shown])
    means = connected(points(x, y, d, name, size=6.5), width=1.4) | clickable(shown)
    parts = *band(x, y - error, y + error, d, name), means
    return [part | {"legendgroup": name} for part in parts]


def _theory(epsilon: Epsilon, place: Place) -> list[Trace]:
    """The limit of many nodes. Its value at p_1 = 1 stands apart, since it may jump there."""
    gaps = np.union1d(np.linspace(1, 0, 50, endpoint=False), np.geomspace(3e-5, 0.5, 30))
    ps = [(1 - gap, gap) for gap in gaps]
    curve = line(
        [place(p) for p in ps], [theory.beta(p, 0, epsilon) for p in ps], 0, "theory", "dash"
    )
    end = points([place((1, 0))], [theory.beta((1, 0), 0, epsilon)], 0, "theory at p₁ = 1", True)
    end["marker"] |= {"size": 13, "line": {"width": 1.6}}
    common = {"hoverinfo": "skip", "legendgroup": "theory"}
    return [labelled(curve) | common, end | common | {"showlegend": False}]
