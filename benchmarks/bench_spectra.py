"""Eigenvalue counts against dense `eigvalsh`, and Betti numbers against GUDHI."""

from collections.abc import Iterator

import gudhi
import numpy as np

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, peak_memory, speedup

TETRAHEDRA = (0, 0, 1)
THRESHOLDS = np.geomspace(0.01, 3, 64)


def _counts(n_nodes: int, repeats: int) -> float:
    K = sc.grow(TETRAHEDRA, n_nodes)
    return best_time(lambda: [sc.count_eigenvalues(K, d, THRESHOLDS) for d in range(3)], repeats)


def _dense() -> float:
    K = sc.grow(TETRAHEDRA, 2000)
    return best_time(lambda: [np.linalg.eigvalsh(K.laplacian(d).toarray()) for d in range(3)], 1)


def _cdfs(n_nodes: int, m: int) -> float:
    K = sc.grow(TETRAHEDRA, n_nodes, m=m)
    return best_time(lambda: [sc.eigenvalue_cdf(K, d) for d in range(3)])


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
    yield speedup(f"{work}, 10^6 nodes", _counts(10**6, 1), "eigvalsh at 2,000", dense, 1)
    _, peak = peak_memory(
        "import numpy as np, sc_core as sc\nfrom sc_core.spectra.counting import count_eigenvalues",
        "K = sc.grow((0, 0, 1), 10**6)\n"
        "for d in range(3): count_eigenvalues(K, d, np.geomspace(0.01, 3, 64))",
    )
    yield Row("Its peak memory, whole process", f"{peak / 1e9:.2f} GB", "3 GB", peak <= 3e9)
    for n_nodes, m in ((300, 1), (300, 3), (2000, 1), (2000, 2)):
        yield Row(f"All three CDFs, m = {m}, {n_nodes:,} nodes", duration(_cdfs(n_nodes, m)))
    yield _betti(100_000, 1)
    yield _betti(10_000, 3)
