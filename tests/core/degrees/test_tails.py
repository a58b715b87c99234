"""compare_tails against naive fits and known laws. benchmarks/calibration tries more laws."""

import pickle

import numpy as np
import pytest
from scipy import optimize, stats

import sc_core as sc
from benchmarks.calibration.degrees import excluded_cut_off

K = np.arange(1.0, 50_001)


def cut_off(rng, alpha, scale, n):
    weights = K**-alpha * np.exp(-K / scale)
    return 1 + np.searchsorted(np.cumsum(weights / weights.sum()), rng.random(n))


def yule_simon(rng, gamma, n):
    return rng.geometric(rng.beta(gamma - 1, 1, n))


RIVALS = {  # a sampler, and its parameters
    "log-normal": (lambda rng, n: np.rint(rng.lognormal(1, 1.5, n)), {"mu": 1, "sigma": 1.5}),
    "stretched exponential": (
        lambda rng, n: np.rint(4 * rng.weibull(0.5, n)),
        {"beta": 0.5, "rate": 0.5},
    ),
    "cut-off power law": (lambda rng, n: cut_off(rng, 1.5, 200, n), {"alpha": 1.5, "rate": 0.005}),
    "exponential": (lambda rng, n: rng.geometric(1 - np.exp(-0.2), n), {"rate": 0.2}),
}


def naive_pmf(name, k, k_min, a, b=None):
    """From SciPy's own distributions, or from a long sum."""
    if name == "cut-off power law":
        return k**-a * np.exp(-b * k) / (K**-a * np.exp(-b * K))[k_min - 1 :].sum()
    if name == "exponential":
        return stats.geom.pmf(k - k_min + 1, 1 - np.exp(-a))
    if name == "log-normal":
        law = stats.lognorm(b, scale=np.exp(a))
    else:
        law = stats.weibull_min(a, scale=b ** (-1 / a))
    return (law.sf(k - 0.5) - law.sf(k + 0.5)) / law.sf(k_min - 0.5)


@pytest.mark.parametrize("name", RIVALS)
def test_a_sample_of_a_rival_gives_back_its_name_and_parameters(name):
    draw, parameters = RIVALS[name]
    found = sc.compare_tails(draw(np.random.default_rng(0), 100_000), k_min=1)
    assert (found.verdict, found.gamma, found.excluded) == (name, None, True)
    assert found.rivals[name].parameters == pytest.approx(parameters, rel=0.05)
    assert not found.rivals[name].at_limit


@pytest.mark.parametrize("name", RIVALS)
def test_each_rival_is_at_its_peak_and_has_vuongs_z(name):
    degrees = np.rint(np.random.default_rng(1).lognormal(1, 1, 3000))
    found, tail = sc.compare_tails(degrees, k_min=3), degrees[degrees >= 3]
    rival, (k, counts) = found.rivals[name], np.unique(tail, return_counts=True)
    ours = list(rival.parameters.values())

    def cost(at):
        return -counts @ np.log(naive_pmf(name, k, 3, *at))

    nearby = optimize.minimize(cost, ours, method="Nelder-Mead", options={"maxfev": 40})
    assert cost(ours) < nearby.fun + 1e-3
    pmf, share = naive_pmf(name, tail, 3, *ours), len(tail) / len(degrees)
    assert rival.pmf(tail) == pytest.approx(share * pmf, rel=1e-5)
    assert rival.ccdf(k) - rival.ccdf(k + 1) == pytest.approx(rival.pmf(k), rel=1e-3)
    gains = np.log(found.fit.pmf(tail) / share / pmf)
    assert rival.z == pytest.approx(np.sqrt(len(tail)) * gains.mean() / gains.std(), abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("name", list(RIVALS)[:3])
def test_at_most_5_of_100_samples_of_a_rival_are_called_a_power_law(name):
    rng, draw = np.random.default_rng(2), RIVALS[name][0]
    verdicts = [sc.compare_tails(draw(rng, n)).verdict for n in [1000, 20_000] * 50]
    assert verdicts.count("power law") <= 5


@pytest.mark.parametrize("seed", range(3))
def test_nodes_and_links_of_tetrahedra_are_power_laws(seed):
    grown = sc.grow((0, 0, 1), 100_000, seed)
    for d, gamma in enumerate((7 / 3, 3)):
        found = sc.compare_tails(grown.degrees(d))
        assert found.verdict == "power law"
        assert found.gamma == pytest.approx(gamma, abs=4 * found.error)
        assert found.fit == sc.fit_power_law(grown.degrees(d))
    assert not sc.compare_tails(grown.degrees(2)).excluded


@pytest.mark.parametrize(("gamma", "n"), [(2, 5000), (2.5, 100_000)])
def test_a_plain_power_law_is_a_power_law_although_three_rivals_contain_it(gamma, n):
    rng = np.random.default_rng(0)
    found = [sc.compare_tails(rng.zipf(gamma, n)) for _ in range(10)]
    called = [each for each in found if each.verdict == "power law"]
    assert len(called) >= 8
    assert not any(each.excluded for each in found)
    assert all(each.gamma == pytest.approx(gamma, abs=4 * each.error) for each in called)


def test_a_power_law_rules_out_the_cut_offs_that_a_naive_likelihood_does():
    degrees = np.random.default_rng(0).zipf(2.5, 100_000)
    found = sc.compare_tails(degrees, k_min=1)

    def cost(rate):
        def at(alpha):
            return -np.log(naive_pmf("cut-off power law", degrees, 1, alpha, rate)).sum()

        return optimize.minimize_scalar(at, bounds=(2, 3)).fun

    scale = excluded_cut_off(found)
    assert cost(1 / scale) > cost(0) + 1.92 > cost(1 / (2 * scale))
    assert f"from k = 1 to {degrees.max():,}." in found.reason


@pytest.mark.parametrize("law", ["plain", "shifted"])
def test_a_cut_off_that_passes_for_a_power_law_is_not_ruled_out(law):
    rng, n = np.random.default_rng(0), 100_000

    def draw():
        if law == "plain":
            return cut_off(rng, 2.5, 2000, n)
        return np.minimum(yule_simon(rng, 3, n), rng.geometric(1 / 2000, n))

    found = [sc.compare_tails(draw()) for _ in range(20)]
    scales = np.array([excluded_cut_off(each) for each in found if each.verdict == "power law"])
    assert len(scales) >= 5
    assert np.median(scales) >= 100
    assert (scales >= 2000).sum() <= 1


def test_a_narrow_plain_power_law_is_not_excluded_where_the_shifted_law_is_rejected():
    found = sc.compare_tails(np.random.default_rng(0).zipf(4, 300_000), k_min=1)
    assert (found.verdict, found.excluded) == ("undecided", False)


def test_a_rival_that_is_the_same_law_is_neither_better_nor_worse():
    rng = np.random.default_rng(0)
    found = [sc.compare_tails(rng.zipf(2, 5000)) for _ in range(6)]
    rivals = [each.rivals["cut-off power law"] for each in found if each.verdict == "power law"]
    assert max(abs(rival.z) for rival in rivals if rival.at_limit) < 1


def test_a_short_or_narrow_sample_cannot_show_that_it_has_no_bend():
    rng = np.random.default_rng(0)
    assert sc.compare_tails(rng.zipf(2, 500)).verdict == "undecided"
    assert sc.compare_tails(rng.zipf(4.5, 5000)).verdict == "undecided"


@pytest.mark.parametrize("seed", range(3))
def test_a_far_cut_off_is_found_although_the_likelihood_is_flat_near_none(seed):
    found = sc.compare_tails(cut_off(np.random.default_rng(seed), 2.5, 100, 100_000), k_min=1)
    assert found.rivals["cut-off power law"].parameters["rate"] == pytest.approx(0.01, rel=0.5)
    assert found.verdict != "power law"


def test_a_shifted_law_with_a_cut_off_is_no_power_law():
    rng = np.random.default_rng(0)
    for _ in range(4):
        degrees = np.minimum(yule_simon(rng, 7 / 3, 100_000), rng.geometric(1 / 400, 100_000))
        assert sc.compare_tails(degrees).verdict != "power law"


def spiky():
    rng = np.random.default_rng(0)
    yield [1] * 900 + [10] * 90 + [100] * 9 + [1000]
    yield [1] * 90 + [10] * 9 + [100]
    yield [1] * 60 + [50] * 3 + [2000]
    yield [1] * 500 + [2] * 50 + [1000] * 5
    yield [11] * 371 + [12] * 5 + [13] * 4 + [14] * 5 + [16] * 3 + [18, 23, 26, 32, 34]
    yield np.append(yule_simon(rng, 2.5, 2000), [100] * 100)
    yield np.append(rng.poisson(3, 2000), rng.poisson(300, 40))
    for base in (3, 10):
        levels = base ** (rng.geometric(0.6, 1000) - 1)
        yield from (levels, np.rint(levels * rng.uniform(0.9, 1.1, 1000)))


@pytest.mark.parametrize("degrees", list(spiky()))
def test_degrees_with_spikes_or_gaps_have_no_gamma(degrees):
    for model in ("shifted", "zeta"):
        with pytest.raises(sc.UndefinedError):
            sc.fit_power_law(degrees, model=model)
    for k_min in (None, 1):
        found = sc.compare_tails(degrees, k_min)
        assert found.verdict != "power law"
        assert found.gamma is found.fit is None


def test_a_gap_or_a_spike_inside_one_bin_is_noticed():
    degrees = yule_simon(np.random.default_rng(0), 2, 20_000)
    assert sc.fit_power_law(degrees).k_min == 1
    in_bin = (degrees > 66) & (degrees < 85)
    gap = np.where(in_bin & (degrees < 76), degrees + 9, degrees)
    spike = np.where(in_bin & (np.arange(20_000) % 2 == 0), 70, degrees)
    for changed in (gap, spike):
        assert sc.fit_power_law(changed).k_min > 50


def test_a_lead_over_every_rival_counts_only_above_z_of_1_96():
    rng = np.random.default_rng(0)
    found = [sc.compare_tails(yule_simon(rng, 2, 5000)) for _ in range(8)]
    leads = [min(rival.z for rival in each.rivals.values()) for each in found]
    assert any(0 < z < 1.96 for z in leads)
    assert max(leads) > 1.96
    assert [each.verdict == "power law" for each in found] == [z > 1.96 for z in leads]


def test_a_power_law_beyond_a_gap_is_found():
    degrees = yule_simon(np.random.default_rng(0), 2, 50_000)
    fit = sc.fit_power_law(degrees[(degrees < 5) | (degrees > 100)])
    assert fit.k_min > 100
    assert fit.gamma == pytest.approx(2, abs=3 * fit.error)


def test_the_result_is_short_and_can_be_sent_to_another_process():
    found = sc.compare_tails(yule_simon(np.random.default_rng(0), 1.2, 500).clip(max=10**17))
    assert len(repr(found)) < 150
    assert pickle.loads(pickle.dumps(found)).ccdf(5) == found.ccdf(5)
    assert all(np.isfinite(rival.z) for rival in found.rivals.values())


def test_bad_input():
    with pytest.raises(sc.UndefinedError, match="too short"):
        sc.compare_tails([1, 2, 3])
    for arguments, rule in [(([1.5] * 99,), "degrees must"), ((range(99), 0), "k_min must")]:
        with pytest.raises(ValueError, match=rule):
            sc.compare_tails(*arguments)


@pytest.mark.parametrize(("p", "alpha"), [((1,), 1.3), ((0.3, 0.5, 0.2), 1.5)])
def test_a_condensed_run_is_not_called_a_power_law(p, alpha):
    for seed in range(10, 15):
        found = sc.compare_tails(sc.grow(p, 50_000, seed, alpha=alpha).degrees(0))
        assert (found.verdict != "power law", found.gamma) == (True, None)
