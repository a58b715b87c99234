"""The cumulative distribution of the nonzero eigenvalues, and what is read from it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from sc_core.common._types import Floats, Ints
from sc_core.errors import UndefinedError
from sc_core.spectra._low_end import LowEnd, low_end
from sc_core.spectra._rank_fit import Shape
from sc_core.spectra.counting import EigenvalueCounts
from sc_core.spectra.fit import (
    Bins,
    SpectralDimension,
    Window,
    checked_window,
    fit_window,
    too_uncertain,
)
from sc_core.spectra.summary import Dimensions

SLOPE_SPAN = 1.5
"""The local slope at λ is taken from λ / 1.5 to 1.5 λ."""


@dataclass(frozen=True, eq=False, repr=False)
class EigenvalueCDF(EigenvalueCounts):
    """Counts on an ascending grid that spans the nonzero spectrum. The first count is 0.

    Attributes
    ----------
    thresholds : numpy.ndarray
        The values of λ.
    counts : numpy.ndarray
        How many nonzero eigenvalues are at most each threshold.
    low, high : numpy.ndarray
        The band of an estimate. For exact counts, both equal the counts.
    total : int
        The number of all nonzero eigenvalues, which is always exact.
    method : {"inertia", "dense", "estimate"}
        How the eigenvalues were counted.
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

    See Also
    --------
    eigenvalue_cdf : Returns this distribution.
    return_probability : Diffusion in time, from this distribution.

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
        flattest = secants(self.thresholds, self.high, self.low)
        return np.maximum(flattest, 0), secants(self.thresholds, self.low, self.high)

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

        See Also
        --------
        dimensions : The fixed window beside the low end, with a reason in place of an error.

        Examples
        --------
        >>> import sc_core as sc
        >>> cdf = sc.eigenvalue_cdf(sc.grow((1,), 20_000), 0)
        >>> round(cdf.fit("low").value), cdf.fit((0.01, 0.1)).window
        (2, (0.01, 0.1))
        """
        if isinstance(window, str) and window == "low":
            found = self._low_end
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

        See Also
        --------
        fit : One window alone.
        dimensions_by_size : Whether the values settle as the complex grows.

        Examples
        --------
        >>> import sc_core as sc
        >>> both = sc.eigenvalue_cdf(sc.grow((0, 0, 1), 300), 0).dimensions()
        >>> both.low, both.verdict, both.nodes_needed
        (None, 'too small', 1000)
        """
        try:
            fixed = self.fit(checked_window(window, self.d))
            paper, reason = (fixed, "") if fixed.precise else (None, too_uncertain(fixed))
        except UndefinedError as error:
            paper, reason = None, str(error)
        low = self._low_end
        return Dimensions(self.d, paper, reason, low.fit, low.reason, low.verdict, low.nodes_needed)

    @cached_property
    def _low_end(self) -> LowEnd:
        if self.undefined:
            return LowEnd("undefined", reason=self.undefined)
        return low_end(self, self.d, self._shape)

    def __repr__(self) -> str:
        size = f"{self.total:,} nonzero eigenvalues"
        return f"EigenvalueCDF(d={self.d}, {size}, {self._how}{', coarse' * self.coarse})"


def secants(grid: Floats, before: Ints, after: Ints) -> Floats:
    """The derivative of a staircase says nothing, so take secants. They shorten at the low end."""
    x = np.log(grid)
    left, right = np.maximum(x - np.log(SLOPE_SPAN), x[0]), x + np.log(SLOPE_SPAN)
    start, end = (np.log(np.maximum(counts, 1)) for counts in (before, after))
    return 2 * (np.interp(right, x, end) - np.interp(left, x, start)) / (right - left)
