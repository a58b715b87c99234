"""Eigenvalue counts against dense `eigvalsh`, and Betti numbers against GUDHI."""

import statistics
import time
from collections.abc import Iterator

import gudhi
import numpy as np

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, peak_memory, speedup
from sc_app.kit.plan import Reporter
from sc_app.panels.spectrum import spectra, spectrum_view

PEER = "eigvalsh at 2,000"
TETRAHEDRA = (0, 0, 1)
THRESHOLDS = np.geomspace(0.01, 3, 64)


def _counts(n_nodes: int, repeats: int) -> float:
    K = sc.grow(TETRAHEDRA, n_nodes)
    return best_time(lambda: [sc.count_eigenvalues(K, d, THRESHOLDS) for d in range(3)], repeats)


def _dense() -> float:
    K = sc.grow(TETRAHEDRA, 2000)
    return best_time(lambda: [np.linalg.eigvalsh(K.laplacian(d).toarray()) for d in range(3)], 1)


def _cdfs(K: sc.SimplicialComplex, repeats: int = 1) -> float:
    return best_time(lambda: [sc.eigenvalue_cdf(K, d) for d in range(K.dim)], repeats)


def _torus(side: int) -> sc.SimplicialComplex:
    nodes = np.arange(side * side).reshape(side, side)
    across = np.roll(nodes, (-1, -1), (0, 1))
    halves = [np.stack((nodes, np.roll(nodes, -1, axis), across), axis=-1) for axis in (0, 1)]
    return sc.SimplicialComplex.from_simplices(np.reshape(halves, (-1, 3)))


def _million(dense: float) -> Iterator[Row]:
    """The first curve is the first that the dashboard's panels are given."""
    K = sc.grow(TETRAHEDRA, 10**6)
    whole = statistics.median(_cdfs(K) for _ in range(3))
    yield speedup("All CDFs, p_3 = 1, 10^6 nodes", whole, PEER, dense, 10)
    first = best_time(lambda: spectrum_view(next(spectra(K, Reporter(), 0, 1))), 1)
    yield speedup("Its first, coarse curve", first, "all its CDFs", whole, 5)


def _tangled(dense: float) -> Iterator[Row]:
    """With m = 2 the counts on nodes are an estimate, which the dashboard shows first."""
    K, began = sc.grow(TETRAHEDRA, 10**5, m=2), time.perf_counter()
    stages = spectra(K, Reporter(), 0, 1)
    spectrum_view(next(stages))
    first = time.perf_counter() - began
    yield speedup("The dashboard's first CDF, m = 2, 10^5 nodes", first, PEER, dense, 1)
    spectrum_view(list(stages)[-1])
    yield speedup("All its CDFs", time.perf_counter() - began, PEER, dense)


def _betti(n_nodes: int, m: int) -> Row:
    """GUDHI's time leaves out building its tree."""
    K, tree = sc.grow(TETRAHEDRA, n_nodes, m=m), gudhi.SimplexTree()
    for d in range(K.dim + 1):
        tree.insert_batch(K.simplices(d).T, np.zeros(K.count(d)))
    theirs = best_time(lambda: tree.compute_persistence(persistence_dim_max=True), 1)
    ours = best_time(lambda: sc.betti_numbers(K))
    return speedup(f"Betti numbers, m = {m}, {n_nodes:,} nodes", ours, "GUDHI", theirs, 1)


def run() -> Iterator[Row]:
    dense, work = _dense(), "p_3 = 1, 64 thresholds, three orders"
    yield speedup(f"{work}, 2,000 nodes", _counts(2000, 7), "eigvalsh", dense, 500)
    yield speedup(f"{work}, 10^6 nodes", _counts(10**6, 1), PEER, dense, 1)
    sc.eigenvalue_cdf(_torus(30), 0)  # loads what a mesh needs
    high = _cdfs(sc.grow((0, 0, 0, 0, 0, 1), 10_000))
    yield speedup("All CDFs, p_6 = 1, 10,000 nodes", high, PEER, dense, 10)
    yield speedup(
        "All CDFs, a triangulated torus, 10,000 nodes", _cdfs(_torus(100)), PEER, dense, 5
    )
    yield from _tangled(dense)
    yield from _million(dense)
    _, peak = peak_memory(
        "import sc_core as sc",
        "K = sc.grow((0, 0, 1), 10**6)\nfor d in range(3): sc.eigenvalue_cdf(K, d)",
    )
    yield Row("Its peak memory, whole process", f"{peak / 1e9:.2f} GB", "3 GB", peak <= 3e9)
    for n_nodes, m in ((300, 1), (300, 3), (2000, 1), (2000, 2)):
        seconds = _cdfs(sc.grow(TETRAHEDRA, n_nodes, m=m), 3)
        yield Row(f"All three CDFs, m = {m}, {n_nodes:,} nodes", duration(seconds))
    yield _betti(100_000, 1)
    yield _betti(10_000, 3)
