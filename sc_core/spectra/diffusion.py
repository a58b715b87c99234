"""The return probability of diffusion, from the distribution of the eigenvalues."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_core.common import _checks
from sc_core.common._types import Floats, Ints
from sc_core.spectra.cdf import EigenvalueCDF

N_TIMES = 120


@dataclass(frozen=True, eq=False)
class ReturnProbability:
    """P(t), the mean of exp(-λt) over the nonzero eigenvalues. It starts at 1 and tends to 0.

    Attributes:
        times: The values of t.
        values: P(t), with each eigenvalue at the middle of its bin.
        low, high: P(t) with each at the top or the bottom of its bin, and the counts at the edge
            of their band. With exact counts these are strict bounds.
        exact: Whether the counts are exact.
    """

    times: Floats
    values: Floats
    low: Floats
    high: Floats
    exact: bool


def return_probability(
    cdf: EigenvalueCDF, times: Sequence[float] | Floats | None = None
) -> ReturnProbability:
    """Return the probability that diffusion under L_d^up is back where it began, kernel left out.

    It falls as t^(-d_s / 2) until t nears the inverse of the smallest eigenvalue. The default
    times are log-spaced, from before the fastest mode decays until after the slowest has.

    >>> from sc_core import SimplicialComplex
    >>> from sc_core.spectra.cdf import eigenvalue_cdf
    >>> link = eigenvalue_cdf(SimplicialComplex.from_simplices([(0, 1)]), 0)
    >>> return_probability(link, [0, 0.5]).values.round(4).tolist()  # exp(-2t)
    [1.0, 0.3679]
    """
    if not isinstance(cdf, EigenvalueCDF):
        raise ValueError(f"cdf must be the result of eigenvalue_cdf, got {_checks.shown(cdf)}")
    grid, bins = cdf.thresholds, cdf.bins
    if times is None:
        t = np.geomspace(0.1 / bins.eigenvalues[-1], 3 / bins.eigenvalues[0], N_TIMES)
    else:
        t = np.array([_checks.real("a time", x, 0, 1e100) for x in _checks.listed("times", times)])

    def decay(eigenvalues: Floats, weights: Ints) -> Floats:
        return np.exp(-np.multiply.outer(t, eigenvalues)) @ weights / cdf.total

    return ReturnProbability(
        times=t,
        values=decay(bins.eigenvalues, bins.weights),
        low=decay(grid, np.diff(cdf.low, prepend=0)),
        high=decay(np.append(0, grid[:-1]), np.diff(cdf.high, prepend=0)),
        exact=cdf.exact,
    )
