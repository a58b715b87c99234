from itertools import pairwise

import numpy as np
import pytest
from scipy.stats import yulesimon

import sc_core as sc
from sc_app.features.degrees import task
from sc_app.kit.plan import Reporter, Request
from sc_app.kit.view import with_error
from sc_app.server.execution import make_plan
from tests.app.support import named, texts, views_of

PURE = {"p": "0,0,1", "n": "5000", "seed": "3"}


def grown(seed=3, n=5000):
    return sc.grow((0, 0, 1), n, seed)


def trace(figure, name):
    [found] = [each for each in figure["data"] if name in each["name"]]
    return np.array(found["x"]), np.array(found["y"])


def ccdf_figure(views, d):
    return views[f"distribution-{d}"]["figure"]["options"]["ccdf"]


def reaching(degrees, k):
    return (degrees[:, None] >= k).mean(axis=0)


@pytest.fixture(scope="module")
def single():
    return views_of("degrees", **PURE)


@pytest.fixture(scope="module")
def several():
    return views_of("degrees", **PURE, runs="4")


@pytest.mark.parametrize("d", range(3))
def test_each_curve_of_a_distribution_holds_its_own_numbers(single, d):
    figure, degrees, rho = ccdf_figure(single, d), grown().degrees(d), 4 / (3 - d)
    layers = [each["meta"]["when"]["curves"] for each in figure["data"]]
    assert layers == ["slope", "law", "shifted", "zeta", "data"]
    data = figure["data"][-1]
    assert data["y"] == pytest.approx(reaching(degrees, data["x"]), rel=1e-5)
    k, share = trace(figure, "exact law")
    assert share == pytest.approx(yulesimon.sf(k - (2 - d) - 1, rho), abs=1e-5)
    k, share = trace(figure, "slope")
    assert np.diff(np.log(share)) / np.diff(np.log(k)) == pytest.approx(-rho, rel=1e-4)
    for model in ("shifted", "zeta"):
        k, share = trace(figure, model)
        assert share == pytest.approx(sc.fit_power_law(degrees, model=model).ccdf(k), rel=1e-5)


def test_a_fitted_pmf_is_averaged_over_the_bins_of_the_data(single):
    figure = single["distribution-0"]["figure"]["options"]["pmf"]
    fit, edges = sc.fit_power_law(grown().degrees(0)), figure["data"][-1]["meta"]["edges"]
    bins = [np.arange(*ends) for ends in pairwise(edges)]
    expected = [fit.pmf(k).mean() for k in bins if k[0] >= fit.k_min]
    assert trace(figure, "shifted")[1] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "k_mins"), [("", [None] * 3), ("4", [4] * 3), ("5,auto", [5, None, None])]
)
def test_the_table_gives_both_fits_from_the_k_min_asked_for(text, k_mins):
    table = views_of("degrees", **PURE, kmin=text)["fits"]["table"]
    saved = iter(table["csv"][1:])
    for d, (row, gamma) in enumerate(zip(texts(table), ("2.33", "3.00", "5.00"), strict=True)):
        expected = [gamma]
        for model in ("shifted", "zeta"):
            fit = sc.fit_power_law(grown().degrees(d), k_mins[d], model)
            expected += [with_error(fit.gamma, fit.error), str(fit.k_min), f"{fit.n_tail:,}"]
            assert next(saved)[2:7] == [model, fit.gamma, fit.error, fit.k_min, fit.n_tail]
        assert row[1:] == expected


def test_a_short_tail_is_flagged_and_not_drawn():
    views = views_of("degrees", **PURE, kmin="900")
    assert all(row[2:] == ["The tail is too short."] * 2 for row in texts(views["fits"]["table"]))
    assert all(row[3] is None for row in views["fits"]["table"]["csv"][1:])
    assert not any("fit" in each["name"] for each in ccdf_figure(views, 0)["data"])


def test_a_fit_on_its_bound_is_flagged():
    rows = texts(views_of("degrees", p="0,1", n="2000", epsilon="1000", seed="1")["fits"]["table"])
    assert rows[1][2] == "The tail looks exponential."


def test_an_ensemble_shows_the_mean_the_spread_and_the_error_of_the_mean(several):
    runs = [grown(seed).degrees(1) for seed in range(3, 7)]
    figure = ccdf_figure(several, 1)
    k, mean = trace(figure, "mean of 4 runs")
    shares = np.array([reaching(degrees, k) for degrees in runs])
    spread = shares.std(axis=0, ddof=1)
    assert mean == pytest.approx(shares.mean(axis=0), rel=1e-5)
    assert trace(figure, "high")[1] == pytest.approx(mean + spread, rel=1e-5)
    assert trace(figure, "low")[1] == pytest.approx(np.maximum(mean - spread, 0), abs=1e-6)
    fits = [sc.fit_power_law(degrees) for degrees in runs]
    gammas, error = [fit.gamma for fit in fits], sc.degrees.pooled_exponent(fits)[1]
    assert error >= np.std(gammas, ddof=1) / 2
    expected = with_error(np.mean(gammas), error)
    assert texts(several["fits"]["table"])[1][2] == expected


@pytest.mark.parametrize("k_min", range(7, 12))
def test_an_ensemble_says_how_many_runs_had_no_fit(k_min):
    tails = [(grown(seed, 400).degrees(0) >= k_min).sum() for seed in range(8)]
    short = sum(tail < 50 for tail in tails)
    views = views_of("degrees", p="0,0,1", n="400", seed="0", runs="8", kmin=f"{k_min}")
    zeta = [cell for cell in views["fits"]["table"]["rows"][0] if isinstance(cell, dict)][-1]
    if short >= 4:
        assert zeta["text"] == f"No fit in {short} of 8 runs: the tail is too short."
    elif short:
        assert zeta["text"].endswith(f"({8 - short} runs)")
    assert views["fits"]["table"]["csv"][2][7:9] == [8 - short, 8]


def test_a_long_ensemble_is_shown_as_it_builds_up(monkeypatch):
    monkeypatch.setattr(task, "REDRAW_SECONDS", -1)
    shares = []
    report = Reporter(lambda label, share: shares.append(share))
    views = make_plan(Request("degrees", {"runs": "3"})).run(report)
    assert [view["notes"][0] for panel, view in views if panel == "distribution-0"] == [
        "Mean of 1 run so far, of 3.",
        "Mean of 2 runs so far, of 3.",
        "Mean of 3 runs.",
    ]
    assert np.diff(shares).min() > -1e-12
    assert shares[-1] == pytest.approx(1)


def test_histories_are_the_degrees_of_smaller_complexes():
    view = views_of("degrees", p="0,0,1", n="200", seed="3")["history"]
    figure = view["figure"]["options"]["0"]
    times, hub = trace(figure, "hub")
    assert hub.tolist() == [grown(n=t).degrees(0).max() for t in times]
    followed = [each for each in figure["data"] if each["name"].startswith("node born")]
    assert len(followed) == 4
    for each in followed:
        assert each["y"] == [grown(n=t).degrees(0)[each["x"][0] - 1] for t in each["x"]]
    t, k = trace(figure, "theory")
    assert np.diff(np.log(k)) / np.diff(np.log(t)) == pytest.approx(0.75, rel=1e-5)
    fit = sc.fit_beta(grown(n=200), 0)
    assert texts(view["table"])[0] == ["nodes", "0.750", with_error(fit.value, fit.error), "4"]


def test_in_a_mixture_the_followed_simplices_are_born_in_a_top_simplex():
    figure = views_of("degrees", p="0.6,0.2,0.2", n="3000")["history"]["figure"]["options"]
    for d in range(3):
        assert trace(figure[str(d)], "born later")[1].min() >= 3 - d


def test_the_hub_of_an_ensemble_is_the_mean_of_its_hubs(several):
    hub = trace(several["history"]["figure"]["options"]["2"], "hub")[1]
    assert hub[-1] == np.mean([grown(seed).degrees(2).max() for seed in range(3, 7)])


def test_ngf_has_the_same_size_and_top_dimension():
    view = views_of("degrees", p="0.5,0.5,0", n="700", seed="2")["flavours"]
    assert list(view["figure"]["options"]) == ["0", "1"]
    for flavour, name in {-1: "s = −1", 0: "s = 0", 1: "s = 1"}.items():
        k, share = trace(view["figure"]["options"]["1"], name)
        degrees = sc.grow_ngf(2, flavour, 700, 2).degrees(1)
        assert share == pytest.approx(reaching(degrees, k), rel=1e-5)
    assert texts(view["table"]) == [
        ["nodes", "exponential", "γ = 3.00", "γ = 2.50"],
        ["links", "k ≤ 2", "exponential", "γ = 4.00"],
    ]


@pytest.mark.parametrize("runs", ["1", "3"])
@pytest.mark.parametrize(
    "query",
    [
        {"p": "1,0,0"},
        {"p": "1", "n": "2"},
        {"p": "1", "n": "1", "start": "0"},
        {"p": "0,0,1", "n": "3", "start": "2"},
        {"p": "0.99,0,0.01", "n": "10", "start": "2"},
        {"p": "1,1,1,1,1,1", "n": "10"},
        {"n": "12", "m": "50", "epsilon": "lower", "start": "8"},
        {"epsilon": "1e6", "seed": str(2**64 - 1)},
    ],
    ids=str,
)
def test_every_panel_has_something_to_say_at_the_extremes(query, runs):
    views = views_of("degrees", **query, runs=runs)
    assert len(views) == 12
    assert all(view.keys() & {"figure", "table", "reason", "hidden"} for view in views.values())
    table = views["fits"]["table"]
    for row in table["rows"]:
        spans = [1 if isinstance(cell, str) else cell.get("span", 1) for cell in row]
        assert sum(spans) == len(table["head"])


def test_the_tails_panel_holds_the_verdicts_and_the_rivals_curves(single):
    for d, row in enumerate(texts(single["tails"]["table"])):
        found = sc.compare_tails(grown().degrees(d))
        assert row[1].startswith(found.verdict)
        assert ("γ" in row[1]) == (found.verdict == "power law")
        figure = single["tails"]["figure"]["options"][str(d)]
        curves = named(figure)
        for cell, rival in zip(row[2:], found.rivals.values(), strict=True):
            assert float(cell[4:].replace("−", "-")) == pytest.approx(rival.z, abs=0.0051)
            drawn = curves[rival.name]
            assert drawn["y"] == pytest.approx(rival.ccdf(drawn["x"]), rel=1e-5)


def test_a_gamma_with_a_huge_error_is_never_shown():
    query = {"p": "0,1", "n": "600", "epsilon": "6", "seed": "1"}
    fit = sc.fit_power_law(sc.grow((0, 1), 600, 1, epsilon=6).degrees(1))
    assert fit.error > fit.gamma / 3
    views = views_of("degrees", **query)
    assert texts(views["fits"]["table"])[1][2] == "The error is too large."
    assert not any("shifted" in each["name"] for each in ccdf_figure(views, 1)["data"])
    assert (
        texts(views_of("explore", **query)["degrees"]["table"])[1][1] == "The error is too large."
    )
