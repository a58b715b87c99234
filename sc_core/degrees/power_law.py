"""Maximum-likelihood fits of a power law to the tail of integer degrees."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._types import Floats
from sc_core.degrees import _shifted, _systematic_error, _zeta
from sc_core.degrees._shifted import Shifted
from sc_core.degrees._tally import LARGEST, Law, Tally
from sc_core.degrees._zeta import Zeta
from sc_core.errors import UndefinedError

Model = Literal["shifted", "zeta"]

MIN_TAIL = 50
MIN_DISTINCT = 3
MAX_ERROR, MAX_RELATIVE_ERROR = 2, 1 / 3  # past either, γ is not a result


class FittedTail:
    """The curves of a law that is fitted to the tail, for drawing over all the degrees."""

    _law: Law
    _share: Any  # of the degrees, that are in the tail

    def pmf(self, k: ArrayLike) -> Floats:
        """Return the fitted share of all the degrees that equal k.

        Parameters
        ----------
        k : array_like
            Degrees.

        Returns
        -------
        numpy.ndarray
            One share for each degree, and NaN below the start of the tail.
        """
        return overlay(self._law.pmf, k, self._law.k_min, self._share)

    def ccdf(self, k: ArrayLike) -> Floats:
        """Return the fitted share of all the degrees that are at least k.

        Parameters
        ----------
        k : array_like
            Degrees.

        Returns
        -------
        numpy.ndarray
            One share for each degree, and NaN below the start of the tail.
        """
        return overlay(self._law.ccdf, k, self._law.k_min, self._share)


@dataclass(frozen=True)
class PowerLawFit(FittedTail):
    """A power law fitted to the tail of some degrees.

    Attributes
    ----------
    gamma : float
        The exponent γ.
    error : float
        The standard error of γ. Unless the law holds for every positive degree, it includes how
        far γ moves with a shorter tail, or with the other form of the law.
    k_min : int
        The smallest degree of the tail.
    n_tail : int
        The number of degrees in the tail.
    n_total : int
        The number of all the degrees.
    model : {"shifted", "zeta"}
        The form of the law.

    Examples
    --------
    >>> import sc_core as sc
    >>> fit = sc.fit_power_law(sc.grow((0, 1), 100_000).degrees(0))
    >>> fit.precise, fit.n_tail, round(float(fit.ccdf(3)), 1)
    (True, 100000, 0.4)
    """

    gamma: float
    error: float
    k_min: int
    n_tail: int
    n_total: int
    model: Model
    _law: Shifted | Zeta = field(repr=False)
    _changes: tuple[float, ...] = field(repr=False)  # of γ; see _systematic_error.py

    @property
    def precise(self) -> bool:
        """Whether the error is at most 2 and at most γ/3. If not, γ should not be quoted."""
        return is_precise(self.gamma, self.error)

    @property
    def _share(self) -> float:
        return self.n_tail / self.n_total


def fit_power_law(
    degrees: ArrayLike, k_min: int | None = None, model: Model = "shifted"
) -> PowerLawFit:
    """Fit a power law with exponent γ to the tail of some degrees, by maximum likelihood.

    A fit does not show that the tail is a power law. For data, use `compare_tails`.

    Parameters
    ----------
    degrees : array_like
        Non-negative whole numbers.
    k_min : int, optional
        The smallest degree of the tail, at least 1. By default it is the smallest that the data do
        not reject for "shifted", and the one with the least Kolmogorov-Smirnov distance for
        "zeta". A given value is used without any test.
    model : {"shifted", "zeta"}, default "shifted"
        "shifted" is P(k) ∝ Γ(k+a)/Γ(k+a+γ), which bends as preferential attachment does. "zeta"
        is P(k) ∝ k^-γ, which is the usual choice, but gives too low a γ for steep tails. Its error
        is then large.

    Returns
    -------
    PowerLawFit
        The exponent, its error and the tail that was fitted.

    Raises
    ------
    UndefinedError
        If the tail is too short, if the degrees reject the law (as they do where they have spikes
        or wide gaps), or if they put no upper limit on γ.
    ValueError
        If an argument is not valid.

    See Also
    --------
    compare_tails : Whether the tail is a power law at all.

    References
    ----------
    Clauset, Shalizi and Newman (2009), for the zeta law and its `k_min`.

    Examples
    --------
    >>> import sc_core as sc
    >>> fit = sc.fit_power_law(sc.grow((0, 1), 100_000).degrees(0))
    >>> round(fit.gamma, 1), fit.k_min
    (2.5, 2)
    """
    _checks.one_of("model", model, "shifted", "zeta")
    tally, tail, lowest = checked_tail(degrees, k_min)
    method = _shifted if model == "shifted" else _zeta
    law = method.search(tail, n_candidates(tail)) if k_min is None else method.fit(tail, lowest)
    if law is None:
        raise UndefinedError(
            "no power law fits: the degrees reject it on every tail that is long enough"
        )
    if fit := bounded_fit(law, tally):
        return fit
    raise UndefinedError(
        f"the tail looks exponential: from k = {law.k_min:,} it falls so fast that the data put "
        "no upper bound on γ"
    )


def is_precise(gamma: float, error: float) -> bool:
    """Whether an exponent with this error is worth quoting."""
    return error <= min(MAX_ERROR, MAX_RELATIVE_ERROR * gamma)


def checked_tail(degrees: ArrayLike, k_min: int | None) -> tuple[Tally, Tally, int]:
    """All the degrees, those that a fit may use, and the smallest degree that it may use."""
    lowest = 1 if k_min is None else _checks.whole("k_min", k_min, 1, LARGEST)
    tally = Tally.checked(degrees)
    tail = tally.tail(lowest)
    for needed, found, kind in (
        (MIN_TAIL, tail.size, ""),
        (MIN_DISTINCT, len(tail.values), " different"),
    ):
        if found < needed:
            raise UndefinedError(
                f"the tail is too short: a fit needs {needed}{kind} degrees of at least "
                f"{lowest:,}, and has {found}"
            )
    return tally, tail, lowest


def n_candidates(tail: Tally) -> int:
    """How many of the first values leave a tail that is long enough."""
    long_enough = int(np.count_nonzero(tail.at_least >= MIN_TAIL))
    return min(long_enough, len(tail.values) - MIN_DISTINCT + 1)


def bounded_fit(law: Shifted | Zeta, tally: Tally) -> PowerLawFit | None:
    """The result, or None if 1/(γ - 1) is within one statistical error of 0."""
    if not law.error < law.gamma - 1:
        return None
    statistical, moves = _systematic_error.error_parts(tally, law)
    error, changes = math.hypot(statistical, *moves), tuple(moves.tolist())
    model: Model = "zeta" if isinstance(law, Zeta) else "shifted"
    n_tail = tally.tail(law.k_min).size
    return PowerLawFit(law.gamma, error, law.k_min, n_tail, tally.size, model, law, changes)


def overlay(curve: Callable[[Floats], Floats], k: ArrayLike, k_min: int, share: float) -> Floats:
    """A curve of the tail as shares of all the degrees, of which the tail holds `share`."""
    at = np.asarray(k)
    if at.dtype.kind not in "iuf" or not np.isfinite(at).all():
        raise ValueError(f"k must hold finite numbers, got {_checks.shown(k)}")
    return np.where(at >= k_min, share * curve(np.maximum(at.astype(float), k_min)), np.nan)[()]
