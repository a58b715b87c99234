"""Degree distributions on log-log axes. Each function draws the PMF or the CCDF, by `law`."""

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np

from sc_app import palette
from sc_app.figures.base import Dash, Figure, Trace, choice, figure, line, log_axis, points
from sc_core._types import Floats
from sc_core.degrees.distribution import Distribution

Law = Literal["pmf", "ccdf"]
LAWS: dict[Law, str] = {"pmf": "P(k), log-binned", "ccdf": "share of degree ≥ k"}


def coordinates(distribution: Distribution, law: Law) -> tuple[Floats, Floats]:
    """The points of a distribution that log axes can show."""
    if law == "pmf":
        x, y = distribution.centres, distribution.pmf
    else:
        x, y = distribution.points.astype(float), distribution.ccdf
    return x[y > 0], y[y > 0]


def data_trace(seen: Distribution, law: Law, d: int, name: str = "", hollow: bool = False) -> Trace:
    """The data as markers. The timeline bins earlier moments by the grid in its `meta`."""
    grid = {"edges": seen.edges} if law == "pmf" else {"points": seen.points}
    trace = points(*coordinates(seen, law), d, name or palette.plural(d), hollow)
    return trace | {"meta": {"degrees": d, **grid}}


def curve_trace(curve: Distribution, law: Law, d: int, name: str, dash: Dash = "solid") -> Trace:
    return line(*coordinates(curve, law), d, name, dash)


def slope_trace(limit: Distribution, gamma: float, law: Law, d: int) -> list[Trace]:
    """The slope γ_d, through the far end of the exact law, which tends to it."""
    x, y = coordinates(limit, law)
    exponent = gamma if law == "pmf" else gamma - 1
    if len(x) < 2 or not np.isfinite(gamma):
        return []
    near = x[-1] * max(x[0] / x[-1], (y[-1] / 2) ** (1 / exponent))  # where it leaves the plot
    ends, heights = [near, x[-1]], [y[-1] * (x[-1] / near) ** exponent, y[-1]]
    return [line(ends, heights, d, f"{palette.plural(d)}, slope γ = {gamma:.3g}", "dash", 1.2)]


def degree_figure(
    seen: Sequence[Distribution], traces: Callable[[Law], list[Trace]], legend: bool = False
) -> Figure:
    """The PMF and the CCDF, for the URL's `law` to choose from, framed on the `seen` data."""
    options: dict[str, Figure] = {}
    for law, title in LAWS.items():
        x, y = np.concatenate([coordinates(each, law) for each in seen], axis=1)
        axes = log_axis("degree k", x), log_axis(title, y)
        options[law] = figure(traces(law), *axes, showlegend=legend)
    return choice("law", options)
