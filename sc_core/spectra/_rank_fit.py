"""A power law fitted to the count of eigenvalues between two ranks, with its noise."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sc_core.spectra.counting import EigenvalueCounts

FIRST_RANK = 3
ZERO_MODE = 0.75  # added to each count: a ring follows its power law best with 1, a path with 1/2
RIGIDITY = 0.6  # the spread of the slope over seeds, over that for independent eigenvalues
BAND_ERRORS = 12  # the width of an estimate's band, in standard errors; it is built from bounds

_PLACES = np.linspace(-0.5, 0.5, 256)  # of the points, across a window of width 1
_WEIGHTS = np.sin(np.pi * (np.arange(len(_PLACES)) + 0.5) / len(_PLACES))
_WEIGHTS /= _WEIGHTS.sum()
_LEVERAGE = _WEIGHTS * _PLACES / (_WEIGHTS @ _PLACES**2)


class Shape(NamedTuple):
    """What the counts alone do not tell about a complex."""

    n_nodes: int = 0
    copies: int = 1  # the components that are at least half as large as the largest
    parts: tuple[tuple[float, int], ...] = ((1.0, 1),)  # shares of components, and how many of each
    thin: bool = False  # a few simplices cut it anywhere, as in a tree, so it is no expander
    gapless: bool = False  # grown with m = 1, where ever larger branches give ever slower modes
    bulk: float = 1.0  # the share of the complex that lies in the `copies`
    drifts: bool = False  # gapless but no tree, so that d_s settles only slowly with size


@dataclass(frozen=True)
class Line:
    """A line through log count against log λ, over a range of ranks."""

    first: float  # rank in one of the largest components
    last: float
    low: float  # λ
    high: float
    held: int  # eigenvalues in the window
    slope: float
    at_one: float  # log count at λ = 1
    noise: float  # of the slope

    @property
    def ranks(self) -> float:
        return self.last - self.first

    @property
    def span(self) -> float:
        return self.high / self.low


def fit_ranks(cdf: EigenvalueCounts, shape: Shape, first: float, last: float) -> Line:
    """Regress at points evenly spaced in log λ, with weights that fade out at both ends.

    The count of a fractal is a staircase in log λ. Without the fading, the result would depend on
    where in a step the window begins and ends.
    """
    logs = np.log(cdf.thresholds)
    ranks = [min(shape.copies * max(FIRST_RANK, rank), cdf.total) for rank in (first, last)]
    start, end = cdf.counts.searchsorted(ranks).tolist()
    width = max(logs[end] - logs[start], 1e-3)
    middle = logs[start] + width / 2
    x, leverage = middle + width * _PLACES, _LEVERAGE / width

    counts = np.interp(x, logs, cdf.counts)
    # A component falls short of the power law by its zero mode, once it is large enough to matter.
    shares, repeats = np.array(shape.parts).T
    counts += ZERO_MODE * np.minimum(counts[:, None] * shares, 1) @ repeats
    y = np.log(counts)
    slope, mean = float(leverage @ y), float(_WEIGHTS @ y)
    # Independent eigenvalues would have Poisson counts. True ones repel each other.
    variance = leverage.cumsum()[:-1] ** 2 @ (1 / counts[:-1] - 1 / counts[1:])
    scatter = RIGIDITY * np.sqrt(max(variance, 0))
    widths = np.minimum(np.interp(x, logs, cdf.high - cdf.low) / counts, BAND_ERRORS)
    band = np.abs(leverage) @ widths / BAND_ERRORS
    return Line(
        first=first,
        last=last,
        low=float(cdf.thresholds[start]),
        high=float(cdf.thresholds[end]),
        held=int(cdf.counts[end] - cdf.counts[start - 1]),
        slope=max(slope, 1e-9),
        at_one=mean - slope * float(middle),
        noise=float(np.hypot(scatter, band)),
    )
