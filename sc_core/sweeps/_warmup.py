"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.growth import grow_ngf
from sc_core.sweeps.clustering import clustering_coefficient


def load_kernels() -> None:
    clustering_coefficient(grow_ngf(2, 0, 10))
