"""Roughness against the number of nodes, and the slope that the spectral dimension predicts."""

from dataclasses import dataclass

import numpy as np

from sc_app.kit.plan import Reporter
from sc_core import SimplicialComplex, eigenvalue_cdf
from sc_core.dynamics import RoughnessHistory, roughness, roughness_exponent, roughness_history
from sc_core.growth import top_dimension
from sc_core.spectra import SpectralDimension
from sc_core.twin import attempt


@dataclass(frozen=True)
class Series:
    """One complex. Its `name` is plain text, and `dim` gives it its colour.

    `low` is its spectral dimension at the low end, or the reason why it has none.
    """

    name: str
    dim: int
    history: RoughnessHistory
    low: SpectralDimension | str
    has_gap: bool = False

    @property
    def predicted(self) -> float | None:
        """The slope in theory. With a gap the roughness is bounded, as it is above d_s = 4."""
        if isinstance(self.low, str):
            return 0.0 if self.has_gap else None
        return roughness_exponent(self.low.value)


def measured(name: str, K: SimplicialComplex, report: Reporter, begin: float, end: float) -> Series:
    """The whole curve of a grown complex, or the one point of any other."""
    middle = (begin + end) / 2
    progress = report.stage("Measuring the roughness", begin, middle)
    if K.growth is not None:
        history = roughness_history(K, progress=progress)
    else:
        one = roughness(K, progress=progress)
        size, value, error = (np.array([each]) for each in (K.count(0), one.value, one.error))
        history = RoughnessHistory(size, value, error, one.exact, None)
    dim = top_dimension(K.growth.p) if K.growth else K.dim
    cdf = attempt(eigenvalue_cdf, K, 0, progress=report.stage("Counting eigenvalues", middle, end))
    if isinstance(cdf, str):
        return Series(name, dim, history, cdf)
    both = cdf.dimensions()
    return Series(name, dim, history, both.low or both.low_reason, both.verdict == "gap")
