"""Degree distributions as they are drawn on log axes.

Bins and points depend on `k_max` alone. So with one `k_max` (no degree reaches the number of
nodes) the arrays of many seeds can be averaged, and a law can be laid over them bin by bin.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._types import Floats, Ints
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.degrees._tally import Tally
from sc_core.errors import UndefinedError

BINS_PER_DECADE = 8
POINTS_PER_DECADE = 24
MAX_DEGREE = 10**15


@dataclass(frozen=True, eq=False, repr=False)
class Distribution:
    """A distribution of degrees, as shares of all simplices, those of degree 0 included.

    Attributes
    ----------
    edges : numpy.ndarray
        Bin i holds the degrees from ``edges[i]`` to ``edges[i + 1] - 1``. The first edge is 1.
    pmf : numpy.ndarray
        The share in each bin, divided by the number of degrees that the bin spans.
    points : numpy.ndarray
        The degrees at which the CCDF is given.
    ccdf : numpy.ndarray
        The share whose degree is at least each point.
    zero_share : float
        The share of degree 0, which log axes cannot show.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.degree_distribution(sc.SimplicialComplex.from_simplices([(0, 1, 2), (2, 3)]), 1)
    Distribution(bins=1, k_max=1, zero_share=0.25)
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

    def __repr__(self) -> str:
        return (
            f"Distribution(bins={len(self.pmf)}, k_max={self.edges[-1] - 1}, "
            f"zero_share={self.zero_share:.3g})"
        )


def degree_distribution(K: SimplicialComplex, d: int, k_max: int | None = None) -> Distribution:
    """Return the distribution of the degrees of d-simplices, as the dashboard draws it.

    The PMF has 8 logarithmic bins a decade, and the CCDF 24 points a decade. Both are exact.

    Parameters
    ----------
    K : SimplicialComplex
        Any complex.
    d : int
        The dimension, from 0 to that of K. The degree of a d-simplex is the number of
        (d+1)-simplices that contain it.
    k_max : int, optional
        The last degree of the last bin. By default the bins end with the last one that is filled.
        Distributions with the same `k_max` have the same bins, and so can be averaged.

    Returns
    -------
    Distribution
        The binned PMF, the CCDF, and the share of degree 0.

    Raises
    ------
    UndefinedError
        If K has no d-simplices.
    ValueError
        If K is not a complex, or `d` or `k_max` is not a whole number of at least 0.

    See Also
    --------
    compare_tails : Whether the tail is a power law.
    sc_core.theory.degree_law : The distribution that the model tends to.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, for the degree of a simplex.

    Examples
    --------
    >>> import sc_core as sc
    >>> star = sc.SimplicialComplex.from_simplices([(0, 1), (0, 2), (0, 3), (4,)])
    >>> seen = sc.degree_distribution(star, 0)
    >>> seen.centres.tolist(), seen.pmf.tolist(), seen.ccdf.tolist(), seen.zero_share
    ([1.0, 2.0, 3.0], [0.6, 0.0, 0.2], [0.8, 0.2, 0.2], 0.2)
    """
    require_complex(K)
    if not K.count(d := _checks.whole("d", d)):
        raise UndefinedError(f"there are no {d}-simplices, so their degrees have no distribution")
    return bin_degrees(K.degrees(d), k_max)


def bin_degrees(degrees: ArrayLike, k_max: int | None = None) -> Distribution:
    """Do as `degree_distribution` does, for any non-negative whole numbers."""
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
    """Bin a law, given at k = 0 … k_max, as `degree_distribution` bins data.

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
    values = _all_log_spaced(per_decade)
    return values[values <= last]


@cache
def _all_log_spaced(per_decade: int) -> Ints:
    exponents = np.arange(per_decade * len(str(MAX_DEGREE))) / per_decade
    return np.unique(np.ceil(10**exponents * (1 - 1e-12)).astype(np.int64))


def _grid(k_max: int) -> tuple[Ints, Ints]:
    edges = np.append(log_spaced(k_max, BINS_PER_DECADE), k_max + 1)
    return edges, log_spaced(k_max, POINTS_PER_DECADE)
