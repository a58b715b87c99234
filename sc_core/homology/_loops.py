"""The shortest loops that go round independent holes.

A random cocycle gives each link a value, and sums to zero round a loop only if that loop is a
boundary. The chance of an exception is 2^-31. Each loop that is found then counts as filled, so the
next search sees only new holes. The candidates are those of Horton: two shortest paths from one
node, joined by a link. Taking the shortest each time gives a basis of least total length.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sc_core.common._jit import compiled
from sc_core.common._types import Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.homology._echelon import PRIME, Echelon, signed_columns

MAX_VISITS = 10_000_000_000  # of a link, by all searches together
_VISITS_AT_ONCE = 20_000_000
_ENTRIES_AT_ONCE = 2**17
_HUB_DEGREE = 32


class _Graph(NamedTuple):
    """Neighbour lists. A step is ±(link + 1), with + where it follows the link's orientation."""

    starts: Ints
    neighbours: Ints
    steps: Ints


def shortest_loops(
    K: SimplicialComplex, triangles: Ints, count: int, report: Progress
) -> sparse.csc_array:
    """Return the first `count` loops as columns. `triangles` is a face table that spans im B_2."""
    search = _Search(K, triangles)
    blocks: list[Ints] = []
    found = length = 0
    while found < count:
        for loops in search.next_loops(length, count - found):
            if len(loops):
                blocks.append(loops)
                found, length = found + len(loops), loops.shape[1]
            report(found / count)
    blocks.sort(key=lambda loops: loops.shape[1])
    steps = np.concatenate([loops.ravel() for loops in blocks])
    lengths = np.concatenate([np.full(len(loops), loops.shape[1]) for loops in blocks])
    entries = (np.sign(steps), abs(steps) - 1, np.append(0, lengths.cumsum()))
    return sparse.csc_array(entries, shape=(K.count(1), count), dtype=np.int64)


class _Search:
    def __init__(self, K: SimplicialComplex, triangles: Ints) -> None:
        self._links = K.simplices(1)
        n, (tails, heads) = K.count(0), self._links.T
        numbers = np.arange(1, len(tails) + 1)
        forward = sparse.csr_array((numbers, (tails, heads)), shape=(n, n))
        both = forward - forward.T
        self._graph = _Graph(*(x.astype(np.int64) for x in (both.indptr, both.indices, both.data)))
        self._degrees = np.diff(self._graph.starts)
        self._rows = _rows_off_a_forest(both, self._degrees, self._links)
        self._filled = Echelon(len(tails), "the search for loops")
        columns = self._rows[triangles]
        self._filled.add(*signed_columns(columns[np.argsort(columns.max(axis=1), kind="stable")]))
        self._random = np.random.default_rng(0)
        self._visits = 0

    def next_loops(self, longer_than: int, wanted: int) -> Iterator[Ints]:
        """Yield new holes' loops of the least length, in batches that may be empty."""
        values = self._cocycle()
        roots = self._roots(values)
        length, first, nowhere = len(self._degrees), 0, np.empty((0, 0), dtype=np.int64)
        while first < len(roots) and length > max(2, longer_than):  # look for ever shorter ones
            first, length, _ = self._scan(values, roots, first, length, nowhere)
            yield nowhere
        length, first = length + 1, 0
        while first < len(roots) and wanted:
            room = min(4 * wanted + 64, 1 + _ENTRIES_AT_ONCE // length)
            loops = np.empty((room, length), dtype=np.int64)
            first, _, sums = self._scan(values, roots, first, length, loops)
            loops = loops[np.sort(np.unique(np.minimum(sums, PRIME - sums), return_index=True)[1])]
            pivots = self._filled.add(self._rows[abs(loops) - 1], np.sign(loops))
            loops = loops[pivots >= 0][:wanted]
            wanted, values = wanted - len(loops), self._cocycle()
            yield loops

    def _cocycle(self) -> Ints:
        values = self._filled.annihilator(self._random.integers(1, PRIME, len(self._rows)))
        return np.where(self._rows >= 0, values[self._rows], 0)

    def _roots(self, values: Ints) -> Ints:
        """Nodes that every loop round a new hole meets, and the hubs; largest degree first.

        A search leaves out the roots before its own, so only a few of them cross a hub.
        """
        chosen = self._degrees > _HUB_DEGREE
        tails, heads = self._links[values != 0].T
        chosen[np.where(self._degrees[tails] >= self._degrees[heads], tails, heads)] = True
        roots = np.flatnonzero(chosen)
        return roots[np.argsort(-self._degrees[roots], kind="stable")]

    def _scan(
        self, values: Ints, roots: Ints, first: int, longest: int, loops: Ints
    ) -> tuple[int, int, Ints]:
        sums = np.empty(len(loops), dtype=np.int64)
        first, longest, count, visits = _scan(
            *self._graph, values, roots, first, longest, loops, sums
        )
        self._visits += visits
        if self._visits > MAX_VISITS:
            raise TooLargeError(
                f"the search for loops may visit at most {MAX_VISITS:,} links, and this complex "
                "needs more; ask for fewer loops with limit"
            )
        return first, longest, sums[:count]


def _rows_off_a_forest(graph: sparse.csr_array, degrees: Ints, links: Ints) -> Ints:
    """Number the links outwards from each component's hub, with -1 on a forest of shortest paths.

    A loop is known by its links outside the forest, and this order keeps the elimination sparse.
    """
    from scipy.sparse import csgraph  # slow to import

    by_degree = np.argsort(-degrees, kind="stable")
    component = csgraph.connected_components(graph, directed=False)[1]
    hubs = by_degree[np.unique(component[by_degree], return_index=True)[1]]
    distance, parent, _ = csgraph.dijkstra(
        abs(graph), indices=hubs, unweighted=True, min_only=True, return_predecessors=True
    )
    ranks = np.argsort(np.argsort(distance, kind="stable"))[links]
    rows = np.argsort(np.lexsort((ranks.min(axis=1), ranks.max(axis=1))))
    return np.where((parent[links] == links[:, ::-1]).any(axis=1), -1, rows)


@compiled()
def _scan(
    starts: Ints,
    neighbours: Ints,
    steps: Ints,
    values: Ints,
    roots: Ints,
    first: int,
    longest: int,
    loops: Ints,
    sums: Ints,
) -> tuple[int, int, int, int]:
    """Search breadth first from the roots, for loops up to `longest` whose sum is not zero.

    They fill `loops` and `sums`. If those have no room at all, each find lowers `longest` below its
    own length. Return the root to go on from, `longest`, the loops stored and the links visited.
    """
    n = len(starts) - 1
    place = np.full(n, -1, dtype=np.int64)  # in the queue; -2 for an earlier root
    queue = np.zeros((n, 5), dtype=np.int64)  # node, depth, sum, parent's place, step from there
    for index in range(first):
        place[roots[index]] = -2
    count = visits = 0
    while first < len(roots) and visits < _VISITS_AT_ONCE:
        queue[0, 0], place[roots[first]] = roots[first], 0
        here, size = 0, 1
        while here < size and 2 * queue[here, 1] < longest:
            node, depth = queue[here, 0], queue[here, 1] + 1
            visits += starts[node + 1] - starts[node]
            for entry in range(starts[node], starts[node + 1]):
                there, step = place[neighbours[entry]], steps[entry]
                if there != -1 and there < here:
                    continue
                value = values[step - 1] if step > 0 else PRIME - values[-step - 1]
                total = (queue[here, 2] + value) % PRIME
                if there == -1:
                    queue[size, 0], queue[size, 1], queue[size, 2] = neighbours[entry], depth, total
                    queue[size, 3], queue[size, 4], place[neighbours[entry]] = here, step, size
                    size += 1
                elif total != queue[there, 2] and depth + queue[there, 1] <= longest:
                    if len(loops) == 0:
                        longest = depth + queue[there, 1] - 1
                    elif depth + queue[there, 1] == longest:
                        sums[count] = (total - queue[there, 2]) % PRIME
                        loops[count, 0], filled = step, 1
                        for at, sign in ((here, 1), (there, -1)):
                            while at:
                                loops[count, filled], at = sign * queue[at, 4], queue[at, 3]
                                filled += 1
                        count += 1
                        if count == len(loops):
                            return first, longest, count, visits
            here += 1
        for index in range(size):
            place[queue[index, 0]] = -1
        place[roots[first]] = -2
        first += 1
    return first, longest, count, visits
