"""Simplicial complexes grown by dimension-wise preferential attachment.

The names in `__all__` are the public library. Every other module may change between releases.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from sc_core import theory
from sc_core._version import __version__
from sc_core.complex import SimplicialComplex
from sc_core.degrees.ensemble import ensemble
from sc_core.degrees.history import degree_history, fit_beta, hub_history
from sc_core.degrees.power_law import fit_power_law
from sc_core.errors import TooLargeError, UndefinedError
from sc_core.formats.examples import example
from sc_core.formats.reading import read
from sc_core.formats import ReadWarning
from sc_core.formats.writing import write
from sc_core.growth.model import grow
from sc_core.growth.ngf import grow_ngf
from sc_core.homology.betti import betti_numbers, hodge_sizes
from sc_core.layout.force import force_layout
from sc_core.spectra.cdf import eigenvalue_cdf
from sc_core.spectra.counting import count_eigenvalues
from sc_core.spectra.diffusion import return_probability
from sc_core.spectra.dimension import spectral_dimension
from sc_core.spectra.smallest import smallest_eigenvalue
from sc_core.sweeps.run import sweep
from sc_core.twin import ModelFit, fit_model

__all__ = [
    "ModelFit",
    "ReadWarning",
    "SimplicialComplex",
    "TooLargeError",
    "UndefinedError",
    "__version__",
    "betti_numbers",
    "count_eigenvalues",
    "degree_history",
    "eigenvalue_cdf",
    "ensemble",
    "example",
    "fit_beta",
    "fit_model",
    "fit_power_law",
    "force_layout",
    "grow",
    "grow_ngf",
    "hodge_sizes",
    "hub_history",
    "read",
    "return_probability",
    "smallest_eigenvalue",
    "spectral_dimension",
    "sweep",
    "theory",
    "write",
]


def __getattr__(name: str) -> Any:
    """Find a name in the package that offers it."""
    if not name.startswith("_"):
        if name == "dynamics":
            return import_module("sc_core.dynamics")
        for each in (
            "convert",
            "degrees",
            "spectra",
            "homology",
            "signals",
            "formats",
            "twin",
            "sweeps",
            "growth",
            "temporal",
        ):
            if find_spec(f"sc_core.{each}"):
                package = import_module(f"sc_core.{each}")
                if name in getattr(package, "__all__", ()):
                    return getattr(package, name)
    raise AttributeError(f"module 'sc_core' has no attribute {name!r}")
