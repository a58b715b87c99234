import numpy as np
import pytest

import sc_core as sc

N = 60


@pytest.mark.parametrize(
    "settings",
    [
        {"p": (0.2, 0.3, 0.5)},
        {"p": (0.5, 0.5, 0), "m": 2.5, "epsilon": 1},
        {"p": (0.5, 0.3, 0.2), "start": [(0, 4, 5), (1, 2), (2, 3), (0, 1), (6,)]},
    ],
)
def test_histories_equal_growing_again(settings):
    K = sc.grow(n_nodes=N, **settings)
    times = np.random.default_rng(0).permutation(np.arange(K.growth.start_nodes, N + 1))
    runs = [sc.grow(n_nodes=t, **settings) for t in times]
    for d in range(K.dim + 1):
        table = np.array([np.pad(run.degrees(d), (0, K.count(d) - run.count(d))) for run in runs])
        assert sc.hub_history(K, d, times).degrees.tolist() == table.max(axis=1).tolist()
        births = K.birth_times(d)
        for index in range(K.count(d)):
            assert (
                sc.degree_history(K, d, index, times).degrees.tolist() == table[:, index].tolist()
            )
            born = min(t for t, run in zip(times, runs, strict=True) if run.count(d) > index)
            assert births[index] == born == sc.degree_history(K, d, index).times[0]


def test_default_times_span_the_run_for_every_seed():
    one, other = (sc.hub_history(sc.grow((0.5, 0.5), 777, seed), 0) for seed in (1, 2))
    assert one.times.tolist() == other.times.tolist() == sorted(set(one.times))
    assert (one.times[0], one.times[-1]) == (3, 777)


@pytest.mark.parametrize(("p", "d"), [((1,), 0), ((0, 1), 0), ((0, 0, 1), 1)])
def test_beta_and_its_error_over_seeds(p, d):
    fits = [sc.fit_beta(sc.grow(p, 30_000, seed), d) for seed in range(60)]
    values = np.array([fit.value for fit in fits])
    assert values.mean() == pytest.approx(sc.theory.beta(p, d), abs=0.02)
    assert 2 / 3 < np.mean([fit.error for fit in fits]) / values.std(ddof=1) < 3 / 2


def test_the_fitted_line_is_that_of_least_squares():
    K = sc.grow((0, 1), 10_000)
    times = np.rint(np.geomspace(100, 10_000, 30)).astype(int)
    largest = [K.prefix(t).degrees(0).max() for t in times]
    fit = sc.fit_beta(K, 0)
    line = np.polyfit(np.log(times), np.log(largest), 1)
    assert (fit.value, np.log(fit.amplitude)) == pytest.approx(tuple(line))
    assert fit.window == (100, 10_000)


def test_undefined():
    with pytest.raises(sc.UndefinedError, match="history"):
        sc.hub_history(sc.SimplicialComplex.from_simplices([(0, 1)]), 0)
    for d in (1, 2):
        with pytest.raises(sc.UndefinedError, match="does not grow"):
            sc.fit_beta(sc.grow((1, 0), 500), d)
    with pytest.raises(sc.UndefinedError, match="too short"):
        sc.fit_beta(sc.grow((0, 1), 8), 0)


def test_bad_input():
    K = sc.grow((0, 1), 20)
    for arguments, rule in [
        ((None, 0, 0), "K must"),
        ((K, 3, 0), "d must"),
        ((K, 0, 20), "index must"),
        ((K, 0, 0, [2]), "times must"),
        ((K, 0, 0, [21]), "times must"),
    ]:
        with pytest.raises(ValueError, match=rule):
            sc.degree_history(*arguments)


def test_histories_of_ngf_and_of_timed_data_equal_those_of_their_prefixes():
    rng = np.random.default_rng(0)
    groups = [rng.choice(6 + i // 2, rng.integers(2, 5), replace=False).tolist() for i in range(60)]
    events = sc.Events.from_groups(groups)
    for given, K in ((events, events.complex), (ngf := sc.grow_ngf(2, -1, 40), ngf)):
        times = np.arange(K.lifetime[0], K.lifetime[1] + 1)
        for d in range(K.dim):
            degrees = [K.prefix(t).degrees(d) for t in times]
            table = np.array([np.pad(each, (0, K.count(d) - len(each))) for each in degrees])
            assert sc.hub_history(given, d, times).degrees.tolist() == table.max(axis=1).tolist()
            for index in range(0, K.count(d), 7):
                found = sc.degree_history(given, d, index, times).degrees
                assert found.tolist() == table[:, index].tolist()


def test_beta_of_ngf():
    values = [sc.fit_beta(sc.grow_ngf(2, 0, 30_000, seed), 0).value for seed in range(10)]
    assert np.mean(values) == pytest.approx(0.5, abs=0.05)
