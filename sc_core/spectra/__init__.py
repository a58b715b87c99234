"""The spectra of the up-Laplacians: counts of eigenvalues, and what is measured from them."""

from sc_core.spectra._grid import RESOLUTION
from sc_core.spectra.cdf import (
    SLOPE_SPAN,
    EigenvalueCDF,
    SpectralDimension,
    Window,
    checked_window,
    eigenvalue_cdf,
)
from sc_core.spectra.cost import cdf_seconds
from sc_core.spectra.counting import count_eigenvalues
from sc_core.spectra.diffusion import return_probability
from sc_core.spectra.dimension import spectral_dimension
from sc_core.spectra.smallest import smallest_eigenvalue

__all__ = [
    "RESOLUTION",
    "SLOPE_SPAN",
    "EigenvalueCDF",
    "SpectralDimension",
    "Window",
    "cdf_seconds",
    "checked_window",
    "count_eigenvalues",
    "eigenvalue_cdf",
    "return_probability",
    "smallest_eigenvalue",
    "spectral_dimension",
]
