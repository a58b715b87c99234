"""Joining a new node to its bases, in the flat store.

Every new simplex is a subset of a base, written as a bit mask, plus the new node. Within a
dimension they are stored by draw, then by ascending mask; a seed's promise includes that order.
"""

from math import comb
from typing import NamedTuple

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._jit import unsigned as at
from sc_core.common._types import Ints
from sc_core.growth._store import Store

LOOK_AHEAD = 32  # draws


class Space(NamedTuple):
    """What the kernels work on: the arrays of a `Store`, and the tables and scratch of a step."""

    flat: Ints
    offsets: Ints
    counts: Ints
    sizes: Ints  # [mask]: how many nodes it has
    without: Ints  # [mask, j]: the mask less its j-th node
    old: Ints  # [mask]: the index of the simplex that it is
    new: Ints  # [mask]: the index of the simplex that it makes with the new node
    before: Ints  # [d]: N_d when the step began
    built: Ints  # [d, slot]: the step's hash table
    gains: Ints  # [q, d]: how many d-simplices a new q-simplex brings
    places: Ints  # [draw]: q and a place in the store, when looking ahead


def make_space(store: Store, dim: int, max_draws: int) -> Space:
    masks = range(1 << dim)
    without = np.zeros((len(masks), dim), dtype=np.uint32)
    for mask in masks:
        smaller = [mask ^ (1 << bit) for bit in range(dim) if mask >> bit & 1]
        without[mask, : len(smaller)] = smaller
    return Space(
        *(store.flat, store.offsets, store.counts),
        sizes=np.array([mask.bit_count() for mask in masks], dtype=np.uint32),
        without=without,
        old=np.zeros(len(masks), dtype=np.int32),
        new=np.zeros(len(masks), dtype=np.int32),
        before=np.zeros(dim + 1, dtype=np.int64),
        built=np.full((dim + 1, 2 << dim + max_draws.bit_length()), -1, dtype=np.int32),
        gains=np.array([[comb(q, d) for d in range(dim + 1)] for q in range(dim + 1)]),
        places=np.zeros((max(max_draws, LOOK_AHEAD), 2), dtype=np.int64),
    )


@compiled(_nrt=False, forceinline=True)
def _find_subsets(q: int, base: int, space: Space) -> None:
    """Set `space.old` for every subset of the base."""
    flat, offsets, old = space.flat, space.offsets, space.old
    old[at((1 << q) - 1)] = base
    for mask in range((1 << q) - 1, 2, -1):
        size = space.sizes[at(mask)]
        if size > 1:
            row = offsets[at(size - 1)] + old[at(mask)] * size
            for j in range(int(size)):
                old[space.without[at(mask), at(j)]] = flat[at(row + j)]


@compiled(_nrt=False, forceinline=True)
def _add_cone(mask: int, space: Space) -> None:
    """Store the simplex made of the subset `mask` and the new node, as `space.new[mask]`."""
    flat, counts, d = space.flat, space.counts, space.sizes[at(mask)]
    index = counts[d]
    row = space.offsets[d] + index * (d + 1)
    for j in range(int(d)):
        flat[at(row + j)] = space.new[space.without[at(mask), at(j)]]
    flat[at(row + d)] = space.old[at(mask)]
    space.new[at(mask)] = index
    counts[d] = index + 1


@compiled(_nrt=False, forceinline=True)
def attach(q: int, base: int, space: Space) -> None:
    """Add one node on one base, a (q-1)-simplex."""
    flat, counts = space.flat, space.counts
    if q == 1:  # the same as below, without the loops
        row = space.offsets[1] + 2 * counts[1]
        flat[at(row)], flat[at(row + 1)] = counts[0], base
        counts[1] += 1
    else:
        _find_subsets(q, base, space)
        space.new[0] = counts[0]
        for mask in range(1, 1 << q):
            _add_cone(mask, space)
    counts[0] += 1


@compiled(_nrt=False, forceinline=True)
def n_draws(drawn: Ints, step: int) -> int:
    """With a fractional m, the last draw of a step may not be made."""
    return int(drawn.shape[1] - (drawn[at(step), at(drawn.shape[1] - 1), 0] == 0))


@compiled(_nrt=False, forceinline=True)
def attach_step(drawn: Ints, step: int, made: int, space: Space) -> None:
    """Add the node of a step on the bases that it has drawn."""
    if made == 1:
        attach(drawn[at(step), 0, 0], drawn[at(step), 0, 1], space)
    else:
        _attach_all(drawn[step, :made], space)


@compiled(_nrt=False, forceinline=False)  # or it would inherit that option, and slow the loop
def _attach_all(drawn: Ints, space: Space) -> None:
    """Add one node on several bases, given as rows of (q, base), and merge repeats.

    Repeats occur only within a step, so a small hash table finds them. It maps an old simplex to
    the new one built on it; an entry from an earlier step counts as empty.
    """
    flat, offsets, counts = space.flat, space.offsets, space.counts
    before, built = space.before, space.built
    wrap = built.shape[1] - 1
    for d in range(len(before)):
        before[d] = counts[d]
    space.new[0] = counts[0]
    for draw in range(len(drawn)):
        q = drawn[draw, 0]
        _find_subsets(q, drawn[draw, 1], space)
        for mask in range(1, 1 << q):
            d, old = space.sizes[at(mask)], space.old[at(mask)]
            slot = (old * 0x9E3779B1 >> 12) & wrap
            found = built[d, at(slot)]
            while found >= before[d] and flat[at(offsets[d] + found * (d + 1) + d)] != old:
                slot = (slot + 1) & wrap
                found = built[d, at(slot)]
            if found >= before[d]:
                space.new[at(mask)] = found
            else:
                built[d, at(slot)] = counts[d]
                _add_cone(mask, space)
    counts[0] += 1
