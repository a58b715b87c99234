"""Conversions, against the real networkx, xgi, TopoNetX and GUDHI."""

import sys

import gudhi
import networkx as nx
import numpy as np
import pytest
import xgi
from hypothesis import given, settings
from hypothesis import strategies as st

import sc_core as sc
from sc_core.convert import cliques, fill_cliques
from tests.core.test_complex import by_label

NAMED = [("Ada", "Bo", "Cy", "Di"), ("Di", "Ed"), ("alone",)]
NUMBERED = [(10, 20, 30), (30, 40), (99,)]
COMPLEXES = [
    *map(sc.as_complex, (NAMED, NUMBERED, [(2, "2", -1), ("x",)], [])),
    sc.grow((0.2, 0.3, 0.5), 40, m=2),
]


@pytest.mark.parametrize("K", COMPLEXES)
def test_xgi_holds_the_same_simplices_and_gives_them_back(K):
    peer = K.to_xgi()
    assert isinstance(peer, xgi.SimplicialComplex)
    assert list(peer.nodes) == list(K.labels)
    assert {frozenset(each) for each in peer.edges.members()} == {
        each for each in by_label(K) if len(each) > 1
    }
    assert peer.num_edges == sum(K.f_vector[1:])
    assert sc.as_complex(peer) == K
    peer.add_simplex(["new", "newer", "newest"])  # and it is still a working object
    assert peer.num_edges == sum(K.f_vector[1:]) + 4


def test_to_xgi_does_not_search_the_edges_for_each_simplex(monkeypatch):
    monkeypatch.setattr(xgi.SimplicialComplex, "has_simplex", None)
    assert sc.grow((0, 1), 50).to_xgi().num_edges == 97 + 48


def test_hyperedges_become_simplices_and_large_ones_need_a_max_dim():
    peer = xgi.Hypergraph([["a", "b", "c"], ["c"], list("defghijklm")])
    peer.add_node("alone")
    with pytest.raises(ValueError, match=r"1 to 9 nodes, got 10; .* max_dim"):
        sc.as_complex(peer)
    assert sc.as_complex(peer, max_dim=2).f_vector == (14, 3 + 45, 1 + 120)
    assert sc.as_complex(peer, max_dim=0).f_vector == (14,)
    assert sc.as_complex(xgi.DiHypergraph([([1, 2], [3])])) == sc.as_complex([(1, 2, 3)])


@pytest.mark.parametrize("K", COMPLEXES)
def test_gudhi_holds_the_same_simplices_and_gives_them_back(K):
    tree = K.to_gudhi()
    keeps_labels = all(isinstance(label, int) and label >= 0 for label in K.labels)
    name = (lambda vertex: vertex) if keeps_labels else K.labels.__getitem__
    assert {frozenset(map(name, each)) for each, _ in tree.get_simplices()} == by_label(K)
    assert (sc.as_complex(tree) == K) == keeps_labels
    tree.compute_persistence(persistence_dim_max=True)
    assert tuple(tree.betti_numbers()) == sc.betti_numbers(K)


@pytest.mark.slow
def test_toponetx():
    import toponetx as tnx

    for simplices in (NAMED, NUMBERED):
        peer = tnx.SimplicialComplex(simplices)
        assert sc.as_complex(peer) == sc.as_complex(simplices)
        assert sc.SimplicialComplex.from_simplices(peer.simplices).f_vector == tuple(peer.shape)
    with pytest.raises(ValueError, match="got a CellComplex"):
        sc.as_complex(tnx.CellComplex([[1, 2, 3, 4]], ranks=2))
    with pytest.raises(ValueError, match="CellView"):
        sc.SimplicialComplex.from_simplices(tnx.CellComplex([[1, 2, 3, 4]], ranks=2).cells)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_every_class_of_graph_gives_its_links(kind):
    graph = kind([("a", 5), (5, "a"), ("a", 5), (5, 7), (7, 7)])
    graph.add_node("alone")
    K = sc.as_complex(graph)
    assert sc.as_complex([("a", 5), (5, 7), ("alone",)]) == K
    assert sc.as_complex(K.to_networkx()) == K


def test_other_labels_become_their_text_unless_two_would_merge():
    K = sc.as_complex(nx.grid_2d_graph(3, 4))
    assert (K.f_vector, K.labels[1]) == ((12, 17), "(0, 1)")
    assert set(K.to_networkx()["(0, 0)"]) == {"(0, 1)", "(1, 0)"}
    with pytest.raises(ValueError, match="different labels"):
        sc.as_complex(nx.Graph([(0.5, "0.5")]))


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "gudhi", None)
    with pytest.raises(ImportError, match="pip install gudhi"):
        COMPLEXES[0].to_gudhi()


@settings(max_examples=40)
@given(st.integers(0, 9), st.floats(0, 1), st.integers(0, 99), st.none() | st.integers(0, 4))
def test_filled_cliques_are_those_of_networkx(n, density, seed, max_dim):
    graph = nx.gnp_random_graph(n, density, seed)
    most = 9 if max_dim is None else max_dim + 1
    expected = [each for each in nx.enumerate_all_cliques(graph) if len(each) <= most]
    K = sc.as_complex(graph, max_dim, "cliques")
    assert by_label(K) == set(map(frozenset, expected))
    closed = sc.as_complex(expected)
    assert all(np.array_equal(K.faces(d), closed.faces(d)) for d in range(9))


def test_filled_cliques_are_those_of_gudhi_in_chunks_of_any_size(monkeypatch):
    K, tree = sc.grow((0.3, 0.3, 0.4), 300, m=3), gudhi.SimplexTree()
    tree.insert_batch(K.simplices(1).T, np.zeros(K.count(1)))
    tree.expansion(4)
    monkeypatch.setattr(cliques, "CHUNK_PAIRS", 50)
    shares = []
    assert fill_cliques(K, 4, progress=shares.append) == sc.as_complex(tree)
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_filling_stops_at_its_limits():
    K = sc.as_complex(nx.complete_graph(10))
    assert sum(fill_cliques(K, 2, limit=175).f_vector) == 175
    with pytest.raises(sc.TooLargeError, match="at most 174 simplices"):
        fill_cliques(K, 2, limit=174)
    with pytest.raises(sc.TooLargeError, match="give a max_dim"):
        fill_cliques(K)
    with pytest.raises(ValueError, match="fill must be"):
        sc.as_complex(K, fill="all")


def test_a_complex_is_returned_or_cut():
    K = COMPLEXES[-1]
    assert sc.as_complex(K) is sc.as_complex(K, 3) is K
    assert by_label(sc.as_complex(K, 1)) == {each for each in by_label(K) if len(each) <= 2}
    assert not sc.as_complex(K, 1).has_history
