"""The Data page's task: reading, the views of the data, and the twin beside it."""

import gzip
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from sc_app.kit import limits, served_file
from sc_app.kit.plan import Request
from sc_app.kit.query import QueryError
from sc_app.panels.scene import data as data_scene
from sc_app.server.cache import cache_key
from sc_app.server.execution import make_plan
from tests.app.support import as_file, counts, unpacked, upload, verdicts, views_of

MEMBERSHIPS = "Né,Wer\n1,<b>Zoë_{x}</b>\n1,=Bo\n2,=Bo\n2,Cy\n2,Di\n3,Di\n3,Ed\n".encode("cp1252")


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
    assert "No p and m give exactly" in views["twin"]["answer"]["claim"]
    assert "hollow" in views["topology"]["notes"][-1]
    assert verdicts(views["verdict"])["Number of 3-dimensional holes"][0] == "unknown"


def test_every_offered_answer_is_taken_and_stays_on_offer():
    views = upload(MEMBERSHIPS, "a.csv")
    questions = views["reading"]["data"]["questions"]
    assert [each["key"] for each in questions] == ["encoding", "layout"]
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
    assert "no links" in views["verdict"]["answer"]["claim"]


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
        table = unpacked(packed).reshape(-1, d + 1)
        faces = [[drawn[face] for face in row] for row in table]
        drawn, total = [frozenset().union(*row) for row in faces], total + table.size
        assert all(a != b for row in faces for a, b in combinations(row, 2))
        assert set(drawn) == {s for s in map(frozenset, K.simplices(d).tolist()) if s <= set(nodes)}
    assert 0 < total <= data_scene.MAX_ENTRIES
