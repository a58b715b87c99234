"""A first layout for long graphs, by classical scaling from pivots (Brandes and Pich 2007)."""

import numpy as np
from scipy import sparse

from sc_core.common._types import Floats, Ints

PIVOTS = 24


def is_long(starts: Ints, earlier: Ints) -> bool:
    """Whether the last node is farther from the first than it would be in a small world."""
    node, depth = len(starts) - 2, 0
    limit = 2 * np.log2(node + 1)
    while node and depth <= limit:
        node, depth = earlier[starts[node]], depth + 1
    return bool(depth > limit)


def pivot_scaling(starts: Ints, earlier: Ints) -> Floats:
    """Return positions whose distances resemble the numbers of links between the nodes."""
    n = len(starts) - 1
    lower = sparse.csr_array((np.ones(len(earlier)), earlier, starts), shape=(n, n))
    graph, nearest, rows = lower + lower.T, np.full(n, np.inf), []
    for _ in range(PIVOTS):  # each pivot is the node farthest from those before it
        rows.append(sparse.csgraph.dijkstra(graph, indices=nearest.argmax()))
        nearest = np.minimum(nearest, rows[-1])
    squares = np.square(rows)
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    _, values, directions = np.linalg.svd(squares, full_matrices=False)
    x = directions[:3].T * np.sqrt(values[:3])
    return x * (rows[0].sum() / np.linalg.norm(x - x[0], axis=1).sum())
