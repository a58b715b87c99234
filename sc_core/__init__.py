"""Simplicial complexes grown by dimension-wise preferential attachment.

The names in `__all__` are the public library. Every other module may change between releases.
"""

from sc_core._version import __version__
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError, UndefinedError
from sc_core.growth.model import grow
from sc_core.growth.ngf import grow_ngf

__all__ = [
    "SimplicialComplex",
    "TooLargeError",
    "UndefinedError",
    "__version__",
    "grow",
    "grow_ngf",
]
