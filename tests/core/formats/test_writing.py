import csv
import io
import re
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sc_core as sc
from sc_core.formats import writing
from sc_core.formats.reading import read_file
from tests.core.formats.common import ENDINGS, closure, faces, opened, written

SAMPLES = Path(__file__).parents[2] / "samples"
AWKWARD = [
    "",
    " ",
    "2",
    "-1",
    "1.0",
    "NA",
    "#a",
    "a #b",
    "%41",
    "//",
    "=1+1",
    "'",
    '"',
    "a,b",
    "a;b",
]
AWKWARD += [
    "a\nb",
    "\r",
    "\0",
    "\ud800",
    "e\u0301",
    "sep=;",
    "```",
    "[1]",
    "{}",
    "<a>",
    "source",
    "paper",
]
labels = st.integers(-3, 3) | st.integers() | st.sampled_from(AWKWARD) | st.text(max_size=4)
complexes = st.lists(st.lists(labels, min_size=1, max_size=6), max_size=6)


@pytest.mark.parametrize("ending", ENDINGS)
@given(simplices=complexes)
def test_what_we_write_reads_back_with_no_question(ending, simplices):
    K, name = sc.SimplicialComplex.from_simplices(map(set, simplices)), "k-simplices" + ending
    reading = opened(written(K, name), name, max_dim=8)
    assert faces(reading.complex) == closure(simplices, 1 if ending == ".graphml" else 8)
    assert list(reading.complex.labels) == list(K.labels)
    assert not reading.ambiguities
    assert not reading.cautions


@pytest.mark.parametrize("ending", [".json", ".txt.gz", ".npz"])
def test_a_complex_of_many_chunks_reads_back(ending, tmp_path):
    K = sc.grow((0.9, 0.1), 40_000, seed=2)
    sc.write(K, tmp_path / f"k{ending}")
    again = sc.read(tmp_path / f"k{ending}")
    assert (list(again.labels), again.f_vector) == (list(K.labels), K.f_vector)
    for d in (1, 2):
        assert sorted(again.simplices(d).tolist()) == sorted(K.simplices(d).tolist())


@pytest.mark.parametrize("ending", [".json", ".csv", ".npz"])
def test_dimensions_above_the_default_are_cut_aloud_and_alike(ending, tmp_path):
    K, path = sc.grow((0.5, 0, 0, 0.5), 20, seed=1), tmp_path / f"k{ending}"
    sc.write(K, path)
    with pytest.warns(
        sc.ReadWarning, match=f"{K.count(4)} simplices .* max_dim=4 keeps everything"
    ):
        cut = sc.read(path)
    assert (cut.f_vector, cut.growth) == (K.f_vector[:4], None)
    assert faces(sc.read(path, max_dim=4)) == faces(K)
    bare_links = K.simplices(1)[K.degrees(1) == 0].tolist()
    lone = [[node] for node in range(20)] if ending == ".json" else []  # HIF lists its nodes
    assert faces(read_file(path, larger="drop").complex) == closure(bare_links + lone)


def test_no_cell_of_a_csv_file_is_a_formula():
    K = sc.SimplicialComplex.from_simplices([("=1+1", "+a", "-b"), ("@c", "\t=d")])
    rows = list(csv.reader(io.StringIO(written(K, "k.csv").decode())))[1:]
    assert [cell[0] for row in rows for cell in row] == ["'"] * 5


def test_graphml_goes_to_and_from_networkx(tmp_path):
    K = sc.SimplicialComplex.from_simplices([("A & B", "<c>", 'd "é"'), ("<c>", "e"), ("f",)])
    sc.write(K, tmp_path / "k.graphml")
    graph = nx.read_graphml(tmp_path / "k.graphml")
    assert all(re.fullmatch(r"[\w.:-]+", node, re.ASCII) for node in graph)  # the schema's NMTOKEN
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="label")))
    assert (set(graph), closure(graph.edges)) == (set(K.labels), closure(K.to_networkx().edges))
    karate = nx.karate_club_graph().to_directed()
    nx.write_graphml(karate, tmp_path / "karate.graphml")
    reading = read_file(tmp_path / "karate.graphml")
    assert faces(reading.complex) == closure(karate.edges)
    assert reading.cautions == ("Direction is ignored.", "Weights are ignored.")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
        ("<graphml>\n<edge source='a'/></graphml>", "line 2: <edge> must have .*'target'"),
        ("<graphml>\n\n<node id='a'>", "line 3: the text is not valid XML"),
        ("<graphml>" + "<a>" * 100, "at most 100 deep"),
        ("<html></html>", "must be GraphML"),
    ],
)
def test_faulty_graphml(text, message):
    with pytest.raises(ValueError, match=message):
        opened(text)


def test_a_write_that_fails_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def interrupted(K, stream, name):
        stream.write(b"half")
        raise KeyboardInterrupt

    path = tmp_path / "k.txt"
    path.write_text("old")
    monkeypatch.setattr(writing, "write_stream", interrupted)
    with pytest.raises(KeyboardInterrupt):
        sc.write(sc.grow((1,), 5), path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_bad_targets(tmp_path):
    K = sc.grow((1,), 5)
    for name in ("k.xlsx", "k", "k.npz.gz"):
        with pytest.raises(ValueError, match="must end in"):
            sc.write(K, tmp_path / name)
    with pytest.raises(FileNotFoundError, match=r"k\.txt"):
        sc.write(K, tmp_path / "absent" / "k.txt")
    with pytest.raises(ValueError, match="SimplicialComplex"):
        sc.write([(1, 2)], tmp_path / "k.txt")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "ending", [".hif.json", ".txt", ".csv", ".tsv", ".graphml", ".npz", ".csv.gz"]
)
def test_files_from_the_first_release_keep_opening(ending):
    simplices = [("Zoë Roy", "Lee, Bo", 2, "2"), (2, "=1+1", "a\nb"), (2, 7), ("alone",)]
    K = sc.read(SAMPLES / f"named{ending}")
    assert faces(K) == closure(simplices, 1 if ending == ".graphml" else 3)


@pytest.mark.parametrize("ending", [".hif.json", ".npz"])
def test_grown_files_from_the_first_release_keep_opening(ending):
    K, saved = sc.grow((0.2, 0.3, 0.5), 12, seed=1, m=1.5), sc.read(SAMPLES / f"grown{ending}")
    assert faces(saved) == faces(K)
    assert saved.growth == (K.growth if ending == ".npz" else None)
