"""A forecast of how long a spectrum takes, for deciding whether to wait for it."""

from collections.abc import Sequence
from math import comb

from sc_core.common import _checks
from sc_core.spectra._choice import DENSE_SECONDS, EXACT_SECONDS
from sc_core.spectra._estimate import effort

CALL_SECONDS = 0.002
ROW_SECONDS = 4e-6
UPDATE_SECONDS = 1.4e-7  # for each pair of faces that a row meets in one simplex
CORE_SECONDS = 6e-9  # times the cube of the number of entangled rows
ENTRY_SECONDS = 7e-9  # for one step of one pass of an estimate


def cdf_seconds(f_vector: Sequence[float], d: int, m: float | None = 1) -> float:
    """Return roughly how many seconds `eigenvalue_cdf` takes, once its kernels are compiled.

    For a grown complex, whose f-vector may be the expected one, it is usually right within a
    factor of three; for a mixture with m > 1 it can be over ten times too high. For any other
    complex pass `m=None`, and the forecast assumes the worst.

    >>> cdf_seconds((300, 894, 892, 297), 1) < 0.1 < cdf_seconds((1e6, 3e6, 3e6, 1e6), 1)
    True
    """
    sizes = [_checks.real("a count", n, 0, 1e18) for n in _checks.listed("f_vector", f_vector)]
    d = _checks.whole("d", d, 0, _checks.MAX_DIM)
    m = None if m is None else _checks.draws(m)
    if d + 1 >= len(sizes) or not sizes[d + 1]:
        return 0.0
    dim = max(order for order, n in enumerate(sizes) if n)
    rows = min(sizes[d], (d + 2) * sizes[d + 1])
    linear = CALL_SECONDS + rows * (ROW_SECONDS + UPDATE_SECONDS * comb(comb(dim + 1, d + 1), 2))
    core = rows if m is None else min(rows, _entangled(sizes[0], dim, d, m))
    exact = min(CORE_SECONDS * core**3, DENSE_SECONDS * min(rows, sizes[d + 1]) ** 3)
    if exact <= EXACT_SECONDS:
        return linear + exact
    entries = rows + (d + 2) * (d + 1) * sizes[d + 1]
    steps, passes = effort(entries)
    return ROW_SECONDS * rows + ENTRY_SECONDS * entries * steps * passes


def _entangled(n_nodes: float, dim: int, d: int, m: float) -> float:
    """About how many d-simplices two draws of one node share; those cannot be peeled off.

    The draws must meet in a (d-1)-simplex. With degrees that grow as t^β, that happens
    N^(2β - 1) times in all.
    """
    beta = (dim - d + 1) / (dim + 1)
    return 3 * m * (m - 1) * n_nodes ** max(0.0, 2 * beta - 1)
