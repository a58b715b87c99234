from itertools import combinations

import numpy as np
import pytest

import sc_core as sc
from sc_core.spectra import _choice, _estimate
from tests.core.homology.spaces import build, scattered, torus
from tests.core.spectra.oracle import SILENT, cdf_by, counted, eigenvalues, fitted, forced_estimate

THRESHOLDS = np.unique(np.append(np.geomspace(1e-3, 1e4, 400), [1, 2, 3, 4]))


def cliques():
    rng = np.random.default_rng(0)
    groups = [rng.choice(120, size, replace=False) for size in [30, 18, 9, 9, *[4] * 40]]
    return build(face for group in groups for face in combinations(group, 3))


@pytest.fixture(params=["least effort", "usual effort"])
def _effort(request, monkeypatch):
    """The largest complexes get the fewest steps and probes, so check those too."""
    if request.param == "least effort":
        monkeypatch.setattr(_estimate, "WORK", 1)


@pytest.mark.usefixtures("_effort")
@pytest.mark.parametrize(
    ("K", "d"),
    [
        (sc.grow((0, 0, 1), 800, seed=1, m=2), 0),
        (sc.grow((0.2, 0.3, 0.5), 150, seed=2, m=3), 1),
        (sc.grow((0, 0, 1), 80, seed=3, m=4), 2),
        (scattered(4, 900, 700), 0),
        (cliques(), 1),
        (build(combinations(range(25), 3)), 1),
        (torus(16), 1),
    ],
    ids=repr,
)
def test_the_band_covers_the_dense_answer(K, d):
    values = eigenvalues(K, d)
    truth, counter = counted(values, THRESHOLDS), forced_estimate(K, d)
    counts, low, high = counter.count(THRESHOLDS, SILENT)
    assert counter.total == len(values)
    assert np.all((low <= truth) & (truth <= high))
    assert np.all((low <= counts) & (counts <= high))
    assert np.mean(np.abs(counts - truth)) < 0.01 * len(values)
    assert np.mean(high - low) < 0.1 * len(values) + 2 * np.sqrt(K.count(d))  # bias and noise


@pytest.mark.parametrize("n", [11, 16, 20, 25, 36])
def test_a_spectrum_of_one_value_is_a_sharp_step(n):
    """All nonzero eigenvalues are n, so the recurrence runs out, or nearly so, after two steps."""
    counter = forced_estimate(build(combinations(range(n), 3)), 1)
    counts, low, high = counter.count(np.array([n / 2, n - 0.1, n + 0.1]), SILENT)
    total = (n - 1) * (n - 2) // 2
    assert counts.tolist() == pytest.approx([0, 0, total], abs=1 + 0.02 * total)
    assert np.all(high - low < 2 * n)


@pytest.mark.slow
def test_hubs_do_not_blur_the_low_end(monkeypatch):
    monkeypatch.setattr(_estimate, "WORK", 1)
    K = sc.grow((0, 0, 1), 200_000, seed=1)
    assert K.degrees(0).max() > 10_000
    thresholds = np.array([0.5, 1, 1.5, 2, 2.5, 3, 10, 100, 1000, 10_000])
    truth = sc.count_eigenvalues(K, 0, thresholds).counts
    counts, low, high = forced_estimate(K, 0).count(thresholds, SILENT)
    assert np.all((low <= truth) & (truth <= high))
    assert counts == pytest.approx(truth, rel=0.2)
    assert np.all(high - low < truth)


def test_an_estimate_is_marked_in_all_that_follows_from_it(monkeypatch):
    monkeypatch.setattr(_choice, "EXACT_SECONDS", 0)
    K = sc.grow((0.2, 0.3, 0.5), 150, seed=1, m=4)
    values, shares = eigenvalues(K, 1), []
    cdf = sc.eigenvalue_cdf(K, 1, progress=shares.append)
    fit, gap, decay = cdf.fit(), sc.smallest_eigenvalue(K, 1), sc.return_probability(cdf)
    assert cdf.method == "estimate"
    assert not any(result.exact for result in (cdf, fit, gap, decay))
    assert cdf.counts[[0, -1]].tolist() == [0, len(values)]
    assert shares == sorted(shares)
    assert fit.value == pytest.approx(fitted(values, 0, 3), rel=0.05)
    assert fit.error > fit.value * np.sqrt(2 / fit.n_eigenvalues)
    assert gap.value == pytest.approx(values[0], rel=0.15)
    truth = np.exp(-np.outer(decay.times, values)).mean(axis=1)
    assert np.all((decay.low <= truth) & (truth <= decay.high))


def test_a_large_tangled_complex_is_estimated(monkeypatch):
    monkeypatch.setattr(_estimate, "WORK", 1)
    result = sc.count_eigenvalues(sc.grow((1,), 20_000, m=4), 0, [3, 1e6])
    assert (result.method, result.counts[1]) == ("estimate", 19_999)
    assert result.low[0] < result.counts[0] < result.high[0]


def test_the_number_of_cores_changes_nothing(monkeypatch):
    K, found = sc.grow((0, 1), 150, m=2), []
    for cores in (1, 3):
        monkeypatch.setattr(_estimate, "cores", lambda cores=cores: cores)
        found.append(cdf_by(forced_estimate(K, 0), K, 0).counts.tolist())
    assert found[0] == found[1]
