"""Small calls that between them compile, or load, this package's kernels."""

from itertools import combinations

from sc_core.complex import SimplicialComplex
from sc_core.homology.betti import betti_numbers
from sc_core.homology.holes import cycles


def load_kernels() -> None:
    betti_numbers(SimplicialComplex.from_simplices(combinations(range(4), 3)))
    cycles(SimplicialComplex.from_simplices(combinations(range(3), 2)), 1)
