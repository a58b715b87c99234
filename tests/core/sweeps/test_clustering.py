import networkx as nx
import pytest

import sc_core as sc
from sc_core.sweeps import clustering
from sc_core.sweeps.clustering import clustering_coefficient


@pytest.mark.parametrize(
    ("p", "m"), [((1,), 1), ((1,), 4), ((0, 1), 1), ((0.2, 0.3, 0.5), 2.5), ((0,) * 5 + (1,), 1)]
)
def test_grown_complexes_match_networkx(p, m):
    K = sc.grow(p, 400, seed=3, m=m)
    assert clustering_coefficient(K) == pytest.approx(nx.average_clustering(K.to_networkx()))


def test_a_graph_with_lone_nodes_counted_in_slices_matches_networkx(monkeypatch):
    monkeypatch.setattr(clustering, "SLICE_LINKS", 50)
    graph = nx.gnp_random_graph(80, 0.2, seed=1)
    graph.add_nodes_from([100, 101])
    K = sc.SimplicialComplex.from_simplices([*graph.edges, *((node,) for node in graph)])
    shares = []
    found = clustering_coefficient(K, progress=shares.append)
    assert found == pytest.approx(nx.average_clustering(graph))
    assert len(shares) > 5
    assert shares[-1] == 1


def test_no_links_give_zero_and_no_nodes_give_no_value():
    assert clustering_coefficient(sc.SimplicialComplex.from_simplices([(0,), (1,)])) == 0
    with pytest.raises(sc.UndefinedError, match="no nodes"):
        clustering_coefficient(sc.SimplicialComplex.from_simplices([]))
