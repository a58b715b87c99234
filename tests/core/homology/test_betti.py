import json
from itertools import combinations
from math import comb

import gudhi
import numpy as np
import pytest

import sc_core as sc
from sc_core.homology import _echelon
from sc_core.homology.betti import boundary_ranks
from tests.core.homology.spaces import build, path, ring, scattered, sphere, torus

# The real projective plane: over the integers modulo 2 its Betti numbers would be 1, 1, 1.
PROJECTIVE_PLANE = ["123", "134", "145", "156", "126", "235", "346", "245", "356", "246"]


def by_gudhi(K):
    tree = gudhi.SimplexTree()
    for d in range(K.dim + 1):
        tree.insert_batch(K.simplices(d).T, np.zeros(K.count(d)))
    tree.compute_persistence(homology_coeff_field=997, persistence_dim_max=True)
    return tuple(tree.betti_numbers())


@pytest.mark.parametrize(
    ("K", "expected"),
    [
        (build([]), ()),
        (build([(0,), (1,), (2,)]), (3,)),
        (ring(7), (1, 1)),
        (path(50_000), (1, 0)),
        (sphere(2), (1, 0, 1)),
        (sphere(5), (1, 0, 0, 0, 0, 1)),
        (torus(5), (1, 2, 1)),
        (torus(60, np.random.default_rng(0).permutation(3600)), (1, 2, 1)),
        (build(map(tuple, PROJECTIVE_PLANE)), (1, 0, 0)),
        (build(combinations(range(20), 4)), (1, 0, 0, comb(19, 4))),
        (build([(0, 1, 2), (3,), (4, 5)]), (3, 0, 0)),
        (sc.grow((0.2, 0.3, 0.5), 5000, seed=1), (1, 0, 0, 0)),
    ],
    ids=repr,
)
def test_known_spaces(K, expected):
    assert sc.betti_numbers(K) == expected
    assert all(type(b) is int for b in sc.betti_numbers(K))


@pytest.mark.parametrize("seed", range(20))
def test_grown_complexes_agree_with_gudhi(seed):
    rng = np.random.default_rng(seed)
    K = sc.grow(rng.dirichlet(np.ones(rng.integers(1, 5))), 200, seed, m=rng.uniform(1, 20))
    assert sc.betti_numbers(K) == by_gudhi(K)


@pytest.mark.parametrize("seed", range(20))
def test_random_complexes_agree_with_gudhi(seed):
    K = scattered(seed, 12 + seed, 60 * (1 + seed), largest=3 + seed % 3)
    assert sc.betti_numbers(K) == by_gudhi(K)


@pytest.mark.parametrize("n_triangles", [700, 780, 860])
def test_a_core_that_needs_division(n_triangles):
    """Near as many random triangles as loops, little collapses and pivots are not ±1."""
    triangles = np.random.default_rng(0).permutation(list(combinations(range(41), 3)))
    K = build(triangles[:n_triangles])
    assert boundary_ranks(K)[2] == np.linalg.matrix_rank(K.boundary(2).toarray())


@pytest.mark.filterwarnings("ignore:.*(simplices of dimension above|Weights are ignored)")
def test_public_data(shared_data):
    for name, variants in json.loads((shared_data / "expected.json").read_text()).items():
        for larger, expected in variants.items():
            assert (
                list(sc.betti_numbers(sc.read(shared_data / name, larger=larger)))
                == expected["betti"]
            )


def test_hodge_sizes_are_the_ranks_and_the_kernel_of_the_laplacians():
    K = scattered(3, 25, 150)
    for d, sizes in enumerate(sc.hodge_sizes(K)):
        down, up, full = (
            np.linalg.matrix_rank(K.laplacian(d, part).toarray()) for part in ("down", "up", "full")
        )
        assert (sizes.gradient, sizes.curl, sizes.harmonic) == (down, up, K.count(d) - full)


@pytest.mark.parametrize("limit", ["MAX_FILL", "MAX_STEPS"])
def test_refuses_past_a_limit(monkeypatch, limit):
    monkeypatch.setattr(_echelon, limit, 0)
    triangles = np.random.default_rng(0).permutation(list(combinations(range(60), 3)))
    with pytest.raises(sc.TooLargeError, match="exact rank of B_2"):
        sc.betti_numbers(build(triangles[:2000]))


def test_progress_and_bad_input():
    shares = []
    sc.betti_numbers(sphere(3), progress=shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1
    with pytest.raises(ValueError, match="K must be a SimplicialComplex"):
        sc.betti_numbers([(0, 1)])
