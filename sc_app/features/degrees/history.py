"""Growth over time: the figure for each dimension, and β beside its theory."""

from collections.abc import Sequence

import numpy as np

from sc_app.features.degrees.runs import Runs, Trajectories, estimate_cell, range_text
from sc_app.kit import palette
from sc_app.kit.figure import (
    Figure,
    Trace,
    band,
    choice,
    figure,
    guide,
    labelled,
    line,
    log_axis,
    points,
)
from sc_app.kit.view import Cell, RichCell, View, dimension_table, explained, fraction, no_value
from sc_core import theory
from sc_core.degrees import usable_fits
from sc_core.growth import top_dimension
from sc_core.twin import attempt

LIFT = 1.5  # the line t^β ends this far above the hub, which would otherwise hide it

_FIT: RichCell = {
    "text": "β fit (estimate)",
    "tip": "The log-log slope of the largest degree. It is too high in short runs.",
}
_SPAN: RichCell = {"text": "fit from time", "tip": "The fit runs from this time to the end."}


def history_view(runs: Runs) -> View:
    figures: dict[str, Figure] = {}
    rows: dict[int, list[Cell]] = {}
    for d, samples in runs.samples.items():
        beta = attempt(theory.of_run(runs.growth).beta, d)
        histories = [each.history for each in samples]
        if any(history.hub.any() for history in histories):
            figures[str(d)] = _figure(histories, d, None if isinstance(beta, str) else beta)
        results = [each.beta for each in samples]
        predicted = no_value("none", beta) if isinstance(beta, str) else f"{beta:.3f}"
        rows[d] = [predicted, estimate_cell(results, 2)]
        if fits := usable_fits(results):
            rows[d].append(range_text([fit.window[0] for fit in fits]))
    if not (figures and runs.growth.steps):
        return {"reason": "Nothing has grown yet: this is the start complex. Add nodes."}
    table = dimension_table([explained("β_{d}", "β theory"), _FIT, _SPAN], rows)
    return {"figure": choice("d", figures), "table": table, "notes": [_note(runs)]}


def _note(runs: Runs) -> str:
    top = palette.singular(top_dimension(runs.growth.p))
    thin = f"Each thin line follows a simplex that was born in a new {top}."
    if runs.done == 1:
        return (
            f"{thin} The degree of one simplex is noisy, so use several runs to see the slope. "
            "± estimates how much β varies between seeds."
        )
    return (
        f"{thin} Lines and β are means of {runs.caption}. The band is one standard deviation "
        "between runs, and ± is the standard error of the mean."
    )


def _figure(runs: Sequence[Trajectories], d: int, beta: float | None) -> Figure:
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
        slope = guide(times, LIFT * hub[-1], beta, d, f"t<sup>{beta:.3g}</sup>, theory")
        traces.append(labelled(slope, f"theory, β = {fraction(beta)}"))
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
