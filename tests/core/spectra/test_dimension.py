import numpy as np
import pytest

import sc_core as sc
from tests.core.homology.spaces import build, path, ring, torus
from tests.core.spectra.oracle import eigenvalues, fitted


@pytest.mark.parametrize(
    ("p", "n_nodes", "m"),
    [
        ((1,), 1200, 1),
        ((0, 1), 500, 1),
        ((0, 0, 1), 400, 1),
        ((0.2, 0.3, 0.5), 60, 1),
        ((0.5, 0.5), 400, 1.5),
    ],
)
def test_within_one_percent_of_the_fit_to_all_eigenvalues(p, n_nodes, m):
    K = sc.grow(p, n_nodes, seed=1, m=m)
    for d in range(K.dim):
        values, cdf, result = (
            eigenvalues(K, d),
            sc.eigenvalue_cdf(K, d),
            sc.spectral_dimension(K, d),
        )
        assert result == cdf.fit()
        assert result.window == (0, 3 if d else 2.5)
        assert result.n_eigenvalues == np.sum(values <= result.window[1] + 1e-9)
        for window in [result.window, (1, 3), (2, 4), (3, 9), (0.77, 5.3), (0, 1000)]:
            assert cdf.fit(window).value == pytest.approx(fitted(values, *window), rel=0.01)


@pytest.mark.parametrize(
    ("K", "d", "window", "expected"),
    [
        (ring(5000), 0, (0, 0.1), 1),
        (path(50_000), 0, (0, 1e-3), 1),
        (torus(60), 0, (0, 1), 2),
        (torus(40), 1, (0, 0.3), 2),
    ],
    ids=repr,
)
def test_lattices_have_their_own_dimension(K, d, window, expected):
    assert sc.spectral_dimension(K, d, window).value == pytest.approx(expected, rel=0.06)


def test_the_error_is_a_cautious_guide_to_the_spread_over_seeds():
    for d in range(3):
        fits = [sc.spectral_dimension(sc.grow((0, 0, 1), 500, seed), d) for seed in range(20)]
        spread = np.std([fit.value for fit in fits], ddof=1)
        assert 1 < np.mean([fit.error for fit in fits]) / spread < 4


def test_the_line_passes_through_the_cdf():
    cdf = sc.eigenvalue_cdf(path(5000), 0)
    inside = (cdf.thresholds > 1e-3) & (cdf.thresholds < 0.1)
    line = cdf.fit((1e-3, 0.1)).line(cdf.thresholds[inside])
    assert line == pytest.approx(cdf.shares[inside], rel=0.03)


@pytest.mark.parametrize(
    ("K", "d", "window", "reason"),
    [
        (sc.grow((1, 0, 0), 100), 1, None, "only the start complex has 2-simplices"),
        (sc.grow((0, 0, 1), 4), 0, None, "only the start complex has 1-simplices"),
        (sc.grow((0, 1), 100), 2, None, "no 3-simplices"),
        (build([]), 0, None, "no 1-simplices"),
        (build((0, leaf) for leaf in range(1, 99)), 0, None, "at least 3 distinct eigenvalues"),
        (ring(100), 0, (5, 9), "only 0 can be told apart in the window from 5 to 9"),
    ],
)
def test_undefined(K, d, window, reason):
    with pytest.raises(sc.UndefinedError, match=reason):
        sc.spectral_dimension(K, d, window)
    with pytest.raises(sc.UndefinedError, match=reason):
        sc.eigenvalue_cdf(K, d).fit(window)


@pytest.mark.parametrize("window", [(2, 1), (1, 1), (1,), (1, 2, 3), (-1, 2), (0, np.nan), 2, "12"])
def test_bad_windows(window):
    with pytest.raises(ValueError, match="window must be"):
        sc.spectral_dimension(ring(9), 0, window)
