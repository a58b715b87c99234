"""Attachment probabilities, against the naive model."""

import pytest

import sc_core as sc
from sc_core.growth import attachment_probabilities
from tests.core.growth import naive


@pytest.mark.parametrize(("epsilon", "n_nodes"), [(0, 25), (1.5, 25), ("lower", 25), (0, 3)])
def test_they_are_those_of_the_rule(epsilon, n_nodes):
    p = (0.3, 0.5, 0.2)
    K = sc.grow(p, n_nodes, 4, epsilon=epsilon, start=2)
    found = {
        tuple(row): probability
        for d in range(5)
        for row, probability in zip(
            K.simplices(d).tolist(), attachment_probabilities(K, d), strict=True
        )
        if probability
    }
    expected = naive.base_chances(naive.as_set(K), p, naive.model_weight(epsilon))
    assert found == pytest.approx(expected)


def test_data_has_none():
    with pytest.raises(sc.UndefinedError, match="made by grow"):
        attachment_probabilities(sc.SimplicialComplex.from_simplices([(0, 1)]), 0)
