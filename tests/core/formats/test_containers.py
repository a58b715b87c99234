"""Archives, compressed files and workbooks, and the limits on what they unpack to."""

import bz2
import datetime
import gzip
import io
import lzma
import subprocess
import sys
import tarfile

import pytest

import sc_core as sc
from tests.core.formats.common import groups_of, opened, questions, workbook, zipped

LINKS = b"1 2\n2 3\n"
PROSE = b"This is the data of the study.\nIt is free for the use of the public.\n"


def tarred(files):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return stream.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: bz2.compress(tarred(files))])
@pytest.mark.parametrize(
    "files",
    [
        {"d/README.txt": b"7 8", "__MACOSX/d/._e.txt": b"7", "d/e.txt.xz": lzma.compress(LINKS)},
        {"x/meta.x": b"name: x", "x/ent.x.name": b"Ann", "x/out.x": b"% sym unweighted\n" + LINKS},
        {"nodes.csv": b"id,name\n1,a\n", "edges.csv": b"# source, target\n1,2\n2,3\n"},
        {"study.txt": PROSE, "z.txt": LINKS, "plot.png": b"\x89PNG"},
        {"a-nverts.txt": b"2\n2\n", "a-simplices.txt": b"1\n2\n2\n3\n", "LICENSE": PROSE},
        {"inner.zip": zipped({"e.txt": LINKS})},
    ],
    ids=range(6),
)
def test_the_data_is_found_among_clutter(pack, files):
    reading = opened(pack(files), "download")
    assert (groups_of(reading.records), reading.ambiguities) == ([{1, 2}, {2, 3}], ())


def test_two_data_files_are_a_question():
    archive = zipped({"d/a.txt": b"7 8\n", "d/b.txt": LINKS})
    assert questions(opened(archive)) == {"member": "d/b.txt"}
    assert opened(archive, member="a.txt").complex.labels == (7, 8)
    with pytest.raises(ValueError, match=r"member must be one of “d/a\.txt”"):
        opened(archive, member="c.txt")


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_nothing_is_written_by_a_members_name(pack, tmp_path, monkeypatch):
    (inner := tmp_path / "inner").mkdir()
    monkeypatch.chdir(inner)
    (inner / "a").write_bytes(pack({"../out.txt": LINKS, str(tmp_path / "README"): PROSE}))
    assert sc.read("a").f_vector == (3, 2)
    assert sorted(tmp_path.rglob("*")) == [inner, inner / "a"]


def test_the_limits_hold_for_what_is_unpacked():
    large = b"1 2\n" * 100_000
    halves = {
        f"a-{part}.txt.gz": gzip.compress(large[:200_000]) for part in ("nverts", "simplices")
    }
    for packed in (
        zipped({"a.txt": large}),
        zipped({"a.txt": LINKS, "README": large}),
        zipped(halves),
        lzma.compress(tarred({"a.txt": large})),
        bz2.compress(large),
    ):
        with pytest.raises(sc.TooLargeError, match="at most 300,000 bytes once unpacked"):
            opened(packed, max_bytes=300_000)
    with pytest.raises(sc.TooLargeError, match="deep"):
        opened(zipped({"a": zipped({"b": zipped({"c": zipped({"d": LINKS})})})}))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("*Vertices 2000000000\n*Edges\n1 2\n", "a.net"),
        ("%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2", "a.mtx"),
        ("%%MatrixMarket matrix array real general\n90000 90000\n1\n", "a.mtx"),
        ("1 2000000000\n1 2\n", "a.hgr"),
        ("graph [ " + "a [ " * 101, "a.gml"),
        ("<gexf>" + "<a>" * 100, "a.gexf"),
        ("[" * 5000, "a.json"),
        ('{"_format-version": 1}\n1,2 {"a": ' + "[" * 5000, "a.txt"),
        ("@book{a, author={" + " and ".join(f"A{n}" for n in range(300)) + "}}", "a.bib"),
    ],
    ids=range(9),
)
def test_the_limits_hold_for_what_a_few_bytes_declare(text, name):
    with pytest.raises(sc.TooLargeError):
        opened(text, name)


def test_a_workbook_is_a_table_with_dates():
    rows = [["Members", "Date"], ["Ann; Bo", datetime.date(2020, 1, 2)], [], ["Bo; 7", None]]
    book = workbook(Notes=[["By hand"]], Empty=[], Papers=rows, Links=[[1, 2], [2.0, 3]])
    reading = opened(book)
    assert groups_of(reading.records) == [{"Ann", "Bo"}, {"Bo", 7}]
    assert reading.records.times.tolist() == ["2020-01-02", None]
    assert questions(reading) == {"part": 1}
    assert groups_of(opened(book, part="Links").records) == [{1, 2}, {2, 3}]


def test_one_far_cell_of_a_workbook_allocates_nothing():
    with pytest.raises(sc.TooLargeError):
        opened(workbook(Sheet=[[1, 2], *[[]] * 20_000, {"XFD": 1}]))


@pytest.mark.slow
def test_a_python_that_was_built_without_xz_and_bzip2_reads_other_files():
    script = (
        "import sys; sys.modules.update(lzma=None, bz2=None); import gzip, sc_core as sc;"
        "print(sc.formats.read_bytes({'a.txt.gz': gzip.compress(b'1 2 3')}).complex.f_vector)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"(3, 3, 1)"
