"""The laws that a power law is compared with, each fitted by maximum likelihood.

Each has a slope and a bend, scaled by the tail so that both are of order 1. With the least bend,
every family but the exponential one is a plain power law. Methods broadcast over parameters, so
that a grid of starts, or a numerical gradient, takes one call.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.special import log_ndtr

from sc_core.common._types import Floats
from sc_core.degrees._peak import find_peak
from sc_core.degrees._tally import Tally

UNLIKELY = -1e4  # stands for the logarithm of a probability that underflows
SUMMED = 128  # terms of a sum that are added one by one, before an integral takes over
ROOTS, WEIGHTS = np.polynomial.legendre.leggauss(8)  # of each panel of that integral


class Family(ABC):
    """The laws of one kind on k ≥ k_min. Degree k stands for the reals from k - offset on."""

    name: ClassVar[str]
    n_parameters: ClassVar[int] = 2
    slopes: Floats  # the grid of starts
    bends: Floats  # likewise; its ends are the bounds of the bend
    least_slope = -math.inf

    def __init__(self, tail: Tally, k_min: int, offset: float = 0.0) -> None:
        self.tail, self.k_min, self.offset = tail, k_min, offset
        self.origin = k_min - offset
        self.unit = float(tail.counts @ self.place(tail.values + 0.5)) / tail.size

    def place(self, k: Floats) -> Floats:
        """The logarithm of the lower end of degree k, from that of k_min."""
        return np.log1p((k - self.k_min) / self.origin)

    @abstractmethod
    def log_pmf(self, k: Floats, slope: Floats, bend: Floats) -> Floats: ...
    @abstractmethod
    def log_ccdf(self, k: Floats, slope: Floats, bend: Floats) -> Floats: ...
    @abstractmethod
    def parameters(self, slope: float, bend: float) -> dict[str, float]: ...

    def is_straight(self, bend: float) -> bool:
        return bend < 10 * float(self.bends[0])

    def fit(self, bend: float | None = None) -> "Rival":
        """The likeliest law of the family, or the likeliest of those with a given bend."""
        bends = self.bends if bend is None else np.array([bend])
        starts = np.array((self.slopes.repeat(len(bends)), np.tile(bends, len(self.slopes))))
        start = starts[:, self.likelihood(*starts[..., None]).argmax()]
        low, high = (self.least_slope, bends[0]), (math.inf, bends[-1])
        return Rival(self, *find_peak(self.likelihood, start, low, high))

    def likelihood(self, slope: Floats, bend: Floats) -> Floats:
        return _finite(self.log_pmf, self.tail.values, slope, bend) @ self.tail.counts


@dataclass(frozen=True)
class Rival:
    """A fitted law."""

    family: Family
    point: Floats
    log_likelihood: float

    @property
    def k_min(self) -> int:
        return self.family.k_min

    @property
    def parameters(self) -> dict[str, float]:
        return self.family.parameters(*self.point.tolist())

    @property
    def is_straight(self) -> bool:
        """Whether the fit has no bend to speak of, so that it is a plain power law."""
        return self.family.n_parameters > 1 and self.family.is_straight(float(self.point[1]))

    def log_pmf(self, k: Floats) -> Floats:
        return _finite(self.family.log_pmf, k, *self.point)

    def pmf(self, k: Floats) -> Floats:
        return np.exp(self.log_pmf(k))

    def ccdf(self, k: Floats) -> Floats:
        return np.exp(_finite(self.family.log_ccdf, k, *self.point))


class LogNormal(Family):
    """In y = ln k, the density is exp(-slope y - bend y²)."""

    name = "log-normal"
    slopes = np.array([-8, -3, -1, 0, 0.5, 1])
    bends = np.array([1e-5, 0.03, 0.2, 0.6, 1.5, 4, 1e3])

    def log_ccdf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        start, steepness = self._score(slope, bend)
        return log_ndtr(-start - steepness * self.place(k)) - log_ndtr(-start)

    def log_pmf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        start, steepness = self._score(slope, bend)
        width = np.log1p(1 / (k - self.offset))
        score, across = start + steepness * self.place(k), steepness * width
        low, high = log_ndtr(-score), log_ndtr(-score - across)
        # Where a degree is this narrow the difference has few digits, and the density is exact.
        narrow = np.log(across / math.sqrt(2 * math.pi)) - (score + across / 2) ** 2 / 2
        logs = np.where(width < 1e-3 * self.unit, narrow, low + np.log(-np.expm1(high - low)))
        return logs - log_ndtr(-start)

    def _score(self, slope: Floats, bend: Floats) -> tuple[Floats, Floats]:
        """The standard score of y at k_min, and how fast it rises with y."""
        root = np.sqrt(2 * bend)
        return slope / root, root / self.unit

    def parameters(self, slope: float, bend: float) -> dict[str, float]:
        mu = math.log(self.origin) - slope * self.unit / (2 * bend)
        return {"mu": mu, "sigma": self.unit / math.sqrt(2 * bend)}


class Stretched(Family):
    """The share beyond k is exp(-rate k^β). The slope is the log of the hazard at k_min."""

    name = "stretched exponential"
    slopes = np.array([-12, -6, -3, -1.5, -0.5, 0])
    bends = np.array([1e-4, 0.1, 0.4, 1, 2, 4, 10, 40])

    def log_ccdf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return -np.exp(slope) * np.expm1(bend * self.place(k) / self.unit) / bend

    def log_pmf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        beta = bend / self.unit
        across = np.expm1(beta * np.log1p(1 / (k - self.offset))) / bend
        hazard = np.exp(slope + beta * self.place(k)) * across
        return self.log_ccdf(k, slope, bend) + np.log(-np.expm1(-hazard))

    def parameters(self, slope: float, bend: float) -> dict[str, float]:
        beta = bend / self.unit
        return {"beta": beta, "rate": math.exp(slope - beta * math.log(self.origin)) / bend}


class CutOff(Family):
    """P(k) ∝ k^-α exp(-rate k). The bend is ln(1 + rate × the reach of the tail).

    In the logarithm of the rate itself, the likelihood would be flat near 0, and stop the search.
    """

    name = "cut-off power law"

    def __init__(self, tail: Tally, k_min: int) -> None:
        super().__init__(tail, k_min)
        self.reach = reach = float(tail.values[-1]) - k_min + 1
        self.slopes = np.array([-3, -1, 0, 0.5, 1, 1.5]) + self.unit
        self.bends = np.log1p([1e-4, 0.3, 1, 3, 10, 30, 55 * reach])
        self.least_slope = -50 * self.unit  # a narrower peak could slip through the quadrature
        panels = np.arange(math.log(SUMMED - 0.5), math.log(reach + SUMMED) + 13, 0.5)
        far = np.exp(panels[:, None] + (ROOTS + 1) / 4)
        self._steps = np.append(np.arange(SUMMED), far)
        self._log_weights = np.append(np.zeros(SUMMED), np.log(far * WEIGHTS / 4))

    def _log_weight(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return -slope / self.unit * self.place(k) - np.expm1(bend) / self.reach * (k - self.k_min)

    def _log_sum(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        """The logarithm of the sum of the weights from k on."""
        k, slope, bend = (np.asarray(each)[..., None] for each in (k, slope, bend))
        terms = self._log_weight(k + self._steps, slope, bend) + self._log_weights
        largest = terms.max(axis=-1, keepdims=True)
        return largest[..., 0] + np.log(np.exp(terms - largest).sum(axis=-1))

    def log_pmf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return self._log_weight(k, slope, bend) - self._log_sum(np.array(self.origin), slope, bend)

    def log_ccdf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return self._log_sum(k, slope, bend) - self._log_sum(np.array(self.origin), slope, bend)

    def is_straight(self, bend: float) -> bool:
        return bend < 100 * float(self.bends[0])

    def parameters(self, slope: float, bend: float) -> dict[str, float]:
        return {"alpha": slope / self.unit, "rate": math.expm1(bend) / self.reach}


class Exponential(Family):
    """P(k) ∝ exp(-rate k). The slope is the rate, and there is no bend."""

    name = "exponential"
    n_parameters = 1

    def log_ccdf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return -slope * (k - self.k_min)

    def log_pmf(self, k: Floats, slope: Floats, bend: Floats) -> Floats:
        return self.log_ccdf(k, slope, bend) + np.log(-np.expm1(-slope))

    def parameters(self, slope: float, bend: float) -> dict[str, float]:
        return {"rate": slope}

    def fit(self, bend: float | None = None) -> Rival:
        tail = self.tail
        point = np.array([math.log1p(tail.size / (tail.counts @ (tail.values - self.k_min))), 0])
        return Rival(self, point, float(self.likelihood(*point)))


def fit_rivals(tail: Tally, k_min: int) -> list[Rival]:
    """The likeliest law of each family. The continuous ones are rounded to the nearest degree."""
    continuous = [family(tail, k_min, 0.5) for family in (LogNormal, Stretched)]
    return [each.fit() for each in (*continuous, CutOff(tail, k_min), Exponential(tail, k_min))]


def straight_likelihood(tail: Tally, k_min: int) -> float:
    """The best log-likelihood of a plain power law: discrete, or continuous and rounded any way."""
    offsets = (0.0, 0.5, 1.0)[: 2 + (k_min > 1)]
    ways = [CutOff(tail, k_min), *(Stretched(tail, k_min, offset) for offset in offsets)]
    return max(each.fit(each.bends[0]).log_likelihood for each in ways)


def cut_off_likelihood(tail: Tally, k_min: int, scale: float) -> float:
    """The best log-likelihood of a power law that is multiplied by exp(-k/scale)."""
    family = CutOff(tail, k_min)
    return family.fit(math.log1p(family.reach / scale)).log_likelihood


def _finite(logs: Callable[[Floats, Floats, Floats], Floats], *arguments: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return np.fmax(logs(*arguments), UNLIKELY)
