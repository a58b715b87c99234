"""The 3D view's data: positions and face tables, from which the browser works out the rest."""

import base64
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from numpy.typing import NDArray

from sc_app.kit import settings
from sc_app.kit.view import View
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Floats, Ints, Progress
from sc_core.growth import Growth, draws, weight_offset

MAX_NODES = 10_000
MAX_ENTRIES = 2_600_000  # of all face tables; 10,000 nodes of 6-simplices just fit


def entries(K: SimplicialComplex) -> int:
    return sum((d + 1) * n for d, n in enumerate(K.f_vector) if d)


def scene_seconds(f_vector: tuple[float, ...]) -> float:
    """A rough cost of `grown_scene`."""
    return min(1, MAX_NODES / f_vector[0]) * (1e-4 * f_vector[0] + 2e-6 * sum(f_vector))


def drawn_part(K: SimplicialComplex) -> SimplicialComplex:
    """A grown complex as the 3D view draws it: whole, or at the largest size that fits."""
    assert K.growth is not None
    if K.count(0) <= MAX_NODES and entries(K) <= MAX_ENTRIES:
        return K
    sizes = range(K.growth.start_nodes, min(K.count(0), MAX_NODES) + 1)
    return K.prefix(sizes[bisect_right(sizes, MAX_ENTRIES, key=lambda n: entries(K.prefix(n))) - 1])


def grown_scene(K: SimplicialComplex, progress: Progress | None = None) -> View:
    """A grown complex with its history; if it is too large to draw, as it was earlier."""
    drawn = drawn_part(K)
    growth = drawn.growth
    assert growth is not None
    history = {
        "p": growth.p,
        "m": growth.m,
        "offsets": [weight_offset(growth.epsilon, d) for d in range(len(growth.p))],
        "start": growth.start_nodes,
        "total": K.count(0),
        "draws": packed(draws(growth).astype("<u4")),
    }
    data = geometry(drawn, force_layout(drawn, progress=progress))
    view: View = {"data": data | {"history": history, "settings": _settings(growth)}}
    if drawn.count(0) < K.count(0):
        view["data"]["whole"] = whole(K, [slice(n) for n in drawn.f_vector])
        view["notes"] = [
            f"The complex is drawn as it was at {drawn.count(0):,} nodes. The counts and the plots "
            f"describe all {K.count(0):,} nodes."
        ]
    return view


def geometry(K: SimplicialComplex, positions: Floats) -> dict[str, Any]:
    """What assets/scene/complex.mjs reads. Add "labels" where nodes have names."""
    return {
        "positions": packed(positions.astype("<f4")),
        "faces": [
            packed(K.faces(d).astype("<u2" if K.count(d - 1) <= 2**16 else "<u4"))
            for d in range(1, K.dim + 1)
        ],
    }


def whole(K: SimplicialComplex, kept: Sequence[Ints | slice]) -> dict[str, Any]:
    """Where only a part is drawn: the size of the whole, and the part's degrees in the whole."""
    degrees = [packed(K.degrees(d)[each].astype("<u4")) for d, each in enumerate(kept)]
    return {"size": K.count(0), "degrees": degrees}


def packed(array: NDArray[Any]) -> dict[str, str]:
    """An array of float32, int32, uint16 or uint32, as `unpack` in complex.mjs reads it."""
    return {"type": array.dtype.name, "base64": base64.b64encode(array.tobytes()).decode()}


def _settings(growth: Growth) -> dict[str, str] | None:
    """The URL values that grow the complex again, if there are any."""
    query = settings.to_query(growth)
    with suppress(ValueError):
        if settings.from_query(query) == growth:
            return query
    return None
