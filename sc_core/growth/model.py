"""Dimension-wise preferential attachment."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import ceil

import numpy as np

from sc_core.common import _checks
from sc_core.common._progress import stage
from sc_core.common._types import Epsilon, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.growth import _kernel
from sc_core.growth._attach import make_scratch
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
    its degree plus ε, and joins it to make a q-simplex. The result depends on the arguments
    alone, whatever the machine or release, and raising `n_nodes` only adds to it.

    Args:
        p: p_1 … p_D, non-negative with sum 1; D is at most 8.
        n_nodes: The final number of nodes, the start's included.
        seed: A non-negative integer.
        m: Draws per node, at least 1. A fractional part is the chance of one more draw.
        epsilon: Extra weight for every base but a node; "lower" gives a d-simplex d + 1.
        start: A complex, a list of simplices, or the dimension of one simplex (default D).
        progress: Called with the finished share, from 0 to 1.
        max_bytes: Refuse a complex whose estimated memory is larger.

    >>> grow(p=(0, 0, 1), n_nodes=2000, seed=1).f_vector
    (2000, 5994, 5992, 1997)
    """
    growth = Growth.checked(p, n_nodes, seed, m, epsilon, start)
    check_memory(growth.estimated_bytes(), _checks.real("max_bytes", max_bytes))
    report, store = stage(progress), _allocate(growth)
    for _ in _advance(growth, store):
        if store.counts[0] < growth.n_nodes:
            report(float(store.counts[0] / growth.n_nodes))
    report(1.0)
    return SimplicialComplex(growth.n_nodes, store.tables(), growth=growth)


def draws(growth: Growth) -> Ints:
    """Return a run's draws, shape (steps, ⌈m⌉, 2): each q and base index; q = 0 if not made."""
    none = np.empty((0, ceil(growth.m), 2), dtype=np.int32)
    return np.concatenate([none, *_advance(growth, _allocate(growth))])


def _is_pure(growth: Growth) -> bool:
    """Whether every step draws the same dimensions."""
    return np.count_nonzero(growth.p) == 1 and growth.m.is_integer()


def _dimensions(growth: Growth, totals: Ints) -> Iterator[tuple[_kernel.Words, Ints]]:
    """Yield chunks of steps: their random words, and their draws with only q filled in."""
    top = top_dimension(growth.p)
    cumulative = np.array(list(accumulate(growth.p[: top - 1])), dtype=np.float64)
    for words in raw_words(growth.seed, growth.steps, growth.words_per_node):
        drawn = np.full((len(words), ceil(growth.m), 2), top, dtype=np.int32)
        if not _is_pure(growth):
            _kernel.draw_dimensions(words, growth.m, cumulative, drawn, totals)
        yield words, drawn


def _allocate(growth: Growth) -> Store:
    """Dimensions do not depend on the complex, so a first pass over the stream sizes the store."""
    totals = np.zeros(top_dimension(growth.p) + 1, dtype=np.int64)
    if _is_pure(growth):
        totals[-1] = growth.steps * int(growth.m)
    else:
        deque(_dimensions(growth, totals), maxlen=0)
    return Store(growth.start_complex(), totals.tolist())


def _advance(growth: Growth, store: Store) -> Iterator[Ints]:
    """Grow into `store`, and yield the draws of each chunk of steps."""
    top = top_dimension(growth.p)
    epsilons = np.array([weight_offset(growth.epsilon, d) for d in range(top)])
    scratch = make_scratch(top, ceil(growth.m))
    for words, drawn in _dimensions(growth, np.zeros(top + 1, dtype=np.int64)):
        _kernel.advance(words, drawn, epsilons, store.flat, store.offsets, store.counts, scratch)
        yield drawn
