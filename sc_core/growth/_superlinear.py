"""The compiled draws for the weights (k + ε)^α with α > 1.

A draw lays the weights of the bases end to end, oldest first, and takes the base that lies at a
uniform point of their sum. A tree of partial sums finds it in O(log N), however uneven the weights.
Its leaves are blocks of degrees, so it takes about 5 bytes a base. The shape of the tree sets the
order of the additions, and so is part of a seed's promise. Its height changes no sum, so a run does
not depend on how long it will go on.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._jit import unsigned as at
from sc_core.common._types import Floats, Ints
from sc_core.growth._attach import Space, attach_step, n_draws
from sc_core.growth._kernel import Words, uniform
from sc_core.growth._power import power

BITS = 4
FAN = 1 << BITS  # a leaf sums this many bases, and any other entry this many entries
REMEMBERED = 4096  # weights, for each dimension


class Weights(NamedTuple):
    """The weights of the bases of each dimension d.

    Its tree begins at `sums[roots[d]]`. Counted from there, entry i has the children 16 i + 1 to
    16 i + 16, and the leaf of base b is `leaves[d] + b // 16`.
    """

    alpha: float
    epsilons: Floats  # [d]
    dims: Ints  # the dimensions that can be drawn
    roots: Ints  # [d]
    leaves: Ints  # [d]
    sums: Floats
    firsts: Ints  # [d]: where the d-simplices begin in `degrees`
    degrees: Ints
    n_bases: Ints  # [d]: how many d-simplices the sums include
    n_cofaces: Ints  # [d]: how many (d+1)-simplices the degrees include
    known_degrees: Ints  # [d * REMEMBERED + k % REMEMBERED]: the last such k that was weighed
    known_weights: Floats  # the weight of that k


def make_weights(
    p: Sequence[float], epsilons: Floats, alpha: float, room: Sequence[int]
) -> Weights:
    """Empty weights, with room for `room[d]` d-simplices where they can be drawn."""
    dims = np.flatnonzero(p)
    roots, leaves, firsts, n_bases, n_cofaces = np.zeros((5, len(epsilons)), dtype=np.int64)
    n_sums = n_degrees = 0
    for d in dims.tolist():
        n_leaves, width = room[d] // FAN + 1, 1
        while width < n_leaves:
            leaves[d] += width
            width *= FAN
        roots[d], n_sums = n_sums, n_sums + leaves[d] + n_leaves + FAN
        firsts[d], n_degrees = n_degrees, n_degrees + n_leaves * FAN
    return Weights(
        *(alpha, epsilons, dims, roots, leaves, np.zeros(n_sums)),
        *(firsts, np.zeros(n_degrees, dtype=np.int32), n_bases, n_cofaces),
        known_degrees=np.full(len(epsilons) * REMEMBERED, -1, dtype=np.int32),
        known_weights=np.zeros(len(epsilons) * REMEMBERED),
    )


@compiled(_nrt=False, forceinline=False)  # or it would inherit that option, and slow the loop
def _weigh(degrees: Ints, values: Floats, slot: int, k: int, epsilon: float, alpha: float) -> None:
    """Remember the weights of 16 degrees around k, since a hub will soon reach the next ones.

    A loop over slices is vectorised. One of a fixed length is unrolled, and takes thrice as long.
    """
    degrees, values = degrees[slot & -FAN :][:FAN], values[slot & -FAN :][:FAN]
    for i in range(len(values)):
        degree = np.int32((k & -FAN) + i)
        degrees[i], values[i] = degree, power(float(degree) + epsilon, alpha)


@compiled(_nrt=False, forceinline=True)
def _weight(weights: Weights, d: int, k: int) -> float:
    degrees, values = weights.known_degrees, weights.known_weights
    slot = d * REMEMBERED + (k & (REMEMBERED - 1))
    if degrees[at(slot)] != k:
        _weigh(degrees, values, slot, k, weights.epsilons[at(d)], weights.alpha)
    return float(values[at(slot)])


@compiled(_nrt=False, forceinline=True)
def _add(weights: Weights, d: int, base: int, gain: float) -> None:
    root, entry = weights.roots[at(d)], weights.leaves[at(d)] + (base >> BITS)
    while entry >= 0:
        weights.sums[at(root + entry)] += gain
        entry = (entry - 1) >> BITS


@compiled(_nrt=False, forceinline=True)
def _catch_up(weights: Weights, d: int, space: Space) -> None:
    """Bring the weights of the d-simplices up to date with the store."""
    flat, offsets, counts = space.flat, space.offsets, space.counts
    old, first, table = weights.n_bases[at(d)], weights.firsts[at(d)], offsets[at(d + 1)]
    for place in range(weights.n_cofaces[at(d)] * (d + 2), counts[at(d + 1)] * (d + 2)):
        base = flat[at(table + place)]
        k = weights.degrees[at(first + base)]
        weights.degrees[at(first + base)] = k + 1
        if base < old:
            _add(weights, d, base, _weight(weights, d, k + 1) - _weight(weights, d, k))
    for base in range(old, counts[at(d)]):
        _add(weights, d, base, _weight(weights, d, weights.degrees[at(first + base)]))
    weights.n_bases[at(d)], weights.n_cofaces[at(d)] = counts[at(d)], counts[at(d + 1)]


@compiled(_nrt=False, forceinline=True)
def _draw(weights: Weights, d: int, u: float) -> int:
    """The d-simplex at the share u of the total weight.

    Rounding can carry the point just past the end of a part of the tree. The last base there that
    has a weight is then taken, so that a weight of 0 is never drawn.
    """
    sums, root, n_bases = weights.sums, weights.roots[at(d)], int(weights.n_bases[at(d)])
    if sums[at(root)] == 0:
        return min(int(u * n_bases), n_bases - 1)
    x, entry = u * sums[at(root)], 0
    while entry < weights.leaves[at(d)]:
        entry, last = entry * FAN + 1, entry * FAN + FAN
        while entry < last and x >= sums[at(root + entry)]:
            x -= sums[at(root + entry)]
            entry += 1
        while sums[at(root + entry)] == 0:
            entry, x = entry - 1, np.inf
    base, first = int(entry - weights.leaves[at(d)]) * FAN, weights.firsts[at(d)]
    last = min(base + FAN, n_bases) - 1
    while base < last:
        x -= _weight(weights, d, weights.degrees[at(first + base)])
        if x < 0:
            return base
        base += 1
    while _weight(weights, d, weights.degrees[at(first + base)]) == 0:
        base -= 1
    return base


@compiled(_nrt=False)
def advance(words: Words, drawn: Ints, weights: Weights, space: Space) -> None:
    """Add one node for each row of `words`, and set `drawn[step, draw, 1]` to each base."""
    for step in range(len(words)):
        for d in weights.dims:
            _catch_up(weights, d, space)
        made = n_draws(drawn, step)
        for draw in range(made):
            u = uniform(words[step, at(2 * draw + 1)])
            drawn[step, draw, 1] = _draw(weights, drawn[step, draw, 0] - 1, u)
        attach_step(drawn, step, made, space)
