"""Whole small complexes appear as often as the rule says."""

import pytest

import sc_core as sc
from tests.core.growth import naive

RUNS = 2500
LINK, TRIANGLE, TETRAHEDRON = [(0, 1)], [(0, 1, 2)], [(0, 1, 2, 3)]
KITE = [(0, 1, 2), (2, 3), (4,)]
VARIANTS = {
    "tree": ((1,), 6, LINK, 0, 1),
    "mixture": ((0.4, 0.6), 6, TRIANGLE, 0, 1),
    "tetrahedra": ((0, 0, 1), 7, TETRAHEDRON, 0, 1),
    "three dimensions": ((0.2, 0.3, 0.5), 6, TETRAHEDRON, 0, 1),
    "lower": ((0.3, 0.3, 0.4), 6, TETRAHEDRON, "lower", 1),
    "whole m": ((0.5, 0.5), 5, TRIANGLE, 0, 2),
    "fractional m": ((0.5, 0.5), 5, TRIANGLE, 0, 1.3),
    "m and epsilon": ((0, 1), 5, TRIANGLE, 1, 3),
    "chosen start": ((0.5, 0.5), 7, KITE, 0, 1),
    "all weights zero": ((0.5, 0.5), 5, [(0, 1), (1, 2)], 0, 1),
    "isolated nodes": ((1,), 6, [(0,), (1,), (2,)], 0, 1),
}


def grown(p, n, start, epsilon, m, alpha=1):
    K = sc.as_complex(start)
    start = K.dim if len(start) == 1 else K  # reading it anew would take longer than growing
    runs = (sc.grow(p, n, seed, m, epsilon, start, alpha=alpha) for seed in range(RUNS))
    return list(map(naive.as_set, runs))


@pytest.mark.parametrize("name", VARIANTS)
def test_frequencies_follow_the_explicit_weights(name):
    p, n, start, epsilon, m = VARIANTS[name]
    law = naive.exact_law(p, n, start, naive.model_weight(epsilon), m)
    assert naive.chi_square(grown(p, n, start, epsilon, m), law) > 1e-4


@pytest.mark.slow
@pytest.mark.parametrize("alpha", [0.3, 2])
@pytest.mark.parametrize("name", ["chosen start", "all weights zero"])
def test_frequencies_follow_nonlinear_weights(name, alpha):
    p, n, start, epsilon, m = VARIANTS[name]
    law = naive.exact_law(p, n, start, naive.model_weight(epsilon, alpha), m)
    assert naive.chi_square(grown(p, n, start, epsilon, m, alpha), law) > 1e-4


def test_frequencies_follow_their_own_epsilon_and_no_other():
    samples = grown((0.4, 0.6), 5, TRIANGLE, 1.5, 1)
    own, other = (
        naive.exact_law((0.4, 0.6), 5, TRIANGLE, naive.model_weight(each)) for each in (1.5, 0.25)
    )
    assert naive.chi_square(samples, own) > 1e-4
    assert naive.chi_square(samples, other) < 1e-6


@pytest.mark.parametrize("flavor", [-1, 0, 1])
@pytest.mark.parametrize("dim", [1, 2])
def test_ngf_frequencies(dim, flavor):
    p, start, n = (0,) * (dim - 1) + (1,), [tuple(range(dim + 1))], dim + 4
    law = naive.exact_law(p, n, start, lambda k, d: 1 + flavor * (k - 1))
    samples = [naive.as_set(sc.grow_ngf(dim, flavor, n, seed)) for seed in range(RUNS)]
    assert naive.chi_square(samples, law) > 1e-4
