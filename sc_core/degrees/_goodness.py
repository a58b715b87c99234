"""Whether a fitted law suits a tail of degrees, both in its shape and degree by degree."""

import math

import numpy as np
from scipy.special import chdtrc, pdtr, pdtrc

from sc_core.degrees._tally import Law, Tally

LEVEL = 0.01  # the shape is rejected where its p-value is below this
LOCAL_LEVEL = 1e-4  # the same for the worst spike or gap
LEAST_EXPECTED = 5  # degrees in each bin of the test
SPIKE = 2  # a count is a spike, or a dip, only if it is off by this factor
N_PARAMETERS = 2
GAIN, CLEAR_GAIN = 1.92, 3.32  # of log-likelihood by one more parameter, at the levels 5% and 1%
FOR_PLAIN = 1000  # degrees: among fewer, a law that bends can pass for the plain law k^-γ
BIN_STARTS = np.unique(np.floor(1.3 ** np.arange(170))) - 1  # counted from k_min


def suits(tail: Tally, law: Law) -> bool:
    return _shape_p_value(tail, law) >= LEVEL and is_smooth(tail, law)


def is_smooth(tail: Tally, law: Law) -> bool:
    """Whether the tail is free of spikes and gaps that the law cannot account for.

    Bins hide both, and a tail that is mostly one spike fills too few bins to be tested. So every
    degree that occurs, and every empty stretch between two of them, is judged as a Poisson count.
    """
    expected = np.maximum(tail.size * law.pmf(tail.values), 1e-300)
    high = (tail.counts > 1) & (tail.counts > SPIKE * expected)
    spikes = pdtrc(tail.counts[high] - 1, expected[high]) / -np.expm1(-expected[high])
    low = SPIKE * tail.counts < expected
    dips = pdtr(tail.counts[low], expected[low])
    beyond = tail.size * law.ccdf(tail.values)
    missing = (beyond[:-1] - expected[:-1] - beyond[1:])[np.diff(tail.values) > 1]
    worst = min(spikes.min(initial=1), dips.min(initial=1), math.exp(-missing.max(initial=0)))
    return worst * (len(tail.values) + len(missing)) >= LOCAL_LEVEL  # Bonferroni's correction


def _shape_p_value(tail: Tally, law: Law) -> float:
    """Pearson's test, on bins that widen with k."""
    edges = law.k_min + BIN_STARTS[: BIN_STARTS.searchsorted(tail.values[-1] - law.k_min + 1) + 2]
    beyond, kept = (tail.size * law.ccdf(edges)).tolist(), [0]
    for i in range(1, len(edges)):
        if min(beyond[kept[-1]] - beyond[i], beyond[i]) >= LEAST_EXPECTED:
            kept.append(i)
    if len(kept) == 1:
        return 1.0
    counts = np.array((beyond, tail.reaching(edges)))[:, kept]
    counts[:, :-1] -= counts[:, 1:]
    expected, seen = counts
    # With no freedom left after the fit, that of a law fixed in advance is an upper bound.
    freedom = len(kept) - 1 - (N_PARAMETERS if len(kept) > N_PARAMETERS + 1 else 0)
    return float(chdtrc(freedom, ((seen - expected) ** 2 / expected).sum()))
