"""The whole degree distribution, from its generating function.

Low degrees come from an FFT on a full circle inside |z| = 1. Higher up the law is smooth, so each
band of degrees [K, 4K] needs only a short arc near z = 1, and the work grows as log k_max.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from sc_core.common import _checks
from sc_core.common._types import Epsilon, Floats
from sc_core.errors import TooLargeError, UndefinedError
from sc_core.growth import PARAMETERS, top_dimension, weight_offset, written
from sc_core.theory._generating import Complexes, gaps
from sc_core.theory._process import Process, process_around
from sc_core.theory._sublinear import sublinear_law

MAX_DEGREE = 2 * 10**7
DAMPING = math.log(2e6)  # degree k + period leaks into degree k, reduced by e^-DAMPING
TRUSTED = 1e-8  # the least k P(k), over P(k > 0), that stands clear of rounding
BAND = 4  # the ratio of a band's ends
PERIOD = 2.5  # an FFT's period over the degrees it gives; undoing the damping magnifies rounding
BAND_GRID = 2560  # degrees a period at which a band is evaluated; it is interpolated between
# An arc ends in a taper. In units of the taper's width, these are its middle and its end,
# and the reciprocal of the distance from the band to the sharp features of the law.
TAPER_MIDDLE, TAPER_END, TAPER_REACH = 5.0, 13.2, 8.0


def degree_law(
    p: Sequence[float],
    d: int,
    k_max: int,
    epsilon: Epsilon = 0.0,
    m: float = 1,
    *,
    alpha: float = 1.0,
) -> Floats:
    """Return the whole degree distribution of d-simplices, in the limit of many nodes.

    The simplices around a d-simplex multiply as a branching process, whose generating function is
    inverted by an FFT. Where k P(k) falls below 10^-8, the curve goes on as a shifted power law
    that joins it smoothly and ends in the slope γ_d.

    For α < 1 the law is that of Krapivsky and Redner, a stretched exponential. It is known for the
    (D-1)-simplices, with m = 1 and no offset on them.

    Parameters
    ----------
    p : sequence of float
        The probabilities p_1 … p_D, as for `grow`. Trailing zeros do not count towards D.
    d : int
        The dimension of the simplices whose degrees are meant. It must be below D.
    k_max : int
        The largest degree, at most 2·10^7.
    epsilon : float or "lower", default 0
        The offset ε of the attachment weights, as for `grow`.
    m : float, default 1
        The mean number of draws per node. Only the law of nodes depends on it.
    alpha : float, default 1
        The attachment exponent α, as for `grow`.

    Returns
    -------
    numpy.ndarray
        The shares P(0) … P(k_max), each right to 10^-6.

    Raises
    ------
    UndefinedError
        If d is not below D, since such degrees do not grow, or if no law is known for this α.
    TooLargeError
        If `k_max` is above its limit.
    ValueError
        If an argument is not valid.

    See Also
    --------
    gamma : The slope of its tail, for α = 1.
    sc_core.grow : Grow a complex to compare it with.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, for the model and its exponents.
    Krapivsky and Redner (2001), for α < 1.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.theory.degree_law((0.5, 0.5), 0, 4).round(5).tolist()
    [0.0, 0.42857, 0.30357, 0.10919, 0.05155]
    >>> sc.theory.degree_law((0, 1), 1, 2, alpha=0.5).round(4).tolist()
    [0.0, 0.7025, 0.1861]
    """
    return law_and_ccdf(p, d, k_max, epsilon, m, alpha=alpha)[0]


def law_and_ccdf(
    p: Sequence[float],
    d: int,
    k_max: int,
    epsilon: Epsilon = 0.0,
    m: float = 1,
    *,
    alpha: float = 1.0,
) -> tuple[Floats, Floats]:
    """Return `degree_law`, and the share of degree at least k for k = 0 … k_max.

    The second has its own inversion, since one minus a running sum has no digits left in the tail.
    """
    k_max, m = _checks.whole("k_max", k_max), _checks.draws(m)
    process = process_around(p, d, epsilon)
    if k_max > MAX_DEGREE:
        raise TooLargeError(f"k_max must be at most {MAX_DEGREE:,}, got {_checks.shown(k_max)}")
    if (alpha := PARAMETERS["alpha"].checked(alpha)) != 1:
        p, epsilon = _checks.probabilities(p), PARAMETERS["epsilon"].checked(epsilon)
        _require_a_law(top_dimension(p), d, epsilon, m, alpha)
        return sublinear_law(p, alpha, k_max)
    law, above = _trusted_part(process, m if d == 0 else 1.0, k_max)
    beta = process.growth_rate
    law, above = _continued(law, k_max, beta / (1 + beta)), _continued(above, k_max, beta)
    return law, np.minimum.accumulate(np.concatenate(([1.0], above[:-1])))


def _require_a_law(top: int, d: int, epsilon: Epsilon, m: float, alpha: float) -> None:
    """For α ≠ 1, only the faces of the largest simplices grow by themselves."""
    if alpha > 1:
        why = "one hub takes over, so there is no degree law to draw"
    elif m > 1:
        why = f"the degree law is known only for m = 1, not m = {written(m)}"
    elif weight_offset(epsilon, top - 1):
        why = f"the degree law is known only for ε = 0, not ε = {written(epsilon)}"
    elif d < top - 1:
        why = f"the degree law is known only for the dimension d = {top - 1}"
    else:
        return
    raise UndefinedError(f"With α = {written(alpha)}, {why}.")


def _trusted_part(process: Process, m: float, k_max: int) -> Floats:
    """Rows P(k) and P(degree > k) from k = 0, until they pass k_max or sink into rounding."""
    edge = _largest_at_birth(process, m)
    stop = 2 * edge + 44
    parts = [_head(process, m, stop)]
    floor = TRUSTED * parts[0][1, 0]
    while stop <= k_max and parts[-1][0, -1] * (stop - 1) > floor:
        parts.append(_band(process, m, stop, min(BAND * stop, k_max + 1), edge))
        stop += parts[-1].shape[1]
    rows = np.concatenate(parts, axis=1)
    trusted = np.flatnonzero(rows[0] * np.arange(stop) > floor)
    return rows[:, : max(trusted.max(initial=0), 1) + 1]


def _largest_at_birth(process: Process, m: float) -> int:
    """A degree at birth that is hardly ever passed. The law is smooth beyond it."""
    degrees = np.arange(len(process.born_in))
    mean = float(process.born_in @ degrees)
    spread = math.sqrt(m * float(process.born_in @ (degrees - mean) ** 2))
    return math.ceil(min(m * mean + 8 * spread + degrees[-1], (m + 1) * degrees[-1]))


@lru_cache(maxsize=64)
def _spectra(process: Process, m: float, period: int, n_points: int, fineness: float) -> Complexes:
    """The generating functions of P(k) - [k = 0] and of P(degree > k), on the damped circle.

    They are kept, since they take most of the time and serve every `k_max`.
    """
    s = (DAMPING + 2j * np.pi * np.arange(n_points, dtype=np.complex128)) / period
    gap = gaps(process, m, s, fineness)
    return np.array((-gap, -gap / np.expm1(-s)))


def _head(process: Process, m: float, stop: int) -> Floats:
    """Both rows for the degrees below `stop`."""
    period = int(PERIOD * stop)
    spectra = _spectra(process, m, period, period // 2 + 1, fineness=4)
    rows = np.fft.irfft(spectra, period)[:, :stop]
    rows *= np.exp(DAMPING / period * np.arange(stop))
    rows[0, 0] += 1
    # What leaks in would show on log axes at degrees too low to occur.
    rising = rows[0, : rows[0].argmax()]
    rising[rising < TRUSTED / 10] = 0
    return rows.clip(0, 1)


def _band(process: Process, m: float, start: int, stop: int, edge: int) -> Floats:
    """Both rows for the degrees from `start` to below `stop`, which is at most BAND * start."""
    period = int(PERIOD * BAND) * start
    width = TAPER_REACH / (start - edge) * period / (2 * np.pi)
    taper = _taper(np.arange(TAPER_END * width) / width)
    size = min(period, BAND_GRID)
    inside = np.arange(size * start // period, size * BAND * start // period + 1)
    spectra = _spectra(process, m, period, len(taper), fineness=1)
    rows = np.fft.irfft(spectra * taper, size)[:, inside]
    logs = np.log(np.maximum(rows * size / period, 1e-300)) + DAMPING * inside / size
    wanted, known = np.log(np.arange(start, stop)), np.log(inside * period / size)
    return np.exp([np.interp(wanted, known, row) for row in logs])


def _taper(x: Floats) -> Floats:
    """A box blurred by a unit Gaussian: flat around 0, with a transform that dies at once."""
    return ndtr(TAPER_MIDDLE - x) - ndtr(-TAPER_MIDDLE - x)


def _continued(values: Floats, k_max: int, inverse_exponent: float) -> Floats:
    """Cut or extend to k_max, by the law Γ(k+a)/Γ(k+a+exponent) that fits the last two values.

    Written with the exponent's inverse, it includes the geometric tail that a huge ε gives.
    """
    missing = k_max + 1 - len(values)
    if missing <= 0:
        return values[: k_max + 1]
    before, last = values[-2:]
    scale = last / (before - last) if before > last else len(values) * inverse_exponent
    scales = np.maximum(scale + inverse_exponent * np.arange(1, missing + 1), 1e-300)
    return np.concatenate((values, last * np.exp(-np.cumsum(np.log1p(1 / scales)))))
