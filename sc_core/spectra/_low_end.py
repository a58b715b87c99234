"""The slope of the spectrum at its low end, or the reason why it has none.

With n nonzero eigenvalues, those of rank 3 to n^0.6 grow in number as the complex grows, while
their share falls to zero. So a fit over them tends to the limit λ → 0 that defines d_s.
docs/spectra.md gives the reason for each of the tests below.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from sc_core.spectra.counting import EigenvalueCounts
from sc_core.spectra.fit import SpectralDimension, too_uncertain

Verdict = Literal["measured", "gap", "too small", "unclear", "undefined"]

FIRST_RANK = 3
# Ranges of ranks, as powers of n. The power 0 stands for FIRST_RANK.
LOW, WIDE, PAST_WALLS, PAST_CROSSOVER = (0, 0.6), (0, 0.8), (0.45, 0.75), (0.55, 0.9)
POINTS = 256
ZERO_MODE = 0.75  # added to each count: a ring follows its power law best with 1, a path with 1/2
RIGIDITY = 0.6  # the spread of the slope over seeds, over that for independent eigenvalues
BAND_ERRORS = 12  # the width of an estimate's band, in standard errors; it is built from bounds

MIN_SPAN = 1.8  # of the window, as a ratio of λ
WIDE_SPAN = 7.0
FEW, ENOUGH = 50, 900  # eigenvalues: the least for a wide span, and for any other
LEAST_RATIO, MOST_RATIO = 0.95, 1.25  # of the slope over WIDE to that over LOW, unless thin
EDGE_RATIO, EDGE_SPAN = 0.8, 4.0  # below both, the window lies at the edge of a band
FOR_GAP = 150  # eigenvalues: with fewer, a gap cannot be told from chance
LARGEST_LOW_ERROR = 0.25
WALLS_FROM = 1.4  # the walls of a chain are points, which ZERO_MODE allows for
JUMP_RATIO, JUMP_MISFIT = 0.15, 0.35  # past both, the window holds a jump between two power laws
WALL_COUNT = 1.5  # the line's count at the first eigenvalue is below 1 in a box, and 3 on a torus
NEXT_SPAN, NEXT_MARGIN = 2.1, 2.5  # what the forecast of a sufficient size aims at


class Shape(NamedTuple):
    """What the counts alone do not tell about a complex."""

    n_nodes: int = 0
    copies: int = 1  # the components that are at least half as large as the largest
    parts: tuple[tuple[float, int], ...] = ((1.0, 1),)  # shares of components, and how many of each
    thin: bool = False  # a few simplices cut it anywhere, as in a tree, so it is no expander
    gapless: bool = False  # grown with m = 1, where ever larger branches give ever slower modes


class LowEnd(NamedTuple):
    verdict: Verdict
    fit: SpectralDimension | None = None
    reason: str = ""
    nodes_needed: int | None = None


@dataclass(frozen=True)
class _Line:
    """A line through log count against log λ, over a range of ranks."""

    low: float
    high: float
    held: int  # eigenvalues in the window
    slope: float
    at_one: float  # log count at λ = 1
    noise: float  # of the slope
    misfit: float  # the root mean square of the residuals

    @property
    def span(self) -> float:
        return self.high / self.low


def low_end(cdf: EigenvalueCounts, d: int, shape: Shape) -> LowEnd:
    """Fit the low end of a spectrum that is counted on an ascending grid."""
    n = cdf.total / shape.copies
    line, wide = _fit(cdf, shape, LOW), _fit(cdf, shape, WIDE)
    if n < FEW or line.span < (MIN_SPAN if n >= ENOUGH else WIDE_SPAN):
        return _narrow(cdf, d, shape, line, wide)
    ratio = wide.slope / line.slope
    if shape.thin:
        if abs(ratio - 1) > JUMP_RATIO and line.misfit > JUMP_MISFIT:  # as in a comb
            line = _fit(cdf, shape, PAST_CROSSOVER)
        elif ratio < EDGE_RATIO:
            return _unclear(_BENT) if shape.gapless or line.span > EDGE_SPAN else _gap(cdf)
    elif not (LEAST_RATIO if n >= ENOUGH else 1) <= ratio <= MOST_RATIO:
        is_edge = ratio < EDGE_RATIO and line.span < EDGE_SPAN and n >= FOR_GAP
        return _gap(cdf) if is_edge else _unclear(_BENT)
    elif line.span < 2 * line.slope + 1:  # too few shells of modes for a space of that dimension
        return _unclear(_steep(line))
    elif 2 * line.slope > WALLS_FROM:
        upper = _fit(cdf, shape, PAST_WALLS)
        first = np.exp(upper.at_one) * cdf.thresholds[1] ** upper.slope
        if upper.slope > line.slope and first < WALL_COUNT * shape.copies:
            line = upper
    error = 2 * float(np.hypot(line.noise, (wide.slope - line.slope) / 2))
    intercept = line.at_one - float(np.log(cdf.total))
    window = line.low, line.high
    fit = SpectralDimension(2 * line.slope, error, window, cdf.exact, line.held, intercept)
    if fit.error > LARGEST_LOW_ERROR * fit.value:
        return LowEnd("unclear", reason=too_uncertain(fit))
    if fit.value + fit.error < 1:  # not even a chain is so slow
        return LowEnd("unclear", reason=_MODULAR)
    return LowEnd("measured", fit)


def _fit(cdf: EigenvalueCounts, shape: Shape, powers: tuple[float, float]) -> _Line:
    """Regress at points evenly spaced in log λ, with weights that fade out at both ends.

    The count of a fractal is a staircase in log λ. Without the fading, the result would depend on
    where in a step the window begins and ends.
    """
    n, logs = cdf.total / shape.copies, np.log(cdf.thresholds)
    ranks = [min(shape.copies * max(FIRST_RANK, n**power), cdf.total) for power in powers]
    first, last = np.searchsorted(cdf.counts, ranks)
    x = np.linspace(logs[first], max(logs[last], logs[first] + 1e-3), POINTS)
    weights = np.sin(np.pi * (np.arange(POINTS) + 0.5) / POINTS)
    weights /= weights.sum()
    centred = x - weights @ x
    leverage = weights * centred / (weights @ centred**2)

    counts = np.interp(x, logs, cdf.counts)
    # A component falls short of the power law by its zero mode, once it is large enough to matter.
    shares, repeats = np.array(shape.parts).T
    counts += ZERO_MODE * np.minimum(np.outer(counts, shares), 1) @ repeats
    y = np.log(counts)
    slope, mean = float(leverage @ y), float(weights @ y)
    # Independent eigenvalues would have Poisson counts. True ones repel each other.
    variance = np.cumsum(leverage) ** 2 @ -np.diff(1 / counts, append=0)
    scatter = RIGIDITY * np.sqrt(max(variance, 0))
    widths = np.minimum(np.interp(x, logs, cdf.high - cdf.low) / counts, BAND_ERRORS)
    band = np.abs(leverage) @ widths / BAND_ERRORS
    return _Line(
        low=float(cdf.thresholds[first]),
        high=float(cdf.thresholds[last]),
        held=int(cdf.counts[last] - cdf.counts[first - 1]),
        slope=max(slope, 1e-9),
        at_one=mean - slope * float(weights @ x),
        noise=float(np.hypot(scatter, band)),
        misfit=float(np.sqrt(weights @ (y - mean - slope * centred) ** 2)),
    )


_SHORT = "the smallest eigenvalues span too short a range for a slope"
_MODULAR = (
    "no power law: a few slow modes stand apart from the rest, as they do for weakly joined "
    "communities"
)
_BENT = "the count of the smallest eigenvalues bends instead of following a power law"


def _steep(line: _Line) -> str:
    return f"the smallest eigenvalues span only a factor of {line.span:.2g}"


def _gap(cdf: EigenvalueCounts) -> LowEnd:
    return LowEnd(
        "gap",
        reason="the spectrum has a gap: its eigenvalues begin near "
        f"λ = {cdf.thresholds[1]:.2g} and their count rises too abruptly for a power law, so "
        "there is no spectral dimension",
    )


def _unclear(evidence: str) -> LowEnd:
    return LowEnd(
        "unclear",
        reason=f"no power law: {evidence}, so the spectrum has a gap or the complex is too small",
    )


def _narrow(cdf: EigenvalueCounts, d: int, shape: Shape, line: _Line, wide: _Line) -> LowEnd:
    """Tell a gap from a complex that is too small, where the window gives no slope."""
    n = cdf.total / shape.copies
    step = line.span < 1.01 and n >= 10  # one eigenvalue fills the window, as in a clique
    abrupt = line.span < MIN_SPAN and d == 0 and not shape.thin
    edge = wide.slope < EDGE_RATIO * line.slope and line.span < EDGE_SPAN
    is_large = n >= (ENOUGH if shape.thin else FOR_GAP)
    if (step or (is_large and (abrupt or edge))) and not shape.gapless:
        return _gap(cdf)
    if n >= FEW and not shape.thin:
        return _unclear(_steep(line))
    if shape.copies > 2 and not shape.gapless:
        return LowEnd("too small", reason=f"the components are too small: {_SHORT}")
    reason = f"the complex is too small: {_SHORT}"
    is_sloped = n >= 10 and wide.span > 1.05
    if not (shape.gapless or (shape.thin and is_sloped)):
        return LowEnd("too small", reason=reason)
    last_rank = FIRST_RANK * NEXT_SPAN ** (min(wide.slope, 40) if is_sloped else d + 2)
    needed = NEXT_MARGIN * max(ENOUGH, last_rank ** (1 / LOW[1]))
    nodes = _rounded_up(shape.n_nodes * max(2, needed / (cdf.total if shape.gapless else n)))
    return LowEnd("too small", None, f"{reason}, and about {nodes:,} nodes should be enough", nodes)


def _rounded_up(value: float) -> int:
    """The next of 1, 2, 5, 10, 20, …"""
    decade = 10 ** int(np.log10(value))
    return next(digit * decade for digit in (1, 2, 5, 10) if digit * decade >= value)
