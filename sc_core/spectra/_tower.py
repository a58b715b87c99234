"""The factorisation of a complex in which each node joins one simplex of earlier nodes.

Growth with m = 1 makes such a complex. Its steps form a tree, since the simplex that a node joins
was made by one earlier step. Each step is one front, and most subtrees are small and occur many
times. Equal subtrees leave equal leftovers, so each common one is factorised once.
"""

from functools import cache
from itertools import combinations
from math import comb

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex
from sc_core.spectra._fronts import Fronts, Pattern, slots, stack_slots, table, work
from sc_core.spectra._pattern import postorder

COMMON = 3  # a subtree that occurs less often is not worth keeping
SHARED_SLOTS = 500_000  # for the leftovers of common subtrees, at 128 bytes each
MAX_SLOTS = 8_000_000


def tower(K: SimplicialComplex, d: int) -> tuple[Pattern, int] | None:
    """The plan for L_d^up and the rank of that matrix, or None if K is not of this kind."""
    n = K.count(0)
    if K.count(1) > K.dim * n:
        return None
    dims, masks, parents = (np.zeros(n, dtype=np.int32) for _ in range(3))
    shapes = np.zeros(n, dtype=np.uint64)
    if not _read_steps(K.faces(1), np.empty((n, K.dim), np.int32), dims, masks, parents, shapes):
        return None
    steps = list(enumerate(np.bincount(dims).tolist()))
    if any(sum(k * comb(q, e) for q, k in steps) != K.count(e) for e in range(2, K.dim + 1)):
        return None  # some clique of links is not filled
    rank = sum(k * comb(q - 1, d) for q, k in steps[1:])  # each step is a cone, and opens no hole
    pattern = _plan(K, d, dims, masks, parents, shapes)
    return (pattern, rank) if pattern.height <= MAX_SLOTS else None


def _plan(
    K: SimplicialComplex, d: int, dims: Ints, masks: Ints, parents: Ints, shapes: Ints
) -> Pattern:
    """The steps are numbered from the newest, so each comes before its parent."""
    n, each_dim = len(dims), range(K.dim + 1)
    rows, pivots = (np.array([comb(q + e, d + e) for q in each_dim]) for e in (1, 0))
    order = np.empty(n, dtype=np.int32)
    order[postorder(parents)] = np.arange(n, dtype=np.int32)

    # A front for each step of a rare subtree, and for the first occurrence of each common one.
    kinds, counts, firsts = _classify(shapes[order])
    most_kept = SHARED_SLOTS // int(slots(rows - pivots).max())
    least = max(COMMON, 1 + np.sort(counts)[-most_kept - 1] if len(counts) > most_kept else 0)
    common = (counts >= least)[kinds]
    chosen = np.flatnonzero(~common | (firsts[kinds] == np.arange(n)))
    nodes, shared = order[chosen], common[chosen]
    front_of = np.full(n + 1, -1, dtype=np.int32)  # [-1] serves the roots
    front_of[nodes] = np.arange(len(nodes))
    q = dims[nodes]

    sizes = slots(rows - pivots)[q]
    kept = np.cumsum(sizes * shared)
    stacked = stack_slots(sizes * ~shared, front_of[parents[nodes]])
    out = np.where(shared, kept - sizes, kept[-1] + stacked)

    given = np.flatnonzero(((front_of[parents] >= 0) & (dims > d))[order])
    given = given[np.argsort(front_of[parents[order[given]]], kind="stable")]
    sources = front_of[order[np.where(common[given], firsts[kinds[given]], given)]]
    takers = front_of[parents[order[given]]]
    joints, joint = np.unique(q[takers] << 16 | masks[order[given]], return_inverse=True)
    maps = [_map(key >> 16, key & 0xFFFF, d) for key in joints.tolist()]
    map_starts, child_starts = _starts(maps), np.searchsorted(takers, np.arange(len(nodes) + 1))
    entries = [_entries(dim, d) for dim in each_dim]
    entry_starts = _starts(entries)
    fronts = table(
        *(rows[q], pivots[q], np.where(shared, counts[kinds[chosen]], 1), out),
        *(entry_starts[q], entry_starts[q + 1], child_starts[:-1], child_starts[1:]),
    )
    children = table(out[sources], (rows - pivots)[q[sources]], map_starts[joint])
    flat_maps = np.concatenate([np.empty(0, dtype=np.int64), *maps])
    return Pattern(
        Fronts(fronts, np.concatenate(entries), children, flat_maps),
        *(K.count(d), int(K.degrees(d).max()), int((out + sizes).max()), int(rows.max())),
        width=int(rows.max()),
        updates=work(rows[q], pivots[q]),
    )


def _classify(values: Ints) -> tuple[Ints, Ints, Ints]:
    """Number the distinct values: each one's number, and their counts and first places."""
    order = np.argsort(values)  # several times as fast as the stable sort in `np.unique`
    ascending = values[order]
    begins = np.flatnonzero(np.append(True, ascending[1:] != ascending[:-1]))
    counts, kinds = np.diff(begins, append=len(values)), np.empty(len(values), dtype=np.int32)
    kinds[order] = np.repeat(np.arange(len(begins), dtype=np.int32), counts)
    return kinds, counts, np.minimum.reduceat(order, begins)


def _starts(parts: list[Ints]) -> Ints:
    return np.cumsum([0, *map(len, parts)])


@cache
def _rows(q: int, d: int) -> dict[int, int]:
    """The row of each d-face of a q-simplex, by its bit mask. Those with the newest node lead."""
    faces = (sum(1 << node for node in face) for face in combinations(range(q + 1), d + 1))
    return {face: row for row, face in enumerate(sorted(faces, reverse=True))}


@cache
def _map(q: int, base: int, d: int) -> Ints:
    """The rows of the d-faces that lie in one face of a q-simplex."""
    return np.array([row for face, row in _rows(q, d).items() if face & base == face], np.int64)


@cache
def _entries(q: int, d: int) -> Ints:
    """What the (d+1)-simplices of one step add to L_d^up, as rows of `Fronts.entries`."""
    rows = _rows(q, d)
    boundary = np.zeros((len(rows), comb(q, d + 1)), dtype=np.int64)
    for column, base in enumerate(combinations(range(q), d + 1)):
        whole = sum(1 << node for node in (*base, q))
        for j, node in enumerate((*base, q)):
            boundary[rows[whole ^ 1 << node], column] = (-1) ** j
    laplacian = np.tril(boundary @ boundary.T)
    b, a = np.nonzero(laplacian)
    return table(slots(b) + 1 + a, laplacian[b, a])


@compiled(_nrt=False)
def _read_steps(
    links: Ints, bases: Ints, dims: Ints, masks: Ints, parents: Ints, shapes: Ints
) -> bool:
    """Describe each node's step, newest first; False if the earlier neighbours are no clique.

    A step has a dimension, a parent, and a mask of the parent's nodes that it joins. Its shape is
    a 64-bit digest of its subtree: among a million kinds, two share one with odds of 3 in 10^8.
    """
    last = len(dims) - 1
    for link in range(len(links)):
        step, other = last - links[link, 0], last - links[link, 1]
        j = dims[step]
        if j == bases.shape[1]:
            return False
        dims[step] += 1
        while j and bases[step, j - 1] < other:
            bases[step, j] = bases[step, j - 1]
            j -= 1
        bases[step, j] = other
    for step in range(len(dims)):
        shapes[step] = _mixed(shapes[step], dims[step])
        parents[step] = parent = bases[step, dims[step] - 1] if dims[step] else -1
        if parent < 0:
            continue
        mask, found = 1 << dims[parent], 0
        for j in range(dims[parent]):
            if bases[parent, j] == bases[step, found]:
                mask, found = mask | 1 << j, found + 1
        if found < dims[step] - 1:
            return False
        masks[step] = mask
        shapes[parent] += _mixed(shapes[step], masks[step])
    return True


@compiled(_nrt=False)
def _mixed(digest: np.uint64, label: int) -> np.uint64:
    """Scramble a digest together with a small number."""
    digest += np.uint64(label + 1) * np.uint64(0x9E3779B97F4A7C15)
    digest = (digest ^ digest >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    digest = (digest ^ digest >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return digest ^ digest >> np.uint64(31)
