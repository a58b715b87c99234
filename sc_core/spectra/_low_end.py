"""The slope of the spectrum at its low end."""

from typing import Literal, NamedTuple

import numpy as np

from sc_core.common._types import Floats, Ints
from sc_core.spectra.fit import SpectralDimension

Verdict = Literal["measured", "gap", "too small", "unclear", "undefined"]


class LowEnd(NamedTuple):
    verdict: Verdict
    fit: SpectralDimension | None = None
    reason: str = ""
    nodes_needed: int | None = None


def low_end(thresholds: Floats, counts: Ints, exact: bool) -> LowEnd:
    total = int(counts[-1])
    low, high = thresholds[np.searchsorted(counts, [min(5, total), total**0.6])]
    if high < 1.6 * low:
        return LowEnd("unclear", reason="the spectrum has a gap, or the complex is too small")
    x = np.linspace(np.log(low), np.log(high), 64)
    slope, at_one = np.polyfit(x, np.log(np.interp(x, np.log(thresholds), counts) / total), 1)
    n = int(total**0.6)
    fit = SpectralDimension(2 * slope, 2 * slope * (2 / n) ** 0.5, (low, high), exact, n, at_one)
    return LowEnd("measured", fit)
