"""Complexes whose topology and spectra are known, and random ones with no structure at all."""

from itertools import combinations

import numpy as np

from sc_core import SimplicialComplex

build = SimplicialComplex.from_simplices


def path(n):
    return build((i, i + 1) for i in range(n - 1))


def ring(n):
    return build((i, (i + 1) % n) for i in range(n))


def sphere(dim):
    return build(combinations(range(dim + 2), dim + 1))


def torus(side, names=None):
    def node(i, j):
        index = i % side * side + j % side
        return index if names is None else names[index]

    return build(
        (node(i, j), corner, node(i + 1, j + 1))
        for i in range(side)
        for j in range(side)
        for corner in (node(i + 1, j), node(i, j + 1))
    )


def scattered(seed, n_nodes, n_simplices, largest=4):
    """Uniformly drawn simplices of mixed sizes, single nodes included."""
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, largest + 1, n_simplices)
    return build(rng.choice(n_nodes, size, replace=False) for size in sizes)
