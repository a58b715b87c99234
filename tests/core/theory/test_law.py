from math import comb

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import solve_ivp

from sc_core import TooLargeError, UndefinedError, grow, theory
from sc_core.growth.rule import birth_rates, weight_offset
from sc_core.theory.law import law_and_ccdf

K_MAX = 10**5


def pure(dim):
    return (0,) * (dim - 1) + (1,)


def naive_law(p, d, n, epsilon, m):
    """The backward equations as they stand, with an adaptive solver on a full circle."""
    top, alpha, size = len(p), birth_rates(p), 4 * n
    radius = 1e-9 ** (1 / size)
    z = radius * np.exp(-2j * np.pi * np.arange(size // 2 + 1) / size)

    def product(F, low, q):
        return np.prod([F[i - d] ** comb(q - low, i - low) for i in range(low, q + 1)], axis=0)

    def slope(tau, flat):
        F = flat.reshape(-1, len(z))
        change = np.zeros_like(F)
        for q in range(d + 1, top + 1):
            offset = weight_offset(epsilon, q - 1)
            rate = p[q - 1] / ((q + 1) * alpha[q] + offset * alpha[q - 1])
            gain = rate * (product(F, d + 1, q) - 1)
            change[q - d] += (q - d) * F[q - d] * gain
            change[q - d - 1] += offset * F[q - d - 1] * gain
        born = range(max(d, 1), top + 1)
        H = sum(p[q - 1] * comb(q, d) / alpha[d] * product(F, d, q) for q in born)
        change[-1] = np.exp(-tau) * (H ** int(m) * (1 + m % 1 * (H - 1)) if d == 0 else H)
        return change.ravel()

    start = np.ones((top - d + 2, len(z)), dtype=complex)
    start[1], start[-1] = z, 0
    end = solve_ivp(slope, (0, 25), start.ravel(), "DOP853", [25], rtol=1e-10, atol=1e-12).y
    return np.fft.irfft(end[-len(z) :, 0])[:n] / radius ** np.arange(n)


@pytest.mark.parametrize("dim", range(1, 9))
def test_pure_complexes_follow_yule_simon(dim):
    for d in range(dim):
        exact = stats.yulesimon((dim + 1) / (dim - d), loc=dim - d - 1)
        k = np.arange(K_MAX + 1)
        law, ccdf = law_and_ccdf(pure(dim), d, K_MAX)
        assert np.abs(law - exact.pmf(k)).max() < 1e-6
        assert np.abs(ccdf - exact.sf(k - 1)).max() < 1e-6
        np.testing.assert_allclose(law, exact.pmf(k), rtol=0.02)
        np.testing.assert_allclose(ccdf, exact.sf(k - 1), rtol=0.02)


@pytest.mark.parametrize("m", [2, 30, 1000])
def test_links_alone_give_the_barabasi_albert_law(m):
    law, k = theory.degree_law((1,), 0, K_MAX, m=m), np.arange(m, K_MAX + 1.0)
    assert not law[:m].any()
    np.testing.assert_allclose(law[m:], 2 * m * (m + 1) / (k * (k + 1) * (k + 2)), rtol=2e-3)
    assert law[m] == pytest.approx(2 / (m + 2), abs=1e-7)


@pytest.mark.parametrize(
    ("p", "epsilon", "d", "beta", "head"),
    [
        ((0.5, 0.5), 0, 0, 0.66667, (0, 0.42857, 0.30357, 0.10919, 0.05155)),
        ((1 / 3,) * 3, 0, 1, 0.5, (0.16667, 0.30769, 0.32198, 0.09817, 0.04124)),
        ((0.5, 0.5), 1, 0, 0.56904, (0, 0.375, 0.31875, 0.12210, 0.06003)),
        ((0.2, 0.3, 0.5), 2, 1, 0.37277, (0.08203, 0.20952, 0.42926, 0.13938, 0.05911)),
    ],
)
def test_reference_values(p, epsilon, d, beta, head):
    assert theory.beta(p, d, epsilon) == pytest.approx(beta, abs=5e-6)
    assert theory.degree_law(p, d, 4, epsilon) == pytest.approx(head, abs=5e-6)


@pytest.mark.parametrize(
    ("p", "d", "epsilon", "m"),
    [
        ((0.2, 0.3, 0.5), 0, "lower", 2.5),
        ((0.5, 0, 0.5), 0, 0.5, 40),
        ((0.999, 0.001), 0, 0, 1),
        ((0.1, 0.2, 0.3, 0.4), 1, 1e9, 7),
        ((0.125,) * 8, 0, 3, 1),
        ((0.125,) * 8, 5, "lower", 1),
    ],
)
def test_against_a_naive_solver(p, d, epsilon, m):
    expected = naive_law(p, d, 400, epsilon, m)
    assert np.abs(theory.degree_law(p, d, 399, epsilon, m) - expected).max() < 1e-7


@pytest.mark.parametrize(
    ("p", "epsilon", "m"),
    [
        ((0.2, 0.3, 0.5), 0, 1),
        ((0.2, 0.3, 0.5), 2, 1),
        ((0.25,) * 4, "lower", 1),
        ((0.5, 0.5), 1, 3),
        ((0.3, 0.4, 0.3), 0, 1.5),
    ],
)
def test_simulations_lie_on_the_law(p, epsilon, m):
    K = grow(p, 10**6, m=m, epsilon=epsilon)
    for d in range(len(p)):
        seen = np.bincount(K.degrees(d)) / K.count(d)
        law = theory.degree_law(p, d, len(seen) - 1, epsilon, m)
        assert (np.abs(seen - law).sum() + 1 - law.sum()) / 2 < 0.005


def test_a_huge_offset_makes_attachment_uniform():
    law = theory.degree_law((0, 1), 1, 500, 1e9)
    np.testing.assert_allclose(law[1:], 2 / 3 ** np.arange(1.0, 501), rtol=0.01)


@pytest.mark.parametrize(
    ("p", "d", "epsilon", "m"),
    [
        ((1 - 1e-12, 1e-12), 0, 0, 1),
        ((1 - 1e-12, 1e-12), 1, 0, 1),
        ((0.99, 0.01), 0, 0, 1),
        ((0.4, 0, 0, 0.6), 2, 30, 1),
        ((0.3, 0.3, 0.4), 1, 1e9, 1),
        ((0.3, 0.3, 0.4), 0, 1e9, 300.5),
        ((0.125,) * 8, 0, "lower", 100),
    ],
)
def test_extreme_settings_have_a_smooth_tail(p, d, epsilon, m):
    law, ccdf = law_and_ccdf(p, d, K_MAX, epsilon, m)
    assert law.min() >= 0
    np.testing.assert_allclose(ccdf[:-1] - ccdf[1:], law[:-1], rtol=0.05, atol=1e-8)
    assert law[:-1].sum() + ccdf[-1] == pytest.approx(1, abs=1e-6)
    k = np.arange(2 * law.argmax() + 30, K_MAX)
    slopes = -np.diff(np.log(law[k])) / np.diff(np.log(k))
    assert slopes.min() > 1
    assert np.abs(np.diff(slopes) / slopes[1:]).max() < 0.1


def test_the_tail_ends_in_gamma():
    p = (0.2, 0.3, 0.5)
    for d in range(3):
        law = theory.degree_law(p, d, 10**6, 1)
        assert np.log2(law[500_000] / law[-1]) == pytest.approx(theory.gamma(p, d, 1), rel=2e-3)


@pytest.mark.parametrize("k_max", [0, 1, 51, 52, 53, 208, 3000])
def test_a_smaller_k_max_gives_a_prefix(k_max):
    whole = theory.degree_law((0.5, 0.5), 0, K_MAX)
    np.testing.assert_allclose(theory.degree_law((0.5, 0.5), 0, k_max), whole[: k_max + 1])


def test_a_vanishing_top_dimension():
    assert theory.degree_law((1, 5e-324), 1, 2, 1e9).tolist() == [1, 0, 0]
    assert theory.gamma((1, 5e-324), 1, 1e9) == np.inf


def test_refusals():
    with pytest.raises(UndefinedError, match="do not grow"):
        theory.degree_law((1, 0), 1, 10)
    with pytest.raises(TooLargeError, match="k_max"):
        theory.degree_law((1,), 0, 10**12)
    with pytest.raises(ValueError, match="k_max"):
        theory.degree_law((1,), 0, -1)
    with pytest.raises(ValueError, match="m must"):
        theory.degree_law((1,), 0, 10, m=0.5)
