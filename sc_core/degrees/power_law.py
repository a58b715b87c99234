"""Maximum-likelihood fits of a power law to the tail of integer degrees."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._types import Floats
from sc_core.degrees._tally import LARGEST, Tally
from sc_core.errors import UndefinedError

if TYPE_CHECKING:
    from sc_core.degrees._shifted import Shifted
    from sc_core.degrees._zeta import Zeta

Model = Literal["shifted", "zeta"]

MIN_TAIL = 50
MIN_DISTINCT = 3


@dataclass(frozen=True)
class PowerLawFit:
    """A power law fitted to the `n_tail` degrees of at least `k_min`, out of `n_total`.

    `error` is the standard error of `gamma` for independent degrees that follow the law from
    `k_min` on. It does not include the distance of a finite complex from its limit.
    """

    gamma: float
    error: float
    k_min: int
    n_tail: int
    n_total: int
    model: Model
    _law: "Shifted | Zeta" = field(repr=False)

    def pmf(self, k: ArrayLike) -> Floats:
        """The fitted share of all the degrees that equal k; NaN below `k_min`."""
        return self._overlay(self._law.pmf, k)

    def ccdf(self, k: ArrayLike) -> Floats:
        """The fitted share of all the degrees that are at least k; NaN below `k_min`."""
        return self._overlay(self._law.ccdf, k)

    def _overlay(self, curve: Callable[[Floats], Floats], k: ArrayLike) -> Floats:
        at = np.asarray(k)
        if at.dtype.kind not in "iuf" or not np.isfinite(at).all():
            raise ValueError(f"k must hold finite numbers, got {_checks.shown(k)}")
        shares = curve(np.maximum(at.astype(float), self.k_min)) * self.n_tail / self.n_total
        return np.where(at >= self.k_min, shares, np.nan)[()]


def fit_power_law(
    degrees: ArrayLike, k_min: int | None = None, model: Model = "shifted"
) -> PowerLawFit:
    """Fit a power law with exponent γ to the degrees of at least `k_min`, by maximum likelihood.

    Args:
        degrees: Non-negative whole numbers.
        k_min: At least 1. By default the smallest that the data do not reject for "shifted", and
            the one with the least Kolmogorov-Smirnov distance for "zeta".
        model: "shifted" is P(k) ∝ Γ(k+a)/Γ(k+a+γ), which bends as preferential attachment does.
            "zeta" is P(k) ∝ k^-γ (Clauset, Shalizi and Newman 2009); it reads steep tails low.

    Raises:
        UndefinedError: The tail is too short, or the likelihood puts no upper limit on γ.

    >>> from sc_core import grow
    >>> fit = fit_power_law(grow((0, 1), 100_000).degrees(0))
    >>> round(fit.gamma, 1), fit.k_min
    (2.5, 2)
    """
    from sc_core.degrees import _shifted, _zeta  # scipy.special is slow to import

    if not isinstance(model, str) or model not in ("shifted", "zeta"):
        raise ValueError(f'model must be "shifted" or "zeta", got {_checks.shown(model)}')
    lowest = 1 if k_min is None else _checks.whole("k_min", k_min, 1, LARGEST)
    tally = Tally.checked(degrees)
    tail = tally.tail(lowest)
    _require_enough(tail, lowest)
    method = _shifted if model == "shifted" else _zeta
    if k_min is None:
        long_enough = int(np.count_nonzero(tail.at_least >= MIN_TAIL))
        law = method.search(tail, min(long_enough, len(tail.values) - MIN_DISTINCT + 1))
    else:
        law = method.fit(tail, lowest)
    if not law.error < law.gamma - 1:  # 1/(γ - 1) is within one error of 0
        raise UndefinedError(
            f"the fit ends on its bound: from k = {law.k_min:,} the tail cannot be told from an "
            "exponential one, so γ has no upper limit"
        )
    n_tail = tally.tail(law.k_min).size
    return PowerLawFit(law.gamma, law.error, law.k_min, n_tail, tally.size, model, law)


def _require_enough(tail: Tally, k_min: int) -> None:
    if tail.size < MIN_TAIL:
        raise UndefinedError(
            f"the tail is too short: a fit needs {MIN_TAIL} degrees of at least {k_min:,}, "
            f"and has {tail.size}"
        )
    if len(tail.values) < MIN_DISTINCT:
        raise UndefinedError(
            f"the tail is too short: a fit needs {MIN_DISTINCT} different degrees of at least "
            f"{k_min:,}, and has {len(tail.values)}"
        )
