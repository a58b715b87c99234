"""The cumulative distribution of the nonzero eigenvalues, and the power law fitted to it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.spectra._choice import ceiling, checked_order, choose_counter, require_spectrum
from sc_core.spectra._counter import Counter
from sc_core.spectra._grid import RESOLUTION, is_heavy, trace
from sc_core.spectra._low_end import LowEnd, low_end
from sc_core.spectra.counting import EigenvalueCounts
from sc_core.spectra.fit import Bins, SpectralDimension, Window, checked_window, fit_window
from sc_core.spectra.summary import Dimensions, summarise

SLOPE_SPAN = 1.5  # the local slope at λ is taken from λ / 1.5 to 1.5 λ


@dataclass(frozen=True, eq=False, repr=False)
class EigenvalueCDF(EigenvalueCounts):
    """Counts on an ascending grid that spans the nonzero spectrum. The first count is 0.

    Attributes:
        d: The order of the Laplacian.
        bins: The points that `fit` uses.
        local_slope: 2 dlog ρ / dlog λ at each threshold, from λ / 1.5 to 1.5 λ.
        degenerate: Pairs of an eigenvalue and its multiplicity, where that is at least 3 and
            0.5% of all. An estimate names none.
        undefined: Why no window has a spectral dimension, or None.
    """

    d: int
    bins: Bins
    local_slope: Floats
    degenerate: tuple[tuple[float, int], ...]
    undefined: str | None
    coarse: bool = False

    @property
    def shares(self) -> Floats:
        """ρ: the counts over the total."""
        return self.counts / self.total

    def fit(self, window: Window | Literal["low"] = None) -> SpectralDimension:
        """Fit log rank against log λ by least squares, over the eigenvalues in a closed window.

        The default is the paper's: from 0 to 2.5 for d = 0, and to 3 above. Nothing is recounted.
        """
        if isinstance(window, str) and window == "low":
            low_end = self._low_end()
            if low_end.fit is None:
                raise UndefinedError(low_end.reason)
            return low_end.fit
        low, high = checked_window(window, self.d)
        if self.undefined:
            raise UndefinedError(self.undefined)
        return fit_window(self.bins, low, high, self.exact)

    def dimensions(self, window: Window = None) -> Dimensions:
        """Return both spectral dimensions."""
        try:
            fixed: SpectralDimension | str = self.fit(checked_window(window, self.d))
        except UndefinedError as reason:
            fixed = str(reason)
        return summarise(self.d, fixed, self._low_end())

    def _low_end(self) -> LowEnd:
        if self.undefined:
            return LowEnd("undefined", reason=self.undefined)
        return low_end(self.thresholds, self.counts, self.exact)

    def __repr__(self) -> str:
        return f"EigenvalueCDF(d={self.d}, total={self.total}, method={self.method!r})"


def eigenvalue_cdf(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> EigenvalueCDF:
    """Return the distribution of the nonzero eigenvalues of L_d^up, from a few hundred counts.

    Raises `UndefinedError` if there is no (d+1)-simplex.

    >>> star = SimplicialComplex.from_simplices([(0, leaf) for leaf in range(1, 10)])
    >>> eigenvalue_cdf(star, 0).degenerate
    ((1.0, 8),)
    """
    d = checked_order(K, d)
    require_spectrum(K, d)
    # An estimate does its work when it is made and inertia when it is asked: go by the odds.
    split = 0.25 if K.growth and K.growth.m == 1 else 0.7
    counter = choose_counter(K, d, stage(progress, 0, split))
    cdf = from_counter(K, d, counter, stage(progress, split))
    stage(progress)(1.0)
    return cdf


def from_counter(
    K: SimplicialComplex, d: int, counter: Counter, progress: Progress
) -> EigenvalueCDF:
    """The CDF of L_d^up by a given method."""
    grid, (counts, low, high) = trace(counter, ceiling(K, d), progress)
    filled = np.flatnonzero(np.diff(counts))
    bins = _bins(grid, counts, high - low, filled)
    sharp = np.log(grid[filled + 1] / grid[filled]) <= RESOLUTION
    large = sharp & is_heavy(bins.weights, counter.total) & (counter.method != "estimate")
    pairs = zip(bins.eigenvalues[large].tolist(), bins.weights[large].tolist(), strict=True)
    return EigenvalueCDF(
        *(grid, counts, low, high, counter.total, counter.method),
        d=d,
        bins=bins,
        local_slope=_local_slope(grid, counts),
        degenerate=tuple(pairs),
        undefined=why_undefined(K, d),
    )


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


def _local_slope(grid: Floats, counts: Ints) -> Floats:
    """A secant, since the derivative of a staircase says nothing. It shortens at the low end."""
    x, y = np.log(grid), np.log(np.maximum(counts, 1))
    left, right = np.maximum(x - np.log(SLOPE_SPAN), x[0]), x + np.log(SLOPE_SPAN)
    return 2 * (np.interp(right, x, y) - np.interp(left, x, y)) / (right - left)
