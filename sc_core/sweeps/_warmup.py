"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.growth import grow_ngf
from sc_core.parts.nodes import largest_component_nodes
from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.sweeps.distances import mean_distance


def load_kernels() -> None:
    K = grow_ngf(2, 0, 10)
    clustering_coefficient(K)
    mean_distance(K, largest_component_nodes(K))
