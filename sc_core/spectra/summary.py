"""The spectral dimension in a fixed window beside that of the low end, and what each is worth."""

from dataclasses import dataclass
from math import hypot

from sc_core.spectra._low_end import Verdict
from sc_core.spectra.fit import SpectralDimension

DEVIATIONS = 2  # two values disagree if they are this many errors apart,
SMALLEST_DIFFERENCE = 0.05  # and differ by this share


@dataclass(frozen=True, repr=False)
class Dimensions:
    """Both spectral dimensions of one Laplacian. `EigenvalueCDF.dimensions` returns it.

    The paper's window describes the spectrum at λ of order 1, and so diffusion over a few steps.
    The low end follows the definition, λ → 0, and so describes diffusion over long times.

    Attributes
    ----------
    d : int
        The order of the Laplacian.
    paper : SpectralDimension or None
        The fit in the paper's window, or in the window that was given. It is None if there is no
        fit, or if its error is more than 30% of its value.
    paper_reason : str
        Why `paper` is None. Otherwise it is empty.
    low : SpectralDimension or None
        The fit at the low end of the spectrum.
    low_reason : str
        Why `low` is None. Otherwise it is empty.
    verdict : {"measured", "gap", "too small", "unclear", "undefined"}
        What the low end shows. "unclear" means that it follows no power law at this size, and that
        a gap cannot be told from a complex that is too small. "undefined" means that the spectrum
        does not grow with the complex.
    nodes_needed : int or None
        For "too small", about how many nodes would be enough, where that can be foreseen.

    See Also
    --------
    dimensions_by_size : Whether the values settle as the complex grows.

    Examples
    --------
    >>> import sc_core as sc
    >>> path = sc.SimplicialComplex.from_simplices([(i, i + 1) for i in range(999)])
    >>> both = sc.eigenvalue_cdf(path, 0).dimensions()
    >>> both.verdict, round(both.low.value, 1)
    ('measured', 1.0)
    """

    d: int
    paper: SpectralDimension | None
    paper_reason: str
    low: SpectralDimension | None
    low_reason: str
    verdict: Verdict
    nodes_needed: int | None

    @property
    def disagree(self) -> bool:
        """Whether the fixed window gives a number that the low end contradicts.

        That is so at a gap, and where the two values differ by over two errors and over 5%.
        """
        if not (self.paper and self.low):
            return self.paper is not None and self.verdict == "gap"
        noise = DEVIATIONS * hypot(self.paper.error, self.low.error)
        allowed = max(noise, SMALLEST_DIFFERENCE * self.low.value)
        return abs(self.paper.value - self.low.value) > allowed

    @property
    def sentence(self) -> str:
        """One sentence on the disagreement, and on what each value answers; empty if none."""
        if not (self.paper and self.disagree):
            return ""
        if not self.low:
            return (
                "The spectrum has a gap, so there is no spectral dimension: the paper's window "
                "gives only the slope of the curve just above the gap."
            )
        return (
            "The values disagree: the low end describes diffusion at long times, which defines "
            "d_s, and the paper's window at short times."
        )

    def __repr__(self) -> str:
        def shown(fit: SpectralDimension | None) -> str:
            return f"{fit.value:.3g} ± {fit.error:.2g}" if fit else "None"

        return (
            f"Dimensions(d={self.d}, paper={shown(self.paper)}, low={shown(self.low)}, "
            f"verdict={self.verdict!r})"
        )
