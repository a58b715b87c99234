"""Sweeps: the transitions of β_0 and maps over p, redrawn as their cells finish."""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from sc_app.features.sweeps import panels as views
from sc_app.features.sweeps.series import (
    ABRUPT,
    SMOOTH,
    Results,
    Series,
    coarse_first,
    cut,
    series,
    transition,
)
from sc_app.kit.plan import Plan, Reporter, Request, Views
from sc_app.kit.query import one_of
from sc_app.kit.view import View
from sc_core.common import cores
from sc_core.sweeps import grids, on_this_machine

MAX_WORKERS = 8  # their memory counts against the job's limit
PAUSES = (0.7, 1, 1.5, 2, 2.5)  # seconds between redraws, which a browser on this machine pays for
WORK_PER_DRAWING = 10  # at least this much longer is spent on cells than on figures


@dataclass(frozen=True)
class Quality:
    """How much is computed. Spectra take smaller complexes, and smaller still for m = 2."""

    title: str
    seconds: float
    sizes: tuple[int, ...]
    runs: int
    steps: int
    map_runs: int
    map_nodes: int
    spectrum_nodes: tuple[int, int]


QUALITIES = {
    "quick": Quality("Quick", 3, (10**3, 10**4), 3, 6, 1, 5000, (500, 200)),
    "standard": Quality("Standard", 15, (10**3, 10**4, 10**5), 6, 12, 2, 10**4, (1000, 300)),
    "paper": Quality("Paper", 90, (10**3, 10**4, 10**5), 10, 24, 3, 10**5, (2000, 400)),
    "large": Quality("Large", 240, (10**3, 10**4, 10**5, 10**6), 10, 24, 3, 10**5, (10**4, 500)),
}
DRAWS, OFFSETS = ("1", "2"), ("0", "1", "5")
DEFAULTS = {"quality": "standard", "draws": "1", "offset": "0"}

Panels = dict[str, tuple[list[Series], Callable[[list[Series], Results], View]]]


def plan(request: Request) -> Plan:
    text = DEFAULTS | dict(request.query)
    quality = QUALITIES[one_of("quality", text["quality"], "The quality", QUALITIES)]
    m = int(one_of("draws", text["draws"], "On the maps, m", DRAWS))
    epsilon = int(one_of("offset", text["offset"], "On the maps, ε", OFFSETS))
    return Plan(lambda report: _run(_panels(quality, m, epsilon), report), quality.seconds)


def _panels(quality: Quality, m: int, epsilon: int) -> Panels:
    """For each panel, the series that it shows and the function that draws them."""

    def over(ps: list[grids.P], runs: int) -> list[Series]:
        spectral, *others = views.MAPPED
        parts = (quality.spectrum_nodes[m - 1], [spectral]), (quality.map_nodes, others)
        return [
            series(ps, n_nodes, runs, views.mapped_measures(*names), m=m, epsilon=epsilon)
            for n_nodes, names in parts
        ]

    panels: Panels = {
        name: (transition(quality.sizes, quality.runs, model), views.transition_view)
        for name, model in (("abrupt", ABRUPT), ("smooth", SMOOTH))
    }
    triangles = over(grids.lattice(3, quality.steps), quality.map_runs)
    for slot in range(views.MAPS):
        panels[f"map{slot}"] = triangles, partial(views.map_view, slot)
    return panels | {"cut": (over(cut(quality.steps), quality.runs), views.cut_view)}


def _run(panels: Panels, report: Reporter) -> Views:
    tasks = coarse_first(dict.fromkeys(each for shown, _ in panels.values() for each in shown))
    results, due, pauses = Results(), 0.0, iter(PAUSES)
    progress = report.stage(f"Measuring {len(tasks):,} complexes", 0, 1)
    with closing(on_this_machine(tasks, min(cores(), MAX_WORKERS))) as finished:
        for done, rows in enumerate(finished, start=1):
            results.add(rows)
            progress(done / len(tasks))
            if (began := time.monotonic()) >= due or done == len(tasks):
                for name, (shown, draw) in panels.items():
                    yield name, draw(shown, results)
                now = time.monotonic()
                due = now + max(next(pauses, PAUSES[-1]), WORK_PER_DRAWING * (now - began))
