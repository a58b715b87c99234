"""Telling nodes from times, weights and classes, and choosing columns by hand."""

import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from tests.core.formats.common import closure, faces, groups_of, listed, opened, questions

RNG = np.random.default_rng(0)
N_ROWS = 2000
FIRST = RNG.integers(0, 200, N_ROWS)
SECOND = (FIRST + RNG.integers(1, 200, N_ROWS)) % 200
WEIGHTS = RNG.integers(1, 6, N_ROWS)
TIMES = {
    "every 20 seconds": 20 * np.sort(RNG.integers(1, 900, N_ROWS)),
    "row numbers": np.arange(N_ROWS),
    "snapshots": np.sort(RNG.integers(0, 50, N_ROWS)),
    "Unix, unsorted": RNG.integers(1.3e9, 1.4e9, N_ROWS),
    "seconds, unsorted": RNG.integers(0, 7e7, N_ROWS),
    "fractions": np.cumsum(RNG.random(N_ROWS)).round(3),
}
TRIANGLES = {
    "grown": sc.grow((0, 1), 400, seed=1).simplices(2),
    "strip": np.arange(300)[:, None] + np.arange(3),
    "by tens": 10 * np.arange(300)[:, None] + np.arange(3),
    "apexes": np.array([(*e, 60 + n) for n, e in enumerate(nx.gnm_random_graph(60, 300, 1).edges)]),
    "random": np.array([RNG.choice(40, 3, replace=False) for _ in range(300)]),
    "tetrahedra": sc.grow((0, 0, 1), 300, seed=1).simplices(3),
}


@pytest.mark.parametrize("times", TIMES)
@pytest.mark.parametrize("order", ["t i j", "i j t", "t i j A B", "i j w t"])
def test_thousands_of_timed_links_need_no_option(times, order):
    classes = {"A": [f"{i % 5}A" for i in FIRST], "B": [f"{j % 5}A" for j in SECOND]}
    columns = {"t": TIMES[times], "i": FIRST, "j": SECOND, "w": WEIGHTS} | classes
    reading = opened(listed(zip(*(columns[name] for name in order.split()), strict=True), "\t"))
    assert groups_of(reading.records) == [set(link) for link in zip(FIRST, SECOND, strict=True)]
    assert reading.records.times.tolist() == TIMES[times].tolist()
    assert not reading.ambiguities
    assert bool(reading.cautions) == ("w" in order)


@pytest.mark.parametrize("odd", ["18020 5", "n/a 5 6", "18020 5 6 cut"])
def test_one_odd_row_does_not_turn_times_into_nodes(odd):
    rows = zip(TIMES["every 20 seconds"], FIRST, SECOND, strict=True)
    assert opened(listed(rows) + odd).preview.roles[:3] == ("time", "node", "node")


@pytest.mark.parametrize("weights", [WEIGHTS, WEIGHTS * 0 + 1, np.sign(WEIGHTS - 2.5).astype(int)])
def test_whole_weights_are_not_nodes_even_if_the_links_are_sorted(weights):
    rows = sorted(zip(FIRST, SECOND, weights, strict=True))
    reading = opened(listed(rows))
    assert faces(reading.complex) == closure(row[:2] for row in rows)
    assert reading.preview.roles == ("node", "node", "weight")


@pytest.mark.parametrize("name", TRIANGLES)
def test_plain_lists_stay_right_whatever_their_order_and_their_ids(name):
    rng, n_nodes = np.random.default_rng(1), TRIANGLES[name].max() + 1
    numbers = np.arange(n_nodes)
    scattered = rng.choice(2**31, n_nodes, replace=False)
    for ids in (numbers, 20 * numbers, numbers + 1_500_000_000, scattered, np.sort(scattered)):
        rows = ids[TRIANGLES[name]]
        ascending = np.sort(rows)
        for each in (rows, rows[:, ::-1], rng.permutation(rows), np.unique(ascending, axis=0)):
            for size in (5, len(each)):
                reading = opened(listed(each[:size].tolist()))
                assert groups_of(reading.records) == list(map(set, each[:size].tolist()))
            assert not reading.ambiguities


def test_a_few_contacts_are_a_question_that_either_option_settles():
    text = "20 1 2\n40 2 3\n60 1 3\n"
    assert questions(opened(text)) == {"all_columns": False}
    assert opened(text, all_columns=True).complex.f_vector == (6, 9, 3)
    chosen = opened(text, columns=[1, 2])
    assert (chosen.complex.f_vector, chosen.ambiguities) == ((3, 3), ())
    assert chosen.records.times.tolist() == [20, 40, 60]


@pytest.mark.parametrize(
    ("text", "times"),
    [
        (",contact_time,day,id1,id2\n0,0,1,1,2\n1,20,1,2,3\n2,20,1,1,3\n", [0, 20, 20]),
        ("# timestamp, user_a, user_b, rssi\n0,1,2,-80\n0,2,3,-70\n9,1,3,-77\n", [0, 0, 9]),
        ("time,i,j\ns,id,id\n5,1,2\n6,2,3\n7,1,3\n", [5, 6, 7]),
        ("1,2,4,1289241911.5\n2,3,-2,1289241912.5\n1,3,1,1289241913.5\n", None),
        (
            "source,target,year,month\n1,2,2020,5\n2,3,2020,6\n1,3,2021,1\n",
            ["2020-5", "2020-6", "2021-1"],
        ),
        (
            "1/2/2020 9:00 1 2\n1/2/2020 9:30 2 3\n2/2/2020 8:00 1 3\n",
            ["1/2/2020 9:00", "1/2/2020 9:30", "2/2/2020 8:00"],
        ),
        ('"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 1 3\n', None),
        ("1 -> 2\n2 -> 3\n1 -> 3\n", None),
        ("% asym positive\n1 2 7 30\n2 3 1 10\n1 3 2 20\n", [30, 10, 20]),
    ],
    ids=range(9),
)
def test_lists_of_links_as_they_are_published(text, times):
    records = opened(text).records
    assert groups_of(records) == [{1, 2}, {2, 3}, {1, 3}]
    assert times is None or records.times.tolist() == times


@pytest.mark.parametrize(
    "text",
    [
        "2020-01-01,1,2,3\n2020-01-02,3,4\n",
        "1,2,3,2020-01-01\n3,4,2020-01-02\n",
        "1 2 3 1500000000\n3 4 1500000001\n",
        "2 1 2 3 0.5\n1 3 4 0.25\n",
    ],
)
def test_a_value_before_or_after_simplices_of_several_sizes_is_no_node(text):
    assert groups_of(opened(text).records) == [{1, 2, 3}, {3, 4}]


TABLE = "paper,author,city,year\np1,Ann,Oslo,2020\np2,Cy,Rome,\np1,Bo,Rome,2020\np2,Bo,Rome,2019\n"


@pytest.mark.parametrize(
    ("options", "groups", "times"),
    [
        ({}, [{"Ann", "Bo"}, {"Bo", "Cy"}], [2020, 2019]),
        ({"columns": "City"}, [{"Oslo", "Rome"}, {"Rome"}], [2020, 2019]),
        ({"roles": {"city": "group", 1: "node"}}, [{"Ann"}, {"Bo", "Cy"}], None),
        ({"columns": ["author"], "time": "city"}, [{"Ann", "Bo"}, {"Bo", "Cy"}], ["Oslo", "Rome"]),
        ({"columns": np.array([1, 2]), "time": False, "footer": 3}, [{"Ann", "Oslo"}], None),
    ],
    ids=range(5),
)
def test_columns_can_be_chosen(options, groups, times):
    records = opened(TABLE, **options).records
    assert groups_of(records) == groups
    assert (None if records.times is None else records.times.tolist()) == times


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TABLE, {"columns": "writer"}, "from 0 to 3 or by name .*“author”.*got “writer”"),
        ("1 2 3\n", {"columns": [1, 3]}, "from 0 to 2, as there is no header, got “3”"),
        (TABLE, {"columns": []}, "at least one column"),
        (TABLE, {"columns": [-1]}, "a number from 0, got -1"),
        (TABLE, {"roles": {0: "group"}}, "role of a node"),
        (TABLE, {"roles": {0: "node"}, "columns": [1]}, "either roles or columns"),
        (TABLE, {"format": "csv"}, "format must be one of"),
        ("*Vertices 2\n*Edges\n1 2", {"columns": [0]}, "only in a table"),
        ("*Vertices 2\n*Edges\n1 2", {"time": "when"}, "time must name"),
    ],
    ids=range(9),
)
def test_a_choice_that_cannot_be_met_is_refused(text, options, message):
    with pytest.raises(ValueError, match=message):
        opened(text, **options)


def test_a_last_row_of_totals_is_skipped_aloud_and_can_be_kept():
    text = "source,target\nAnn,Bo\nBo,Cy\nTotal,2\n"
    assert "footer=0" in opened(text).cautions[0]
    assert opened(text).complex.labels == ("Ann", "Bo", "Cy")
    assert "Total" in opened(text, footer=0).complex.labels
    assert "Total" in opened("source,target\nShell,Total\nTotal,BP\n").complex.labels
