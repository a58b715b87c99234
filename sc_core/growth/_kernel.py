"""The compiled draws of growth.

A seed is a promise: how random words become draws must never change. Only plain IEEE arithmetic
touches floats, without fastmath, so every platform gives the same complex.

The kernels allocate nothing, which lets `_nrt=False` drop the reference counting of their arrays.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sc_core.common._jit import compiled, prefetch
from sc_core.common._jit import unsigned as at
from sc_core.common._types import Floats, Ints
from sc_core.growth._attach import LOOK_AHEAD, Space, attach_step, n_draws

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


@compiled(_nrt=False, forceinline=True)
def base_at(place: int, q: int, space: Space) -> int:
    """The (q-1)-simplex at a place in the face table of the q-simplices, or else ~place."""
    return int(space.flat[at(space.offsets[at(q)] + place)] if place >= 0 else ~place)


@compiled(inline="always")
def foresee(
    propose: Callable[..., int], words: Words, drawn: Ints, weights: Any, space: Space
) -> int:
    """Fetch into cache the places that `propose` gives in the next few steps, if nothing merges.

    A step follows a chain of random addresses, and would wait for memory at each. Here the chains
    of many steps advance together, so that the waits overlap. No result changes. The places that
    exist already are listed in `space.places`, and their number is returned.
    """
    counts, ahead, places, n = space.counts, space.before, space.places, 0
    for d in range(len(ahead)):
        ahead[d] = counts[d]
    for step in range(len(words)):
        made = n_draws(drawn, step)
        for draw in range(made):
            q = drawn[step, draw, 0]
            place = propose(words[step, at(2 * draw + 1)], q, weights, ahead)
            prefetch(space.flat, space.offsets[at(q)] + max(place, 0))
            places[at(n), 0], places[at(n), 1] = q, place
            n += (-counts[at(q - 1)] <= place) & (place < counts[at(q)] * (q + 1))
        for draw in range(made):
            for d in range(1, len(ahead)):
                ahead[d] += space.gains[at(drawn[step, draw, 0]), d]
        ahead[0] += 1
    return n


@compiled(_nrt=False)
def _look_ahead(words: Words, drawn: Ints, epsilons: Floats, space: Space) -> None:
    """Fetch the next bases, and then their faces."""
    flat, offsets, places = space.flat, space.offsets, space.places
    n = foresee(_draw, words, drawn, epsilons, space)
    for i in range(n):
        q = places[i, 0]
        if q > 1:
            places[i, 1] = offsets[at(q - 1)] + base_at(places[i, 1], q, space) * q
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
def advance(words: Words, drawn: Ints, epsilons: Floats, space: Space) -> None:
    """Add one node for each row of `words`, and set `drawn[step, draw, 1]` to each base."""
    most, counts = drawn.shape[1], space.counts
    if most == 1 and len(epsilons) == 1 and counts[1] > 0:
        _advance_tree(words, drawn, space.flat[space.offsets[1] :], counts)
        return
    block = max(1, LOOK_AHEAD // most)
    for first in range(0, len(words), block):
        last = min(first + block, len(words))
        _look_ahead(words[first:last], drawn[first:last], epsilons, space)
        for step in range(first, last):
            made = n_draws(drawn, step)
            for draw in range(made):
                q = drawn[at(step), draw, 0]
                place = _draw(words[at(step), at(2 * draw + 1)], q, epsilons, counts)
                drawn[at(step), draw, 1] = base_at(place, q, space)
            attach_step(drawn, step, made, space)
