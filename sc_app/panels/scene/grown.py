"""The 3D view's data: positions and face tables, from which the browser works out the rest."""

import base64
from bisect import bisect_right
from typing import Any

from numpy.typing import NDArray

from sc_app.kit.view import View
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Floats, Progress
from sc_core.growth import draws, weight_offset

MAX_NODES = 10_000
MAX_ENTRIES = 2_600_000  # of all face tables; 10,000 nodes of 6-simplices just fit


def entries(K: SimplicialComplex) -> int:
    return sum((d + 1) * n for d, n in enumerate(K.f_vector) if d)


def scene_seconds(f_vector: tuple[float, ...]) -> float:
    """A rough cost of `grown_scene`."""
    return min(1, MAX_NODES / f_vector[0]) * (1e-4 * f_vector[0] + 2e-6 * sum(f_vector))


def grown_scene(K: SimplicialComplex, progress: Progress | None = None) -> View:
    """A grown complex with its history; if it is too large to draw, as it was earlier."""
    assert K.growth is not None
    sizes = range(K.growth.start_nodes, min(K.count(0), MAX_NODES) + 1)
    drawn = K.prefix(
        sizes[bisect_right(sizes, MAX_ENTRIES, key=lambda n: entries(K.prefix(n))) - 1]
    )
    growth = drawn.growth
    assert growth is not None
    history = {
        "p": growth.p,
        "offsets": [weight_offset(growth.epsilon, d) for d in range(len(growth.p))],
        "start": growth.start_nodes,
        "total": K.count(0),
        "draws": _packed(draws(growth).astype("<u4")),
    }
    view: View = {
        "data": geometry(drawn, force_layout(drawn, progress=progress)) | {"history": history}
    }
    if drawn.count(0) < K.count(0):
        view["notes"] = [
            f"Drawn as it was at {drawn.count(0):,} nodes. The counts and plots are of all "
            f"{K.count(0):,}."
        ]
    return view


def geometry(K: SimplicialComplex, positions: Floats) -> dict[str, Any]:
    """What assets/scene/complex.mjs reads. Add "labels" where nodes have names."""
    return {
        "positions": _packed(positions.astype("<f4")),
        "faces": [
            _packed(K.faces(d).astype("<u2" if K.count(d - 1) <= 2**16 else "<u4"))
            for d in range(1, K.dim + 1)
        ],
    }


def _packed(array: NDArray[Any]) -> dict[str, str]:
    return {"type": array.dtype.name, "base64": base64.b64encode(array.tobytes()).decode()}
