"""The roughness of the complex on screen and of the pinned run, as they grow."""

from dataclasses import replace

from sc_app.kit import settings
from sc_app.kit.plan import Reporter, Views, grown
from sc_app.kit.query import QueryError
from sc_app.kit.view import View, vector
from sc_app.panels.dynamics.roughness import (
    Series,
    measured,
    roughness_figure,
    roughness_table,
    roughness_traces,
    verdict,
)
from sc_core import SimplicialComplex
from sc_core.growth import PARAMETERS, Growth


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
    traces = [trace for i, series in enumerate(every) for trace in roughness_traces(series, i > 0)]
    meaning = "The roughness measures how far the phases of strongly coupled nodes spread."
    lines = [f"Pinned run: {verdict(each)}" for each in every[1:]] or [meaning]
    notes = ["The data has one size, so it gives one point."] * (len(every[0].history.sizes) == 1)
    return {
        "answer": {"claim": verdict(every[0]), "support": " ".join(lines)},
        "figure": roughness_figure(traces),
        "table": roughness_table(every),
        "notes": notes,
        "caption": caption,
    }
