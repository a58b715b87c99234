"""What is measured on data and on its twin. In place of a missing value stands the reason."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import fsum
from typing import TypeVar

from sc_app.panels.degrees import orders
from sc_app.panels.spectrum import Spectra
from sc_core import ModelFit, SimplicialComplex, TooLargeError, UndefinedError, fit_power_law
from sc_core.degrees import PowerLawFit
from sc_core.growth import Growth
from sc_core.spectra import SpectralDimension

T = TypeVar("T")


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float = 0.0


@dataclass(frozen=True)
class Measures:
    """One side of a comparison. What is not known, or not yet, is left empty."""

    f_vector: Sequence[int]
    gammas: Mapping[int, Estimate | str]
    largest_degree: int | None = None
    betti: Sequence[int] | str | None = None
    dimensions: Mapping[int, Estimate | str] = field(default_factory=dict)


def attempt(measure: Callable[[], T]) -> T | str:
    """The result, or the reason why there is none."""
    try:
        return measure()
    except (UndefinedError, TooLargeError) as reason:
        return str(reason)


def exponents(K: SimplicialComplex) -> dict[int, PowerLawFit | str]:
    return {d: attempt(partial(fit_power_law, K.degrees(d))) for d in orders(K)}


def spectral_dimensions(found: Spectra) -> dict[int, SpectralDimension | str]:
    return {d: cdf if isinstance(cdf, str) else attempt(cdf.fit) for d, cdf in found.items()}


def quick_measures(K: SimplicialComplex) -> Measures:
    """The counts and degrees of a complex that has nodes."""
    gammas = {
        d: fit if isinstance(fit, str) else Estimate(fit.gamma, fit.error)
        for d, fit in exponents(K).items()
    }
    return Measures(K.f_vector, gammas, int(K.degrees(0).max()))


def dimension_estimates(found: Spectra) -> dict[int, Estimate | str]:
    return {
        d: fit if isinstance(fit, str) else Estimate(fit.value, fit.error)
        for d, fit in spectral_dimensions(found).items()
    }


def twin_growth(fit: ModelFit, seed: int = 0) -> Growth:
    """The fit, rounded so that the p and m that are shown are exactly those that are grown.

    Rounding is to significant digits, since a rare top dimension still sets the exponents.
    """
    p = [float(f"{share:.4g}") if share > 1e-12 else 0.0 for share in fit.p]
    largest = p.index(max(p))
    p[largest] = round(1 - fsum(p) + p[largest], 12)
    return Growth.checked(p, int(fit.f_vector[0]), seed, round(fit.m, 4))
