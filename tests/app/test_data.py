"""The Data page's task: reading, the views of the data, and the twin beside it."""

import base64
import gzip
import io
from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from sc_app.features.data.twin import twin_view
from sc_app.kit import limits, served_file, settings
from sc_app.kit.plan import Request, grown
from sc_app.kit.query import QueryError
from sc_app.panels.measures import Estimate, Measures, twin_growth
from sc_app.panels.scene import data as data_scene
from sc_app.server.cache import cache_key
from sc_app.server.execution import make_plan
from sc_core.formats.examples import EXAMPLES
from sc_core.formats.writing import write_stream
from tests.app.support import texts, views_of

MEMBERSHIPS = "Né,Wer\n1,<b>Zoë_{x}</b>\n1,=Bo\n2,=Bo\n2,Cy\n2,Di\n3,Di\n3,Ed\n".encode("cp1252")


def upload(content, name="a.txt", **query):
    return views_of("data", {name: content}, source="upload", **query)


def as_file(K, name="a.txt"):
    write_stream(K, stream := io.BytesIO(), name)
    return stream.getvalue()


def counts(views):
    return tuple(int(tile["value"].replace(",", "")) for tile in views["counts"]["tiles"])


def verdicts(view):
    return {what: (verdict, why) for what, verdict, why in texts(view["table"])}


def linked_twin(views):
    (link,) = views["twin"]["links"]
    return grown(settings.from_query(dict(parse_qsl(urlsplit(link["href"]).query))))


def column(view, index):
    return [row[index] for row in texts(view["table"])]


def test_the_page_opens_on_a_credited_example_that_agrees_with_networkx():
    views, graph = views_of("data"), nx.les_miserables_graph()
    sizes = np.bincount([len(clique) for clique in nx.enumerate_all_cliques(graph)])
    assert counts(views) == tuple(sizes[1:5])
    assert "Knuth" in views["reading"]["verbatim"][1]
    assert "“Max dimension” may be" in views["reading"]["data"]["cautions"][0]
    assert views["scene"]["data"]["labels"] == sorted(graph)
    hubs = views["hubs"]["table"]["csv"][1:]
    assert [row[1] for row in hubs] == sorted(dict(graph.degree).values())[::-1][: len(hubs)]
    for name, links, triangles, _ in hubs:
        assert (links, triangles) == (graph.degree[name], nx.triangles(graph, name))
    assert verdicts(views["twin"])["Fit"][0] == "poor"
    assert "hollow" in views["topology"]["notes"][-1]
    assert "dimension 3" not in verdicts(views["twin"])["Holes"][1]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_link_opens_the_very_twin_that_is_overlaid(name):
    views = views_of("data", source=name, seed="11", larger="drop" * (name == "karate-club"))
    twin, fit = linked_twin(views), sc.fit_model(counts(views))
    assert twin.growth.seed == 11
    assert [*twin.growth.p, twin.growth.m] == pytest.approx([*fit.p, fit.m], abs=2e-4)
    assert [float(t["value"]) for t in views["twin"]["tiles"]] == [*twin.growth.p, twin.growth.m]
    _, data, _, shown = zip(*views["f-vector"]["figure"]["layout"]["meta"]["csv"][1:], strict=True)
    assert (data, shown) == (counts(views), twin.f_vector)
    traces = {
        trace["name"]: trace for trace in views["degrees"]["figure"]["options"]["ccdf"]["data"]
    }
    drawn = traces["nodes, twin"]
    assert drawn["y"] == pytest.approx([np.mean(twin.degrees(0) >= k) for k in drawn["x"]])
    assert "nodes, twin, exact" in [trace["name"] for trace in views["spectrum"]["figure"]["data"]]


def test_data_that_the_model_grew_is_like_its_twin():
    K = sc.grow((0.4, 0.6), 3000, seed=1)
    views = upload(as_file(K))
    assert verdicts(views["twin"])["Fit"][0] == "close"
    assert "unlike" not in column(views["twin"], 1)
    assert verdicts(views["twin"]).keys() == {"Fit", "Counts", "Tails", "Hub", "Holes", "Spectra"}
    for index, each in ((1, K), (-1, linked_twin(views))):
        gamma, d_s = sc.fit_power_law(each.degrees(0)).gamma, sc.spectral_dimension(each, 0).value
        assert column(views["degrees"], index)[0].startswith(f"{gamma:.2f}")
        assert column(views["spectrum"], index)[0].startswith(f"{d_s:.2f}")


def test_the_twin_of_many_rings_fails_where_it_must():
    rings = [(50 * ring + i, 50 * ring + (i + 1) % 50) for ring in range(20) for i in range(50)]
    said = verdicts(upload(as_file(sc.SimplicialComplex.from_simplices(rings)))["twin"])
    assert [verdict for verdict, _ in said.values()] == (
        ["exact", "alike", "unknown", "unlike", "unlike", "unlike"]
    )
    assert "components (1 against 20) and loops (0 against 20)" in said["Holes"][1]
    assert said["Hub"][1].endswith("and 2 in the data.")


@pytest.mark.parametrize(
    ("twin", "verdict", "why"),
    [
        (Estimate(3.1, 0.01), "alike", "agrees"),
        (Estimate(3.4, 0.25), "alike", "agrees"),
        (Estimate(3.4, 0.1), "unlike", "3.40 in the twin and 3.00 in the data"),
        (Estimate(9.0, 4.0), "unknown", "too large to tell"),
        ("too short", "unknown", "In no dimension"),
    ],
)
def test_exponents_are_judged_by_their_gap_and_their_errors(twin, verdict, why):
    fit = sc.fit_model((100, 200))
    sides = Measures((100, 200), {0: Estimate(3.0)}), Measures((100, 150), {0: twin})
    said = verdicts(twin_view(fit, twin_growth(fit), *sides))
    assert said["Tails"][0] == verdict
    assert why in said["Tails"][1]
    assert said["Counts"] == ("unlike", "The twin has 25% fewer links.")


def test_rounding_keeps_a_rare_top_dimension():
    growth = twin_growth(sc.fit_model((10**7, 2 * 10**7, 10**6, 3)))
    assert growth.p[2] == pytest.approx(3 / 19_000_003, rel=1e-3)


def test_the_coauthorship_twin_is_grown_whole_and_linked_as_far_as_explore_goes():
    views = views_of("data", source="coauthorship")
    _, data, _, twin = zip(*views["f-vector"]["figure"]["layout"]["meta"]["csv"][1:], strict=True)
    assert data == (1230962, 3553426, 2069277, 409313)
    assert twin[0] == data[0]
    assert twin == pytest.approx(data, rel=0.01)
    assert column(views["degrees"], -1) == ["2.29", "3.52", "4.85"]
    assert column(views["degrees"], 2) == ["2.33", "3.00", "5.00"]
    assert verdicts(views["twin"])["Tails"][1].startswith("On links")
    assert "n=1000000&" in views["twin"]["links"][0]["href"]
    assert "1,000,000 nodes" in views["twin"]["notes"][0]
    assert "--nodes 1230962" in views["twin"]["data"]["command"]
    assert views["spectrum"] == {"hidden": True}


def test_a_twin_past_the_limits_of_explore_has_a_command_and_no_link():
    view = upload(b"1 2 3 4 5 6 7 8\n8 9\n", maxdim="8")["twin"]
    assert "links" not in view
    assert view["data"]["command"].startswith("sc-explorer grow --p ")


def test_every_offered_answer_is_taken_and_stays_on_offer():
    views = upload(MEMBERSHIPS, "a.csv")
    questions = views["reading"]["data"]["questions"]
    assert [each["key"] for each in questions] == ["encoding", "header", "layout"]
    assert all(each["guess"] for each in questions)
    assert counts(views) == (5, 5, 1)
    assert {"text": "<b>Zoë_{x}</b>", "verbatim": True} in [
        row[0] for row in views["hubs"]["table"]["rows"]
    ]
    for key, choices in ((each["key"], each["choices"]) for each in questions):
        for choice in choices:
            again = upload(MEMBERSHIPS, "a.csv", **{key: choice["value"]})["reading"]["data"]
            assert next(each for each in again["questions"] if each["key"] == key)["guess"] is None
    assert counts(upload(MEMBERSHIPS, "a.csv", layout="links")) == (8, 7)


def test_a_packed_pair_opens():
    pair = {"x-nverts.txt.gz": gzip.compress(b"3\n2\n"), "x-simplices.txt": b"1\n2\n3\n3\n4\n"}
    assert counts(views_of("data", pair, source="upload")) == (4, 4, 1)


@pytest.mark.parametrize(
    ("content", "query", "message"),
    [
        (b'{"incidences": [\n{"edge": 1}]}', {}, "node"),
        (b'{"incidences": []}', {}, "leaves no node"),
        (b"1 2 3 4 5\n", {"larger": "drop"}, "“Max dimension” 4 keeps everything"),
        (" ".join(map(str, range(5000))).encode(), {}, "sc-explorer serve --data FILE"),
    ],
    ids=["broken", "empty", "all dropped", "too large"],
)
def test_a_refused_file_leaves_only_its_reason(content, query, message):
    views = upload(content, **query)
    assert message in views.pop("reading")["data"]["error"]
    assert views.keys() == views_of("data", source="florentine-families").keys() - {"reading"}
    assert all(view == {"hidden": True} for view in views.values())


def test_isolated_nodes_are_drawn_and_have_no_twin():
    views = upload(b'{"incidences": [], "nodes": [{"node": 2}, {"node": "2"}]}')
    assert views["scene"]["data"]["labels"] == ["2", "2"]
    assert all("no links" in views[name]["reason"] for name in ("twin", "hubs", "degrees"))


@pytest.mark.parametrize(
    "settings",
    [{"p": (1, 0, 0), "n_nodes": 40}, {"p": (0, 0, 1), "n_nodes": 3, "start": 2}],
    ids=["unused dimensions", "only the start"],
)
def test_an_archive_that_remembers_its_growth_opens(settings):
    K = sc.grow(**settings)
    assert counts(upload(as_file(K, "a.npz"), "a.npz")) == K.f_vector


def test_uploads_go_to_a_job_and_never_to_the_cache():
    request = Request("data", {"source": "upload"}, {"a.txt": b"\xff not even read"})
    assert make_plan(request).seconds > limits.INLINE_SECONDS
    assert cache_key(request, make_plan(request)) is None
    assert "chosen again" in views_of("data", source="upload")["reading"]["data"]["error"]


def test_only_the_offered_file_is_opened(tmp_path, monkeypatch):
    path = tmp_path / "mine.txt"
    path.write_text("1 2 3\n")
    monkeypatch.setenv("SC_EXPLORER_DATA", "")
    assert "offers no file" in views_of("data", source="server")["reading"]["data"]["error"]
    served_file.offer(path)
    views = views_of("data", source="server")
    assert counts(views) == (3, 3, 1)
    assert views["reading"]["data"]["title"] == "mine.txt"
    assert not make_plan(Request("data", {"source": "server"})).cached
    with pytest.raises(QueryError):
        views_of("data", source=str(path))
    path.unlink()
    error = views_of("data", source="server")["reading"]["data"]["error"]
    assert "cannot open" in error
    assert str(tmp_path) not in error


@pytest.mark.parametrize(
    "key",
    [
        "source",
        "seed",
        "maxdim",
        "larger",
        "encoding",
        "separator",
        "header",
        "layout",
        "allcolumns",
        "hashlabels",
    ],
)
def test_a_bad_value_names_its_key(key):
    with pytest.raises(QueryError) as raised:
        make_plan(Request("data", {"source": "upload", key: "-1"}))
    assert raised.value.key == key


@pytest.mark.parametrize(("limit", "value"), [("MAX_NODES", 500), ("MAX_ENTRIES", 900)])
def test_too_large_a_complex_is_drawn_round_its_hub(monkeypatch, limit, value):
    monkeypatch.setattr(data_scene, limit, value)
    K = sc.grow((0.3, 0.4, 0.3), 900, m=2)
    view, graph = data_scene.data_scene(K), K.to_networkx()
    nodes = [int(label) for label in view["data"]["labels"]]
    distance = nx.shortest_path_length(graph, max(graph, key=graph.degree))
    assert max(distance[n] for n in nodes) <= min(distance[n] for n in set(graph) - set(nodes))
    assert f"{len(nodes)} of 900 nodes" in view["verbatim"][0]
    drawn, total = [frozenset([node]) for node in nodes], 0
    for d, packed in enumerate(view["data"]["faces"], start=1):
        table = np.frombuffer(base64.b64decode(packed["base64"]), packed["type"]).reshape(-1, d + 1)
        faces = [[drawn[face] for face in row] for row in table]
        drawn, total = [frozenset().union(*row) for row in faces], total + table.size
        assert all(a != b for row in faces for a, b in combinations(row, 2))
        assert set(drawn) == {s for s in map(frozenset, K.simplices(d).tolist()) if s <= set(nodes)}
    assert 0 < total <= data_scene.MAX_ENTRIES
