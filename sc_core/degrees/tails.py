"""Whether a tail of degrees is a power law at all, or another law that can look like one."""

import math
from bisect import bisect
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc

from sc_core.common._types import Floats
from sc_core.common._wording import joined
from sc_core.degrees import _goodness, _rivals, _shifted, _zeta
from sc_core.degrees._rivals import Rival
from sc_core.degrees._shifted import Shifted
from sc_core.degrees._tally import Tally
from sc_core.degrees._zeta import Zeta
from sc_core.degrees.power_law import (
    FittedTail,
    PowerLawFit,
    bounded_fit,
    checked_tail,
    is_precise,
    n_candidates,
    overlay,
)

POWER_LAW, UNDECIDED = "power law", "undecided"
CRITICAL_Z = 1.96
STEEPEST = 10.0  # the γ that stands for all power laws where the data put no useful limit on γ
PLAIN_SPAN = 100  # the plain law k^-γ must be likelier than one with a cut-off at this times k_min
_HUBS = 5
_SAME = 1e-4  # with a smaller sum of δ² two laws are one, and their z would be rounding noise
_CUT_OFF = (
    "The power law fits better than every rival, but it fits better still with a cut-off near "
    "k = {:,.0f}."
)
_PLAIN = "The plain power law fits, and no rival fits significantly better."
_NARROW = "The plain power law fits, but the tail is too narrow to rule out an early cut-off."
_RANGE = (
    " The tail runs from k = {:,} to {:,.0f}. It rules out a cut-off exp(−k/K) with K up to {:,}, "
    "but a later cut-off is possible."
)
_CONDENSED = (
    "The smaller degrees suit a power law, but the hubs, up to {:,.0f}, are too large for it. "
    "That is a sign of condensation."
)
_NO_LAW = "No law fits: the degrees reject the power law, and no rival can take its place."


@dataclass(frozen=True)
class RivalFit(FittedTail):
    """A law other than the power law, fitted to the same tail.

    Attributes
    ----------
    name : str
        "log-normal", "stretched exponential", "cut-off power law" or "exponential".
    parameters : dict of str to float
        For the log-normal, ``mu`` and ``sigma`` of ln k. For the stretched exponential, ``beta``
        and ``rate``: the share beyond k falls as exp(-rate k^beta). For the cut-off power law,
        ``alpha`` and ``rate``: P(k) ∝ k^-alpha exp(-rate k). For the exponential, ``rate``.
    z : float
        Vuong's statistic. Above 1.96 the power law fits better, and below -1.96 this law does.
    at_limit : bool
        Whether the best law of this kind is its limit, the plain power law k^-γ. Then ``sigma``
        stands for infinity, and ``beta`` or the cut-off's ``rate`` for 0.

    Examples
    --------
    >>> import sc_core as sc
    >>> degrees = sc.grow_ngf(2, 0, 10_000).degrees(1)
    >>> round(sc.compare_tails(degrees).rivals["exponential"].parameters["rate"], 1)
    1.1
    """

    name: str
    parameters: Mapping[str, float]
    z: float
    at_limit: bool
    _law: Rival = field(repr=False, compare=False)
    _share: float = field(repr=False)


@dataclass(frozen=True)
class TailComparison:
    """The verdict on a tail of degrees, and the fits behind it.

    Attributes
    ----------
    verdict : str
        "power law", "undecided", or the name of a rival.
    reason : str
        The grounds for the verdict, in whole sentences. For a power law they say how far it is
        shown to hold, since a later cut-off is always possible.
    gamma, error : float or None
        The exponent to quote, and its standard error. They are None unless the verdict is
        "power law" and the error is small.
    k_min : int
        The smallest degree of the tail.
    n_tail : int
        The number of degrees in the tail.
    fit : PowerLawFit or None
        The power law, whatever the verdict. It is None where it does not suit the tail, or where
        the data put no upper limit on γ. Its model is "zeta" if the tail is the plain law k^-γ.
    rivals : dict of str to RivalFit
        Each rival by its name.
    excluded : bool
        Whether the data rule a power law out: a rival is named, or they reject every law.

    Examples
    --------
    >>> import sc_core as sc
    >>> found = sc.compare_tails(sc.grow((0, 1), 100_000).degrees(0))
    >>> found.verdict, round(found.gamma, 1), found.k_min
    ('power law', 2.5, 2)
    """

    verdict: str
    reason: str = field(repr=False)
    gamma: float | None
    error: float | None
    k_min: int
    n_tail: int
    fit: PowerLawFit | None = field(repr=False)
    rivals: Mapping[str, RivalFit] = field(repr=False)
    excluded: bool = field(repr=False)
    _law: Shifted | Zeta = field(repr=False)
    _share: float = field(repr=False)

    def ccdf(self, k: ArrayLike) -> Floats:
        """Return the CCDF of the power law that the rivals were compared with.

        It is that of `fit`, except where the data put no useful limit on γ. There it has γ = 10.

        Parameters
        ----------
        k : array_like
            Degrees.

        Returns
        -------
        numpy.ndarray
            The share of all the degrees that are at least k, and NaN below `k_min`.
        """
        return overlay(self._law.ccdf, k, self.k_min, self._share)


def compare_tails(degrees: ArrayLike, k_min: int | None = None) -> TailComparison:
    """Say whether the tail of some degrees is a power law.

    The shifted power law of `fit_power_law` bends enough to pass its own test on other laws. So a
    log-normal, a stretched exponential, a cut-off power law and an exponential are fitted to the
    same tail, by maximum likelihood. Each is compared with the power law by Vuong's statistic
    z = √n mean(δ) / sd(δ), where δ is the log-likelihood of a degree under the power law, less
    that under the rival.

    The verdict is "power law" if that law suits the tail, z > 1.96 against every rival, and a
    cut-off does not improve it. Three rivals have the plain law k^-γ as a limit, so that law can
    never beat them. It is a "power law" too if it suits a long and wide tail, and no rival improves
    on it significantly. The verdict names a rival that suits the tail, has z < -1.96, and fits
    clearly better than k^-γ; of several, the one with the best Bayesian information criterion.
    Otherwise it is "undecided". So it is where condensed hubs lie far beyond the law.

    No sample can rule out a cut-off near its largest degree. So "power law" holds only for a range
    of degrees. Its reason gives that range, and the cut-offs that the data do rule out.

    Parameters
    ----------
    degrees : array_like
        Non-negative whole numbers.
    k_min : int, optional
        The smallest degree of the tail, at least 1. By default it is that of `fit_power_law`, or
        the smallest positive degree if the power law suits no tail.

    Returns
    -------
    TailComparison
        The verdict, its reason, and each rival's parameters and z.

    Raises
    ------
    UndefinedError
        If the tail has fewer than 50 degrees, or fewer than 3 different ones.
    ValueError
        If a degree or `k_min` is not a valid whole number.

    See Also
    --------
    fit_power_law : The exponent alone, with no test against other laws.

    References
    ----------
    Clauset, Shalizi and Newman (2009), for the fit of a power law to a tail.

    Examples
    --------
    >>> import sc_core as sc
    >>> K = sc.grow((0, 0, 1), 100_000)
    >>> [sc.compare_tails(K.degrees(d)).verdict for d in range(3)]
    ['power law', 'power law', 'undecided']
    >>> sc.compare_tails(sc.grow_ngf(2, 0, 100_000).degrees(1)).verdict
    'exponential'
    """
    tally, tail, lowest = checked_tail(degrees, k_min)
    searched = _shifted.search(tail, n_candidates(tail)) if k_min is None else None
    law = searched or _shifted.fit(tail, int(tail.values[0]) if k_min is None else lowest)
    tail = tally.tail(law.k_min)
    fitted = _rivals.fit_rivals(tail, law.k_min)
    straight = _straight_law(tail, law, fitted)
    plain = straight if straight and _is_wide(tail, straight) else None
    suits = bool(searched or plain) or _shifted.suits(tail, law)
    fit = bounded_fit(plain or law, tally) if suits else None
    capped = not plain and law.gamma > STEEPEST and not is_precise(law.gamma, law.error)
    power = _shifted.fit_shift(tail, law.k_min, STEEPEST) if capped else plain or law
    rivals, share = {}, tail.size / tally.size
    logs = power.log_pmf(tail.values)
    for best in fitted:
        name, z = best.family.name, _vuong(tail, logs - best.log_pmf(tail.values))
        rivals[name] = RivalFit(name, best.parameters, z, best.is_straight, best, share)

    if winners := _winners(tail, rivals):
        verdict, reason = winners[0].name, _why_rival(winners, capped)
    elif plain:
        verdict, reason = POWER_LAW, _PLAIN
    elif fit and not capped and all(rival.z > CRITICAL_Z for rival in rivals.values()):
        height, scale = _shifted.cut_off(tail, law)
        if height - tail.log_likelihood(law) > _goodness.GAIN:
            verdict, reason = UNDECIDED, _CUT_OFF.format(float(f"{law.k_min + scale:.2g}"))
        else:
            verdict, reason = POWER_LAW, _why_power_law(fit, rivals)
    elif straight:
        verdict, reason = UNDECIDED, _NARROW
    elif suits:
        verdict, reason = UNDECIDED, _why_undecided(tail, rivals, bool(fit) and not capped)
    else:
        verdict, reason = UNDECIDED, _NO_LAW
    if verdict == POWER_LAW and _is_condensed(tally, tail, power):
        verdict, reason = UNDECIDED, _CONDENSED.format(tail.values[-1])
    if verdict == POWER_LAW:
        reason += _RANGE.format(law.k_min, tail.values[-1], _excluded_cut_off(tail, power))
    quoted = fit if fit and fit.precise and verdict == POWER_LAW else None
    gamma, error = (quoted.gamma, quoted.error) if quoted else (None, None)
    excluded = bool(winners) or not (suits or straight)
    return TailComparison(
        verdict, reason, gamma, error, law.k_min, tail.size, fit, rivals, excluded, power, share
    )


def _is_condensed(tally: Tally, tail: Tally, power: Shifted | Zeta) -> bool:
    """Whether a few hubs are of the size of the network, and too large for the fitted law.

    A few degrees hardly change a likelihood, so the other tests do not see them.
    """
    hubs, ranks = tail.values[::-1][:_HUBS], np.cumsum(tail.counts[::-1][:_HUBS])
    chances = gammainc(ranks, tail.size * power.ccdf(hubs))  # of so many degrees so large
    return bool(tally.size / 5 <= hubs[0] < tally.size and chances.min() < 0.01)


def _straight_law(tail: Tally, shifted: Shifted, rivals: list[Rival]) -> Zeta | None:
    """The law k^-γ, if the tail is long enough to show a bend, and shows none."""
    if tail.size < _goodness.FOR_PLAIN:
        return None
    plain = _zeta.fit(tail, shifted.k_min)
    height = tail.log_likelihood(plain)
    is_straight = (
        max(rival.log_likelihood for rival in rivals) - height < _goodness.GAIN
        and tail.log_likelihood(shifted) - height < _goodness.CLEAR_GAIN
        and _goodness.suits(tail, plain)
    )
    return plain if is_straight else None


def _is_wide(tail: Tally, plain: Zeta) -> bool:
    early = _rivals.cut_off_likelihood(tail, plain.k_min, PLAIN_SPAN * plain.k_min)
    return early < tail.log_likelihood(plain) - 1


def _excluded_cut_off(tail: Tally, power: Shifted | Zeta) -> int:
    """The largest round scale at which a cut-off makes the law significantly less likely.

    No sample rules out every cut-off, so a power law is shown only up to this degree.
    """

    def likelihood(scale: int) -> float:
        if isinstance(power, Shifted):
            return _shifted.cut_off(tail, power, scale)[0]
        return _rivals.cut_off_likelihood(tail, power.k_min, scale)

    decades = range(2 + int(math.log10(tail.values[-1])))
    scales = [digit * 10**decade for decade in decades for digit in (1, 2, 3, 5, 7)]
    bar = tail.log_likelihood(power) - _goodness.GAIN
    return scales[bisect(scales, bar, lo=1, key=likelihood) - 1]


def _vuong(tail: Tally, gains: Floats) -> float:
    if tail.counts @ gains**2 < _SAME:
        return 0.0
    mean = float(tail.counts @ gains) / tail.size
    spread = math.sqrt(float(tail.counts @ (gains - mean) ** 2) / tail.size)
    return math.sqrt(tail.size) * mean / max(spread, 1e-9)


def _winners(tail: Tally, rivals: Mapping[str, RivalFit]) -> list[RivalFit]:
    """The rivals that may be named, the best first."""
    better = [r for r in rivals.values() if r.z < -CRITICAL_Z and _goodness.suits(tail, r._law)]
    if not better:
        return []
    # Each rival has k^-γ as a limit. If it wins by that limit, the tail is a power law after all.
    straight = _rivals.straight_likelihood(tail, better[0]._law.k_min)

    def criterion(rival: RivalFit) -> float:
        return rival._law.family.n_parameters * np.log(tail.size) - 2 * rival._law.log_likelihood

    bent = [r for r in better if r._law.log_likelihood > straight + _goodness.CLEAR_GAIN]
    return sorted(bent, key=criterion)


def _z(rival: RivalFit) -> str:
    return f"the {rival.name} (z = {rival.z:.1f})".replace("= -0.0", "= 0.0").replace("= -", "= −")


def _why_rival(winners: list[RivalFit], capped: bool) -> str:
    power = f"any power law with γ up to {STEEPEST:g}" if capped else "the power law"
    others = joined(map(_z, winners[1:]))
    also = f" So {'does' if len(winners) == 2 else 'do'} {others}." if others else ""
    return f"No power law: {_z(winners[0])} fits the tail better than {power}.{also}"


def _why_power_law(fit: PowerLawFit, rivals: Mapping[str, RivalFit]) -> str:
    nearest = min(rivals.values(), key=lambda rival: rival.z)
    vague = "" if fit.precise else " The error of γ is too large to give a value."
    return f"The power law fits better than every rival. The nearest is {_z(nearest)}.{vague}"


def _why_undecided(tail: Tally, rivals: Mapping[str, RivalFit], bounded: bool) -> str:
    nearest = min(rivals.values(), key=lambda rival: rival.z)
    if nearest.z < -CRITICAL_Z:
        suits = _goodness.suits(tail, nearest._law)
        why = "a plain power law fits about as well" if suits else "the degrees reject it"
        return f"No rival is named: {_z(nearest)} has the lowest z, but {why}."
    if not bounded:
        return "The tail falls so fast that the data cannot tell a power law from an exponential."
    return f"The data cannot tell the power law from {_z(nearest)}."
