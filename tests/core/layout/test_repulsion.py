import numpy as np
import pytest

from sc_core.layout._repulsion import LEAF_SIZE, SOFTENING, build_tree, repel


def direct_sum(x):
    offsets = x[:, None] - x
    weights = (np.sum(offsets**2, axis=2) + SOFTENING) ** -1.5
    np.fill_diagonal(weights, 0)
    return np.column_stack((np.sum(weights[..., None] * offsets, axis=1), weights.sum(axis=1)))


def tree_sum(x):
    out = np.full((len(x), 4), np.nan)
    repel(x, *build_tree(x), out)
    return out


@pytest.mark.parametrize("n", [2, 17, LEAF_SIZE])
def test_one_leaf_is_summed_exactly(n):
    x = np.random.default_rng(0).normal(size=(n, 3))
    np.testing.assert_allclose(tree_sum(x), direct_sum(x), rtol=1e-4, atol=1e-4)


@pytest.mark.parametrize("clusters", [1, 30])
def test_forces_are_close_to_the_direct_sum(clusters):
    rng = np.random.default_rng(0)
    x = rng.normal(size=(1500, 3)) + 8 * rng.normal(size=(clusters, 3))[np.arange(1500) % clusters]
    exact = direct_sum(x)[:, :3]
    assert np.linalg.norm(tree_sum(x)[:, :3] - exact) < 0.05 * np.linalg.norm(exact)


@pytest.mark.parametrize("spread", [0, 1])
def test_leaves_partition_the_nodes_even_if_they_coincide(spread):
    order, cells = build_tree(spread * np.random.default_rng(0).normal(size=(1000, 3)))
    leaves = [order[a:b] for cell, (a, b, skip) in enumerate(cells) if skip == cell + 1]
    assert max(map(len, leaves)) <= LEAF_SIZE
    assert sorted(np.concatenate(leaves)) == list(range(1000))
