"""Downloads, and the Python that is copied."""

import base64
import json
import re
import shlex

import numpy as np
import pytest

import sc_core as sc
from sc_app.cli import main
from sc_app.features.export import task as export
from sc_app.kit.query import QueryError
from tests.app.support import views_of

QUERY = {"p": "0.2,0.3,0.5", "n": "80", "seed": "5", "m": "1.5", "epsilon": "lower", "start": "2"}
ARGUMENTS = {"p": (0.2, 0.3, 0.5), "seed": 5, "m": 1.5, "epsilon": "lower", "start": 2}


def exported(kind, files=None, **query):
    return views_of("export", files, format=kind, **query)["file"]["data"]


def saved(data, folder):
    (folder / data["name"]).write_bytes(base64.b64decode(data["base64"]))
    return sc.read(folder / data["name"])


def names(data):
    exec(data["text"], scope := {})
    return scope


def curves(traces):
    return {each["name"]: (list(each["x"]), list(each["y"])) for each in traces}


def pasted(data):
    return names(data)["K"]


def simplices(K, top=8):
    rows = (row for d in range(top + 1) for row in K.simplices(d))
    return {frozenset(K.labels[node] for node in row) for row in rows}


@pytest.mark.parametrize("kind", export.FORMATS)
def test_a_download_holds_the_grown_complex(kind, tmp_path):
    expected = simplices(sc.grow(n_nodes=80, **ARGUMENTS), 1 if kind == "graphml" else 3)
    assert simplices(saved(exported(kind, **QUERY), tmp_path)) == expected


@pytest.mark.parametrize(("t", "n_nodes"), [("", 80), ("30", 30), ("0", 3), ("999", 80), ("x", 80)])
def test_the_copied_lines_grow_the_moment_on_screen(t, n_nodes):
    K = pasted(exported("python", t=t, **QUERY))
    assert simplices(K) == simplices(sc.grow(n_nodes=80, **ARGUMENTS).prefix(n_nodes))


@pytest.mark.parametrize(
    ("task", "kind", "query"),
    [
        ("explore", "python", {}),
        ("explore", "python", {"p": "1", "n": "20"}),
        ("data", "data:python", {"source": "karate-club", "maxdim": "2", "larger": "drop"}),
    ],
)
def test_the_copied_lines_give_the_counts_that_the_page_shows(task, kind, query):
    tiles = views_of(task, **query)["counts"]["tiles"]
    K = pasted(exported(kind, **query))
    assert [f"{count:,}" for count in K.f_vector] == [tile["value"] for tile in tiles]


def test_an_upload_is_exported_as_the_user_chose_to_read_it(tmp_path, monkeypatch):
    files = {'Bo\'s "list".csv': b"x;y\n1;2\n1;3\n1;4\n2;4\n"}
    query = {"source": "upload", "separator": "semicolon", "header": "1", "layout": "groups-first"}
    expected = simplices(sc.SimplicialComplex.from_simplices([(2, 3, 4)]))
    assert simplices(saved(exported("data:hif.json", files, **query), tmp_path)) == expected
    monkeypatch.chdir(tmp_path)
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert simplices(pasted(exported("data:python", files, **query))) == expected
    with pytest.raises(ValueError, match="chosen again"):
        exported("data:txt", **query)


def test_the_preset_exports_its_twin():
    assert (
        "n_nodes=1230962, seed=3,"
        in exported("data:python", source="coauthorship", seed="3")["text"]
    )


@pytest.mark.parametrize("kind", ["hif.json", "npz"])
def test_too_large_a_file_gives_the_command_that_writes_it(kind, tmp_path, monkeypatch):
    whole = exported(kind, **QUERY)
    monkeypatch.setattr(export, "MAX_BYTES", 2000)
    with pytest.raises(sc.TooLargeError) as raised:
        exported(kind, **QUERY)
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(re.search("“sc-explorer (.*)”", str(raised.value))[1])) == 0
    assert (tmp_path / whole["name"]).read_bytes() == base64.b64decode(whole["base64"])


def test_an_unknown_format_is_refused():
    with pytest.raises(QueryError, match="format must be one of"):
        exported("pdf")


def test_the_copied_lines_draw_the_curves_on_screen_with_the_pinned_run():
    query = QUERY | {"law": "ccdf", "pin": "p_0,1_n_50"}
    made, page = names(exported("python", **query)), views_of("explore", **QUERY)
    ghosts = views_of("pinned", page="explore", pin=query["pin"])
    for name in ("degrees", "spectrum"):
        figures = page[name]["figure"], ghosts[name]["figure"]
        shown = [figure["options"]["ccdf"] if "by" in figure else figure for figure in figures]
        assert curves(made[name].data) == curves(shown[0]["data"] + shown[1]["data"])


def test_the_copied_lines_keep_the_window_of_the_spectrum_page():
    made = names(exported("python", page="spectrum", window=",0.5-2,junk", n="600"))
    value = sc.spectral_dimension(made["K"], 1, (0.5, 2)).value
    assert any(f"{value:.2f}" in t.name and "links" in t.name for t in made["spectrum"].data)
    assert "view" not in made


def test_the_copied_filters_are_judged_on_the_finished_complex():
    query = {"n": "60", "t": "20", "aroundlabel": "50", "hops": "2", "colour": "degree"}
    view = names(exported("python", **query))["view"]
    assert view.f_vector[0] == 60
    saved = json.loads(view.html.rpartition("; open(")[2].removesuffix(");</script>"))
    assert (saved["filter"]["around"], saved["filter"]["hops"]) == (50, 2)
    assert saved["options"] == {"colour": "degree"}


def test_the_copied_lines_colour_the_view_as_the_page_does():
    holes = {"p": "0.3,0.7", "m": "1.2", "n": "60"}
    assert 'color="age"' in exported("python", colour="age")["text"]
    assert "evil" not in exported("python", colour="evil", show="evil", nth="evil")["text"]
    made = names(exported("python", show="holes", nth="2", **holes))
    K, cycle = made["K"], made["color"]
    assert cycle.any()
    assert not (K.boundary(1) @ cycle).any()
    mode, up = names(exported("python", show="modes", **holes))["color"], K.boundary(1)
    lowest = np.linalg.eigvalsh((up @ up.T).toarray())[1]
    assert up @ (up.T @ mode) == pytest.approx(lowest * mode, abs=1e-7)
    flow = names(exported("python", show="flow", linkindex="5", part="curl", **holes))["flow"]
    assert np.flatnonzero(flow).tolist() == [5]
    assert names(exported("python", show="holes", n="20"))["color"] is None


def test_the_copied_lines_fill_cliques_and_merge_contacts(tmp_path, monkeypatch):
    query = {"source": "southern-women", "fill": "cliques"}
    counts = [tile["value"] for tile in views_of("data", **query)["counts"]["tiles"]]
    assert [f"{n:,}" for n in pasted(exported("data:python", **query)).f_vector] == counts
    files = {"a.csv": b"time,a,b\n1,x,y\n1,y,z\n1,x,z\n2,z,w\n"}
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_bytes(files["a.csv"])
    for merge, expected in (("", (4, 4)), ("cliques", (4, 4, 1))):
        data = exported("data:python", files, source="upload", header="1", merge=merge)
        assert pasted(data).f_vector == expected


def test_the_copied_lines_take_no_nodes_from_the_chosen_column_of_times(tmp_path, monkeypatch):
    files = {"a.txt": b"1 2 3\n2 3 1\n3 4 2\n"}
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_bytes(files["a.txt"])
    K = pasted(exported("data:python", files, source="upload", timecolumn="2"))
    assert simplices(K) == simplices(sc.SimplicialComplex.from_simplices([(1, 2), (2, 3), (3, 4)]))
