"""Dimension-wise preferential attachment."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import ceil
from typing import Any

import numpy as np

from sc_core.common import _checks
from sc_core.common._progress import stage
from sc_core.common._types import Epsilon, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.growth import _kernel, _sublinear, _superlinear
from sc_core.growth._attach import make_space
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
    alpha: float = 1.0,
    progress: Progress | None = None,
    max_bytes: float = MAX_BYTES,
) -> SimplicialComplex:
    """Grow a complex by dimension-wise preferential attachment.

    Each new node draws a dimension q with probability p_q. It then draws a (q-1)-simplex of degree
    k in proportion to (k + ε)^α, and joins it to make a q-simplex. The result depends on the
    arguments alone, on any machine and in any release. Raising `n_nodes` only adds to it.

    Parameters
    ----------
    p : sequence of float
        The probabilities p_1 … p_D, which must sum to 1. D is at most 8.
    n_nodes : int
        The final number of nodes, including those of the start.
    seed : int
        A non-negative integer that fixes every random draw.
    m : float
        The number of draws for each node, from 1 to 1,000. A fractional part is the probability
        of one more draw.
    epsilon : float or "lower"
        The offset ε, which is added to the degree of links and higher simplices, but not of nodes.
        "lower" adds d + 1 to the degree of a d-simplex.
    start : int, SimplicialComplex or list of simplices, optional
        The complex to start from, or the dimension of a single simplex. The default is D.
    alpha : float
        The attachment exponent α, from 0 to 30. The paper's model has α = 1, and its exponents
        hold for no other value. Above 1, one hub takes a fixed share of all steps in the end. A
        simplex with k + ε = 0 has the weight 0, also for α = 0.
    progress : callable, optional
        Called with the finished share, from 0 to 1.
    max_bytes : float
        The most memory that the complex may be expected to take.

    Returns
    -------
    SimplicialComplex
        It has a history, and its `growth` holds these arguments.

    Raises
    ------
    ValueError
        If an argument is out of range, or the start has no simplex to attach to.
    TooLargeError
        If the complex would take more than `max_bytes`.

    See Also
    --------
    sc_core.theory.degree_law : The degree distribution that these settings tend to.
    sc_core.sweep : Grow and measure many settings.
    sc_core.fit_attachment : Measure α in a complex or in timed data.

    References
    ----------
    Febbe, Fanelli and Carletti, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.grow(p=(0, 0, 1), n_nodes=2000, seed=1).f_vector
    (2000, 5994, 5992, 1997)
    """
    growth = Growth.checked(p, n_nodes, seed, m, epsilon, start, alpha=alpha)
    check_memory(growth.estimated_bytes(), _checks.real("max_bytes", max_bytes))
    report, store = stage(progress), _allocate(growth)
    for _ in _advance(growth, store):
        if store.counts[0] < growth.n_nodes:
            report(float(store.counts[0] / growth.n_nodes))
    report(1.0)
    return SimplicialComplex(growth.n_nodes, store.tables(), growth=growth)


def draws(growth: Growth) -> Ints:
    """Return what each new node drew.

    Parameters
    ----------
    growth : Growth
        The arguments of a run, such as ``K.growth``.

    Returns
    -------
    ndarray of int, shape (steps, ⌈m⌉, 2)
        For each draw, its dimension q and the index of the (q-1)-simplex that it chose. With a
        fractional m, a draw that was not made has q = 0.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.growth.draws(sc.grow((0, 1), 6).growth)[:, 0, 0].tolist()
    [2, 2, 2]
    """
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
    space = make_space(store, top, ceil(growth.m))
    kernel: Any = _kernel
    weights = epsilons
    if growth.alpha != 1:
        kernel = _sublinear if growth.alpha < 1 else _superlinear
        weights = kernel.make_weights(growth.p, epsilons, growth.alpha, store.room)
    for words, drawn in _dimensions(growth, np.zeros(top + 1, dtype=np.int64)):
        kernel.advance(words, drawn, weights, space)
        yield drawn
