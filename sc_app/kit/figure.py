"""The parts that figures are made of.

Figures are plain Plotly dictionaries: `graph_objects` would spend longer checking one than the
library spends computing it. Colour stands for dimension; markers are data, and the style of a line
says what kind of curve it is. The browser adds the theme (assets/plots.mjs).
"""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from sc_app.kit import palette

Figure = dict[str, Any]
Trace = dict[str, Any]
Axis = dict[str, Any]
Dash = Literal["solid", "dash", "dot", "dashdot", "longdash"]


def figure(traces: list[Trace], x: Axis, y: Axis, **layout: Any) -> Figure:
    return {"data": traces, "layout": {"xaxis": x, "yaxis": y, **layout}}


def choice(key: str, options: Mapping[str, Figure]) -> Figure:
    """Figures of which the URL's `key` picks one in the browser; by default the first."""
    return {"by": key, "options": dict(options)}


def axis(title: str, **more: Any) -> Axis:
    return {"title": {"text": title}, **more}


def log_axis(title: str, values: ArrayLike = (), **more: Any) -> Axis:
    """A log axis; with `values`, one that frames them and lets other curves run out of view."""
    shown = np.asarray(values, dtype=float)
    logs = np.log10(shown[shown > 0])
    if logs.size:
        margin = 0.05 * max(np.ptp(logs), 1)
        more["range"] = [logs.min() - margin, logs.max() + margin]
    return axis(title, type="log", **more)


def points(
    x: ArrayLike, y: ArrayLike, d: int, name: str, hollow: bool = False, **marker: Any
) -> Trace:
    symbol = palette.SYMBOLS[d] + ("-open" if hollow else "")
    usual = {"color": palette.COLOURS[d], "symbol": symbol, "size": 7}
    return _scatter(x, y, name, mode="markers", marker=usual | marker)


def connected(markers: Trace, **style: Any) -> Trace:
    """The markers on a line of their own colour."""
    return markers | {
        "mode": "lines+markers",
        "line": {"color": markers["marker"]["color"]} | style,
    }


def line(
    x: ArrayLike, y: ArrayLike, d: int, name: str, dash: Dash = "solid", width: float = 1.6
) -> Trace:
    style = {"color": palette.COLOURS[d], "dash": dash, "width": width}
    return _scatter(x, y, name, mode="lines", line=style)


def guide(
    x: ArrayLike, last: float, exponent: float, d: int, name: str, width: float = 1.6
) -> Trace:
    """A dashed power law from the first x to the last one, where it has the height `last`."""
    ends = np.asarray(x)[[0, -1]]
    return line(ends, last * (ends / ends[-1]) ** exponent, d, name, "dash", width)


def band(x: ArrayLike, low: ArrayLike, high: ArrayLike, d: int, name: str) -> list[Trace]:
    """A shaded range. Keep its two traces together and in this order."""
    edge = {"mode": "lines", "line": {"width": 0}, "hoverinfo": "skip", "showlegend": False}
    shade = palette.translucent(palette.COLOURS[d], 0.2)
    return [
        _scatter(x, low, f"{name}, low", **edge),
        _scatter(x, high, f"{name}, high", **edge, fill="tonexty", fillcolor=shade),
    ]


def labelled(trace: Trace, text: str = "", short: str = "") -> Trace:
    """Write `text`, or else the trace's name, along the curve. It then needs no legend.

    assets/plots/line-labels.mjs finds the place where the label hides the least. Where the text
    does not fit, it takes the `short` one.
    """
    labels = {"label": text or trace["name"]} | ({"shortLabel": short} if short else {})
    return trace | {"meta": trace.get("meta", {}) | labels}


def when(trace: Trace, **values: str) -> Trace:
    """Draw the trace only while each URL key holds its value, alone or in a list."""
    return trace | {"meta": trace.get("meta", {}) | {"when": values}} if values else trace


def _scatter(x: ArrayLike, y: ArrayLike, name: str, **style: Any) -> Trace:
    return {"type": "scatter", "x": np.asarray(x), "y": np.asarray(y), "name": name, **style}
