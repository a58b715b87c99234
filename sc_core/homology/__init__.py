"""Exact ranks of the boundary matrices, and the Betti numbers that follow from them."""
