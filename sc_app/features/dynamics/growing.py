"""The roughness of the complex on screen and of the pinned run, as they grow."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sc_app.kit import settings
from sc_app.kit.figure import Figure, Trace, figure, guide, labelled, log_axis, points
from sc_app.kit.plan import Reporter, Views, grown
from sc_app.kit.query import QueryError
from sc_app.kit.view import Cell, Table, View, brief_reason, explained, typeset, vector, with_error
from sc_app.panels.dynamics.roughness import Series, measured
from sc_core import SimplicialComplex
from sc_core.dynamics import roughness_exponent
from sc_core.growth import PARAMETERS, Growth

CRITICAL = 4


def continued(growth: Growth, reach: int) -> Growth:
    """The same run, grown on to at least `reach` nodes, if the server's limits allow that."""
    try:
        size = str(max(reach, growth.n_nodes))
        return settings.from_query(settings.to_query(growth) | {"n": size})
    except QueryError as error:
        raise QueryError("reach", str(error)) from None


def name_of(growth: Growth, other: Growth | None) -> str:
    """p, and whatever else is unusual or tells the run from the other one."""
    ours = settings.to_query(growth)
    theirs = settings.to_query(other) if other else ours
    names = {each.key: f"{each.symbol} = " for each in PARAMETERS.values() if each.stops}
    names |= {"start": "start ", "seed": "seed "}
    usual = settings.DEFAULTS | {"seed": theirs["seed"]}
    more = [name + ours[key] for key, name in names.items() if ours[key] != usual[key]]
    return ", ".join([f"p = {vector(growth.p, '.3g')}", *more])


def roughness_views(
    K: SimplicialComplex, pin: Growth | None, caption: str, report: Reporter
) -> Views:
    name = name_of(K.growth, pin) if K.growth else "the data"
    every = [measured(name, K, report, 0.1, 0.55 if pin else 1)]
    yield "roughness", _view(every, caption)
    if pin and pin != K.growth:
        other = grown(pin, report.stage("Growing the pinned run", 0.55, 0.6))
        series = measured(name_of(pin, K.growth), other, report, 0.6, 1)
        yield "roughness", _view([*every, replace(series, name=f"pinned: {series.name}")], caption)


def _view(every: list[Series], caption: str) -> View:
    traces = [trace for i, series in enumerate(every) for trace in _traces(series, i > 0)]
    meaning = "The roughness measures how far the phases of strongly coupled nodes spread."
    lines = [f"Pinned run: {_verdict(each)}" for each in every[1:]] or [meaning]
    notes = ["The data has one size, so it gives one point."] * (len(every[0].history.sizes) == 1)
    return {
        "answer": {"claim": _verdict(every[0]), "support": " ".join(lines)},
        "figure": _figure(traces),
        "table": _table(every),
        "notes": notes,
        "caption": caption,
    }


def _traces(series: Series, hollow: bool) -> list[Trace]:
    """The values, and the predicted slope drawn through the last of them."""
    history = series.history
    data = points(history.sizes, history.values, series.dim, series.name, hollow)
    data["marker"]["size"] = 10 if len(history.sizes) > 1 else 15
    if not history.exact:
        data["error_y"] = {"array": history.errors, "color": data["marker"]["color"], "width": 0}
    if (slope := series.predicted) is None:
        return [data]
    shares = np.array((0.01, 1) if len(history.sizes) > 1 else (1 / 3, 3))
    sizes, last = history.sizes[-1] * shares, history.values[-1] * shares[-1] ** slope
    theory = guide(sizes, last, slope, series.dim, f"predicted slope {slope:.2f}", 2)
    return [data, labelled(theory | {"showlegend": False}, f"theory: slope {slope:.2f}")]


def _figure(traces: list[Trace]) -> Figure:
    sizes, values = (np.concatenate([trace[key] for trace in traces]) for key in "xy")
    # A decade at least, or the last digits of a level curve would fill the plot.
    middle = np.sqrt(values.min() * values.max())
    axes = (
        log_axis("number of nodes N<sub>0</sub>", sizes),
        log_axis("roughness W<sup>2</sup>", [*values, middle / 3, middle * 3]),
    )
    return figure(traces, *axes, showlegend=True)


def _table(every: Sequence[Series]) -> Table:
    head: list[Cell] = [
        "complex",
        explained("W^{2}", "last W^{2}"),
        explained("low end", "d_{s}, low end"),
        explained("predicted slope", "slope in theory"),
        explained("measured slope", "slope of this run"),
    ]
    return {"head": head, "rows": [_row(series) for series in every]}


def _row(series: Series) -> list[Cell]:
    history, low = series.history, series.low
    value, error = history.values[-1], history.errors[-1]
    last = f"{value:,.0f}" if value >= 1000 else f"{value:#.3g}".rstrip(".")
    cells: list[Cell] = [
        {"text": series.name, "dim": series.dim, "verbatim": True},
        f"{last} ± {error:.1g}" if error else f"{last} (exact)",
    ]
    if not isinstance(low, str):
        least, most = (roughness_exponent(low.value + sign * low.error) for sign in (1, -1))
        span = f" ({least:.2f} to {most:.2f})" if most else ""
        cells += [with_error(low.value, low.error), f"{series.predicted:.2f}{span}"]
    elif series.has_gap:
        cells += [{"text": "The spectrum has a gap.", "reason": True}, f"{series.predicted:.2f}"]
    else:
        cells.append(brief_reason(typeset(low), 2))
    if history.slope is not None:
        return [*cells, f"{history.slope:z.2f}".replace("-", "−")]
    why = "It needs 1,000 nodes." if len(history.sizes) > 1 else "There is only one size."
    return [*cells, {"text": why, "reason": True}]


def _verdict(series: Series) -> str:
    """What the spectral dimension says of synchrony, in a sentence."""
    if series.predicted is None:
        return "Theory makes no prediction here, because the spectral dimension cannot be measured."
    if isinstance(low := series.low, str):
        return "The spectrum has a gap, so synchrony survives growth."
    value = f"The spectral dimension {with_error(low.value, low.error)}"
    if abs(low.value - CRITICAL) < 2 * low.error:
        return f"{value} is too close to 4 to tell whether synchrony survives growth."
    if low.value > CRITICAL:
        return f"{value} is above 4, so synchrony survives growth."
    return f"{value} is below 4, so a large complex loses its synchrony."
