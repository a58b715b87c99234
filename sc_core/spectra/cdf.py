"""The cumulative distribution of the nonzero eigenvalues of an up-Laplacian."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.spectra._choice import (
    ceiling,
    checked_order,
    choose_counter,
    is_thin,
    require_spectrum,
)
from sc_core.spectra._counter import Counter
from sc_core.spectra._dense import component_sizes
from sc_core.spectra._grid import RESOLUTION, is_heavy, trace
from sc_core.spectra._low_end import LowEnd, Shape, low_end
from sc_core.spectra.counting import EigenvalueCounts
from sc_core.spectra.fit import Bins, SpectralDimension, Window, checked_window, fit_window
from sc_core.spectra.summary import Dimensions, summarise

SLOPE_SPAN = 1.5
"""The local slope at λ is taken from λ / 1.5 to 1.5 λ."""


@dataclass(frozen=True, eq=False, repr=False)
class EigenvalueCDF(EigenvalueCounts):
    """Counts on an ascending grid that spans the nonzero spectrum. The first count is 0.

    It also has every attribute of `EigenvalueCounts`.

    Attributes
    ----------
    d : int
        The order of the Laplacian.
    bins : Bins
        The points that a fit in a fixed window uses.
    local_slope : numpy.ndarray
        2 Δlog ρ / Δlog λ at each threshold, from λ / 1.5 to 1.5 λ.
    degenerate : tuple of (float, int)
        Each eigenvalue that repeats at least 3 times and makes up at least 0.5% of all, with its
        multiplicity. An estimate lists none.
    undefined : str or None
        Why no window has a spectral dimension, if that is so.
    coarse : bool
        Whether this is the first, coarse curve of `refining_cdfs`, which cannot be fitted.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.eigenvalue_cdf(sc.grow((0, 0, 1), 2000), 1)
    EigenvalueCDF(d=1, 3,995 nonzero eigenvalues, exact counts by inertia)
    """

    d: int
    bins: Bins
    local_slope: Floats
    degenerate: tuple[tuple[float, int], ...]
    undefined: str | None
    coarse: bool = False
    _shape: Shape = field(default_factory=Shape)

    @property
    def shares(self) -> Floats:
        """The share ρ of the nonzero eigenvalues that are at most each threshold."""
        return self.counts / self.total

    @property
    def slope_band(self) -> tuple[Floats, Floats]:
        """The least and the greatest local slope that the band of the counts allows."""
        flattest = _secants(self.thresholds, self.high, self.low)
        return np.maximum(flattest, 0), _secants(self.thresholds, self.low, self.high)

    def fit(self, window: Window | Literal["low"] = None) -> SpectralDimension:
        """Fit a power law to the distribution. Nothing is counted again.

        Parameters
        ----------
        window : pair of float, "low" or None
            A closed range of λ, or "low" for the low end of the spectrum. The default is the
            paper's window, from 0 to 2.5 for d = 0 and to 3 for higher orders.

        Returns
        -------
        SpectralDimension
            The fit. In a fixed window, quote it only if it is `precise`.

        Raises
        ------
        UndefinedError
            If the spectrum does not grow, or the window holds fewer than three distinct
            eigenvalues. For "low", also at a gap, where the complex is too small, and where the
            error would be more than a quarter of the value.

        Examples
        --------
        >>> import sc_core as sc
        >>> cdf = sc.eigenvalue_cdf(sc.grow((1,), 20_000), 0)
        >>> round(cdf.fit("low").value), cdf.fit((0.01, 0.1)).window
        (2, (0.01, 0.1))
        """
        if isinstance(window, str) and window == "low":
            found = self._low_end()
            if found.fit is None:
                raise UndefinedError(found.reason)
            return found.fit
        low, high = checked_window(window, self.d)
        if self.undefined:
            raise UndefinedError(self.undefined)
        return fit_window(self.bins, low, high, self.exact)

    def dimensions(self, window: Window = None) -> Dimensions:
        """Return the fits in a fixed window and at the low end, and whether each means anything.

        Parameters
        ----------
        window : pair of float, or None
            The fixed window. The default is the paper's.

        Returns
        -------
        Dimensions
            Each value, or the reason why there is none, and a sentence if they disagree.

        Examples
        --------
        >>> import sc_core as sc
        >>> both = sc.eigenvalue_cdf(sc.grow((0, 0, 1), 300), 0).dimensions()
        >>> both.low, both.verdict, both.nodes_needed
        (None, 'too small', 5000)
        """
        try:
            fixed: SpectralDimension | str = self.fit(checked_window(window, self.d))
        except UndefinedError as reason:
            fixed = str(reason)
        return summarise(self.d, fixed, self._low_end())

    def _low_end(self) -> LowEnd:
        if self.undefined:
            return LowEnd("undefined", reason=self.undefined)
        return low_end(self, self.d, self._shape)

    def __repr__(self) -> str:
        size = f"{self.total:,} nonzero eigenvalues"
        return f"EigenvalueCDF(d={self.d}, {size}, {self._how}{', coarse' * self.coarse})"


def eigenvalue_cdf(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> EigenvalueCDF:
    """Return the distribution of the nonzero eigenvalues of L_d^up, from a few hundred counts.

    Parameters
    ----------
    K : SimplicialComplex
        The complex.
    d : int
        The order of the Laplacian: 0 for nodes, 1 for links, and so on.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Returns
    -------
    EigenvalueCDF
        The counts. They are exact wherever those of `count_eigenvalues` are.

    Raises
    ------
    UndefinedError
        If there is no (d+1)-simplex.
    TooLargeError
        If the rank of the Laplacian cannot be found within the limits on work.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, Model of Simplicial Complexes with dimension wise
    preferential attachment, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> star = sc.SimplicialComplex.from_simplices([(0, leaf) for leaf in range(1, 10)])
    >>> sc.eigenvalue_cdf(star, 0).degenerate
    ((1.0, 8),)
    """
    *_, cdf = refining_cdfs(K, d, progress=progress)
    return cdf


def refining_cdfs(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> Iterator[EigenvalueCDF]:
    """Yield a coarse distribution early, and then the result of `eigenvalue_cdf`.

    The coarse one has true counts at about 30 thresholds. It adds nothing to the work.

    Parameters
    ----------
    K : SimplicialComplex
        The complex.
    d : int
        The order of the Laplacian.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Yields
    ------
    EigenvalueCDF
        The coarse distribution, and then the final one.

    Raises
    ------
    UndefinedError, TooLargeError
        As `eigenvalue_cdf` does, when the first distribution is asked for.

    Examples
    --------
    >>> import sc_core as sc
    >>> [cdf.coarse for cdf in sc.spectra.refining_cdfs(sc.grow((0, 1), 1000), 0)]
    [True, False]
    """
    d = checked_order(K, d)
    require_spectrum(K, d)
    # An estimate does its work when it is made and inertia when it is asked: go by the odds.
    split = 0.25 if K.growth and K.growth.m == 1 else 0.6
    counter = choose_counter(K, d, stage(progress, 0, split))
    grids = trace(counter, ceiling(K, d), stage(progress, split))
    yield _assembled(K, d, counter, *next(grids), coarse=True)
    cdf = _assembled(K, d, counter, *next(grids))
    stage(progress)(1.0)
    yield cdf


def from_counter(
    K: SimplicialComplex, d: int, counter: Counter, progress: Progress
) -> EigenvalueCDF:
    """The CDF of L_d^up by a given method."""
    *_, final = trace(counter, ceiling(K, d), progress)
    return _assembled(K, d, counter, *final)


def _assembled(
    K: SimplicialComplex, d: int, counter: Counter, grid: Floats, band: Ints, coarse: bool = False
) -> EigenvalueCDF:
    counts, low, high = band
    filled = np.flatnonzero(np.diff(counts))
    bins = _bins(grid, counts, high - low, filled)
    sharp = np.log(grid[filled + 1] / grid[filled]) <= RESOLUTION
    large = sharp & is_heavy(bins.weights, counter.total) & (counter.method != "estimate")
    pairs = zip(bins.eigenvalues[large].tolist(), bins.weights[large].tolist(), strict=True)
    return EigenvalueCDF(
        *(grid, counts, low, high, counter.total, counter.method),
        d=d,
        bins=bins,
        local_slope=_secants(grid, counts, counts),
        degenerate=tuple(pairs),
        undefined="the curve is still being refined" if coarse else why_undefined(K, d),
        coarse=coarse,
        _shape=Shape() if coarse else _shape(K, d, counter),
    )


def _shape(K: SimplicialComplex, d: int, counter: Counter) -> Shape:
    sizes = component_sizes(K.faces(d + 1), K.count(d))
    copies = int(np.count_nonzero(2 * sizes >= sizes.max()))
    thin = is_thin(K, d, counter)
    return Shape(K.count(0), copies, thin, gapless=bool(thin and K.growth and K.growth.m == 1))


def why_undefined(K: SimplicialComplex, d: int) -> str | None:
    """The reason why a grown complex has no spectral dimension of order d in any window."""
    if K.growth and 0 < K.count(d + 1) == K.prefix(K.growth.start_nodes).count(d + 1):
        return (
            f"only the start complex has {d + 1}-simplices, so the spectrum of L_{d}^up "
            "does not grow and has no spectral dimension"
        )
    return None


def _bins(grid: Floats, counts: Ints, band: Ints, filled: Ints) -> Bins:
    from scipy.special import gammaln  # slow to import

    middles = np.sqrt(grid[filled] * grid[filled + 1])
    whole = np.abs(middles - np.rint(middles)) <= RESOLUTION * middles
    before, after = counts[filled], counts[filled + 1]
    log_ranks = (gammaln(after + 1) - gammaln(before + 1)) / (after - before)
    return Bins(
        eigenvalues=np.where(whole, np.rint(middles), middles),
        log_shares=log_ranks - np.log(counts[-1]),
        weights=after - before,
        spreads=np.minimum(band[filled + 1] / (2 * after), 1.0),
    )


def _secants(grid: Floats, before: Ints, after: Ints) -> Floats:
    """The derivative of a staircase says nothing, so take secants. They shorten at the low end."""
    x = np.log(grid)
    left, right = np.maximum(x - np.log(SLOPE_SPAN), x[0]), x + np.log(SLOPE_SPAN)
    start, end = (np.log(np.maximum(counts, 1)) for counts in (before, after))
    return 2 * (np.interp(right, x, end) - np.interp(left, x, start)) / (right - left)
