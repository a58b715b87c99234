import pickle
from operator import eq
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import xgi
from hypothesis import given
from hypothesis import strategies as st

import sc_core as sc
from tests.core.growth import naive

from_simplices = sc.SimplicialComplex.from_simplices
WORKED = [(0, 1, 2), (1, 2, 3), (1, 4)]
PICKLED = "pickled_by_0.1.0.pickle"


def test_the_worked_matrices():
    K = from_simplices(WORKED)
    assert K.simplices(1).tolist() == [[0, 1], [0, 2], [1, 2], [1, 3], [1, 4], [2, 3]]
    assert K.boundary(2).toarray().T.tolist() == [[1, -1, 1, 0, 0, 0], [0, 0, 1, -1, 0, 1]]
    assert K.boundary(1).toarray().tolist() == [
        [-1, -1, 0, 0, 0, 0],
        [1, 0, -1, -1, -1, 0],
        [0, 1, 1, 0, 0, -1],
        [0, 0, 0, 1, 0, 1],
        [0, 0, 0, 0, 1, 0],
    ]
    assert K.boundary(0).shape == (0, 5)
    assert K.boundary(3).shape == (2, 0)


@given(st.lists(st.sets(st.integers(0, 11), min_size=1, max_size=6), max_size=8))
def test_closure_order_and_degrees_match_a_naive_version(simplices):
    K, expected = from_simplices(simplices), naive.closure(simplices)
    assert K.dim == max(map(len, expected), default=0) - 1
    for d in range(K.dim + 1):
        rows = [tuple(K.labels[node] for node in row) for row in K.simplices(d)]
        assert rows == sorted(s for s in expected if len(s) == d + 1)
        assert K.degrees(d).tolist() == [naive.degree(expected, row) for row in rows]


@pytest.mark.parametrize("m", [1, 2.5])
def test_laplacians_equal_xgi(m):
    K = sc.grow((0.2, 0.3, 0.5), 30, seed=4, m=m)
    peer = xgi.SimplicialComplex()
    peer.add_nodes_from(range(30))
    peer.add_simplices_from([row for d in (1, 2, 3) for row in K.simplices(d).tolist()])
    for d in range(4):
        matrix, ids = xgi.hodge_laplacian(peer, order=d, index=True)
        members = [tuple(sorted(peer.edges.members(i))) if d else (i,) for i in ids.values()]
        order = [members.index(tuple(row)) for row in K.simplices(d).tolist()]
        assert np.array_equal(K.laplacian(d, "full").toarray(), matrix[np.ix_(order, order)])
        assert np.array_equal(K.laplacian(d, "up").diagonal(), K.degrees(d))


def test_the_graph_and_its_laplacian_equal_networkx():
    K = sc.grow((0.5, 0.5), 80, m=2)
    assert (K.laplacian(0) != nx.laplacian_matrix(K.to_networkx())).nnz == 0


def test_labels_are_kept_and_2_is_not_the_text_2():
    K = from_simplices([("2", 2), ("b", 10), ("alone",)])
    assert K.labels == (2, 10, "2", "alone", "b")
    assert set(K.to_networkx().edges) == {(2, "2"), (10, "b")}


def test_a_complex_cannot_be_changed_even_after_pickling():
    K = pickle.loads(pickle.dumps(sc.grow((0, 1), 20)))
    before = naive.as_set(K)
    with pytest.raises(ValueError, match="read-only"):
        K.faces(1)[0, 0] = 3
    with pytest.raises(AttributeError):
        K.dim = 4
    K.simplices(1)[:] = 0
    K.boundary(2).indices[:] = 0
    assert naive.as_set(K) == before


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda K: K.degrees(-1), "d must .* got -1"),
        (lambda K: K.laplacian(0, "side"), "part must .* got 'side'"),
        (lambda K: K.prefix(3), "made by grow"),
        (lambda K: from_simplices([(0, 1.5)]), "integer or a string, got 1.5"),
        (lambda K: from_simplices([1, 2]), "collection of nodes, got 1"),
        (lambda K: from_simplices([range(40)]), "1 to 9 nodes, got 40"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call(from_simplices(WORKED))


LABELS = st.sampled_from([0, 1, 2, 3, -1, -2, "0", "a"])  # -1 and -2 have the same hash
SIMPLICES = st.lists(st.frozensets(LABELS, min_size=1, max_size=4), max_size=4)


def by_label(K):
    rows = (row for d in range(K.dim + 1) for row in K.simplices(d))
    return {frozenset(K.labels[node] for node in row) for row in rows}


def renumbered(K, order):
    """The same complex with its nodes in another order."""
    places = {K.labels[node]: place for place, node in enumerate(order)}
    moved = from_simplices([[places[label] for label in each] for each in by_label(K)])
    tables = [moved.faces(d) for d in range(1, K.dim + 1)]
    return sc.SimplicialComplex(len(order), tables, list(places))


@given(SIMPLICES, st.data())
def test_complexes_are_equal_exactly_if_their_simplices_are(simplices, data):
    K = from_simplices(simplices)
    order = data.draw(st.permutations(range(K.count(0))))
    assert renumbered(K, order) == K
    assert hash(renumbered(K, order)) == hash(K)
    tables = [K.faces(d) for d in range(1, K.dim + 1)]
    relabelled = sc.SimplicialComplex(len(order), tables, [K.labels[node] for node in order])
    for other in (relabelled, from_simplices(data.draw(SIMPLICES))):
        assert eq(K, other) == eq(other, K) == (by_label(other) == by_label(K))


def test_equality_ignores_origin_but_not_a_single_simplex():
    K = sc.grow((0.2, 0.3, 0.5), 200, m=2)
    assert {K: "found"}[from_simplices(by_label(K))] == "found"
    links = [(u, v) for u in range(4) for v in range(u)]
    one, other = from_simplices([*links, (0, 1, 2)]), from_simplices([*links, (0, 1, 3)])
    assert one != other
    assert hash(one) != hash(other)
    assert K.f_vector != K


def test_pickles_of_the_first_release_load():
    grown, ngf, named = pickle.loads(Path(__file__).with_name(PICKLED).read_bytes())
    assert grown.prefix(8).growth == sc.grow((0.5, 0.5), 8, 3, 1.5).growth
    assert grown == sc.grow((0.5, 0.5), 12, 3, 1.5)
    assert (ngf, named) == (sc.grow_ngf(2, 0, 8), from_simplices([("a", 2, "b")]))
