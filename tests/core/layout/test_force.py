import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform

import sc_core as sc
from benchmarks.bench_layout import stress

MIXTURE = (0.4, 0.35, 0.25)
MODELS = [((1,), 1), ((0, 1), 1), ((0, 0, 1), 1), (MIXTURE, 1), (MIXTURE, 2)]
GRAPHS = {
    "two nodes": lambda: nx.empty_graph(2),
    "one link": lambda: nx.path_graph(2),
    "dust": lambda: nx.empty_graph(5000),
    "path": lambda: nx.path_graph(5000),
    "star": lambda: nx.star_graph(10_000),
    "clique": lambda: nx.complete_graph(150),
    "twins": lambda: nx.complete_bipartite_graph(2, 1000),
    "lollipop": lambda: nx.lollipop_graph(50, 500),
    "fragments": lambda: nx.gnm_random_graph(10_000, 5500, seed=0),
}


def from_graph(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return sc.SimplicialComplex.from_simplices([*graph.edges, *((v,) for v in graph)])


def link_lengths(K, x):
    u, v = K.simplices(1).T
    return np.linalg.norm(x[u] - x[v], axis=1)


def check_frame(K):
    x = sc.force_layout(K)
    assert (x.shape, x.dtype) == ((K.count(0), 3), np.float64)
    np.testing.assert_allclose(x.mean(axis=0), 0, atol=1e-9)
    assert 1 - 1e-9 < np.linalg.norm(x, axis=1).max() <= 1
    moments = x.T @ x / len(x)
    np.testing.assert_allclose(moments, np.diag(np.sort(np.diag(moments))[::-1]), atol=1e-9)
    assert KDTree(x).query(x, k=2)[0][:, 1].min() > 1e-5


@pytest.mark.parametrize("name", GRAPHS)
def test_awkward_graphs_get_distinct_positions_in_the_frame(name):
    check_frame(from_graph(GRAPHS[name]()))


@pytest.mark.parametrize(("p", "m"), [*MODELS, ((0,) * 7 + (1,), 1)])
def test_grown_complexes_get_distinct_positions_in_the_frame(p, m):
    check_frame(sc.grow(p, 1000, m=m))


@given(st.lists(st.sets(st.integers(0, 40), min_size=1, max_size=4), max_size=30))
def test_any_small_complex_gets_distinct_positions_in_the_frame(simplices):
    check_frame(sc.SimplicialComplex.from_simplices([(0,), (1,), *simplices]))


def test_a_start_complex_may_be_disconnected():
    start = sc.SimplicialComplex.from_simplices([(0, 3, 4), (1, 2, 5), (6,)])
    check_frame(sc.grow((0.5, 0.5), 200, start=start))


@pytest.mark.parametrize("n", [0, 1])
def test_fewer_than_two_nodes_lie_at_the_origin(n):
    assert np.array_equal(sc.force_layout(from_graph(nx.empty_graph(n))), np.zeros((n, 3)))


def test_the_seed_decides_the_layout():
    K = sc.grow(MIXTURE, 300)
    assert np.array_equal(sc.force_layout(K, 5), sc.force_layout(K, 5))
    assert not np.allclose(sc.force_layout(K, 5), sc.force_layout(K, 6), atol=0.01)


@pytest.mark.parametrize("nodes", [3, 4])
def test_a_lone_simplex_is_regular(nodes):
    sides = pdist(sc.force_layout(sc.SimplicialComplex.from_simplices([range(nodes)])))
    assert sides.max() < 1.1 * sides.min()


@pytest.mark.parametrize("n", [12, 40, 1000])
def test_a_cycle_is_round(n):
    assert np.linalg.norm(sc.force_layout(from_graph(nx.cycle_graph(n))), axis=1).min() > 0.75


def test_a_grid_lies_flat_and_unfolded():
    K = from_graph(nx.grid_2d_graph(25, 25))
    assert stress(K, sc.force_layout(K)) < 2 * stress(K, np.argwhere(np.ones((25, 25))))


@pytest.mark.parametrize(("p", "m"), MODELS)
@pytest.mark.parametrize("seed", range(3))
def test_stress_is_no_more_than_that_of_networkx(p, m, seed):
    K = sc.grow(p, 300, seed, m=m)
    spring = nx.spring_layout(K.to_networkx(), dim=3, seed=0)
    assert stress(K, sc.force_layout(K)) <= stress(K, np.array([spring[v] for v in range(300)]))


@pytest.mark.parametrize(("p", "m"), MODELS)
@pytest.mark.parametrize("seed", range(3))
def test_links_are_alike_and_no_outlier_shrinks_the_rest(p, m, seed):
    K = sc.grow(p, 300, seed, m=m)
    x = sc.force_layout(K)
    short, long = np.quantile(link_lengths(K, x), [0.1, 0.9])
    assert long < 3 * short
    assert np.quantile(np.linalg.norm(x, axis=1), 0.9) > 0.6


@pytest.mark.parametrize("p", [(1,), (0, 1), MIXTURE])
@pytest.mark.parametrize("seed", range(3))
def test_a_prefix_looks_like_the_whole(p, seed):
    K = sc.grow(p, 450, seed)
    before, after = sc.force_layout(K.prefix(425)), sc.force_layout(K)[:425]
    assert np.linalg.norm(after - before) < 0.2 * np.linalg.norm(before)  # unrelated: about 1.4


def test_components_lie_apart_and_leave_room_for_the_largest():
    parts = [sc.grow(MIXTURE, n, n).to_networkx() for n in (1000, 60, 50, 9, 8)]
    parts += [nx.cycle_graph(3)] * 100 + [nx.empty_graph(1)] * 500
    x = sc.force_layout(from_graph(nx.disjoint_union_all(parts)))
    groups = np.split(x, np.cumsum([len(part) for part in parts])[:-1])
    centres = np.array([group.mean(axis=0) for group in groups])
    radii = np.array([np.linalg.norm(g - g.mean(axis=0), axis=1).max() for g in groups])
    assert np.all(pdist(centres) > squareform(radii[:, None] + radii, checks=False))
    assert radii[0] > 0.4


@pytest.mark.parametrize("name", ["dust", "path", "fragments"])
def test_progress_rises_to_one(name):
    shares = []
    sc.force_layout(from_graph(GRAPHS[name]()), progress=shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] <= shares[-1] == 1


def test_an_exception_in_progress_stops_the_work():
    def cancel(share):
        assert share < 0.1
        raise InterruptedError

    with pytest.raises(InterruptedError):
        sc.force_layout(sc.grow(MIXTURE, 300), progress=cancel)


@pytest.mark.parametrize("seed", [-1, 0.5, None, "1"])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(ValueError, match="seed must be a whole number"):
        sc.force_layout(sc.grow(MIXTURE, 10), seed)


def test_only_a_complex_is_accepted():
    with pytest.raises(ValueError, match="K must be a SimplicialComplex"):
        sc.force_layout(nx.path_graph(3))
