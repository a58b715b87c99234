"""Merging the contacts of one moment into their maximal cliques."""

from itertools import chain, combinations

import numpy as np
from scipy import sparse

from sc_core._closure import ranks, run_starts
from sc_core.common import Ints, Progress
from sc_core.errors import TooLargeError
from sc_core.temporal._replay import Groups

MAX_PAIRS_PER_CONTACT = 100  # overlapping cliques can be exponentially many
MIN_PAIR_LIMIT = 5_000_000


def merge_contacts(groups: Groups, times: np.ndarray, progress: Progress) -> tuple[Groups, Ints]:
    """Replace the pairs of each time by their maximal cliques. Other groups stay as they are.

    The times must ascend. Also returns, for each new group, the first old group that is in it.
    """
    from scipy.sparse.csgraph import connected_components  # slow to import

    pairs = np.flatnonzero(groups.sizes == 2)
    if not len(pairs):
        return groups, np.arange(len(times))
    # One graph holds every moment: its vertices are the pairs (moment, node).
    nodes = np.sort(groups.take(pairs).members.reshape(-1, 2), axis=1)
    moments = np.cumsum(run_starts(times))[pairs]
    places, vertices = ranks((moments[:, None] * (int(nodes.max()) + 1) + nodes).ravel())
    node_of, size = nodes.ravel()[places], len(places)
    keys, first = np.unique(vertices[::2] * np.int64(size) + vertices[1::2], return_index=True)
    pairs, (u, v) = pairs[first], np.divmod(keys, size)
    graph = sparse.coo_array((np.ones(len(u), dtype=bool), (u, v)), shape=(size, size))
    part = connected_components(graph, directed=False)[1]
    has_cycle = (np.bincount(part[u]) >= np.bincount(part))[part[u]]  # a tree has no triangle
    progress(0.2)

    cyclic = zip(u[has_cycle].tolist(), v[has_cycle].tolist(), strict=True)
    found = _cliques(dict(zip(cyclic, pairs[has_cycle].tolist(), strict=True)), progress)
    kept = np.union1d(np.flatnonzero(groups.sizes != 2), pairs[~has_cycle])
    plain = groups.take(kept)
    members = np.fromiter(chain.from_iterable(clique for _, clique in found), dtype=np.intp)
    sizes = np.array([len(clique) for _, clique in found], dtype=np.int32)
    merged = Groups(np.append(plain.sizes, sizes), np.append(plain.members, node_of[members]))
    origins = np.append(kept, np.array([origin for origin, _ in found], dtype=np.intp))
    order = np.argsort(origins, kind="stable")
    return merged.take(order), origins[order]


def _cliques(rows: dict[tuple[int, int], int], progress: Progress) -> list[tuple[int, list[int]]]:
    """The maximal cliques of {link: its row}, each with the first row of its links."""
    import networkx as nx  # slow to import

    graph, found, n_pairs = nx.Graph(list(rows)), [], 0
    limit = max(MIN_PAIR_LIMIT, MAX_PAIRS_PER_CONTACT * len(rows))
    for clique in map(sorted, nx.find_cliques(graph)):
        found.append((min(rows[pair] for pair in combinations(clique, 2)), clique))
        n_pairs += len(clique) * (len(clique) - 1) // 2
        if n_pairs > limit:
            raise TooLargeError(
                f"the cliques of simultaneous contacts may hold at most {limit:,} pairs in all, "
                "and these hold more. The times are too coarse to merge the contacts"
            )
        if not len(found) % 2**12:
            progress(0.2 + 0.8 * min(1, n_pairs / len(rows)))
    return sorted(found)
