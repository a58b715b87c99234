"""The twin on the Data page: its verdicts, and the numbers beside them."""

import numpy as np
import pytest

import sc_core as sc
from sc_app.features.data import verdict
from sc_app.kit.plan import Reporter, Request, grown
from sc_app.kit.view import with_error
from sc_app.server.execution import make_plan
from sc_core.assessment import RUNS
from sc_core.formats import EXAMPLES
from tests.app.support import (
    as_file,
    counts,
    linked_growth,
    named,
    texts,
    upload,
    verdicts,
    views_of,
)


@pytest.fixture
def all_runs(few_runs, monkeypatch):
    """For the tests of the verdict, in which the page must make all its runs."""
    monkeypatch.setattr(verdict, "RUNS", RUNS)


def linked_twin(views):
    (link,) = views["twin"]["links"]
    return grown(linked_growth(link["href"]))


def column(view, index):
    return [row[index] for row in texts(view["table"])]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_link_opens_the_very_twin_that_is_overlaid(name):
    views = views_of("data", source=name, seed="11", larger="drop" * (name == "karate-club"))
    twin, fit = linked_twin(views), sc.fit_model(counts(views))
    assert twin.growth.seed == 11
    assert [*twin.growth.p, twin.growth.m] == pytest.approx([*fit.p, fit.m], abs=2e-4)
    assert [float(t["value"]) for t in views["twin"]["tiles"]] == [*twin.growth.p, twin.growth.m]
    _, data, _, shown = zip(*views["f-vector"]["figure"]["layout"]["meta"]["csv"][1:], strict=True)
    assert (data, shown) == (counts(views), twin.f_vector)
    drawn = named(views["degrees"]["figure"]["options"]["ccdf"])["nodes, twin"]
    assert drawn["y"] == pytest.approx([np.mean(twin.degrees(0) >= k) for k in drawn["x"]])
    assert "nodes, twin, exact" in named(views["spectrum"]["figure"])


def test_the_plots_show_the_numbers_of_the_data_and_of_the_linked_twin():
    K = sc.grow((0, 1), 8000, seed=1)
    views = upload(as_file(K))
    assert views["twin"]["answer"]["claim"].startswith("On average")
    for index, row, each in ((1, 0, K), (-1, 2, linked_twin(views))):
        fit, d_s = sc.fit_power_law(each.degrees(0)), sc.spectral_dimension(each, 0).value
        assert column(views["degrees"], index)[0].endswith(
            f"γ = {with_error(fit.gamma, fit.error)}"
        )
        assert column(views["spectrum"], 1)[row].startswith(f"{d_s:.2f}")


@pytest.mark.parametrize("null", ["model", "shuffled"])
@pytest.mark.usefixtures("all_runs")
def test_the_verdict_is_the_librarys_and_only_unlike_points_lie_outside_their_bands(null):
    view = views_of("data", source="karate-club", null=null, seed="5")["verdict"]
    report = sc.assess(EXAMPLES["karate-club"].read(), null, seed=5)
    assert view["answer"]["claim"] == report.sentence
    layout, rows = view["figure"]["layout"], list(report.values())
    assert layout["yaxis"]["ticktext"] == [row.label for row in rows]
    traces = named(view["figure"])
    for said in ("alike", "unlike"):
        drawn = dict(zip(traces[said]["y"], traces[said]["x"], strict=True))
        assert list(drawn) == [y for y, row in enumerate(rows) if row.verdict == said] != []
        for y, x in drawn.items():
            assert (abs(x) > 1.01) == (said == "unlike")
            assert said == "alike" or (x > 0) == (rows[y].value > rows[y].high)
    saved = {line[0]: line for line in layout["meta"]["csv"]}
    assert saved["clustering"][-39:] == pytest.approx(report["clustering"].runs)


@pytest.mark.usefixtures("all_runs")
def test_no_verdict_is_given_before_the_last_run(monkeypatch):
    monkeypatch.setattr(verdict, "REDRAW_SECONDS", -1)
    plan = make_plan(Request("data", {"source": "florentine-families"}))
    *early, last = (view for panel, view in plan.run(Reporter()) if panel == "verdict")
    assert early[12]["answer"]["claim"] == "No verdict yet: 12 of 39 twins are measured."
    assert not [t for view in early for t in view["figure"]["data"][1:3] if t["x"]]
    assert "so few nodes" in last["answer"]["support"]


@pytest.mark.usefixtures("all_runs")
def test_the_twins_of_many_rings_fail_where_they_must():
    rings = [(50 * ring + i, 50 * ring + (i + 1) % 50) for ring in range(8) for i in range(50)]
    views = upload(as_file(sc.SimplicialComplex.from_simplices(rings)), twinalpha="fit")
    said = verdicts(views["verdict"])
    for label in ("Number of components", "Number of loops", "Largest degree of nodes"):
        assert said[label][0] == "unlike"
    assert "No α can be measured" in views["verdict"]["answer"]["support"]


@pytest.mark.usefixtures("all_runs")
def test_timed_data_can_have_twins_with_its_alpha():
    links = sc.grow((1,), 1000, alpha=0.4).simplices(1).tolist()
    text = "source,target,time\n" + "".join(f"{a},{b},{t}\n" for t, (a, b) in enumerate(links))
    views = upload(text.encode(), "a.csv", twinalpha="fit")
    alpha = linked_twin(views).growth.alpha
    assert alpha == pytest.approx(0.4, abs=0.15)
    assert f"α = {alpha:g}" in views["verdict"]["answer"]["support"]
    assert "no evidence" in verdicts(views["verdict"])["Attachment α of nodes"][1]


@pytest.mark.slow
def test_the_coauthorship_twin_is_grown_whole_and_linked_as_far_as_explore_goes():
    views = views_of("data", source="coauthorship")
    _, data, _, twin = zip(*views["f-vector"]["figure"]["layout"]["meta"]["csv"][1:], strict=True)
    assert data == (1230962, 3553426, 2069277, 409313)
    assert twin[0] == data[0]
    assert twin == pytest.approx(data, rel=0.01)
    assert column(views["degrees"], -1) == ["2.29", "3.52", "4.85"]
    assert column(views["degrees"], 2) == ["2.33", "3.00", "5.00"]
    assert "matches the printed counts" in views["verdict"]["answer"]["claim"]
    assert "On links" in views["verdict"]["answer"]["support"]
    assert "n=1000000&" in views["twin"]["links"][0]["href"]
    assert "1,000,000 nodes" in views["twin"]["notes"][0]
    assert "--nodes 1230962" in views["twin"]["data"]["command"]
    assert views["spectrum"] == {"hidden": True}


def test_a_twin_past_the_limits_of_explore_has_a_command_and_no_link():
    view = upload(b"1 2 3 4 5 6 7 8\n8 9\n", maxdim="8")["twin"]
    assert "links" not in view
    assert view["data"]["command"].startswith("sc-explorer grow --p ")


@pytest.mark.usefixtures("all_runs")
def test_data_with_no_power_law_has_no_gamma_on_the_page():
    views = upload(as_file(sc.grow_ngf(1, 0, 5000)))
    assert column(views["degrees"], 1) == column(views["tails"], 1) == ["exponential"]
    assert column(views["degrees"], -1)[0].count("γ = ") == 1
    assert verdicts(views["verdict"])["Tail weight of nodes"][0] == "unlike"
