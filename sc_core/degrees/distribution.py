"""Degree distributions as they are drawn on log axes.

Bins and points depend on `k_max` alone. So with one `k_max` (no degree reaches the number of
nodes) the arrays of many seeds can be averaged, and a law can be laid over them bin by bin.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._types import Floats, Ints
from sc_core.degrees._tally import Tally
from sc_core.errors import UndefinedError

BINS_PER_DECADE = 8
POINTS_PER_DECADE = 24
MAX_DEGREE = 10**15


@dataclass(frozen=True)
class Distribution:
    """Shares of all simplices, those of degree 0 included.

    Attributes:
        edges: Bin i holds the degrees from edges[i] to edges[i + 1] - 1. The first edge is 1.
        pmf: The share in each bin, over the number of degrees that the bin spans.
        points: The degrees at which the CCDF is given.
        ccdf: The share whose degree is at least each point.
        zero_share: The share of degree 0, which log axes cannot show.
    """

    edges: Ints
    pmf: Floats
    points: Ints
    ccdf: Floats
    zero_share: float

    @property
    def centres(self) -> Floats:
        """Where to draw each bin: the geometric mean of its first and last degree."""
        return np.sqrt(self.edges[:-1] * (self.edges[1:] - 1.0))


def degree_distribution(degrees: ArrayLike, k_max: int | None = None) -> Distribution:
    """Return the log-binned PMF and the CCDF up to `k_max`; by default, to the last filled bin.

    >>> seen = degree_distribution([0, 1, 1, 2, 4])
    >>> seen.centres.tolist(), seen.pmf.tolist(), seen.ccdf.tolist()
    ([1.0, 2.0, 3.0, 4.0], [0.4, 0.2, 0.0, 0.2], [0.8, 0.4, 0.2, 0.2])
    """
    tally = Tally.checked(degrees)
    if not tally.size:
        raise UndefinedError("there are no simplices, so their degrees have no distribution")
    if k_max is None:
        # A last bin that stopped at the largest degree would be too narrow, and so too high.
        largest = _checks.whole("the largest degree", int(tally.values[-1]), 0, MAX_DEGREE // 2)
        edges = log_spaced(2 * largest + 1, BINS_PER_DECADE)
        k_max = int(edges[edges > largest][0]) - 1
    edges, points = _grid(_checks.whole("k_max", k_max, 0, MAX_DEGREE))
    reaching = tally.reaching(edges)
    pmf = (reaching[:-1] - reaching[1:]) / (float(tally.size) * np.diff(edges))
    zero_share = float((tally.size - reaching[0]) / tally.size)
    return Distribution(edges, pmf, points, tally.reaching(points) / tally.size, zero_share)


def binned_law(pmf: ArrayLike, ccdf: ArrayLike) -> Distribution:
    """Bin a law, given at k = 0 … k_max, as `degree_distribution(degrees, k_max)` bins data.

    NaN, which a fit gives below its k_min, carries over to the bins that it touches.
    """
    shares, beyond = np.asarray(pmf), np.asarray(ccdf)
    numeric = shares.dtype.kind in "iuf" and beyond.dtype.kind in "iuf"
    if not (numeric and shares.ndim == 1 and shares.size and shares.shape == beyond.shape):
        raise ValueError(
            "pmf and ccdf must each hold one number for every k from 0 to k_max, "
            f"got {_checks.shown(pmf)} and {_checks.shown(ccdf)}"
        )
    edges, points = _grid(len(shares) - 1)
    binned = np.add.reduceat(shares, edges[:-1]) / np.diff(edges)
    return Distribution(edges, binned, points, beyond[points].astype(float), float(shares[0]))


def log_spaced(last: int, per_decade: int) -> Ints:
    """Distinct whole numbers from 1 to at most `last`. A larger `last` only adds to them."""
    exponents = np.arange(per_decade * len(str(last))) / per_decade
    values = np.unique(np.ceil(10**exponents * (1 - 1e-12)).astype(np.int64))
    return values[values <= last]


def _grid(k_max: int) -> tuple[Ints, Ints]:
    edges = np.append(log_spaced(k_max, BINS_PER_DECADE), k_max + 1)
    return edges, log_spaced(k_max, POINTS_PER_DECADE)
