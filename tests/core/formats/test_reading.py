import gzip
import json
import pickle
import tracemalloc
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sc_core as sc
from sc_core.formats.examples import EXAMPLES
from sc_core.formats.reading import read_bytes, read_file
from tests.core.formats.common import closure, faces, opened

PAIR = {"a-nverts.txt": b"3\n2\n", "a-simplices.txt": b"7\n8\n9\n9\n1\n"}


def line(n_nodes):
    return " ".join(map(str, range(n_nodes))) + "\n"


@pytest.mark.slow
def test_public_data_gives_the_f_vectors_and_betti_numbers_of_gudhi(shared_data):
    for name, ways in json.loads((shared_data / "expected.json").read_text()).items():
        for larger, expected in ways.items():
            reading = read_file(shared_data / name, larger=larger)
            assert not reading.ambiguities
            assert list(reading.complex.f_vector) == expected["f_vector"], (name, larger)
            assert list(sc.betti_numbers(reading.complex)) == expected["betti"], (name, larger)


@given(
    st.lists(st.lists(st.integers(-3, 14), min_size=1, max_size=13), min_size=1, max_size=6),
    st.integers(0, 5),
    st.sampled_from(["skeleton", "drop"]),
)
def test_larger_simplices_are_cut_or_dropped_and_counted(rows, max_dim, larger):
    text = "\n".join(",".join(map(str, row)) for row in rows * 2)
    reading = opened(text, max_dim=max_dim, larger=larger, layout="simplices")
    large = {frozenset(row) for row in rows if len(set(row)) > max_dim + 1}
    kept = [row for row in rows if larger == "skeleton" or frozenset(row) not in large]
    assert faces(reading.complex) == closure(kept, max_dim)
    assert reading.n_larger == len(large)
    assert bool(reading.cautions) == bool(large)
    for d in range(reading.complex.dim + 1):
        assert reading.complex.simplices(d).tolist() == sorted(
            reading.complex.simplices(d).tolist()
        )


def test_a_line_of_40_nodes_opens_however_often_it_is_repeated():
    assert opened(line(40) * 1000).complex.f_vector == tuple(comb(40, k) for k in (1, 2, 3, 4))


def test_a_line_of_5000_nodes_is_refused_with_advice_that_works(tmp_path):
    path = tmp_path / "wide.txt"
    path.write_text(line(5000) + "1 2\n")
    tracemalloc.start()
    with pytest.raises(sc.TooLargeError, match=r'5,000 nodes.*larger="drop".*max_dim to 1'):
        sc.read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6
    assert read_file(path, larger="drop").complex.f_vector == (2, 1)


def test_the_limit_on_the_closure_can_be_moved(tmp_path):
    (tmp_path / "a.txt").write_text("1 2 3\n")
    assert sc.read(tmp_path / "a.txt", max_simplices=7).f_vector == (3, 3, 1)
    with pytest.raises(sc.TooLargeError):
        sc.read(tmp_path / "a.txt", max_simplices=6)


def test_unpacked_size_is_limited(tmp_path):
    packed = gzip.compress(b"1 2\n" * 10_000_000, 1)
    with pytest.raises(sc.TooLargeError, match="at most 32 MiB once unpacked"):
        opened(packed)
    (tmp_path / "a.txt").write_text(line(100))
    with pytest.raises(sc.TooLargeError, match="at most 50 bytes"):
        sc.read(tmp_path / "a.txt", max_bytes=50)
    with pytest.raises(ValueError, match="cut short"):
        opened(packed[:100])


def test_read_warns_of_each_guess_and_names_the_option(tmp_path):
    path = tmp_path / "papers.csv"
    path.write_text("p1,Ann\np1,Bo\np2,Bo\n")
    with pytest.warns(sc.ReadWarning, match="Took layout='groups-first'.*layout='links'") as caught:
        assert sc.read(path).f_vector == (2, 1)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_read_is_quiet_on_a_clean_file_and_reports_progress(tmp_path):
    (tmp_path / "my-simplices.txt").write_text("1 2\n2 3\n" * 20_000)
    shares = []
    assert sc.read(str(tmp_path / "my-simplices.txt"), progress=shares.append).f_vector == (3, 2)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1


@pytest.mark.parametrize("name", ["a-nverts.txt", "a-simplices.txt.gz"])
def test_a_pair_opens_by_either_name(name, tmp_path):
    (tmp_path / "a-nverts.txt").write_bytes("# sizes\r\n3\r\n\r\n2\r\n".encode("utf-16"))
    (tmp_path / "a-simplices.txt.gz").write_bytes(gzip.compress(PAIR["a-simplices.txt"]))
    assert faces(sc.read(tmp_path / name)) == closure([(7, 8, 9), (1, 9)])


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (PAIR | {"a-nverts.txt": b"3\n3\n"}, "add up to the 5 nodes .* got 6"),
        (PAIR | {"a-simplices.txt": b"7\n8\n9\n9\nx\n"}, "a-simplices.txt”, line 5"),
        (PAIR | {"a-simplices.txt": b"7\n8\n9\n9\n" + b"9" * 30}, "line 5"),
        ({"a-nverts.txt": b"3\n2\n"}, "needs its simplices file"),
        ({"a.txt": b"1", "b.txt": b"2"}, "one file, or a pair"),
        ({}, "got none"),
        ({"a.txt": "text"}, "names to bytes"),
    ],
)
def test_faulty_sets_of_files(files, message):
    with pytest.raises(ValueError, match=message):
        read_bytes(files)


def test_names_in_memory_never_lead_to_the_disk(tmp_path):
    for name, data in PAIR.items():
        (tmp_path / name).write_bytes(data)
    with pytest.raises(ValueError, match="half of a pair"):
        read_bytes({str(tmp_path / "a-nverts.txt"): PAIR["a-nverts.txt"]})
    assert opened("1 2", str(tmp_path / "a-simplices.txt")).complex.labels == (1, 2)


def test_a_reading_can_go_between_processes():
    reading = read_bytes(PAIR)
    copy = pickle.loads(pickle.dumps(reading))
    assert (copy.notes, faces(copy.complex)) == (reading.notes, faces(reading.complex))


@pytest.mark.parametrize(
    "option",
    [
        {"max_dim": 9},
        {"max_dim": None},
        {"larger": "cut"},
        {"encoding": "zip"},
        {"encoding": 5},
        {"separator": "ab"},
        {"header": -1},
        {"header": 5},
        {"layout": ["links"]},
        {"hash_labels": "no"},
        {"limits": 5},
        {"colour": 1},
    ],
    ids=str,
)
def test_bad_options_are_named(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        opened("1 2\n2 3\n", **option)


@pytest.mark.parametrize(
    ("key", "start"),
    [
        ("les-miserables", (77, 254, 467)),
        ("karate-club", (34, 78, 45)),
        ("florentine-families", (15, 20, 3)),
        ("southern-women", (18, 139)),
    ],
)
def test_examples_have_their_known_counts(key, start):
    example = EXAMPLES[key]
    assert example.read().complex.f_vector[: len(start)] == start
    assert example.description.startswith(str(start[0]))
