"""The law P(k) ∝ Γ(k+a)/Γ(k+a+γ), which linear preferential attachment gives exactly.

With x = k - k_min, b = k_min + a and ρ = γ - 1 it is Waring's law, B(b+x, ρ+1)/B(b, ρ). As ρ and
b grow together it turns geometric, and that is the one bound on which a fit can end.
"""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import betaln, digamma, zeta

from sc_core.common._types import Floats
from sc_core.degrees import _goodness
from sc_core.degrees._peak import find_peak
from sc_core.degrees._tally import Tally

GEOMETRIC = 1e4  # a ρ past which no sample tells the law from a geometric one
ONE_BY_ONE = 16  # candidates for k_min that are all tried, before steps of a tenth


@dataclass(frozen=True)
class Shifted:
    """A fitted law on k ≥ k_min. Its error is infinite where it ended on the bound."""

    k_min: int
    gamma: float
    error: float
    b: float

    @property
    def starts_with_spike(self) -> bool:
        """Whether a tiny shift has absorbed a spike at k_min.

        The fall from there to the next degree is then far steeper than the steepest step of k^-γ,
        which is that from 1 to 2.
        """
        return math.log2((self.b + self.gamma) / self.b / _goodness.SPIKE) > self.gamma

    def pmf(self, k: Floats) -> Floats:
        return self.ccdf(k) * (self.gamma - 1) / (self.b + k - self.k_min + self.gamma - 1)

    def log_pmf(self, k: Floats) -> Floats:
        return betaln(self.b + (k - self.k_min), self.gamma) - betaln(self.b, self.gamma - 1)

    def ccdf(self, k: Floats) -> Floats:
        rho = self.gamma - 1
        return np.exp(betaln(self.b + (k - self.k_min), rho) - betaln(self.b, rho))


def fit(tail: Tally, k_min: int, longer: Shifted | None = None) -> Shifted:
    """Maximise the likelihood over the exponent and the shift, from a longer tail's if given."""
    x, shares = tail.values - k_min, tail.counts / tail.size
    mean = float(shares @ x)
    if longer and longer.error < longer.gamma - 1:
        start = longer.gamma - 1, longer.b + k_min - longer.k_min
    else:
        start = 2.0, 3 * math.expm1(shares @ np.log1p(x))
    # Every law of the family has more variance than the geometric one of the same mean.
    peak = _climb(x, shares, *start) if shares @ (x - mean) ** 2 > mean * (1 + mean) else None
    if peak is None:
        return Shifted(k_min, 1 + GEOMETRIC, math.inf, GEOMETRIC * mean)
    rho, b, variance = peak
    return Shifted(k_min, 1 + rho, math.sqrt(variance / tail.size), b)


def fit_shift(tail: Tally, k_min: int, gamma: float) -> Shifted:
    """Maximise the likelihood over the shift alone."""
    x = tail.values - k_min

    def likelihood(log_b: Floats) -> Floats:
        return (betaln(np.exp(log_b) + x, gamma) - betaln(np.exp(log_b), gamma - 1)) @ tail.counts

    start = math.log(gamma * (tail.counts @ x) / tail.size)
    (log_b,), _ = find_peak(likelihood, [start], [-20], [50])
    return Shifted(k_min, gamma, math.inf, math.exp(log_b))


def cut_off(tail: Tally, law: Shifted, scale: float | None = None) -> tuple[float, float]:
    """Fit the law again with its CCDF multiplied by exp(-(k - k_min)/scale).

    Return the log-likelihood, and the scale, which is fitted too unless it is given.
    """
    x = tail.values - law.k_min

    def likelihood(log_rho: Floats, log_b: Floats, fall: Floats) -> Floats:
        rho, b, rate = np.exp(log_rho), np.exp(log_b), fall / x[-1]
        stops = -np.expm1(np.log1p(-rho / (b + x + rho)) - rate)
        return (betaln(b + x, rho) - betaln(b, rho) - rate * x + np.log(stops)) @ tail.counts

    log_rho, log_b = math.log(law.gamma - 1), math.log(law.b)
    least, most = (x[-1] / scale,) * 2 if scale else (0, 100)
    low, high = (log_rho - 3, log_b - 3, least), (log_rho + 1, log_b + 3, most)
    (*_, fall), height = find_peak(likelihood, (log_rho, log_b, least), low, high)
    return height, x[-1] / fall if fall else math.inf


@lru_cache(maxsize=16)
def search(tally: Tally, n_candidates: int) -> Shifted | None:
    """Fit from the smallest of the first values that the data do not reject, if there is one."""
    i, law = 0, None
    while i < n_candidates:
        k_min = int(tally.values[i])
        tail = tally.tail(k_min)
        law = fit(tail, k_min, law)
        if suits(tail, law):
            return law
        i += 1 if i < ONE_BY_ONE else i // 10
    return None


def suits(tail: Tally, law: Shifted) -> bool:
    return not law.starts_with_spike and _goodness.suits(tail, law)


def _climb(x: Floats, shares: Floats, rho: float, b: float) -> tuple[float, float, float] | None:
    """Return ρ, b and one degree's variance of ρ at the peak, by Newton steps in ln ρ and ln b."""
    # The normalisation has the form of one more degree, with the weight -1.
    near, far, weights = np.concatenate(([[0], [0], [-1]], [x, x + 1, shares]), axis=1)

    def likelihood(rho: float, b: float) -> float:
        return float(shares @ betaln(b + x, rho + 1) - betaln(b, rho))

    height = likelihood(rho, b)
    for _ in range(200):
        step, variance = _newton_step(np.array((b + near, b + rho + far)), weights, rho, b)
        step /= max(1.0, abs(step))
        while True:
            point = rho * math.exp(step.real), b * math.exp(step.imag)
            if not abs(step) > 1e-3:  # so that NaN ends the search too
                return None if variance is None else (*point, rho**2 * variance)
            if (reached := likelihood(*point)) > height:
                break
            step /= 2
        (rho, b), height = point, reached
        if rho > GEOMETRIC:
            break
    return None


def _newton_step(at: Floats, weights: Floats, rho: float, b: float) -> tuple[complex, float | None]:
    """A step uphill, as ln ρ + i ln b, and the variance of ln ρ if the likelihood is concave.

    `at` holds the arguments of Γ in the numerator, and those in the denominator.
    Plain numbers are several times as fast here as arrays of two.
    """
    first_near, first_far = (digamma(at) @ weights).tolist()
    second_near, second_far = (zeta(2, at) @ weights).tolist()
    in_rho, in_b = 1 - rho * first_far, b * (first_near - first_far)
    # The curvatures in ln ρ, in ln b and across them, and then along their principal axes.
    of_rho = 1 + rho**2 * second_far - in_rho
    of_b = b**2 * (second_far - second_near) - in_b
    tilt = complex((of_rho - of_b) / 2, rho * b * second_far)
    axis, mean = cmath.rect(1, cmath.phase(tilt) / 2), (of_rho + of_b) / 2
    most, least = mean + abs(tilt), mean - abs(tilt)
    slope = complex(in_rho, in_b) / axis
    step = axis * complex(slope.real / max(abs(most), 1e-14), slope.imag / max(abs(least), 1e-14))
    return step, of_b / (most * least) if least > 0 else None
