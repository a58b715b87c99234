"""Counting the eigenvalues of an up-Laplacian without computing them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_core.common import _checks
from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.spectra._choice import ceiling, checked_order, choose_counter
from sc_core.spectra._counter import Counter, Method


@dataclass(frozen=True, eq=False)
class EigenvalueCounts:
    """How many nonzero eigenvalues are at most each threshold.

    Attributes:
        thresholds: The values of λ.
        counts: One for each threshold.
        low, high: A band around the counts, for both noise and bias; equal to them if exact.
        total: The number of all nonzero eigenvalues, which is always exact.
        method: "inertia", "dense" or "estimate".
    """

    thresholds: Floats
    counts: Ints
    low: Ints
    high: Ints
    total: int
    method: Method

    @property
    def exact(self) -> bool:
        return self.method != "estimate"


def count_eigenvalues(
    K: SimplicialComplex,
    d: int,
    thresholds: Sequence[float] | Floats,
    *,
    progress: Progress | None = None,
) -> EigenvalueCounts:
    """For each threshold, in any order, count the eigenvalues of L_d^up in (0, threshold].

    A threshold that is an eigenvalue counts it. The counts are exact where sparse elimination
    makes little fill, as for m = 1, or where the connected components are small. Otherwise they
    are an estimate with a band, which is the same at each call.

    >>> K = SimplicialComplex.from_simplices([(0, 1), (0, 2), (0, 3)])  # eigenvalues 0, 1, 1, 4
    >>> count_eigenvalues(K, 0, [0.5, 1, 4]).counts.tolist()
    [0, 2, 3]
    """
    d = checked_order(K, d)
    given = _checks.listed("thresholds", thresholds)
    values = np.array([_checks.real("a threshold", value) for value in given], dtype=np.float64)
    counter = choose_counter(K, d, stage(progress, 0, 0.6))
    distinct, index = np.unique(values, return_inverse=True)
    counts, low, high = tally(counter, distinct, ceiling(K, d), stage(progress, 0.6))[:, index]
    stage(progress)(1.0)
    return EigenvalueCounts(values, counts, low, high, counter.total, counter.method)


def tally(counter: Counter, thresholds: Floats, top: float, progress: Progress) -> Ints:
    """Rows of counts, low and high for ascending thresholds; no eigenvalue is above `top`."""
    band = np.zeros((3, len(thresholds)), dtype=np.int64)
    band[:, thresholds >= top] = counter.total
    inside = (thresholds > 0) & (thresholds < top)
    if inside.any():
        band[:, inside] = counter.count(thresholds[inside], progress)
    return np.maximum.accumulate(band, axis=1)
