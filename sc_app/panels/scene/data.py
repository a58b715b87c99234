"""Data in 3D: all of it, or the part round its largest hub."""

import numpy as np

from sc_app.kit.view import View
from sc_app.panels.scene.grown import MAX_ENTRIES, MAX_NODES, entries, geometry
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Ints, Progress
from sc_core.formats import quoted

PART_NODES = 400  # the surroundings of a hub are dense, and more of them would be a blob


def data_scene(K: SimplicialComplex, progress: Progress | None = None) -> View:
    view: View = {}
    drawn = K
    if K.count(0) > MAX_NODES or entries(K) > MAX_ENTRIES:
        nearest = _nearest_to_hub(K)
        drawn = _induced(K, nearest)
        view["verbatim"] = [
            f"Too large to draw whole. Shown: {drawn.count(0):,} of {K.count(0):,} nodes, those "
            f"nearest to the largest hub, {quoted(K.labels[nearest[0]])}, and the simplices among "
            "them. Degrees in this view are of that part; the other panels are of the whole."
        ]
    labels = [str(label) for label in drawn.labels]  # a browser would round a long integer
    view["data"] = geometry(drawn, force_layout(drawn, progress=progress)) | {"labels": labels}
    return view


def early_scene(twin: SimplicialComplex, progress: Progress | None = None) -> View:
    """The start of a large twin, for data of which only the counts are known."""
    drawn = twin.prefix(PART_NODES)
    note = f"The twin, not the data, as it was at {PART_NODES:,} of its {twin.count(0):,} nodes."
    return {"data": geometry(drawn, force_layout(drawn, progress=progress)), "notes": [note]}


def _nearest_to_hub(K: SimplicialComplex) -> Ints:
    """Nodes in order of their distance from the largest hub."""
    from scipy.sparse.csgraph import breadth_first_order  # slow to import

    hub = int(K.degrees(0).argmax())
    return breadth_first_order(abs(K.laplacian(0)), hub, return_predecessors=False)[:PART_NODES]


def _induced(K: SimplicialComplex, nodes: Ints) -> SimplicialComplex:
    """The simplices among the first of these nodes: as many of them as can be drawn."""
    last = [np.full(K.count(0), len(nodes), dtype=np.int32)]  # the latest node in each simplex
    last[0][nodes] = np.arange(len(nodes))
    cost = np.zeros(len(nodes) + 1)
    for d in range(1, K.dim + 1):
        last.append(last[-1][K.faces(d)].max(axis=1))
        cost += (d + 1) * np.bincount(last[d], minlength=len(cost))
    size = int(np.count_nonzero(np.cumsum(cost[:-1]) <= MAX_ENTRIES))
    kept = [each < size for each in last]
    tables = [
        (np.cumsum(kept[d - 1], dtype=np.int32) - 1)[K.faces(d)[kept[d]]]
        for d in range(1, K.dim + 1)
    ]
    labels = [K.labels[node] for node in np.flatnonzero(kept[0]).tolist()]
    return SimplicialComplex(size, tables, labels)
