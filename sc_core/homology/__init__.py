"""Exact ranks of the boundary matrices, and the Betti numbers that follow from them."""

from sc_core.homology.betti import HodgeSizes, betti_numbers, hodge_sizes

__all__ = ["HodgeSizes", "betti_numbers", "hodge_sizes"]
