"""Damaged files give a sound complex or a ValueError, and nothing else."""

import gzip
import io
import json
import random
import traceback
import zipfile

import pytest

import sc_core as sc
from sc_core.formats import file_formats
from sc_core.formats.reading import read_bytes
from tests.core.formats.common import CASES, faces, workbook, written, zipped

LIMITS = {"max_bytes": 2**20, "max_simplices": 20_000}
GROWN = sc.grow((0.2, 0.3, 0.5), 7, seed=1, start=[(0, 1, 2), (2, 3)])
NAMED = sc.SimplicialComplex.from_simplices([("a b", "é", 2, "2"), (2, "=x"), ("z",)])
SEEDS = [
    *({f"k{e}": written(K, f"k{e}")} for K in (GROWN, NAMED) for e in (".json", ".npz", ".csv")),
    {"k.graphml": written(NAMED, "k.graphml")},
    {"k.txt.gz": gzip.compress(b"1 2 3\n2 3\n", mtime=0)},
    {"k.csv": 'Title\npaper;author;year\n1;"Zoë, R";2020\n1;Bo;\n2;Bo;1\n'.encode("cp1252")},
    {"k.csv": b",0,1\n0,1,2.0\n1,2,NA\n"},
    {"k.tsv": "source\ttarget\n#a\tb\nb\tc\n".encode("utf-16")},
    {"k.txt": b"# x\n1 2 0.5\n2 3 1\n"},
    {"k.txt": b"p1,a\np1,b\np2,b\n"},
    {"k.txt": b"[1, 2]\n['a', 'b']\n"},
    {"k-nverts.txt": b"2\n3\n", "k-simplices.txt": b"1\n2\n2\n3\n4\n"},
]
OTHER_SEEDS = [
    *({x.name: x.read_bytes()} for x in sorted(CASES.iterdir()) if x.name != "expected.json"),
    {x.name: x.read_bytes() for x in sorted(CASES.glob("toy-*"))} | {"toy-node-labels.txt": b"1 a"},
    {"k.tar": gzip.decompress((CASES / "pair.tar.gz").read_bytes())[:3072]},
    {"k.zip": zipped({"README": b"Hello", "a.txt": b"1 2\n", "b.gml": b"graph [ node [ id 1 ] ]"})},
    {"k.xlsx": workbook(A=[["Authors", "Year"], ["a; b", 2020], ["b; c", 2021]], B=[[1, 2]])},
    {"k.ris": b"TY  - JOUR\nAU  - Ash, A\nAU  - Bo\nPY  - 2020\nER  - \n"},
    {"k.gexf": b'<gexf><node id="1" label="a"/><edge source="1" target="2" start="3"/></gexf>'},
    {"k.net": b"*Vertices 4 2\n*Matrix\n1 0\n1 1\n*Edgeslist\n1 3 4\n"},
    {"k.mtx": b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1.5\n0\n"},
    {"k.adjlist": b"1: 2, 3\n2: 3\n"},
    {"k.json": b'{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2, "time": 3}]}'},
    {"k.json": b'[{"authors": ["a", "b"], "year": 1}, {"authors": ["b"], "year": null}]'},
    {"k.json": b'{"a": ["b"], "b": ["a"]}'},
    {"k.csv": b"date,time,from,to\n1/2/2020,9:00,a,b; c\n2/2/2020,9:30,b,c\n"},
]
PIECES = [
    *(bytes([byte]) for byte in b"\n\n\r\t ,,;|\"'#%{}[]<>&\\-.01a\x00\x81\xff"),
    *(b"NA", b"1e999", b"9" * 25, b"null", b"true", b"NaN", b"weight", b"id", b"\\ud800", b"%ff"),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"\xc2\xa0", b"\xe2\x80\xa8", b"\xd9\xa3", b"sep=,\n"),
]
VALUES = [None, True, -1, 0, 2, 10**40, 1e308, float("nan"), "", "lower", [], [[]], [[0, {}]], {}]
OPTIONS = {
    "max_dim": [0, 1, 8],
    "larger": ["drop"],
    "header": [0, 1, 2],
    "layout": ["simplices", "links", "groups-first", "groups-second"],
    "separator": [",", " ", "\t", "\n"],
    "encoding": ["cp1251", "utf-16", "utf-7"],
    "all_columns": [True, False],
    "hash_labels": [True, False],
}
OTHER_OPTIONS = {
    "layout": ["adjacency", "nodes-by-groups", "groups-by-nodes"],
    "columns": [[0], [1, 2], ["Authors"]],
    "roles": [{0: "group", 1: "node", 2: "time"}, {0: "node", 1: "time", 2: "time"}],
    "time": [0, False, "year"],
    "format": list(file_formats()),
    "fill": ["cliques"],
    "footer": [1],
    "part": [1],
    "list_separator": [",", "and", "none"],
    "merge_names": [True],
}


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 0, 1, 1, 2, 10, 10**6])
        new = rng.choice([b"", *rng.choices(PIECES, k=3), rng.randbytes(1), data[start:end] * 2])
        data = data[:start] + new + data[end:]
    return data


def with_odd_value(value, rng):
    if not isinstance(value, dict | list) or not value or rng.random() < 0.1:
        return rng.choice(VALUES)
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = with_odd_value(value[key], rng)
    return value


def damaged_inside(data, rng):
    """Damage that a checksum or a JSON parser would not stop."""
    if data.startswith((b"{", b"[{", b"[[")) and b"}\n1" not in data:
        return json.dumps(with_odd_value(json.loads(data), rng)).encode()
    if not data.startswith(b"PK"):
        return damaged(data, rng)
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        victim = rng.choice([*old.namelist(), "header.npy", "xl/worksheets/sheet1.xml"])
        for name in old.namelist():
            member = old.read(name)
            if name == victim == "header.npy":
                text = damaged_inside(member[128:], rng)
                size = str(len(member) - 128).encode()
                member = member[:128].replace(size, str(len(text)).encode()) + text
            elif name == victim:
                member = damaged(member, rng)
            new.writestr(name, member)
    return stream.getvalue()


def check_is_ours(error, seed):
    """A stray ValueError from numpy or a codec would mean nothing to a user."""
    assert "sc_core" in traceback.extract_tb(error.__traceback__)[-1].filename, seed
    assert type(error) in (ValueError, sc.TooLargeError), seed
    assert any(word in str(error) for word in ("got", "line ", "damaged", "pair")), seed


def try_one(seed, seeds):
    """Return whether a damaged file opened."""
    rng = random.Random(seed)
    files = dict(rng.choice(seeds))
    name = rng.choice(list(files))
    files[name] = rng.choice([damaged, damaged_inside])(files[name], rng)
    options = {key: rng.choice(values) for key, values in OPTIONS.items() if rng.random() < 0.1}
    options |= {key: rng.choice(x) for key, x in OTHER_OPTIONS.items() if rng.random() < 0.03}
    try:
        reading = read_bytes(files, **LIMITS, **options)
    except ValueError as error:
        check_is_ours(error, seed)
        return False
    K = reading.complex
    assert sc.SimplicialComplex.from_simplices(faces(K)).f_vector == K.f_vector, seed
    " ".join([*reading.notes, *map(str, reading.ambiguities)]).encode()
    taken = {question.option: question.taken.value for question in reading.ambiguities}
    again = read_bytes(files, **LIMITS, **options | taken)
    assert (faces(again.complex), again.ambiguities) == (faces(K), ()), seed
    return True


@pytest.mark.slow
@pytest.mark.parametrize("seeds", [SEEDS, OTHER_SEEDS], ids=["our own", "others"])
def test_damaged_files(seeds):
    n_opened = sum(try_one(seed, seeds) for seed in range(2000))
    assert 200 < n_opened < 1800
