"""Growth against the Barabási-Albert generators of NetworKit, igraph and networkx."""

from collections.abc import Iterator

import igraph
import networkit
import networkx

import sc_core as sc
from benchmarks.harness import Row, best_time, peak_memory, speedup

N = 10**6
TETRAHEDRA = (0, 0, 1)


def _networkit(m: int) -> float:
    return best_time(lambda: networkit.generators.BarabasiAlbertGenerator(m, N).generate())


def run() -> Iterator[Row]:
    sc.grow(TETRAHEDRA, 100)
    tree, work = best_time(lambda: sc.grow((1,), N), 5), "p = (1), 10^6 nodes"
    yield speedup(work, tree, "NetworKit", _networkit(1), 5)
    yield speedup(work, tree, "igraph", best_time(lambda: igraph.Graph.Barabasi(N, 1)))
    yield speedup(
        work, tree, "networkx", best_time(lambda: networkx.barabasi_albert_graph(N, 1), 1)
    )

    single, size = best_time(lambda: sc.grow(TETRAHEDRA, N)), sum(sc.grow(TETRAHEDRA, N).f_vector)
    yield speedup("p_3 = 1, 10^6 nodes", single, "NetworKit's graph, m = 3", _networkit(3), 1)
    before, peak = peak_memory(
        "import sc_core as sc; sc.grow((0, 0, 1), 100)", f"sc.grow((0, 0, 1), {N})"
    )
    each = (peak - before) / size
    yield Row("Its peak memory", f"{each:.1f} bytes a simplex", "32 or less", each <= 32)

    triple = best_time(lambda: sc.grow(TETRAHEDRA, N, m=3))
    ratio = triple / sum(sc.grow(TETRAHEDRA, N, m=3).f_vector) / (single / size)
    yield Row("m = 3 over m = 1, time a simplex", f"{ratio:.2f}x", "3x or less", ratio <= 3)
