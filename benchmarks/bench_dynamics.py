"""⟨T⟩ against SciPy's `splu`, and Kuramoto against `solve_ivp`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import splu

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, speedup
from sc_core.dynamics import kuramoto, mean_passage_time

TETRAHEDRA = (0, 0, 1)
TIMES = np.linspace(0, 10, 51)
# LSODA is left out: it takes no sparse Jacobian, and is the slowest here.
METHODS = ("RK45", "RK23", "DOP853", "BDF", "Radau")
PEER_TOLERANCE = 1e-6


def _grounded_laplacian(K: sc.SimplicialComplex) -> sparse.csc_array:
    """Of the graph of the walk's moves: newest simplices first, and the oldest node left out."""
    blocks: list[list[Any]] = [[None] * (K.dim + 1) for _ in K.f_vector]
    for d in range(1, K.dim + 1):
        blocks[d - 1][d], blocks[d][d - 1] = abs(K.boundary(d)), abs(K.boundary(d)).T
    A = sparse.block_array(blocks, format="csr")
    births = np.concatenate([K.simplices(d)[:, -1] for d in range(K.dim + 1)])
    order = np.argsort(births, kind="stable")[:0:-1]
    return sparse.csc_array((sparse.diags_array(A.sum(axis=1)) - A)[order][:, order])


def _passage() -> Iterator[Row]:
    complexes = [sc.grow(TETRAHEDRA, 10**power) for power in (4, 5, 6)]
    small, ours, large = (
        best_time(partial(mean_passage_time, K), repeats)
        for K, repeats in zip(complexes, (5, 3, 1), strict=True)
    )
    matrix, options = _grounded_laplacian(complexes[1]), {"SymmetricMode": True}
    theirs = best_time(lambda: splu(matrix, "NATURAL", diag_pivot_thresh=0, options=options), 2)
    yield speedup("Exact ⟨T⟩, p_3 = 1, 10^5 nodes", ours, "splu's factorisation alone", theirs, 1)
    for sizes, less, more in (("10^4 to 10^5", small, ours), ("10^5 to 10^6", ours, large)):
        measured = f"{more / less:.1f}x: {duration(less)} to {duration(more)}"
        yield Row(f"Its time from {sizes} nodes", measured, "at most 15x", more <= 15 * less)


def _oscillators(sigma: float, methods: tuple[str, ...]) -> Row:
    """Each of SciPy's methods is compared with a run of ours whose error is no larger."""
    K = sc.grow(TETRAHEDRA, 2000)
    B, transposed = K.boundary(1).tocsr(), K.boundary(1).T.tocsr()
    truth = kuramoto(K, 0, sigma, TIMES, tolerance=1e-10)
    ours = []
    for tolerance in np.geomspace(1e-2, 1e-8, 13):
        work = partial(kuramoto, K, 0, sigma, TIMES, tolerance=tolerance)
        ours.append((best_time(work, 2), np.abs(work().phases - truth.phases).max()))

    def slope(t: float, theta: Any) -> Any:
        return truth.frequencies - sigma * (B @ np.sin(transposed @ theta))

    def jacobian(t: float, theta: Any) -> Any:
        return (B @ sparse.diags_array(-sigma * np.cos(transposed @ theta)) @ transposed).tocsc()

    def compared(method: str) -> tuple[float, float, str]:
        options: dict[str, Any] = {"rtol": 1e-12, "atol": PEER_TOLERANCE}
        options |= {"jac": jacobian} if method in ("BDF", "Radau") else {}
        solve, runs = partial(solve_ivp, slope, (0, TIMES[-1]), truth.phases[0]), []
        theirs = best_time(lambda: runs.append(solve(method, TIMES, **options)), 1)
        error = np.abs(runs[0].y.T - truth.phases).max()
        equal = min(seconds for seconds, own in ours if own <= error)
        return equal, theirs, f"{method}, at an error of {error:.0e}"

    equal, theirs, peer = min(map(compared, methods), key=lambda each: each[1] / each[0])
    return speedup(f"Kuramoto, 2,000 nodes of p_3 = 1, σ = {sigma:g}", equal, peer, theirs, 3)


def run() -> Iterator[Row]:
    yield from _passage()
    yield _oscillators(0.3, METHODS)
    yield _oscillators(1, METHODS)
    yield _oscillators(5, ("RK23", "BDF", "Radau"))  # the other explicit methods are slower still
