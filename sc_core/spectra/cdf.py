"""The cumulative distribution of the nonzero eigenvalues, and the power law fitted to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_core.common import _checks
from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.spectra._choice import ceiling, checked_order, choose_counter, require_spectrum
from sc_core.spectra._counter import Counter
from sc_core.spectra._grid import RESOLUTION, is_heavy, trace
from sc_core.spectra.counting import EigenvalueCounts

Window = Sequence[float] | None

MIN_POINTS = 3
SLOPE_SPAN = 1.5  # the local slope at λ is taken from λ / 1.5 to 1.5 λ


@dataclass(frozen=True)
class SpectralDimension:
    """The fit of ρ(λ) = exp(intercept) · λ^(value / 2), where ρ is the share of eigenvalues.

    Attributes:
        value: d_s.
        error: value · sqrt(2 / n_eigenvalues), the standard deviation of such a fit to independent
            draws from a power law. It is a cautious guide to the spread over seeds, which is
            typically a quarter of it to all of it, and leaves out the dependence on the window.
            For an estimate it includes the change in d_s at the edge of the band.
        window: The closed range of λ.
        exact: Whether the counts behind the fit are exact.
        n_eigenvalues: How many lie in the window.
        intercept: The natural logarithm of the fitted share at λ = 1.
    """

    value: float
    error: float
    window: tuple[float, float]
    exact: bool
    n_eigenvalues: int
    intercept: float

    def line(self, eigenvalues: Sequence[float] | Floats) -> Floats:
        """Return the fitted share ρ at these values of λ."""
        return np.exp(self.intercept) * np.asarray(eigenvalues, dtype=float) ** (self.value / 2)


@dataclass(frozen=True, eq=False)
class Bins:
    """One point for each gap between thresholds that holds eigenvalues: all that a fit needs.

    Attributes:
        eigenvalues: The geometric middle of the bin.
        log_shares: The mean of log(rank / total) over its eigenvalues.
        weights: How many it holds.
        spreads: The half-width of the band there, as a share of the count; 0 if exact.
    """

    eigenvalues: Floats
    log_shares: Floats
    weights: Ints
    spreads: Floats


@dataclass(frozen=True, eq=False)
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

    @property
    def shares(self) -> Floats:
        """ρ: the counts over the total."""
        return self.counts / self.total

    def fit(self, window: Window = None) -> SpectralDimension:
        """Fit log rank against log λ by least squares, over the eigenvalues in a closed window.

        The default is the paper's: from 0 to 2.5 for d = 0, and to 3 above. Nothing is recounted.
        """
        low, high = checked_window(window, self.d)
        if self.undefined:
            raise UndefinedError(self.undefined)
        bins = self.bins
        inside = (bins.eigenvalues >= low * (1 - RESOLUTION)) & (
            bins.eigenvalues <= high * (1 + RESOLUTION)
        )
        if inside.sum() < MIN_POINTS:
            raise UndefinedError(
                f"a slope needs at least {MIN_POINTS} distinct eigenvalues, and only "
                f"{inside.sum()} can be told apart in the window from {low:g} to {high:g}"
            )
        x, y, w = np.log(bins.eigenvalues[inside]), bins.log_shares[inside], bins.weights[inside]
        n = int(w.sum())
        centre = w @ x / n
        leverage = w * (x - centre) / (w @ (x - centre) ** 2)
        slope = leverage @ y
        error = 2 * np.hypot(slope * np.sqrt(2 / n), leverage @ bins.spreads[inside])
        intercept = float(w @ y / n - slope * centre)
        return SpectralDimension(
            float(2 * slope), float(error), (low, high), self.exact, n, intercept
        )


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


def checked_window(window: Window, d: int) -> tuple[float, float]:
    """Return a window as two floats, or the default for L_d^up."""
    if window is None:
        return 0.0, 3.0 if d else 2.5
    ends = [_checks.real("an end of the window", end) for end in _checks.listed("window", window)]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise ValueError(f"window must be (low, high) with low < high, got {_checks.shown(window)}")
    return ends[0], ends[1]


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
