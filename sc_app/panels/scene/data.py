"""Data in 3D: all of it, or where a browser cannot hold that, the part round its largest hub."""

from collections.abc import Callable, Sequence

import numpy as np

from sc_app.kit.view import View
from sc_app.panels.scene.grown import FIRST_NODES
from sc_app.panels.scene.payload import scene_data, table_entries
from sc_core import SimplicialComplex
from sc_core.common import Ints, Progress
from sc_core.formats import quoted
from sc_core.parts import induced, induced_sizes, nearest_nodes

# To ask for holes or modes, the browser sends the face tables back, within the limit on uploads.
MAX_ENTRIES = 2_600_000
MAX_NODES = 500_000

Naming = Callable[[SimplicialComplex], Sequence[str]]
"""Gives what the screen calls each node of a part of the data."""


def drawn_nodes(K: SimplicialComplex) -> Ints:
    """The nodes that the 3D view draws: all, or as many round the largest hub as fit."""
    if K.count(0) <= MAX_NODES and table_entries(K.f_vector) <= MAX_ENTRIES:
        return np.arange(K.count(0))
    nearest = nearest_nodes(K, int(K.degrees(0).argmax()))[:MAX_NODES]
    cost = induced_sizes(K, nearest)[:, 1:] @ np.arange(2, K.dim + 2)
    return nearest[cost <= MAX_ENTRIES]


def data_scene(
    K: SimplicialComplex,
    progress: Progress | None = None,
    cut: bool = False,
    naming: Naming | None = None,
) -> View:
    """`cut` says that simplices above the dimension of `K` were replaced by their faces."""
    nodes = drawn_nodes(K)
    drawn = induced(K, nodes)
    data = scene_data(drawn, progress, names=naming(drawn) if naming else None)
    if cut:
        data["cut"] = K.dim
    if drawn is K:
        return {"data": data}
    note = (
        f"The data is too large to draw whole. This view shows {drawn.count(0):,} of "
        f"{K.count(0):,} nodes, those nearest to the largest hub, {quoted(K.labels[nodes[0]])}, "
        "and the simplices among them. The counts and the plots describe all of the data."
    )
    return {"data": data | {"whole": K.count(0)}, "verbatim": [note]}


def early_scene(twin: SimplicialComplex, progress: Progress) -> View:
    """The start of a large twin, for data of which only the counts are known."""
    note = (
        f"This is the twin, not the data. It is drawn as it was at {FIRST_NODES:,} of its "
        f"{twin.count(0):,} nodes."
    )
    data = scene_data(twin.prefix(FIRST_NODES), progress)
    return {"data": data | {"whole": twin.count(0)}, "notes": [note]}
