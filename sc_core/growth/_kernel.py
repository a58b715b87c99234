"""The compiled draws of growth.

A seed is a promise: how random words become draws must never change. Only plain IEEE arithmetic
touches floats, without fastmath, so every platform gives the same complex.

The kernels allocate nothing, which lets `_nrt=False` drop the reference counting of their arrays.
"""

import numpy as np
from numpy.typing import NDArray

from sc_core.common._jit import compiled, prefetch
from sc_core.common._types import Floats, Ints
from sc_core.growth._attach import LOOK_AHEAD, Scratch, at, attach, attach_all

Words = NDArray[np.uint64]


@compiled(forceinline=True)
def uniform(word: np.uint64) -> float:
    """The top 53 bits of a word as a float in [0, 1)."""
    return float(np.int64(word >> np.uint64(11))) * 2.0**-53


@compiled(_nrt=False)
def draw_dimensions(words: Words, m: float, cumulative: Floats, drawn: Ints, totals: Ints) -> None:
    """Set `drawn[step, draw, 0]` to q, or 0 for a draw not made, and count each in `totals`."""
    whole = int(m)
    for step in range(len(words)):
        for draw in range(drawn.shape[1]):
            q = 0
            if draw < whole or uniform(words[step, -1]) < m - whole:
                q, u = 1, uniform(words[step, at(2 * draw)])
                for i in range(len(cumulative)):
                    q += u >= cumulative[i]
            drawn[step, draw, 0] = q
            totals[at(q)] += 1


@compiled(_nrt=False, forceinline=True, error_model="numpy")
def _draw(word: np.uint64, q: int, epsilons: Floats, counts: Ints) -> int:
    """Draw a (q-1)-simplex in proportion to k + ε.

    It stands k times in the face table of the q-simplices, so a uniform entry of that table is a
    draw in proportion to k: return the entry's place. The ε part is a uniform draw: return ~base.
    """
    entries, bases, epsilon = counts[at(q)] * (q + 1), counts[at(q - 1)], epsilons[at(q - 1)]
    if entries == 0:
        return ~min(int(uniform(word) * bases), bases - 1)
    x = uniform(word) * (entries + epsilon * bases)
    if x < entries or epsilon == 0:
        return min(int(x), entries - 1)
    return ~min(int((x - entries) / epsilon), bases - 1)


@compiled(_nrt=False)
def _look_ahead(
    words: Words,
    drawn: Ints,
    epsilons: Floats,
    flat: Ints,
    offsets: Ints,
    counts: Ints,
    scratch: Scratch,
) -> None:
    """Fetch into cache what the next few steps will read, if nothing merges. It changes no result.

    A step follows a chain of random addresses, and would wait for memory at each. Here the chains
    of many steps advance together, so that the waits overlap.
    """
    ahead, places, n = scratch.before, scratch.places, 0
    for d in range(len(ahead)):
        ahead[d] = counts[d]
    for step in range(len(words)):
        made = drawn.shape[1] - (drawn[step, -1, 0] == 0)
        for draw in range(made):
            q = drawn[step, draw, 0]
            place = _draw(words[step, at(2 * draw + 1)], q, epsilons, ahead)
            if -counts[at(q - 1)] <= place < counts[at(q)] * (q + 1):  # it exists already
                prefetch(flat, offsets[at(q)] + max(place, 0))
                places[at(n), 0], places[at(n), 1] = q, place
                n += q > 1
        for draw in range(made):
            for d in range(1, len(ahead)):
                ahead[d] += scratch.gains[at(drawn[step, draw, 0]), d]
        ahead[0] += 1
    for i in range(n):
        q, place = places[i, 0], places[i, 1]
        base = flat[at(offsets[at(q)] + place)] if place >= 0 else ~place
        places[i, 1] = offsets[at(q - 1)] + base * q
        prefetch(flat, places[i, 1])
    for i in range(n):
        q = places[i, 0]
        for j in range(q if q > 2 else 0):
            prefetch(flat, offsets[at(q - 2)] + flat[at(places[i, 1] + j)] * (q - 1))


@compiled(_nrt=False)
def _advance_tree(words: Words, drawn: Ints, links: Ints, counts: Ints) -> None:
    """The steps of p = (1), m = 1: a loop so short that the processor looks ahead by itself."""
    node, entries = counts[0], 2 * counts[1]
    for step in range(len(words)):
        base = links[at(min(int(uniform(words[step, 1]) * entries), entries - 1))]
        links[at(entries)], links[at(entries + 1)] = node + step, base
        drawn[step, 0, 1] = base
        entries += 2
    counts[0], counts[1] = node + len(words), entries // 2


@compiled(_nrt=False)
def advance(
    words: Words,
    drawn: Ints,
    epsilons: Floats,
    flat: Ints,
    offsets: Ints,
    counts: Ints,
    scratch: Scratch,
) -> None:
    """Add one node for each row of `words`, and set `drawn[step, draw, 1]` to each base."""
    most = drawn.shape[1]
    if most == 1 and len(epsilons) == 1 and counts[1] > 0:
        _advance_tree(words, drawn, flat[offsets[1] :], counts)
        return
    block = max(1, LOOK_AHEAD // most)
    for first in range(0, len(words), block):
        last = min(first + block, len(words))
        _look_ahead(words[first:last], drawn[first:last], epsilons, flat, offsets, counts, scratch)
        for step in range(first, last):
            made = most - (drawn[at(step), most - 1, 0] == 0)
            for draw in range(made):
                q = drawn[at(step), draw, 0]
                place = _draw(words[at(step), at(2 * draw + 1)], q, epsilons, counts)
                base = flat[at(offsets[at(q)] + place)] if place >= 0 else ~place
                drawn[at(step), draw, 1] = base
            if made == 1:
                attach(q, base, flat, offsets, counts, scratch)
            else:
                attach_all(drawn[step, :made], flat, offsets, counts, scratch)
