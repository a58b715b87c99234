"""Dimension-wise preferential attachment."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil

import numpy as np

from sc_core import _checks
from sc_core._types import Epsilon, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.growth import _kernel
from sc_core.growth._store import MAX_BYTES, Store, check_memory, raw_words
from sc_core.growth.rule import Growth, Start, top_dimension, weight_offset


def grow(
    p: Sequence[float],
    n_nodes: int,
    seed: int = 0,
    m: float = 1,
    epsilon: Epsilon = 0.0,
    start: Start = None,
    *,
    progress: Progress | None = None,
    max_bytes: float = MAX_BYTES,
) -> SimplicialComplex:
    """Grow a complex by the model of Febbe, Fanelli and Carletti (arXiv:2605.17004).

    Each new node draws a dimension q with probability p_q, then a (q-1)-simplex in proportion to
    its degree plus ε, and joins it to make a q-simplex. The same arguments give the same complex
    on every platform and in every release, and a smaller `n_nodes` gives a prefix of it.

    Args:
        p: p_1 … p_D, non-negative with sum 1; D is at most 8.
        n_nodes: The final number of nodes, the start's included.
        seed: A non-negative integer.
        m: Draws a node, at least 1. A fractional part is the chance of one more draw.
        epsilon: Added to the weight of links and higher; "lower" adds d + 1 to a d-simplex.
        start: A complex, a list of simplices, or the dimension of one simplex (default D).
        progress: Called with the finished share, from 0 to 1.
        max_bytes: Refuse a complex whose estimated memory is larger.

    >>> grow(p=(0, 0, 1), n_nodes=2000, seed=1).f_vector
    (2000, 5994, 5992, 1997)
    """
    growth = Growth.checked(p, n_nodes, seed, m, epsilon, start)
    check_memory(growth.estimated_bytes(), _checks.real("max_bytes", max_bytes))
    store = _run(growth, np.empty((0, 0, 2), dtype=np.int32), progress)
    return SimplicialComplex(growth.n_nodes, store.tables(), growth=growth)


def draws(growth: Growth) -> Ints:
    """Return a run's draws, shape (steps, ⌈m⌉, 2): each q and base index; q = 0 if not made."""
    log = np.zeros((growth.steps, ceil(growth.m), 2), dtype=np.int32)
    _run(growth, log, None)
    return log


def _run(growth: Growth, log: Ints, progress: Progress | None) -> Store:
    top = top_dimension(growth.p)
    cumulative = np.array(list(accumulate(growth.p[: top - 1])), dtype=np.float64)
    epsilons = np.array([weight_offset(growth.epsilon, d) for d in range(top)])
    stream = (growth.seed, growth.steps, growth.words_per_node)

    # Dimensions do not depend on the complex, so a first pass over the stream sizes the store.
    totals = np.zeros(top + 1, dtype=np.int64)
    if not cumulative.any() and growth.m.is_integer():
        totals[top] = growth.steps * int(growth.m)
    else:
        for words in raw_words(*stream):
            _kernel.count_draws(words, growth.m, cumulative, totals)
    store = Store(growth.start_complex(), totals.tolist())

    done = 0
    for words in raw_words(*stream):
        arrays = (store.flat, store.offsets, store.counts, log[done:])
        _kernel.advance(words, growth.m, cumulative, epsilons, *arrays)
        done += len(words)
        if progress and done < growth.steps:
            progress(done / growth.steps)
    if progress:
        progress(1.0)
    return store
