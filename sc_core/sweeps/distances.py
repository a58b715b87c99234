"""The mean distance along the links of a complex."""

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.parts.nodes import link_matrix

VISITS = 4_000_000  # of nodes and links, in all the searches on one complex
MIN_SOURCES = 16


def mean_distance(K: SimplicialComplex, nodes: Ints) -> tuple[float, float | None]:
    """The mean distance between two of a component's nodes, and its error, or None if it is exact.

    In a large component the searches start from a random sample of the nodes, with a fixed seed.
    """
    if (n := len(nodes)) < 2:
        raise UndefinedError("the complex has no links")
    links = link_matrix(K)
    both_ways = links + links.T
    n_sources = max(MIN_SOURCES, VISITS // (n + both_ways.nnz))
    sources = nodes if n_sources >= n else np.random.default_rng(0).choice(nodes, n_sources, False)
    starts, targets = both_ways.indptr.astype(np.int64), both_ways.indices.astype(np.int32)
    means = _distance_sums(starts, targets, sources.astype(np.int64)) / (n - 1)
    if n_sources >= n:
        return float(means.mean()), None
    return float(means.mean()), float(means.std(ddof=1) * np.sqrt(1 / n_sources - 1 / n))


@compiled()
def _distance_sums(starts: Ints, targets: Ints, sources: Ints) -> Ints:
    """For each source, the sum of its distances to all that a breadth-first search reaches."""
    sums = np.zeros(len(sources), dtype=np.int64)
    distance = np.empty(len(starts) - 1, dtype=np.int32)
    queue = np.empty(len(distance), dtype=np.int32)
    for i in range(len(sources)):
        distance[:] = -1
        distance[sources[i]], queue[0], head, tail = 0, sources[i], 0, 1
        while head < tail:
            u = queue[head]
            head += 1
            sums[i] += distance[u]
            for link in range(starts[u], starts[u + 1]):
                v = targets[link]
                if distance[v] < 0:
                    distance[v], queue[tail] = distance[u] + 1, v
                    tail += 1
    return sums
