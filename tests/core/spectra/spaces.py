"""Graphs and complexes whose spectral dimension is known, and expanders, which have none."""

from itertools import pairwise, permutations, product

import networkx as nx
import numpy as np

import sc_core as sc
from sc_core.spectra._dense import DenseCounter
from tests.core.spectra.oracle import cdf_by


def graph(links):
    return sc.SimplicialComplex.from_simplices(np.asarray(list(links)).tolist())


def of_networkx(G):
    return graph(nx.convert_node_labels_to_integers(G).edges)


def copies(*parts):
    """The disjoint union of the graphs of some complexes."""
    offsets = np.cumsum([0, *(K.count(0) for K in parts)])
    return graph(np.vstack([K.simplices(1) + at for K, at in zip(parts, offsets, strict=False)]))


def lattice(*sides, periodic=False):
    nodes = np.arange(np.prod(sides)).reshape(sides)
    links = []
    for axis, side in enumerate(sides):
        pairs = np.stack((nodes, np.roll(nodes, -1, axis)), axis=-1)
        links.append(pairs.take(range(side - (not periodic)), axis).reshape(-1, 2))
    return graph(np.vstack(links))


def lattice_cdf(sides, periodic=False):
    """The counts of a lattice of any size, from the closed form of its eigenvalues."""
    values = np.zeros(1)
    for side in sides:
        along = 2 - 2 * np.cos((1 + periodic) * np.pi * np.arange(side) / side)
        values = np.add.outer(values, along).ravel()
    stand_in = lattice(*[3] * len(sides))  # it only bounds the spectrum
    return cdf_by(DenseCounter(np.sort(values)[1:]), stand_in, 0)


def triangulated_torus(side, dim=2):
    """Each cube is cut into dim! simplices along its diagonal."""
    corners = np.array(list(product(range(side), repeat=dim)))
    simplices = []
    for order in permutations(range(dim)):
        steps = np.vstack((np.zeros(dim, int), np.eye(dim, dtype=int)[list(order)].cumsum(0)))
        simplices += ((corners[:, None] + steps) % side @ side ** np.arange(dim)).tolist()
    return sc.SimplicialComplex.from_simplices(simplices)


def gasket(levels, dim=2):
    """Sierpinski's: d_s = 2 ln(dim + 1) / ln(dim + 3)."""
    cells = 2**levels * np.eye(dim + 1, dtype=int)[None]
    for _ in range(levels):
        cells = ((cells[:, :, None] + cells[:, None]) // 2).reshape(-1, dim + 1, dim + 1)
    names = np.unique(cells.reshape(-1, dim + 1), axis=0, return_inverse=True)[1]
    return sc.SimplicialComplex.from_simplices(names.reshape(-1, dim + 1).tolist())


def _substituted(pattern, levels):
    """Replace every link by a pattern whose ends are 0 and 1, again and again."""
    links, pattern = np.array([(0, 1)]), np.array(pattern)
    for _ in range(levels):
        new = links.max() + 1 + np.arange(len(links) * (pattern.max() - 1))
        links = np.hstack((links, new.reshape(len(links), -1)))[:, pattern].reshape(-1, 2)
    return graph(links)


def flower(u, v, levels):
    """d_s = 2 ln(u + v) / ln(uv). The (1, 2)-flower is the pseudo-fractal."""
    paths = [0, *range(2, u + 1), 1], [0, *range(u + 1, u + v), 1]
    return _substituted([pair for p in paths for pair in pairwise(p)], levels)


def t_fractal(levels):
    """d_s = 2 ln 3 / ln 6."""
    return _substituted([(0, 2), (2, 1), (2, 3)], levels)


def vicsek(levels):
    """d_s = 2 ln 5 / ln 15."""
    cells = {0j}
    for level in range(levels):
        cells = {cell + 3**level * step for cell in cells for step in (0, 1, -1, 1j, -1j)}
    name = {cell: i for i, cell in enumerate(sorted(cells, key=lambda z: (z.real, z.imag)))}
    return graph((name[c], name[c + step]) for c in name for step in (1, 1j) if c + step in name)


def comb(side):
    """A tooth of `side` nodes on each of `side` nodes. Nearly all nodes lie on a chain: d_s = 1."""
    nodes = np.arange(side * side).reshape(side, side)
    teeth = np.column_stack((nodes[:, :-1].ravel(), nodes[:, 1:].ravel()))
    return graph(np.vstack((teeth, np.column_stack((nodes[:-1, 0], nodes[1:, 0])))))


def uniform_tree(n_nodes, seed):
    """Drawn evenly from all labelled trees: d_s = 4/3."""
    code = np.random.default_rng(seed).integers(n_nodes, size=n_nodes - 2)
    return of_networkx(nx.from_prufer_sequence(code.tolist()))


def recursive_tree(n_nodes, seed):
    """Each node joins an older one, drawn evenly: d_s = 2."""
    new = np.arange(1, n_nodes)
    return graph(np.column_stack((np.random.default_rng(seed).integers(new), new)))
