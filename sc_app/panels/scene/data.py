"""Data in 3D: all of it, or the part round its largest hub."""

import numpy as np

from sc_app.kit.view import View
from sc_app.panels.scene.grown import MAX_ENTRIES, MAX_NODES, entries, geometry, whole
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Ints, Progress
from sc_core.formats import quoted
from sc_core.parts import induced, induced_sizes, nearest_nodes, simplices_among

PART_NODES = 400  # the surroundings of a hub are dense, and more of them would be a blob


def drawn_nodes(K: SimplicialComplex) -> Ints:
    """The nodes that the 3D view draws: all, or as many round the largest hub as fit."""
    if K.count(0) <= MAX_NODES and entries(K) <= MAX_ENTRIES:
        return np.arange(K.count(0))
    nearest = nearest_nodes(K, int(K.degrees(0).argmax()))[:PART_NODES]
    cost = induced_sizes(K, nearest)[:, 1:] @ np.arange(2, K.dim + 2)
    return nearest[cost <= MAX_ENTRIES]


def data_scene(K: SimplicialComplex, progress: Progress | None = None, cut: bool = False) -> View:
    """`cut` says that simplices above the dimension of `K` were replaced by their faces."""
    nodes = drawn_nodes(K)
    drawn = induced(K, nodes)
    labels = [str(label) for label in drawn.labels]  # a browser would round a long integer
    data = geometry(drawn, force_layout(drawn, progress=progress)) | {"labels": labels}
    if cut:
        data["cut"] = K.dim
    if drawn is K:
        return {"data": data}
    note = (
        f"The data is too large to draw whole. This view shows {drawn.count(0):,} of "
        f"{K.count(0):,} nodes, those nearest to the largest hub, {quoted(K.labels[nodes[0]])}, "
        "and the simplices among them. The counts and the plots describe all of the data."
    )
    kept = simplices_among(K, nodes)[: drawn.dim + 1]
    return {"data": data | {"whole": whole(K, kept)}, "verbatim": [note]}


def early_scene(twin: SimplicialComplex, progress: Progress | None = None) -> View:
    """The start of a large twin, for data of which only the counts are known."""
    drawn = twin.prefix(PART_NODES)
    note = (
        f"This is the twin, not the data. It is drawn as it was at {PART_NODES:,} of its "
        f"{twin.count(0):,} nodes."
    )
    data = geometry(drawn, force_layout(drawn, progress=progress))
    data["whole"] = whole(twin, [slice(n) for n in drawn.f_vector])
    return {"data": data, "notes": [note]}
