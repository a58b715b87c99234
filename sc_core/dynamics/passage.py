"""The mean first-passage time of the walk across dimensions."""

import numpy as np

from sc_core.common import Progress, _checks
from sc_core.complex import SimplicialComplex
from sc_core.dynamics._elimination import Network
from sc_core.dynamics._inputs import require_connected
from sc_core.dynamics._moments import Measurement, inverse_moment
from sc_core.dynamics._moves import births, moves


def mean_passage_time(
    K: SimplicialComplex, *, seed: int = 0, progress: Progress | None = None
) -> Measurement:
    """Return ⟨T⟩, the mean first-passage time between nodes of the walk across dimensions.

    The mean is over all ordered pairs of distinct nodes, and time is counted in the steps of
    `walk`. To compare complexes of different sizes, divide by the number of simplices,
    ``S = sum(K.f_vector)``.

    Parameters
    ----------
    K : SimplicialComplex
        A connected complex with at least two nodes.
    seed : int, default 0
        The seed of the random probes. It has no effect on an exact result.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Returns
    -------
    Measurement
        ⟨T⟩ in `value`. It is exact where a sparse factorisation is affordable, which includes
        every complex grown with m = 1. Otherwise it is an estimate, with its standard `error`.

    Raises
    ------
    UndefinedError
        If the complex is disconnected or has fewer than two nodes.

    Notes
    -----
    In the graph that joins every simplex to its faces, ⟨T⟩ equals the number of edges times the
    mean effective resistance between two nodes.

    References
    ----------
    Febbe, Fanelli and Carletti, arXiv:2601.16086.

    Examples
    --------
    >>> import sc_core as sc
    >>> triangle = sc.SimplicialComplex.from_simplices([(0, 1, 2)])
    >>> sc.dynamics.mean_passage_time(triangle)
    Measurement(10.8, exact)
    """
    require_connected(K, "the mean first-passage time")
    seed = _checks.random_seed(seed)
    n, (simplices, faces) = K.count(0), moves(K)
    masses = np.zeros((sum(K.f_vector), 3))
    masses[:n, 0] = 1
    newest_first = None
    if K.growth is not None and K.growth.m == 1:
        newest_first = np.argsort(births(K), kind="stable")[::-1]
    network = Network(simplices, faces, np.empty((0, 3)), masses)
    return inverse_moment(network, 1, 2 * len(faces) / (n - 1), newest_first, seed, progress)
