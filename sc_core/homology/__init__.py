"""Exact ranks of the boundary matrices, and the Betti numbers that follow from them."""

from sc_core.homology.betti import HodgeSizes, betti_numbers, hodge_sizes
from sc_core.homology.holes import cycles

__all__ = ["HodgeSizes", "betti_numbers", "cycles", "hodge_sizes"]
