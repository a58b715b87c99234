"""Betti numbers against m: how holes appear once a node draws more than one base."""

from contextlib import suppress
from dataclasses import replace

from sc_app.kit.figure import Trace, axis, connected, figure, labelled, points
from sc_app.kit.plan import grown
from sc_app.kit.view import View
from sc_app.panels.topology import holes_name
from sc_core import TooLargeError, betti_numbers
from sc_core.common import Progress
from sc_core.growth import Growth, top_dimension

DRAWS = (1, 1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3)
MAX_NODES = 1000
MAX_NODES_ABOVE_3D = 300  # the reduction fills in sooner


def holes_seconds(growth: Growth) -> float:
    largest = replace(growth, n_nodes=_size(growth), m=DRAWS[-1])
    return len(DRAWS) * (5e-4 + 3e-9 * largest.estimated_bytes())


def holes_view(growth: Growth, progress: Progress) -> View:
    n_nodes, in_range = _size(growth), growth.m <= DRAWS[-1]
    draws = sorted({*DRAWS, min(growth.m, DRAWS[-1])})
    found = {}
    for done, m in enumerate(draws, start=1):
        with suppress(TooLargeError):
            found[m] = betti_numbers(grown(replace(growth, n_nodes=n_nodes, m=m)))
        progress(done / len(draws))
    top = max(d for betti in found.values() for d, b in enumerate(betti) if b or d == 0)
    traces = [_curve(d, found) for d in range(1, max(top, 1) + 1)]
    axes = axis("attachments per node, m"), axis("holes, b<sub>d</sub>", rangemode="tozero")
    here = {"type": "line", "x0": growth.m, "x1": growth.m, "yref": "paper", "y0": 0, "y1": 1}
    shapes = [here | {"line": {"dash": "dot", "width": 1.4}}] if in_range else []
    size = "" if n_nodes == growth.n_nodes else "the first "
    note = f"The Betti numbers are exact, for {size}{n_nodes:,} nodes and this seed."
    note += f" The dotted line is m = {growth.m:g}." if in_range else ""
    return {"figure": figure(traces, *axes, shapes=shapes, showlegend=False), "notes": [note]}


def _size(growth: Growth) -> int:
    return min(growth.n_nodes, MAX_NODES if top_dimension(growth.p) <= 3 else MAX_NODES_ABOVE_3D)


def _curve(d: int, found: dict[float, tuple[int, ...]]) -> Trace:
    counts = [betti[d] if d < len(betti) else 0 for betti in found.values()]
    name = f"b<sub>{d}</sub>, {holes_name(d)}"
    return labelled(connected(points(list(found), counts, d, name), width=2))
