"""A quantity over the triangle p_1 + p_2 + p_3 = 1, as a mosaic of hexagons.

Plotly's ternary axes take only markers, whose size does not follow the plot's. So the triangle is
drawn on plain axes, with one filled trace for each shade.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from plotly.colors import sample_colorscale

from sc_app.features.sweeps.points import clickable, csv_rows, symbol
from sc_app.features.sweeps.series import Point, Series
from sc_app.kit import palette
from sc_app.kit.figure import Figure, Trace, figure
from sc_core.common import Floats, counted
from sc_core.sweeps import Measure, P

LEVELS = 48
LOG_RATIO = 30  # a wider range gets a log scale, or one corner would take every colour
_HEIGHT = 3**0.5 / 2
_CORNERS = np.array([(0, 0), (1, 0), (0.5, _HEIGHT)])  # of p_1 = 1, p_2 = 1 and p_3 = 1
_NEIGHBOURS = np.array([(1, -1, 0), (1, 0, -1), (0, 1, -1), (-1, 1, 0), (-1, 0, 1), (0, -1, 1)])
_GREY = "#8b93a1"
_HATCHED = {
    "fillcolor": palette.translucent(_GREY, 0.12),
    "fillpattern": {"shape": "/", "size": 5, "solidity": 0.25, "fgcolor": _GREY},
    "line": {"width": 0},
}


def map_figure(of: Series, measure: Measure, found: Sequence[Point]) -> Figure:
    """The map of the points found so far. The rest is pale, in the colour of its nearest point."""
    found = sorted(found, key=lambda point: point.average.p[::-1])  # in rows, for the arrow keys
    steps = round(1 / min(setting.p[0] for setting in of.settings if setting.p[0]))
    values = {each.p: each.mean for each in (f.average for f in found) if each.mean is not None}
    span = (min(values.values()), max(values.values())) if values else (0.0, 0.0)
    bar = _colour_bar(span)
    if span[1] > LOG_RATIO * span[0] > 0:
        values = {p: math.log10(value) for p, value in values.items()}
        span = math.log10(span[0]), math.log10(span[1])
        bar = _colour_bar(span, **_log_ticks(span))
    seen = {point.average.p for point in found}
    waiting = [setting.p for setting in of.settings if setting.p not in seen]
    traces = [trace | {"opacity": 0.3} for trace in _mosaic(_guess(waiting, values), span, steps)]
    traces += _mosaic(values, span, steps)
    if undefined := sorted(seen - set(values)):
        traces.append(_tiles(undefined, steps, name="undefined", showlegend=True, **_HATCHED))
    if values:
        traces.append(bar)
    x, y = _placed([point.average.p for point in found]).T
    unseen = {"mode": "markers", "marker": {"opacity": 0, "size": 10}, "showlegend": False}
    traces.append({"type": "scatter", "x": x, "y": y, **unseen, **clickable(found)})
    size = f"{of.settings[0].n_nodes:,} nodes<br>{counted(of.runs, 'run')} per point"
    hidden = {"visible": False, "fixedrange": True, "constrain": "domain"}
    return figure(
        traces,
        hidden | {"range": [-0.03, 1.03]},
        hidden | {"range": [-0.1, _HEIGHT + 0.09], "scaleanchor": "x", "constraintoward": "bottom"},
        annotations=_labels(f"<b>{symbol(measure)}</b><br>{size}"),
        showlegend=True,
        legend={"x": 1, "xanchor": "right", "y": 1, "yanchor": "top", "itemclick": False},
        margin={"l": 0, "r": 0, "t": 4, "b": 36},
        hoverdistance=30,
        meta={"csv": csv_rows(found, 3)},
    )


def _placed(ps: ArrayLike) -> Floats:
    return np.round(np.reshape(ps, (-1, 3)) @ _CORNERS, 4)


def _guess(waiting: list[P], values: dict[P, float]) -> dict[P, float]:
    if not (waiting and values):
        return {}
    known = list(values)
    nearest = np.linalg.norm(_placed(waiting)[:, None] - _placed(known), axis=2).argmin(axis=1)
    return {p: values[known[index]] for p, index in zip(waiting, nearest, strict=True)}


@cache
def _shades() -> list[str]:
    return list(sample_colorscale("Viridis", LEVELS))


def _mosaic(values: dict[P, float], span: tuple[float, float], steps: int) -> list[Trace]:
    low, high = span
    groups = defaultdict(list)
    for p, value in values.items():
        share = (value - low) / (high - low) if high > low else 0.5
        groups[_shades()[round(share * (LEVELS - 1))]].append(p)
    return [
        _tiles(ps, steps, fillcolor=shade, line={"color": shade, "width": 0.6})
        for shade, ps in groups.items()
    ]


def _tiles(ps: Sequence[P], steps: int, **style: Any) -> Trace:
    x, y = zip(*(corner for p in ps for corner in (*_outline(p, steps), (None, None))), strict=True)
    plain = {"mode": "lines", "fill": "toself", "hoverinfo": "skip", "showlegend": False}
    return {"type": "scatter", "x": x, "y": y, **plain, **style}


@cache
def _outline(p: P, steps: int) -> list[list[float]]:
    """The part of the triangle that is nearer to p than to any other point of the lattice."""
    centre = np.rint(np.multiply(p, steps))
    corners = []
    for side, following in zip(_NEIGHBOURS, np.roll(_NEIGHBOURS, -1, axis=0), strict=True):
        if not centre.all():  # the triangle's edge cuts a side in the middle
            corners.append(centre + side / 2)
        corners.append(centre + (side + following) / 3)
    inside = [corner if corner.min() >= 0 else centre for corner in corners]
    return list(_placed(np.divide([*inside, inside[0]], steps)).tolist())


def _log_ticks(span: tuple[float, float]) -> dict[str, Any]:
    low, high = span
    powers = range(math.floor(low), math.ceil(high) + 1)
    ticks = [x * 10.0**power for power in powers for x in ((1,) if high - low > 2.5 else (1, 3))]
    ticks = [tick for tick in ticks if low <= math.log10(tick) <= high]
    return {"tickvals": list(map(math.log10, ticks)), "ticktext": [f"{x:,g}" for x in ticks]}


def _colour_bar(span: tuple[float, float], **ticks: Any) -> Trace:
    low, high = span
    bar: dict[str, Any] = {
        **{"orientation": "h", "y": 0, "yanchor": "top", "ypad": 2, "len": 0.9, "thickness": 9},
        **{"outlinewidth": 0, "nticks": 6, "tickangle": 0, "exponentformat": "SI"},
        **ticks,
    }
    scale: Any = "Viridis"
    if low == high:
        scale = [[end, _shades()[LEVELS // 2]] for end in (0, 1)]
        bar |= {"tickvals": [low], "ticktext": [f"{low:,.6g} everywhere"]}
        low, high = low - 1, high + 1
    marker = {"color": [low], "cmin": low, "cmax": high, "colorscale": scale, "colorbar": bar}
    unseen = {"x": [None], "y": [None], "hoverinfo": "skip", "showlegend": False}
    return {"type": "scatter", "mode": "markers", "marker": marker, **unseen}


def _labels(caption: str) -> list[dict[str, Any]]:
    anchors = ("left", "top"), ("right", "top"), ("center", "bottom")
    labels = [
        {"x": x, "y": y, "xanchor": across, "yanchor": up, "text": f"p<sub>{q}</sub> = 1"}
        for q, (x, y), (across, up) in zip((1, 2, 3), _CORNERS.tolist(), anchors, strict=True)
    ]
    corner = {"x": 0, "y": 1, "xref": "paper", "yref": "paper", "align": "left", "yanchor": "top"}
    return [*labels, corner | {"text": caption, "xanchor": "left", "font": {"size": 11}}]
