"""The Dynamics page's numbers, against dense algebra, and its sweep quantities."""

import numpy as np
import plotly.graph_objects as go
import pytest
from scipy.linalg import expm

import sc_core as sc
from sc_app.features.dynamics import stage
from tests.app.support import named, texts, unpacked, views_of
from tests.core.dynamics import naive

SMALL = {"p": "0.3,0.7", "n": "40", "m": "1.3", "seed": "2"}
K = sc.grow((0.3, 0.7), 40, 2, 1.3)
UPLOAD = {"on": "data", "source": "upload"}
TWO_PARTS = {"groups.txt": b"a b c\nb c d\nb e\nx y\n"}  # the worked case, and a separate link


def test_the_walk_is_the_seeded_one_and_its_theory_follows_from_the_degrees():
    views = views_of("dynamics", **SMALL, walkers="5")
    paths, degrees = sc.dynamics.walk(K, 1000, 5, 2), naive.adjacency(K).sum(axis=1)
    places = unpacked(views["scene"]["data"]["motion"]["places"]).reshape(1001, 5)
    assert (np.divmod(places, 16) == np.array((paths.indices, paths.dims))).all()
    nodes = f"{(paths.dims[1:] == 0).mean():.1%}", f"{degrees[:40].sum() / degrees.sum():.1%}"
    assert texts(views["shares"]["table"])[0] == ["nodes", *nodes]
    time = naive.passage_time(K)
    expected = [f"{time:.2f}", str(len(degrees)), f"{time / len(degrees):.3f}"]
    assert texts(views["passage"]["table"]) == [expected]
    links = degrees[40 : 40 + K.count(1)].sum() / degrees.sum()
    assert views["shares"]["answer"]["claim"].endswith(f"on links, and theory gives {links:.1%}.")
    assert "seed 2" in views["shares"]["caption"]


def test_the_signal_fades_to_its_harmonic_part():
    L, links = K.laplacian(1, "full").toarray(), K.simplices(1)
    usual = views_of("dynamics", **SMALL, process="signal")
    chosen = views_of("dynamics", **SMALL, process="signal", drop="{1}-{0}".format(*links[9]))
    assert chosen["scene"]["data"]["motion"]["link"] == 9
    assert usual["scene"]["data"]["motion"]["stays"] > 0.1
    for views in (usual, chosen):
        motion, whole = (
            views["scene"]["data"]["motion"],
            named(views["fading"]["figure"])["whole signal"],
        )
        left = [expm(-2 * t * L)[motion["link"], motion["link"]] for t in whole["x"][::7]]
        assert whole["y"][::7] == pytest.approx(left, abs=1e-6)
        assert whole["y"][-1] == pytest.approx(motion["stays"], abs=2e-6)
        assert views["no-holes"] == {"hidden": True}


def test_without_holes_nothing_stays_and_a_missing_link_is_reported():
    views = views_of("dynamics", n="30", process="signal", drop="5-99")
    assert "no holes" in views["fading"]["answer"]["claim"]
    assert "5 and 99 have no link" in views["fading"]["answer"]["support"]
    assert views["scene"]["data"]["motion"]["stays"] == 0
    assert "more than once" in views["no-holes"]["notes"][0]


def test_order_rises_with_the_coupling_and_a_missing_dimension_gets_a_reason():
    view = views_of("dynamics", **SMALL, process="oscillators")["order"]
    order = named(view["figure"])
    couplings, values = (order["order of the nodes"][axis] for axis in "xy")
    first = next(sigma for i, sigma in enumerate(couplings) if min(values[i:]) > 0.9)
    assert view["answer"]["claim"].endswith(f"above 0.9 at a coupling of σ = {first:g} or more.")
    assert order["order of the nodes"]["y"][0] < 0.3 < 0.99 < order["order of the nodes"]["y"][-1]
    links = views_of("dynamics", **SMALL, process="oscillators", carrier="1")["order"]
    assert list(named(links["figure"])) == ["projected on nodes", "projected on triangles"]
    views = views_of("dynamics", **SMALL, process="oscillators", carrier="3")
    assert "no tetrahedra" in views["order"]["reason"]
    assert views["scene"]["data"]["motion"] is None


def test_roughness_follows_the_low_end_dimension_of_each_run():
    view = views_of("dynamics", process="roughness", pin="p_1", reach="10000")["roughness"]
    mixture, level, tree, rising = view["figure"]["data"]
    assert mixture["y"][4] == pytest.approx(
        naive.roughness(sc.grow((0.3, 0.5, 0.2), mixture["x"][4], 7))
    )
    assert level["y"] == [mixture["y"][-1]] * 2
    d_s = sc.spectral_dimension(sc.grow((1,), 10_000, 7), 0, window="low").value
    slope = np.diff(np.log(rising["y"])) / np.diff(np.log(rising["x"]))
    assert slope == pytest.approx(4 / d_s - 1)
    assert rising["y"][-1] == tree["y"][-1]
    assert "synchrony survives" in view["answer"]["claim"]
    assert "loses its synchrony" in view["answer"]["support"]


@pytest.mark.parametrize(
    ("process", "panel"), [("walk", "shares"), ("oscillators", "order"), ("roughness", "roughness")]
)
def test_disconnected_data_is_offered_its_largest_component(process, panel):
    refused = views_of("dynamics", TWO_PARTS, **UPLOAD, process=process)
    assert "2 components" in refused[panel]["reason"]
    assert "5 of its 7 nodes" in refused["components"]["notes"][0]
    views = views_of("dynamics", TWO_PARTS, **UPLOAD, process=process, largest="1")
    assert "largest component" in views[panel]["caption"]
    if process == "walk":
        assert texts(views["passage"]["table"])[0][2] == f"{261 / 8 / 13:.3f}"
    if process == "roughness":
        assert named(views[panel]["figure"])["the data"]["y"] == pytest.approx(
            [naive.roughness(naive.WORKED)]
        )


def test_a_process_is_played_on_the_whole_complex_or_is_refused(monkeypatch):
    monkeypatch.setattr(stage, "MAX_SOLVED_NODES", 25)
    views = views_of("dynamics", **SMALL, process="signal")
    assert "at most 25 of its 40 nodes" in views["fading"]["reason"]
    assert views["scene"] == {}
    assert views_of("dynamics", **SMALL)["scene"]["data"]["history"]["counts"] == list(K.f_vector)


@pytest.mark.parametrize(
    ("process", "panel"),
    [
        ("walk", "shares"),
        ("signal", "fading"),
        ("oscillators", "order"),
        ("roughness", "roughness"),
    ],
)
def test_the_copied_python_draws_the_same_curve(process, panel, monkeypatch):
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    query, names = SMALL | {"process": process, "reach": "1000", "pin": "p_1"}, {}
    exec(views_of("dynamics", **query, format="python")["file"]["data"]["text"], names)
    shown, copied = (
        views_of("dynamics", **query)[panel]["figure"]["data"][0],
        names["figure"].data[0],
    )
    assert np.interp(shown["x"], copied.x, copied.y) == pytest.approx(shown["y"], abs=1e-6)


def test_the_copied_python_merges_contacts_as_the_page_does(tmp_path, monkeypatch):
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    monkeypatch.chdir(tmp_path)
    contacts, names = b"time,source,target\n1,a,b\n1,b,c\n1,c,a\n2,c,d\n", {}
    (tmp_path / "a.csv").write_bytes(contacts)
    views = views_of("dynamics", {"a.csv": contacts}, **UPLOAD, merge="cliques", format="python")
    exec(views["file"]["data"]["text"], names)
    assert names["K"].f_vector == (4, 4, 1)  # the three contacts of one moment are a triangle


def test_a_sweep_measures_the_passage_time_and_the_roughness():
    table = sc.sweep([(0.3, 0.7)], 40, ["passage_time", "roughness"], 1)
    rows = {row.quantity: row for row in table.rows}
    same = sc.grow((0.3, 0.7), 40, rows["roughness"].seed)
    assert rows["passage_time"].value == pytest.approx(
        naive.passage_time(same) / sum(same.f_vector)
    )
    assert rows["roughness"].value == pytest.approx(naive.roughness(same))
    assert {row.status for row in table.rows} == {"exact"}
