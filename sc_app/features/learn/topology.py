"""The live figures of the lessons on simplices and on holes."""

import re

import numpy as np

from sc_app.features.learn import options
from sc_app.features.learn.common import explore_link, large_print, named, pure, tile
from sc_app.features.learn.pose import posed
from sc_app.kit import palette
from sc_app.kit.figure import axis, figure, line
from sc_app.kit.plan import Plan, Reporter, Views, grown
from sc_app.kit.query import Query, QueryError
from sc_app.kit.view import Cell, View, dimension_cell, explained
from sc_app.panels.scene.grown import geometry, grown_scene
from sc_core import SimplicialComplex, betti_numbers
from sc_core.growth import Growth
from sc_core.homology import cycles

_SIMPLICES = re.compile(r"[0-9]{1,4}([ ,;]+[0-9]{1,4}){0,7}")


def simplices(query: Query) -> Plan:
    text = query.get("simplices", options.SIMPLICES).strip()
    if not _SIMPLICES.fullmatch(text):
        raise QueryError(
            "simplices",
            "Write 1 to 8 simplices with spaces between them, such as 012 123 14. A simplex has "
            f"1 to 4 digits, and each digit names a node. You wrote {text[:40]!r}.",
        )
    K = SimplicialComplex.from_simplices(map(int, word) for word in re.findall("[0-9]+", text))

    def run(report: Reporter) -> Views:
        data = geometry(K, posed(K)) | {"labels": list(K.labels)}
        yield "scene", {"data": data, "caption": f"The closure of the simplices {text}"}
        yield "closure", _closure_view(K)
        yield "boundary", _boundary_view(K)
        top = max(1, K.dim)
        yield (
            "next",
            explore_link(pure(top, top + 1), f"Grow from one {palette.singular(top)} in Explore"),
        )

    return Plan(run, 0.05)


def _names(K: SimplicialComplex, d: int) -> list[str]:
    return ["".join(str(K.labels[node]) for node in row) for row in K.simplices(d)]


def _closure_view(K: SimplicialComplex) -> View:
    rows: list[list[Cell]] = [
        [dimension_cell(d), " ".join(_names(K, d)), str(K.count(d))] for d in range(K.dim + 1)
    ]
    return {
        "table": {
            "head": [explained("d"), "simplices", explained("N_{d}", "N_{d} (exact)")],
            "rows": rows,
        }
    }


def _boundary_view(K: SimplicialComplex) -> View:
    """The top boundary matrix, transposed so that each simplex is a row."""
    d = K.dim
    if d == 0:
        return {"reason": "Nodes have no boundary. Add a link, such as 01."}
    signs = {-1: "−1", 0: "·", 1: "+1"}
    rows: list[list[Cell]] = [
        [{"text": name, "dim": d}, *(signs[entry] for entry in column)]
        for name, column in zip(_names(K, d), K.boundary(d).toarray().T.astype(int), strict=True)
    ]
    notes = [f"Each row is a column of B_{{{d}}}: the boundary of one {palette.singular(d)}."]
    if d > 1:
        nonzero = (K.boundary(d - 1) @ K.boundary(d)).count_nonzero()
        notes.append(f"The product B_{{{d - 1}}} B_{{{d}}} has {nonzero} nonzero entries (exact).")
    return {"table": {"head": ["boundary of", *_names(K, d - 1)], "rows": rows}, "notes": notes}


def holes(query: Query) -> Plan:
    growth = Growth.checked((0.2, 0.8), 40, 1, options.DRAWS.read(query))

    def run(report: Reporter) -> Views:
        K = grown(growth)
        scene, loops = grown_scene(K), cycles(K, 1)
        if count := loops.shape[1]:
            links = np.unique(loops.nonzero()[0])
            title = f"The shortest loops round the {count} holes" if count > 1 else "The hole"
            scene["data"]["spotlight"] = {"simplices": {"1": links}, "title": title}
        yield "scene", named(scene, growth)
        yield "holes", named(_holes_view(K), growth)
        yield "next", explore_link(growth)

    return Plan(run, 0.1)


def _holes_view(K: SimplicialComplex) -> View:
    times = np.arange(3, K.count(0) + 1)
    betti = np.array([betti_numbers(K.prefix(int(t))) for t in times])
    names = ("components", "loops", "cavities")
    traces = [
        line(times, betti[:, d], d, f"b<sub>{d}</sub>, {name}", width=3)
        for d, name in enumerate(names)
    ]
    for trace in traces:
        trace["line"]["shape"] = "hv"
    top = max(4, int(betti.max()))
    axes = axis("number of nodes"), axis("Betti number", range=[-0.05 * top, 1.05 * top])
    sums = [f"{a} − {b} + {c} = {a - b + c}" for a, b, c in (K.f_vector, betti[-1])]
    note = f"The Euler characteristic is {sums[0]} from the counts, and {sums[1]} from the holes."
    return {
        "figure": large_print(figure(traces, *axes, showlegend=False)),
        "tiles": [
            tile(d, str(betti[-1, d]), f"b_{{{d}}}: {name} (exact)") for d, name in enumerate(names)
        ],
        "notes": [note.replace("-", "−")],
    }
