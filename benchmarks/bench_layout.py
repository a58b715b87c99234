"""The 3D layout against networkx.spring_layout, in time and in stress."""

import time
from collections.abc import Iterator
from functools import partial

import networkx
import numpy as np
from scipy.sparse import csgraph
from scipy.spatial.distance import pdist, squareform

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, speedup
from sc_core.common._types import Floats

N = 2000
MIXTURE = (0.4, 0.35, 0.25)


def stress(K: sc.SimplicialComplex, positions: Floats) -> float:
    """The mean over all pairs of (s·distance / hops - 1)², at the scale s that minimises it."""
    hops = csgraph.shortest_path(abs(K.laplacian(0)), unweighted=True)
    ratios = pdist(positions) / squareform(hops)
    return float(1 - ratios.mean() ** 2 / np.mean(ratios**2))


def _compare(name: str, p: tuple[float, ...]) -> Iterator[Row]:
    K, work = sc.grow(p, N), f"3D layout, {name}, {N:,} nodes"
    graph, began = K.to_networkx(), time.perf_counter()
    spring = networkx.spring_layout(graph, dim=3, seed=0)
    peer_time, our_time = time.perf_counter() - began, best_time(partial(sc.force_layout, K), 5)
    yield speedup(work, our_time, "networkx", peer_time, 30)

    ours, theirs = stress(K, sc.force_layout(K)), stress(K, np.array([spring[v] for v in graph]))
    yield Row("Its stress", f"{ours:.3f} against {theirs:.3f}", "no more", ours <= theirs)

    large = best_time(partial(sc.force_layout, sc.grow(p, 10 * N)))
    ratio = large / our_time
    yield Row("Ten times the nodes", f"{ratio:.1f}x: {duration(large)}", "15x or less", ratio <= 15)


def run() -> Iterator[Row]:
    sc.force_layout(sc.grow(MIXTURE, 100))
    yield from _compare("mixture", MIXTURE)
    yield from _compare("tree", (1,))
    for n in (300, 10_000):
        seconds = best_time(partial(sc.force_layout, sc.grow(MIXTURE, n)))
        yield Row(f"3D layout, mixture, {n:,} nodes", duration(seconds))
