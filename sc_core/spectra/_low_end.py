"""The slope of the spectrum at its low end, or the reason why it has none.

With n nonzero eigenvalues, those of rank 3 to n^0.6 grow in number as the complex grows, while
their share falls to zero. So a fit over them tends to the limit λ → 0 that defines d_s.

A slope counts only if it holds as the window moves down. If it falls, the complex has fewer
dimensions at large scales, as a strip has, and the window ends below the fall. If it rises, the
count is about to end at a gap. docs/spectra.md gives the reasons in full.
"""

from math import hypot, log
from typing import Literal, NamedTuple

import numpy as np

from sc_core.spectra._rank_fit import FIRST_RANK, Line, Shape, fit_ranks
from sc_core.spectra.counting import EigenvalueCounts
from sc_core.spectra.fit import SpectralDimension, too_uncertain

Verdict = Literal["measured", "gap", "too small", "unclear", "undefined"]

LOW, UPPER, HIGHEST = 0.6, (0.45, 0.75), (0.55, 0.9)  # the ranks of windows, as powers of n
CHANGE, DEVIATIONS = 1.45, 2  # a slope has changed if it is by this factor and so many errors
RISE = 1.03  # a complex that may be an expander is allowed no more than this
MIN_SPAN = 1.8  # of a window, as a ratio of λ
WIDE_SPAN = 8.0  # a slope over less may be that of one step of the count, or of the edge of a band
MIN_EXTENT = 40  # of a window: its eigenvalues times the logarithm of its span
FEW = 50  # with fewer eigenvalues in all, a change of slope is no evidence
SLOWEST = 0.9  # no d_s is below that of a chain, which is 1
LARGEST_LOW_ERROR = 0.25
LEAST_ERROR, LEAST_SHARE = 1.1, 0.15  # while d_s still drifts: see _measured
WALLS_FROM, WALL_COUNT = 1.5, 1.5  # see _has_walls

_SHORT = "the smallest eigenvalues span too short a range for a slope"
_FRAGMENTS = (
    "mostly small fragments: the largest components hold only {:.0%} of the complex, and a "
    "spectral dimension describes one large connected space"
)
_GAP = (
    "the spectrum has a gap: its eigenvalues begin near λ = {:.2g} and their count rises too "
    "abruptly for a power law, so there is no spectral dimension"
)
_EITHER = "no power law: {}, so the spectrum has a gap or the complex is too small"
_RISING = _EITHER.format("the slope rises towards the smallest eigenvalues")
_FALLING = (
    "no single slope: it falls towards the smallest eigenvalues, as in a narrow strip, and too "
    "few eigenvalues lie below the fall to measure it there"
)
_MODULAR = (
    "no power law: a few slow modes stand apart from the rest, as they do for weakly joined "
    "communities"
)


class LowEnd(NamedTuple):
    verdict: Verdict
    fit: SpectralDimension | None = None
    reason: str = ""
    nodes_needed: int | None = None


def low_end(cdf: EigenvalueCounts, d: int, shape: Shape) -> LowEnd:
    """Fit the low end of a spectrum that is counted on an ascending grid."""
    if shape.bulk < 1 / 2 and not shape.gapless:
        return LowEnd("unclear", reason=_FRAGMENTS.format(shape.bulk))
    n = cdf.total * shape.bulk / shape.copies
    line = fit_ranks(cdf, shape, FIRST_RANK, n**LOW)
    upper = fit_ranks(cdf, shape, n ** UPPER[0], n ** UPPER[1])

    if line.slope > RISE * upper.slope and n >= FEW and not shape.gapless:
        highest = fit_ranks(cdf, shape, n ** HIGHEST[0], n ** HIGHEST[1])
        if shape.thin and highest.span > WIDE_SPAN**2:  # a few modes lie apart, as in a comb
            line = highest
        elif _is_steeper(line, upper) or not shape.thin:
            return _rising(cdf, line, upper)
    # A lattice of dimension d_s needs a span of d_s + 1 to show several shells of modes.
    has_shells = shape.thin or line.span >= 2 * line.slope + 1
    if not (has_shells and _is_enough(line.ranks, line.span)):
        return _too_narrow(cdf, d, shape, n, line, upper)

    while True:
        chosen = upper if _has_walls(cdf, shape, line, upper) else line
        # A grown complex has no strip in it, so there a fall is chance.
        if shape.gapless or not (below := _below_fall(cdf, shape, chosen)):
            return _measured(cdf, shape, chosen, drift=(upper.slope - line.slope) / 4)
        if not _is_enough(below.ranks, below.span):
            return LowEnd("unclear", reason=_FALLING)
        line, upper = below, fit_ranks(cdf, shape, below.last**LOW, below.last)


def _is_steeper(line: Line, other: Line) -> bool:
    chance = DEVIATIONS * hypot(line.noise, other.noise)
    return line.slope > max(CHANGE * other.slope, other.slope + chance)


def _is_enough(ranks: float, span: float) -> bool:
    return span >= MIN_SPAN and ranks * log(span) >= MIN_EXTENT


def _below_fall(cdf: EigenvalueCounts, shape: Shape, line: Line) -> Line | None:
    """The window that ends at the sharpest fall of the slope, if it falls below `line.last`."""
    falls, split = {}, line.last / 2
    while (lower := fit_ranks(cdf, shape, FIRST_RANK, split)).span >= WIDE_SPAN:
        higher = fit_ranks(cdf, shape, split, line.last)
        if higher.span >= MIN_SPAN and 2 * lower.slope >= SLOWEST and _is_steeper(higher, lower):
            falls[higher.slope / lower.slope] = lower
        split /= 2**0.5
    return falls[max(falls)] if falls else None


def _has_walls(cdf: EigenvalueCounts, shape: Shape, line: Line, upper: Line) -> bool:
    """Whether open boundaries add low eigenvalues, so that only the upper window is clear of them.

    Its line, carried down to the first eigenvalue, counts fewer than 1 in a box and 3 on a torus.
    The boundary of a chain is two points, which the fit itself allows for.
    """
    at_first = np.exp(upper.at_one) * cdf.thresholds[1] ** upper.slope
    is_flattened = not shape.thin and WALLS_FROM < 2 * line.slope < 2 * upper.slope
    return is_flattened and at_first < WALL_COUNT * shape.copies


def _measured(cdf: EigenvalueCounts, shape: Shape, line: Line, drift: float) -> LowEnd:
    error, intercept = 2 * hypot(line.noise, drift), line.at_one - log(cdf.total)
    if shape.drifts:  # more than one window can show, and less as the window widens
        error = max(error, min(LEAST_ERROR / log(line.span), LEAST_SHARE * 2 * line.slope))
    window = line.low, line.high
    fit = SpectralDimension(2 * line.slope, error, window, cdf.exact, line.held, intercept)
    if fit.value < SLOWEST:
        return LowEnd("unclear", reason=_MODULAR)
    if fit.error > LARGEST_LOW_ERROR * fit.value:
        return LowEnd("unclear", reason=too_uncertain(fit))
    return LowEnd("measured", fit)


def _rising(cdf: EigenvalueCounts, line: Line, upper: Line) -> LowEnd:
    """Say why the slope rises as the window moves down, as far as the counts can tell."""
    if upper.span >= WIDE_SPAN and 2 * upper.slope < SLOWEST:
        return LowEnd("unclear", reason=_MODULAR)
    is_abrupt = line.span < (WIDE_SPAN if line.slope > CHANGE * upper.slope else MIN_SPAN)
    if is_abrupt and line.ranks >= MIN_EXTENT / 2:
        return LowEnd("gap", reason=_GAP.format(cdf.thresholds[1]))
    return LowEnd("unclear", reason=_RISING)


def _too_narrow(
    cdf: EigenvalueCounts, d: int, shape: Shape, n: float, line: Line, upper: Line
) -> LowEnd:
    """Tell a gap from a complex that is too small, where the window gives no slope."""
    has_ranks = line.ranks >= 1
    is_step = has_ranks and line.span < 1.01  # one eigenvalue fills the window, as in a clique
    if is_step and not shape.gapless:
        return LowEnd("gap", reason=_GAP.format(cdf.thresholds[1]))
    if n >= FEW and not shape.thin:
        return LowEnd("unclear", reason=_EITHER.format(_SHORT))
    if shape.copies > 2 and not shape.gapless:
        return LowEnd("too small", reason=f"the components are too small: {_SHORT}")
    reason = f"the complex is too small: {_SHORT}"
    is_sloped = has_ranks and upper.span > 1.05
    if not (shape.gapless or (shape.thin and is_sloped)):
        return LowEnd("too small", reason=reason)
    # A small complex reads the slope low, so the forecast takes it half as large again.
    slope, last = 1.5 * max(min(upper.slope, 40) * is_sloped, d + 2), 2.0 * FIRST_RANK
    while not _is_enough(last - FIRST_RANK, (last / FIRST_RANK) ** (1 / slope)):
        last *= 1.1
    nodes = _rounded_up(shape.n_nodes * max(2, last ** (1 / LOW) / n))
    return LowEnd("too small", None, f"{reason}, and about {nodes:,} nodes should be enough", nodes)


def _rounded_up(value: float) -> int:
    """The next of 1, 2, 5, 10, 20, …"""
    decade = 10 ** int(np.log10(value))
    return next(digit * decade for digit in (1, 2, 5, 10) if digit * decade >= value)
