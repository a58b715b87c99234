"""The factorisation of a complex in which each node joins one simplex of earlier nodes.

Growth with m = 1 makes such a complex. Its steps form a tree, since the simplex that a node joins
was made by one earlier step. Each step is one front, and most subtrees are small and occur many
times. Equal subtrees leave equal leftovers, so each common one is factorised once.
"""

from functools import cache
from itertools import chain, combinations
from math import comb
from typing import NamedTuple

import numpy as np

from sc_core.common import MAX_DIM
from sc_core.common._forests import postorder
from sc_core.common._jit import compiled, prefetch, unsigned, wide
from sc_core.common._splitmix import INCREMENT, next_word
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex
from sc_core.spectra._counter import largest_degree
from sc_core.spectra._multifrontal import Fronts, Plan, slots, stack_slots, table

SHARED_SLOTS = 500_000  # for the leftovers of common subtrees, at 128 bytes each
MAX_SLOTS = 8_000_000
MASKS = 2 ** (MAX_DIM + 1)  # the subsets of the nodes of a simplex
LOOK_AHEAD = 16  # steps


class _Steps(NamedTuple):
    """The step of each node. They are numbered from the newest, so each comes before its parent."""

    dims: Ints
    parents: Ints
    masks: Ints  # of the parent's nodes that the step joins
    shapes: Ints  # a digest of its subtree; among a million kinds, two agree with odds of 3 in 10^8


class _Templates(NamedTuple):
    """The front of a step, for each dimension q that a step can have."""

    rows: Ints
    pivots: Ints
    entries: Ints  # as in `Fronts`
    entry_starts: Ints  # [q]
    maps: Ints  # as in `Fronts`
    map_starts: Ints  # [q * MASKS + the mask of the face that a child joins]


def plan_by_subtrees(K: SimplicialComplex, d: int) -> tuple[Plan, int] | None:
    """The plan for L_d^up and the rank of that matrix, or None if K is not of this kind."""
    n = K.count(0)
    if K.count(1) > K.dim * n:
        return None
    dims, parents, masks = np.zeros((3, n), dtype=np.int32)
    steps = _Steps(dims, parents, masks, np.zeros(n, dtype=np.uint64))
    if not _read_steps(K.faces(1), np.empty((n, K.dim), np.int32), *steps):
        return None
    by_dim = list(enumerate(np.bincount(dims).tolist()))
    if any(sum(k * comb(q, e) for q, k in by_dim) != K.count(e) for e in range(2, K.dim + 1)):
        return None  # some clique of links is not filled
    rank = sum(k * comb(q - 1, d) for q, k in by_dim[1:])  # each step is a cone, and opens no hole
    plan = _plan(K, d, steps)
    return (plan, rank) if plan.height <= MAX_SLOTS else None


def _plan(K: SimplicialComplex, d: int, steps: _Steps) -> Plan:
    """A front for each common kind of subtree, and then one for each other step, in postorder."""
    rows, pivots, entries, entry_starts, maps, map_starts = _templates(K.dim, d)
    left = rows - pivots
    kinds, counts, firsts = _classify(steps.shapes)
    most_kept = SHARED_SLOTS // int(slots(left).max())
    is_common = counts > (np.sort(counts)[-most_kept - 1] if len(counts) > most_kept else 1)
    common, rare = firsts[is_common], (~is_common).take(kinds).nonzero()[0]

    front_of = np.full(len(kinds) + 1, -1, dtype=np.int32)  # [-1] serves the roots
    front_of[rare] = np.arange(len(rare))
    rare[postorder(front_of[steps.parents[rare]])] = rare.copy()
    chosen = np.concatenate((common, rare))
    front_of[chosen] = np.arange(len(chosen))
    q, shared = steps.dims[chosen], np.arange(len(chosen)) < len(common)

    sizes = slots(left)[q]
    kept = (sizes * shared).cumsum()
    stacked = stack_slots(sizes * ~shared, front_of[steps.parents[chosen]])
    out = np.where(shared, kept - sizes, kept[-1] + stacked)

    # Equal subtrees on one face of a step are added once, times their number.
    takers = front_of.take(steps.parents)
    given = ((takers >= 0) & (steps.dims > d)).nonzero()[0]
    sources = np.maximum(front_of[given], np.where(is_common, front_of[firsts], -1)[kinds[given]])
    pairs = takers[given].astype(np.int64) * len(chosen) + sources
    keys, copies = np.unique(pairs * MASKS + steps.masks[given], return_counts=True)
    takers, sources = np.divmod(keys // MASKS, len(chosen))
    joints = map_starts[q[takers] * MASKS + keys % MASKS]
    children = table(out[sources], left[q[sources]], joints, copies)
    n_children = np.bincount(takers, minlength=len(chosen))
    child_ends = n_children.cumsum()

    fronts = table(
        *(rows[q], pivots[q], np.where(shared, counts[kinds[chosen]], 1), out),
        *(entry_starts[q], entry_starts[q + 1], child_ends - n_children, child_ends),
    )
    return Plan(
        Fronts(fronts, entries, children, maps),
        order=K.count(d),
        largest_degree=largest_degree(K.faces(d + 1), K.count(d)),
        height=int((out + sizes).max()),
        rows=int(rows.max()),
        width=int(rows.max()),
        updates=int((rows**3 - rows - left**3 + left)[q].sum()) // 6,
    )


@compiled()
def _classify(shapes: Ints) -> tuple[Ints, Ints, Ints]:
    """Number the shapes as they first occur: each step's kind, and each kind's count and first."""
    n, found = len(shapes), 0
    kinds, counts, firsts = np.empty(n, np.int32), np.zeros(n, np.int32), np.empty(n, np.int32)
    hashed = np.full(n + n // 4 + 1, -1, dtype=np.int32)
    for step in range(n):
        slot = wide((shapes[step] >> unsigned(32)) * unsigned(len(hashed)) >> unsigned(32))
        while hashed[slot] >= 0 and shapes[firsts[hashed[slot]]] != shapes[step]:
            slot = slot + 1 if slot + 1 < len(hashed) else 0
        if hashed[slot] < 0:
            hashed[slot], firsts[found] = found, step
            found += 1
        kinds[step] = hashed[slot]
        counts[hashed[slot]] += 1
    return kinds, counts[:found], firsts[:found]


@cache
def _templates(dim: int, d: int) -> _Templates:
    rows = [_rows(q, d) for q in range(dim + 1)]
    entries = [_entries(q, d) for q in range(dim + 1)]
    maps = [
        [row for face, row in own.items() if face & base == face]
        for own in rows
        for base in range(MASKS)
    ]
    return _Templates(
        rows=np.array([len(own) for own in rows]),
        pivots=np.array([comb(q, d) for q in range(dim + 1)]),
        entries=np.concatenate(entries),
        entry_starts=np.cumsum([0, *map(len, entries)]),
        maps=np.array([*chain(*maps)], dtype=np.int64),
        map_starts=np.cumsum([0, *map(len, maps)]),
    )


def _rows(q: int, d: int) -> dict[int, int]:
    """The row of each d-face of a q-simplex, by its bit mask. Those with the newest node lead."""
    faces = (sum(1 << node for node in face) for face in combinations(range(q + 1), d + 1))
    return {face: row for row, face in enumerate(sorted(faces, reverse=True))}


def _entries(q: int, d: int) -> Ints:
    """What the (d+1)-simplices of one step add to L_d^up, as `Fronts.entries` for every slot."""
    rows = _rows(q, d)
    boundary = np.zeros((len(rows), comb(q, d + 1)), dtype=np.int64)
    for column, base in enumerate(combinations(range(q), d + 1)):
        whole = sum(1 << node for node in (*base, q))
        for j, node in enumerate((*base, q)):
            boundary[rows[whole ^ 1 << node], column] = (-1) ** j
    b, a = np.tril_indices(len(rows))
    values = np.zeros(len(b) + len(rows), dtype=np.int64)
    values[slots(b) + 1 + a] = (boundary @ boundary.T)[b, a]
    return table(np.arange(len(values)), values)


@compiled(_nrt=False)
def _read_steps(
    links: Ints, bases: Ints, dims: Ints, parents: Ints, masks: Ints, shapes: Ints
) -> bool:
    """Fill in the arrays of `_Steps`; False if some node's earlier neighbours are no clique."""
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
        if step + LOOK_AHEAD <= last and dims[step + LOOK_AHEAD]:
            soon = wide(bases[step + LOOK_AHEAD, dims[step + LOOK_AHEAD] - 1])
            prefetch(dims, soon)
            prefetch(shapes, soon)
            prefetch(bases, soon * bases.shape[1])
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
    return next_word(digest + np.uint64(label) * INCREMENT)
