import threading

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sc_core as sc
from sc_core.sweeps import local
from sc_core.sweeps.quantities import STANDARD, clustering

PS = [(0.5, 0.5), (0.2, 0.3, 0.5), (1, 0)]
DIRECTLY = {
    "beta": lambda K, d: sc.fit_beta(K, d).value,
    "gamma": lambda K, d: meaningful_gamma(K, d),
    "ds": lambda K, d: precise(sc.spectral_dimension(K, d)).value,
    "count": lambda K, d: len(K.simplices(d)),
    "betti": lambda K, d: sc.betti_numbers(K)[d],
    "clustering": lambda K, d: pytest.approx(nx.average_clustering(K.to_networkx())),
}


def precise(fit):
    if not fit.precise:
        raise sc.UndefinedError
    return fit


def meaningful_gamma(K, d):
    fit = precise(sc.fit_power_law(K.degrees(d)))
    agrees = abs(fit.gamma - sc.theory.gamma(K.growth.p, d, K.growth.epsilon)) <= 2 * fit.error
    if not agrees and sc.compare_tails(K.degrees(d)).verdict not in ("power law", "undecided"):
        raise sc.UndefinedError
    return fit.gamma


def test_each_row_can_be_recomputed_from_its_own_columns():
    rows = sc.sweep(PS[:2], 200, STANDARD, 1, m=[1, 1.5], epsilon=[0, "lower"], quiet=True).rows
    assert len(rows) == 4 * (13 + 18)
    assert {row.quantity for row in rows if row.value is not None} == set(STANDARD)
    for row in rows:
        K = sc.grow(row.p, row.n_nodes, row.seed, row.m, row.epsilon, row.start)
        if row.status == "undefined":
            with pytest.raises(sc.UndefinedError):
                DIRECTLY[row.quantity](K, row.d)
        else:
            assert row.value == DIRECTLY[row.quantity](K, row.d)


def test_order_workers_and_neighbours_change_nothing(tmp_path):
    one = sc.sweep(PS, [200, 300], STANDARD, 2, workers=1, path=tmp_path / "a", quiet=True)
    many = sc.sweep(PS[::-1], [300, 200], STANDARD[::-1], 2, workers=5, path=tmp_path / "b")
    assert one == many
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert set(sc.sweep(np.array([0.5, 0.5]), 3e2, "beta_0", 1, start=2).rows) < set(one.rows)


def test_seeds_are_short_and_differ_between_cells():
    rows = sc.sweep(PS, [10, 11], "count_0", 20, m=[1, 2], quiet=True).rows
    assert len({row.seed for row in rows}) == len(rows) == 240
    assert all(0 <= row.seed < 10**9 for row in rows)


def test_theory_follows_the_closed_forms():
    rows = sc.sweep((0, 0, 1), 500, ["beta", "gamma", "count", "betti"], 1, quiet=True).rows
    theory = {name: [row.theory for row in rows if row.quantity == name] for name in STANDARD}
    assert theory["beta"] == pytest.approx([3 / 4, 2 / 4, 1 / 4])
    assert theory["gamma"] == pytest.approx([7 / 3, 3, 5])
    assert all(row.value == row.theory for row in rows if row.status == "exact")


def test_averages_match_pandas():
    table = sc.sweep(PS, 300, ["gamma", "count_1"], 6, quiet=True)
    groups = pd.DataFrame(table.rows).groupby(["p", "quantity", "d"])["value"]
    expected = groups.agg(["mean", "std", "sem", "count"]).replace(np.nan, None)
    assert len(table.averages()) == len(expected)
    for found, row in zip(expected.index, expected.to_numpy().tolist(), strict=True):
        (ours,) = (a for a in table.averages() if (a.p, a.quantity, a.d) == found)
        assert [ours.mean, ours.spread, ours.error, ours.count] == pytest.approx(row)
        assert bool(ours.reason) == (ours.count < ours.runs)


def test_the_data_frame_is_the_file(tmp_path):
    table = sc.sweep(PS, 300, ["beta", "clustering"], 2, epsilon=[0, 1.5], path=tmp_path / "a")
    frame = table.to_pandas()
    saved = pd.read_csv(tmp_path / "a", dtype={"d": "Int64"})
    pd.testing.assert_frame_equal(frame, saved.fillna({"reason": ""}), check_dtype=False)
    assert (frame.value.dtype, frame.seed.dtype, frame.p_3.dtype) == (float, np.int64, float)


def test_undefined_and_failed_quantities_are_recorded_with_their_reasons(monkeypatch):
    def broken(K, progress):
        raise RuntimeError("out of\norder")

    monkeypatch.setattr(clustering, "triangles_at_nodes", broken)
    rows = sc.sweep((1, 0), [50, 10**9], ["clustering", "count_0", "ds_1"], 1, m=1000).rows
    statuses = [row.status for row in rows]
    assert statuses == ["failed", "exact", "undefined", "failed", "failed", "undefined"]
    assert rows[0].reason == "RuntimeError: out of order"
    assert "no 2-simplices" in rows[2].reason
    assert "GiB" in rows[3].reason


def test_progress_rises_to_one_and_replaces_the_bar(capsys):
    shares = []
    sc.sweep(PS, 20, "count", 2, progress=shares.append)
    assert shares == pytest.approx(np.arange(1, 7) / 6)
    assert capsys.readouterr().err == ""
    sc.sweep(PS, 20, "count", 2)
    assert "6/6" in capsys.readouterr().err


def test_an_interruption_stops_a_cell_that_is_under_way(monkeypatch):
    started, stopped = threading.Event(), []

    def endless(K, progress):
        if K.count(0) == 10:
            return started.wait(30)
        started.set()
        try:
            while True:
                progress(0.5)
        finally:
            stopped.append(True)

    def interrupt(share):
        raise KeyboardInterrupt

    monkeypatch.setattr(clustering, "triangles_at_nodes", endless)
    with pytest.raises(KeyboardInterrupt):
        sc.sweep((1,), [10, 20], "clustering", 1, workers=2, progress=interrupt)
    assert stopped == [True]
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("sweep")]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"p": [(0.5, 0.6)]}, "sum to 1"),
        ({"p": []}, "entries"),
        ({"p": [(1,), 1]}, "p_1 must be"),
        ({"n_nodes": []}, "at least one value"),
        ({"n_nodes": [100, 2]}, "at least the start's"),
        ({"quantities": "delta"}, "one of beta"),
        ({"quantities": "clustering_1"}, "one of beta"),
        ({"quantities": []}, "at least one name"),
        ({"runs": 0}, "runs must be"),
        ({"runs": 10**6 + 1}, "at most 1,000,000 cells"),
        ({"epsilon": "upper"}, "lower"),
        ({"start": 0}, "needs a start"),
        ({"workers": 0}, "workers must be"),
        ({"scheduler": 8786}, "must be an address"),
        ({"scheduler": "somewhere", "workers": 2}, "got both"),
        ({"progress": True}, "must be a function"),
        ({"path": 3}, "name of a file"),
    ],
)
def test_bad_arguments_are_refused_before_a_file_is_made(change, message, tmp_path):
    good = {"p": (0, 1), "n_nodes": 50, "quantities": "count", "path": tmp_path / "table.csv"}
    with pytest.raises(ValueError, match=message):
        sc.sweep(**good | change)
    assert not list(tmp_path.iterdir())


def test_a_start_above_d_has_rows_for_its_own_dimensions():
    table = sc.sweep((1,), 10, "count", 1, start=3, quiet=True)
    assert [(row.d, row.value) for row in table.rows] == [(0, 10), (1, 12), (2, 4), (3, 1)]


def test_a_table_is_ordered_by_size_then_p_then_run():
    rows = sc.sweep([(1, 0), (0, 1)], [20, 10], "count_0", 2, quiet=True).rows
    places = [(row.n_nodes, row.p, row.run) for row in rows]
    assert places == sorted(places)


def test_a_sweep_is_long_by_the_work_that_is_left():
    assert local._is_long(2.0, finished=10, left=60)
    assert not local._is_long(2.0, finished=60, left=10)
    assert not local._is_long(1.0, finished=1, left=1000)
