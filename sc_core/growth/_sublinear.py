"""The compiled draws for the weights (k + ε)^α with α < 1, by rejection in constant time.

Let r be a base's k + ε over the mean of k + ε. With the probability α a base is proposed as in the
linear model, and otherwise uniformly, which is in proportion to 1 - α + αr. That is an arithmetic
mean of 1 and r, and the weight r^α is their geometric mean. So the weight is never larger, and the
proposal is kept with the ratio of the two. Most proposals are kept.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sc_core.common._jit import compiled, prefetch
from sc_core.common._jit import unsigned as at
from sc_core.common._splitmix import next_word
from sc_core.common._types import Floats, Ints
from sc_core.growth._attach import LOOK_AHEAD, Space, attach_step, n_draws
from sc_core.growth._kernel import Words, base_at, foresee, uniform
from sc_core.growth._power import power


class Weights(NamedTuple):
    """What the weights of the bases of each dimension d follow from."""

    alpha: float
    epsilons: Floats  # [d]
    dims: Ints  # the dimensions that can be drawn
    firsts: Ints  # [d]: where the d-simplices begin in `degrees`
    degrees: Ints
    n_cofaces: Ints  # [d]: how many (d+1)-simplices the degrees include


def make_weights(
    p: Sequence[float], epsilons: Floats, alpha: float, room: Sequence[int]
) -> Weights:
    """Empty weights, with room for `room[d]` d-simplices where they can be drawn."""
    firsts = np.cumsum([0, *(n if share else 0 for share, n in zip(p, room, strict=False))])
    degrees, n_cofaces = np.zeros(firsts[-1], dtype=np.int32), np.zeros(len(p), dtype=np.int64)
    return Weights(alpha, epsilons, np.flatnonzero(p), firsts, degrees, n_cofaces)


@compiled(_nrt=False, forceinline=True, error_model="numpy")
def _propose(word: np.uint64, q: int, weights: Weights, counts: Ints) -> int:
    """A place in the face table of the q-simplices, or ~base for a uniform proposal."""
    entries, bases, u = counts[at(q)] * (q + 1), counts[at(q - 1)], uniform(word)
    total = entries + weights.epsilons[at(q - 1)] * bases
    by_degree = weights.alpha * entries / total if entries else 0.0
    if u < by_degree:
        return int(min(int(u / by_degree * entries), entries - 1))
    return int(~min(int((u - by_degree) / (1 - by_degree) * bases), bases - 1))


@compiled(_nrt=False, forceinline=True, error_model="numpy")
def _draw(word: np.uint64, q: int, weights: Weights, space: Space) -> int:
    """Draw a (q-1)-simplex in proportion to its weight.

    A draw takes all its further words from its first, so the stream stays fixed.
    """
    alpha, epsilon, counts = weights.alpha, weights.epsilons[at(q - 1)], space.counts
    mean = counts[at(q)] * (q + 1) / counts[at(q - 1)] + epsilon
    while True:
        base = base_at(_propose(word, q, weights, counts), q, space)
        if counts[at(q)] == 0:  # all weights are equal
            return base
        r = (weights.degrees[at(weights.firsts[at(q - 1)] + base)] + epsilon) / mean
        word = next_word(word)
        bar = uniform(word) * (1 - alpha + alpha * r)
        # The harmonic mean is below the geometric one, and mostly spares computing it.
        if bar * (alpha + (1 - alpha) * r) < r or bar < power(r, alpha):
            return base
        word = next_word(word)


@compiled(_nrt=False)
def _look_ahead(words: Words, drawn: Ints, weights: Weights, space: Space) -> None:
    """Fetch the first proposals of the next steps, and their degrees."""
    for i in range(foresee(_propose, words, drawn, weights, space)):
        q = space.places[i, 0]
        base = base_at(space.places[i, 1], q, space)
        prefetch(weights.degrees, weights.firsts[at(q - 1)] + base)
        prefetch(space.flat, space.offsets[at(q - 1)] + base * q * (q > 1))


@compiled(_nrt=False, forceinline=True)
def _catch_up(weights: Weights, d: int, space: Space) -> None:
    """Bring the degrees of the d-simplices up to date with the store."""
    first, n_cofaces = weights.firsts[at(d)], space.counts[at(d + 1)]
    for place in range(weights.n_cofaces[at(d)] * (d + 2), n_cofaces * (d + 2)):
        weights.degrees[at(first + space.flat[at(space.offsets[at(d + 1)] + place)])] += 1
    weights.n_cofaces[at(d)] = n_cofaces


@compiled(_nrt=False)
def advance(words: Words, drawn: Ints, weights: Weights, space: Space) -> None:
    """Add one node for each row of `words`, and set `drawn[step, draw, 1]` to each base."""
    block = max(1, LOOK_AHEAD // drawn.shape[1])
    for first in range(0, len(words), block):
        last = min(first + block, len(words))
        _look_ahead(words[first:last], drawn[first:last], weights, space)
        for step in range(first, last):
            for d in weights.dims:
                _catch_up(weights, d, space)
            made = n_draws(drawn, step)
            for draw in range(made):
                word, q = words[at(step), at(2 * draw + 1)], drawn[at(step), draw, 0]
                drawn[at(step), draw, 1] = _draw(word, q, weights, space)
            attach_step(drawn, step, made, space)
