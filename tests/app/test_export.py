"""Downloads, and the Python that is copied."""

import base64
import re
import shlex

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


def pasted(data):
    exec(data["text"], scope := {})
    return scope["K"]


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
