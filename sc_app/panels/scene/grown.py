"""A grown complex in 3D: a first picture at once, and then all that a browser can hold."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from math import ceil

from sc_app.kit.view import View
from sc_app.panels.scene.payload import scene_data, table_entries
from sc_core import SimplicialComplex
from sc_core.common import Progress

FIRST_NODES = 10_000  # `force_layout` starts a larger complex from this prefix, so they look alike
MAX_ENTRIES = 50e6  # of all face tables: 200 MB in the browser
MAX_BYTES = 18_500_000  # of positions and draws: under 25 MB as base64


def scene_seconds(f_vector: Sequence[float]) -> float:
    """A rough cost of `grown_scene`."""
    return 1.5e-5 * min(f_vector[0], FIRST_NODES) + 4e-6 * f_vector[0] + 1e-7 * sum(f_vector)


def drawn_part(K: SimplicialComplex) -> SimplicialComplex:
    """A grown complex as the 3D view draws it: whole, or at the largest size that fits."""
    assert K.growth is not None
    most = min(K.count(0), MAX_BYTES // (6 + 4 * ceil(K.growth.m)))
    if most == K.count(0) and table_entries(K.f_vector) <= MAX_ENTRIES:
        return K
    sizes = range(K.growth.start_nodes, most + 1)
    fitting = bisect_right(sizes, MAX_ENTRIES, key=lambda n: table_entries(K.prefix(n).f_vector))
    return K.prefix(sizes[fitting - 1])


def grown_scene(K: SimplicialComplex, progress: Progress | None = None) -> View:
    reason = (
        "The whole complex is too large for a browser. The counts and the plots describe all "
        f"{K.count(0):,} nodes."
    )
    return _scene(K, drawn_part(K), reason, progress)


def first_scenes(K: SimplicialComplex) -> Iterator[View]:
    """The picture that stands in while a large complex is laid out. A small one needs none."""
    if K.count(0) > 2 * FIRST_NODES:
        reason = f"The other {K.count(0) - FIRST_NODES:,} are not laid out yet."
        yield _scene(K, K.prefix(FIRST_NODES), reason, None)


def _scene(
    K: SimplicialComplex, drawn: SimplicialComplex, reason: str, progress: Progress | None
) -> View:
    data = scene_data(drawn, progress)
    if drawn is K:
        return {"data": data}
    note = f"The picture shows the first {drawn.count(0):,} nodes. {reason}"
    return {"data": data | {"whole": K.count(0)}, "notes": [note]}
