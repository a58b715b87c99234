import pickle
import shutil
import sys
from pathlib import Path

import pandas as pd
import pytest

import sc_core as sc
from sc_core.sweeps import _worker
from sc_core.sweeps.measuring import measure
from sc_core.sweeps.quantities import STANDARD

SAMPLE = Path(__file__).with_name("saved_by_0.1.0.csv")
GRID = {"p": [(0.5, 0.5), (1, 0)], "n_nodes": 20, "quantities": ["beta", "count_1"], "runs": 3}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.csv"


@pytest.fixture
def measured(monkeypatch):
    """The rows that were computed, as against read."""
    rows = []

    def spy(task, progress):
        found = measure(task, progress)
        rows.extend(found)
        return found

    monkeypatch.setattr(_worker, "measure", spy)
    return rows


def test_an_interrupted_sweep_keeps_its_cells_and_does_not_repeat_them(path, measured):
    def interrupt(share):
        if share >= 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sc.sweep(**GRID, path=path, progress=interrupt)
    kept = set(pd.read_csv(path).seed)
    measured.clear()
    resumed = sc.sweep(**GRID, path=path)
    assert len(kept) == 3
    assert len(measured) == 9
    assert kept.isdisjoint(row.seed for row in measured)
    assert resumed == sc.sweep(**GRID)


def test_a_file_cut_at_any_byte_resumes_to_the_same_file(path, measured):
    grid = GRID | {"p": (1, 0), "n_nodes": 8, "runs": 1, "quiet": True}
    sc.sweep(**grid, path=path)
    whole = path.read_bytes()
    assert not whole.isascii()  # so that some cuts fall inside a character
    for size in range(len(whole)):
        path.write_bytes(whole[:size])
        measured.clear()
        sc.sweep(**grid, path=path)
        assert path.read_bytes() == whole
        assert len(measured) == 3 - max(0, whole[: size + 1].count(b"\n") - 1)


def test_a_wider_sweep_adds_only_what_is_new_and_a_narrower_one_drops_nothing(path, measured):
    first = sc.sweep(**GRID, path=path)
    measured.clear()
    wider = GRID | {"p": [*GRID["p"], (0, 0, 1)], "quantities": ["beta", "count"], "runs": 4}
    second = sc.sweep(**wider, path=path)
    assert set(measured) == set(second.rows) - set(first.rows)
    assert sc.sweep(**GRID, path=path) == first
    saved = pd.read_csv(path)
    assert len(saved) == len(second.rows)
    assert set(saved.p_3.dropna()) == {1}


def test_a_file_of_the_first_release_still_resumes(path, measured):
    shutil.copy(SAMPLE, path)
    grid = [(1, 0), (1 / 3, 1 / 3, 1 / 3)], 300, STANDARD
    table = sc.sweep(*grid, 1, m=1.5, epsilon="lower", path=path)
    assert not measured
    assert path.read_bytes() == SAMPLE.read_bytes()
    fresh = sc.sweep(*grid, 1, m=1.5, epsilon="lower")
    exact = [
        [(r.key, r.seed, r.value) for r in t.rows if r.quantity == "count"] for t in (table, fresh)
    ]
    assert exact[0] == exact[1]


def test_a_file_saved_again_by_a_spreadsheet_or_pandas_resumes(path, measured):
    table = sc.sweep(**GRID, path=path)
    frame = pd.read_csv(path, dtype=str).iloc[::-1]
    frame.to_csv(path, index=False, encoding="utf-8-sig", lineterminator="\r\n")
    measured.clear()
    assert sc.sweep(**GRID, path=path) == table
    assert not measured


@pytest.mark.parametrize("last", ["status", "value", "note"])
def test_columns_are_found_by_name_and_the_users_own_are_kept(path, measured, last):
    old = pd.read_csv(SAMPLE, dtype=str).drop(columns="theory")
    old["note"] = [f'Zoë\'s "{i}",\non two lines' for i in range(len(old))]
    old = old[[*old.columns.drop(last)[::-1], last]]
    old.to_csv(path)  # with pandas' index as one more column, which has no name
    grid = {"n_nodes": 300, "m": 1.5, "epsilon": "lower", "runs": 1, "path": path, "quiet": True}
    sc.sweep([(1, 0), (1 / 3,) * 3], quantities=STANDARD, **grid)
    assert not measured
    (added,) = sc.sweep((0, 0, 0, 1), quantities="count_1", **grid).rows
    new = pd.read_csv(path, dtype=str)
    assert [name for name in new if name in old] == list(old)
    pd.testing.assert_frame_equal(new[old.columns][:-1], old)
    assert new.iloc[:-1, 0].tolist() == list(map(str, range(len(old))))
    assert (new.p_4.iloc[-1], float(new.value.iloc[-1])) == ("1", added.value)


def test_a_cut_number_in_the_last_column_is_measured_again(path):
    grid = {"p": (0, 1), "n_nodes": 100, "quantities": "count_1", "runs": 1, "path": path}
    sc.sweep(**grid)
    frame = pd.read_csv(path, dtype=str)
    text = frame[[*frame.columns.drop("value"), "value"]].to_csv(index=False, lineterminator="\n")
    path.write_text(text[:-2])
    assert sc.sweep(**grid).rows[0].value == 197
    assert path.read_text() == text


def test_notes_in_another_encoding_keep_their_bytes(path):
    sc.sweep((0, 1), 20, "count_1", 1, path=path)
    head, row = path.read_bytes().splitlines()
    path.write_bytes(content := head + b",r\xe9sum\xe9\n" + row + b",Zo\xeb\n")
    assert len(sc.sweep((0, 1), 20, "count_1", 2, path=path).rows) == 2
    assert path.read_bytes().startswith(content)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: b"name,age\nAda,36\n", "not the header"),
        (lambda text: b"one line and no end", "not the header"),
        (lambda text: b"\n" + text, "not the header"),
        (lambda text: bytes(range(256)) * 9, "not the header"),
        (lambda text: text.replace(b"status", b"status,mine"), "line 2 .* fields"),
        (lambda text: text.replace(b",", b";"), "separated by commas"),
        (lambda text: text.replace(b"seed", b"sown"), "not the header .* lacks seed"),
        (lambda text: text.replace(b"version", b"value"), "not the header .* value twice"),
        (lambda text: text.replace(b",exact\n", b"\n", 1), "line 4 .* fields"),
        (lambda text: text.replace(b"0.5,0.5,", b"0.4,0.6,", 1), "line 2 .* seed"),
        (lambda text: text.replace(b"exact", b"failed", 1), "does not go with"),
    ],
)
def test_any_other_file_is_refused_and_left_alone(path, damage, message):
    sc.sweep(**GRID, path=path)
    path.write_bytes(content := damage(path.read_bytes()))
    with pytest.raises(ValueError, match=message):
        sc.sweep(**GRID, path=path)
    assert path.read_bytes() == content
    assert list(path.parent.iterdir()) == [path]


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(ValueError, match="not a regular file"):
        sc.sweep(**GRID, path=tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="needs flock")
def test_two_sweeps_cannot_write_to_one_file(path):
    def intrude(share):
        if share < 1:
            with pytest.raises(ValueError, match="another sweep"):
                sc.sweep(**GRID, path=path)

    assert len(sc.sweep(**GRID, path=path, progress=intrude).rows) == len(pd.read_csv(path)) == 18


def test_a_file_of_the_first_release_takes_another_alpha_and_resumes_with_it(tmp_path):
    path = tmp_path / "old.csv"
    path.write_bytes(Path(__file__).with_name("saved_by_0.1.0.csv").read_bytes())
    before = len(path.read_text().splitlines())
    asked = ((0, 1), 2000, ["beta", "gamma_1"], 1)
    table = sc.sweep(*asked, alpha=[0.5, 1, 2], path=path, workers=1, quiet=True)
    saved = path.read_bytes()
    assert len(saved.splitlines()) == before + 9
    assert sc.sweep(*asked, alpha=[2, 0.5, 1], path=path, workers=1, quiet=True) == table
    assert path.read_bytes() == saved
    assert [row for row in table.rows if row.alpha == 1] == list(sc.sweep(*asked, quiet=True).rows)
    assert len({row.seed for row in table.rows}) == 3
    others = [row for row in table.rows if row.alpha != 1]
    assert {row.theory for row in others} == {None}
    assert {row.status for row in others if row.quantity == "gamma"} == {"undefined"}
    last = table.rows[-2]
    assert last.value == sc.fit_beta(sc.grow(last.p, 2000, last.seed, alpha=2), last.d).value


@pytest.mark.parametrize("notes", [["0.05"], ["1", "2.5", ""], ["see the notebook", "1"], [""]])
def test_a_column_of_ones_own_named_alpha_is_kept_and_is_no_setting(path, notes):
    old = pd.read_csv(SAMPLE, dtype=str)
    old["alpha"] = (notes * len(old))[: len(old)]
    old.to_csv(path, index=False)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="rename your own column alpha"):
        sc.sweep(**GRID, alpha=0.5, path=path)
    assert path.read_bytes() == before
    table = sc.sweep((0, 1), 21, "count_1", 1, path=path, workers=1, quiet=True)
    assert [row.alpha for row in table.rows] == [1]
    lines = path.read_bytes().splitlines()
    assert set(before.splitlines()) < set(lines)
    assert len(lines) == len(old) + 2


def test_an_edited_alpha_is_refused(path):
    sc.sweep((0, 1), 20, "count_1", 1, alpha=[0.5, 1], path=path, workers=1, quiet=True)
    pd.read_csv(path, dtype=str).replace({"alpha": {"0.5": "0.6"}}).to_csv(path, index=False)
    with pytest.raises(ValueError, match="its settings have the seed"):
        sc.sweep((0, 1), 20, "count_1", 1, path=path)


def test_a_table_that_the_first_release_pickled_keeps_its_fields():
    table = pickle.loads(Path(__file__).with_name("pickled_by_0.1.0.pickle").read_bytes())
    assert table.rows[0].key == sc.sweep((0, 1), 50, "count_1", 1, quiet=True).rows[0].key
    assert (table.rows[0].alpha, table.rows[0].value, table.rows[0].status) == (1, 97, "exact")
