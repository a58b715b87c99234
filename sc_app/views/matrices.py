"""B_d and L_d as heat maps: of the whole complex if it is small, or else of its first nodes."""

from bisect import bisect_right
from typing import Literal

from sc_app import limits
from sc_app.figures.base import Figure, choice
from sc_app.figures.matrices import matrix_figure
from sc_app.plan import Views
from sc_core import SimplicialComplex

Part = Literal["up", "down", "full"]
PARTS: tuple[Part, ...] = ("full", "up", "down")
MAX_SIDE = 28


def matrix_views(K: SimplicialComplex) -> Views:
    boundaries, laplacians = {}, {}
    for d in range(min(K.dim, limits.MAX_DIM) + 1):
        small = _readable_prefix(K, d)
        scope = _scope(small, K)
        if not small.count(d):
            continue
        if d:
            matrix = small.boundary(d).toarray().astype(int)
            boundaries[str(d)] = matrix_figure(small, matrix, d - 1, d, f"B<sub>{d}</sub> {scope}")
        parts = {str(part): _laplacian(small, d, part, scope) for part in PARTS}
        laplacians[str(d)] = choice("part", parts)
    if boundaries:
        yield "boundary", {"figure": choice("d", boundaries)}
    else:
        yield "boundary", {"reason": "A single node has no boundary."}
    yield "laplacian", {"figure": choice("d", laplacians)}


def _readable_prefix(K: SimplicialComplex, d: int) -> SimplicialComplex:
    """The longest prefix whose B_d has at most MAX_SIDE rows and columns, or else the start."""
    assert K.growth is not None

    def side(n_nodes: int) -> int:
        return max(map(K.prefix(n_nodes).count, (max(d - 1, 0), d)))

    sizes = range(K.growth.start_nodes, K.count(0) + 1)
    return K.prefix(sizes[max(0, bisect_right(sizes, MAX_SIDE, key=side) - 1)])


def _scope(small: SimplicialComplex, K: SimplicialComplex) -> str:
    if small.count(0) == K.count(0):
        return "of the whole complex"
    return f"of the first {small.count(0):,} of {K.count(0):,} nodes"


def _laplacian(K: SimplicialComplex, d: int, part: Part, scope: str) -> Figure:
    matrix = K.laplacian(d, part).toarray().astype(int)
    symbol = f"L<sub>{d}</sub>" + ("" if part == "full" else f"<sup>{part}</sup>")
    return matrix_figure(K, matrix, d, d, f"{symbol} {scope}{'' if matrix.any() else ' is zero'}")
