"""Parts of a complex, against sets of simplices and networkx."""

import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from sc_core import parts

GROWN = sc.grow((0.3, 0.4, 0.3), 60, 2, m=1.5)
PIECES = sc.SimplicialComplex.from_simplices(
    [("z", "y"), ("b", "c", "d", 7), ("d", "e"), ("alone",), (1, 2, 3), (3, 4), (4, 5)]
)


def labelled(K, among=None):
    """The simplices in their order, each as the labels of its nodes in their order."""
    rows = (tuple(K.labels[n] for n in row) for d in range(K.dim + 1) for row in K.simplices(d))
    return [row for row in rows if among is None or set(row) <= set(among)]


@pytest.mark.parametrize("K", [GROWN, PIECES])
def test_an_induced_subcomplex_keeps_labels_order_and_orientation(K):
    order = np.random.default_rng(0).permutation(K.count(0))
    sizes = parts.induced_sizes(K, order)
    for size in range(1, K.count(0) + 1, 3):
        part = parts.induced(K, order[:size])
        assert labelled(part) == labelled(K, [K.labels[node] for node in order[:size]])
        assert sizes[size - 1].tolist() == [part.count(d) for d in range(K.dim + 1)]
        kept = parts.simplices_among(K, order[:size])
        for d in range(1, part.dim + 1):
            whole = K.boundary(d).toarray()[np.ix_(kept[d - 1], kept[d])]
            assert np.array_equal(part.boundary(d).toarray(), whole)


def test_no_nodes_all_nodes_and_repeated_nodes():
    assert parts.induced(GROWN, []).f_vector == ()
    assert parts.induced(GROWN, range(60)) is GROWN
    assert parts.induced(GROWN, {0, 1}).f_vector == parts.induced(GROWN, [1, 0, 1]).f_vector
    assert parts.largest_component(parts.induced(GROWN, [])).f_vector == ()


@pytest.mark.parametrize("K", [GROWN, PIECES])
def test_distances_are_those_of_networkx(K):
    graph = K.to_networkx()
    for node in range(0, K.count(0), 2):
        distance = nx.shortest_path_length(graph, K.labels[node])
        found = [distance[K.labels[each]] for each in parts.nearest_nodes(K, node)]
        assert found == sorted(distance.values())
        for steps in (0, 1, 2):
            near = [label for label, far in distance.items() if far <= steps]
            assert labelled(parts.neighbourhood(K, node, steps)) == labelled(K, near)


def test_of_two_largest_components_the_first_is_taken():
    assert labelled(parts.largest_component(PIECES)) == labelled(PIECES, [1, 2, 3, 4, 5])
    larger = sc.SimplicialComplex.from_simplices([(0, 1), (2, 3), (3, 4)])
    assert parts.largest_component(larger).labels == (2, 3, 4)
    assert parts.largest_component(GROWN) is GROWN


@pytest.mark.parametrize("nodes", [[-1], [60], [0.5], ["a"], [[0, 1]], [True, False], 3, None])
def test_bad_nodes_are_refused(nodes):
    with pytest.raises(ValueError, match="node numbers from 0 to 59"):
        parts.induced(GROWN, nodes)


def test_face_tables_are_checked():
    tables = [GROWN.faces(d) for d in (1, 2, 3)]
    assert labelled(parts.from_faces(60, tables)) == labelled(GROWN)
    for n_nodes, damaged, message in [
        (59, tables, "does not exist"),
        (60, [tables[0][:, ::-1]], "ascending"),
        (60, [tables[0], tables[1][:, ::-1]], "do not fit"),
        (60, [tables[0][[0, 1, 0]]], "twice"),
        (60, [tables[1]], "rows of 2 integers"),
    ]:
        with pytest.raises(ValueError, match=message):
            parts.from_faces(n_nodes, damaged)
