"""The law P(k) = k^-γ / ζ(γ, k_min), fitted as by Clauset, Shalizi and Newman (2009)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sc_core.common._types import Floats
from sc_core.degrees import _shifted
from sc_core.degrees._goodness import is_smooth
from sc_core.degrees._tally import Tally

TERMS = 16  # summed one by one, before the Euler-Maclaurin formula takes over
BERNOULLI = 1 / np.array([12, -720, 30240, -1209600])  # B_2j / (2j)!
PROBES = 12  # points at which every candidate's distance is bounded from below


@dataclass(frozen=True)
class Zeta:
    """A fitted law on k ≥ k_min."""

    k_min: int
    gamma: float
    error: float

    def pmf(self, k: Floats) -> Floats:
        return np.exp(self.log_pmf(k))

    def log_pmf(self, k: Floats) -> Floats:
        log_ratio = np.log1p((k - self.k_min) / self.k_min)
        return -self.gamma * log_ratio - _log_sum(self.gamma, self.k_min)

    def ccdf(self, k: Floats) -> Floats:
        return _ccdf(self.gamma, self.k_min, k)


@lru_cache(maxsize=16)
def fit(tail: Tally, k_min: int) -> Zeta:
    """Maximise the likelihood of a tail that has some degree above k_min."""
    mean_log = tail.counts @ np.log1p((tail.values - k_min) / k_min) / tail.size
    gamma, information = _solve(np.array([mean_log]), np.array([float(k_min)]))
    return Zeta(k_min, float(gamma[0]), float((tail.size * information[0]) ** -0.5))


def search(tally: Tally, n_candidates: int) -> Zeta | None:
    """Fit from whichever of the first values gives the least Kolmogorov-Smirnov distance.

    There is no fit if that tail has spikes or gaps. Too low a γ also leaves gaps, far out, so
    they count only where the shifted law has them too.
    """
    k_mins, sizes = tally.values[:n_candidates], tally.at_least[:n_candidates]
    rises = tally.at_least[1:] * np.log1p(np.diff(tally.values) / tally.values[:-1])
    gammas, _ = _solve(np.cumsum(rises[::-1])[::-1][:n_candidates] / sizes, k_mins)
    # The distance at a few quantiles rules out most candidates without a pass over their tails.
    quantiles = sizes[:, None] * np.linspace(1, 0, PROBES + 2)[1:-1]
    probes = np.searchsorted(-tally.at_least, -quantiles).clip(max=len(tally.values) - 1)
    fitted = _ccdf(gammas[:, None], k_mins[:, None], tally.values[probes])
    bounds = np.abs(fitted - tally.at_least[probes] / sizes[:, None]).max(axis=1)
    least, best = np.inf, 0
    for i in np.argsort(bounds):
        if bounds[i] >= least:
            break
        distance = _distance(tally.tail(k_mins[i]), gammas[i])
        if distance < least:
            least, best = distance, int(k_mins[i])
    tail = tally.tail(best)
    law = fit(tail, best)
    if is_smooth(tail, law):
        return law
    bent = _shifted.fit(tail, best)
    return law if is_smooth(tail, bent) and not bent.starts_with_spike else None


def _distance(tail: Tally, gamma: float) -> float:
    """The largest gap between the two CCDFs, which lies at a value or just after one."""
    k = np.concatenate((tail.values, tail.values + 1))
    seen = np.concatenate((tail.at_least, tail.at_least - tail.counts)) / tail.size
    return float(np.abs(_ccdf(gamma, tail.values[0], k) - seen).max())


def _solve(mean_log: Floats, k_min: Floats) -> tuple[Floats, Floats]:
    """The γ whose mean of ln(k/k_min) is the one seen, and the Fisher information of one degree.

    Newton's method runs on the logarithms of γ - 1 and of that mean, which are nearly in line.
    """
    rho = 1 / (mean_log - np.log1p(-0.5 / k_min))
    for _ in range(100):
        h = 1e-4 * rho
        below, at, above = _log_sum(1 + np.array((rho - h, rho, rho + h)), k_min)
        mean, variance = (below - above) / (2 * h), (below - 2 * at + above) / h**2
        step = np.log(mean / mean_log) * mean / (variance * rho)
        rho = rho * np.exp(step.clip(-0.5, 0.5))
        if np.abs(step).max() < 1e-4:  # the error after a step is about its square
            break
    return 1 + rho, variance


def _ccdf(gamma: Floats | float, k_min: Floats | float, k: Floats) -> Floats:
    return np.exp(_log_sum(gamma, k) - _log_sum(gamma, k_min) - gamma * np.log(k / k_min))


def _log_sum(gamma: Floats | float, k: Floats | float) -> Floats:
    """ln(k^γ ζ(γ, k)). SciPy's ζ underflows in steep tails, which would put a cap on γ."""
    g, start = np.asarray(gamma)[..., None], np.asarray(k, dtype=float)[..., None]
    terms, end = np.exp(-g * np.log1p(np.arange(1, TERMS + 1) / start)), start + TERMS
    odd_derivatives = ((g + np.arange(2 * len(BERNOULLI))) / end).cumprod(axis=-1)[..., ::2]
    rest = (end / (g - 1))[..., 0] - 0.5 + odd_derivatives @ BERNOULLI
    return np.log1p(terms.sum(axis=-1) + terms[..., -1] * rest)
