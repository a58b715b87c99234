"""The rules that docs/formats.md states for tables: what is read, and what is asked about."""

import datetime
import io

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

import sc_core as sc
from tests.core.formats.common import groups_of, listed, opened, questions, workbook, zipped

PATH = [{"Ann", "Bo"}, {"Bo", "Cy"}, {"Cy", "Di"}]


def path_with(header, *cells):
    """The three links of PATH, each followed by its cells."""
    links = ("Ann,Bo", "Bo,Cy", "Cy,Di")
    return header + "\n" * bool(header) + listed(zip(links, cells, strict=True), ",")


@pytest.mark.parametrize(
    "text",
    [
        path_with("Source,Target,Type,Id,Weight", *(f"Undirected,{i},2" for i in range(3))),
        path_with("from_city,to_city,weight", 1, 2, 3),
        path_with("start,end,weight", 1, 2, 3),
        path_with("bank1,bank2,year", 2001, 2002, 2003),
        path_with("V1,V2,V3", 4, 2, 3),
        path_with("Hub,Interactor,z", 0.5, -1.5, 2),
        path_with("Vertex 1,Vertex 2,Color", "red", "red", "blue"),
        path_with("#node1,node2,combined_score", 400, 900, 150),
        path_with("", 7, 2, 3),
        path_with("", 0.5, 2, 3),
        "Our survey, 2020\n\n" + path_with("source,target,remark", "old", "new", "old"),
    ],
    ids=range(11),
)
def test_an_ordinary_list_of_links_is_not_asked_about(text):
    reading = opened(text)
    assert (groups_of(reading.records), reading.ambiguities) == (PATH, ())


@pytest.mark.parametrize(
    ("text", "option"),
    [
        (path_with("", "friend", "friend", "foe"), "all_columns"),
        (path_with("source,target,broker", "Cy", "Di", "Ann"), "all_columns"),
        (path_with("", "2020-01-01,a", "2020-01-02,b", "2020-01-03,c"), "all_columns"),
        ("age,height,grade\n31,170,8\n32,171,9\n33,172,7\n", "layout"),
        ("p1,Ann,Bo,Cy\np2,Bo,Cy\np3,Cy,Di\n", "layout"),
        ("1 2 5 0.5\n2 3 7 0.1\n1 3 9 0.2\n", "columns"),
        (listed([i, (i + 1) % 9, *[(i + 2) % 9] * (i % 2)] for i in range(9)), "format"),
    ],
    ids=range(7),
)
def test_a_table_with_two_readings_is_asked_about(text, option):
    assert option in questions(opened(text))


@pytest.mark.parametrize("n_links", [4, 8, 15, 40, 150, 1000])
@pytest.mark.parametrize("highest", [5, 100])
def test_links_with_integer_weights_are_hardly_ever_triangles_in_silence(n_links, highest):
    n_silent = 0
    for seed in range(25):
        links = nx.gnm_random_graph(n_links // 2 + 2, n_links, seed).edges
        weights = np.random.default_rng(seed).integers(1, highest + 1, n_links)
        reading = opened(listed((*link, w) for link, w in zip(links, weights, strict=True)))
        n_silent += reading.complex.dim > 1 and not reading.ambiguities
    assert n_silent <= 1


def test_a_column_of_labels_names_the_ids():
    text = "Source,Destination,Source Label,Target Label\n1,2,Ann,Bo\n2,3,Bo,Ann\n"
    assert opened(text).complex.labels == ("Ann (1)", "Bo", "Ann (3)")
    text = "paper,author_name,author_id\np,Ann,7\np,Bo,8\nq,B.,8\nq,Cy,9\n"
    assert groups_of(opened(text).records) == PATH[:2]
    assert opened(text, columns="author_id").complex.labels == (7, 8, 9)


def test_the_full_stop_after_pubmeds_lists_is_no_part_of_a_name():
    text = 'PMID,Title,Authors,Year\n1,T,"Ash A, Bo BC, Cy C.",2020\n2,U,"Cy C, Ash A.",2019\n'
    assert opened(text).complex.labels == ("Ash A", "Bo BC", "Cy C")


def test_a_weight_of_zero_is_pointed_out():
    assert "is 0 in 1 row" in opened(path_with("ego,alter,advice_tie", 1, 0, 1)).cautions[1]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("date,time", ("2021-03-15,800", "2021-03-14,1700", "2021-03-14,900")),
        ("date,time", ("20210315,08:00", "20210314,17:00", "20210314,9:00")),
        ("date,time", ("150321,08:00", "280221,17:00", "280221,9:00")),
        ("date,hour", ("2021-03-15,8", "2021-03-14,17", "2021-03-14,9")),
        ("day,time", ("2,100", "1,50000", "1,900")),
        ("day,time", ("Mon,2100", "Sun,1500", "Sun,900")),
        ("day,hour,minute", ("2,1,0", "1,9,30", "1,9,5")),
        ("day,month,year", ("1,Jan,2021", "10,Dec,2020", "9,Dec,2020")),
        ("year,month,day,hour,minute", ("2021,1,1,0,0", "2020,1,1,9,30", "2020,1,1,9,5")),
        ("Jahr,Monat,Tag", ("2021,3,1", "2021,2,10", "2021,2,9")),
        ("hour,minute,second", ("1,1,30", "1,1,20", "1,1,5")),
        ("date,time,AM/PM", ("2021-03-14,1:00,PM", "2021-03-14,11:00,AM", "2021-03-14,9:00,AM")),
        ("date,time", [f"2021-03-14,2021-03-14 {hour}:00" for hour in (12, 11, 10)]),
        ("t_end,t_start", ("7,3", "8,2", "9,1")),
        ("week", ("2021-10", "2021-9", "2020-52")),
        ("year,week", ("2021,1", "2020,53", "2020,9")),
        ("year,quarter", ("2021,Q1", "2020,Q4", "2020,Q2")),
        ("year,day", ("2021,1", "2020,300", "2020,40")),
        ("month,day", ("3,1", "2,10", "2,9")),
        ("end_date,start_date", ("2021-04-01,2021-03-14", "2021-05-01,2021-02-03", ",2021-01-25")),
        ("stop,begin", ("7,3", "8,2", "9,1")),
        ("date,year", ("OCT 15,2021", "Dec-01,2020", ",2019")),
        ("date", (210305, 201231, 201130)),
        ("date", (50321, 311220, 301120)),
        ("timeset", ('"<[3.0, 4.0]>"', '"<[2.0, 9.0]>"', "<[1.0]>")),
    ],
)
def test_a_time_in_parts_or_in_disguise_gives_the_true_order(header, cells):
    reading = opened(path_with(f"source,target,{header}", *cells))
    assert not reading.ambiguities
    assert sc.Events.from_reading(reading).complex.labels == ("Cy", "Di", "Bo", "Ann")


@pytest.mark.filterwarnings("error")
def test_two_equally_good_times_are_a_question_only_for_events(tmp_path):
    cells = "2021-01-03,2021-02-01", "2021-01-02,2021-02-02", "2021-01-01,2021-02-03"
    (path := tmp_path / "a.csv").write_text(path_with("from,to,order_date,ship_date", *cells))
    assert sc.read(path).f_vector == (4, 3)
    with pytest.warns(sc.ReadWarning, match="Took time=2 .* or time=3"):
        sc.read_events(path)
    assert sc.read_events(path, time="ship_date").complex.labels[0] == "Ann"


@pytest.mark.parametrize("title", [[], [["Our survey"], []]])
@pytest.mark.parametrize("case", [str, str.upper])
def test_a_table_saved_again_in_any_container_gives_the_same(title, case):
    days = [datetime.date(2021, 3, day) for day in (15, 14, 13)]
    rows = [[*sorted(link), day] for link, day in zip(PATH, days, strict=True)]
    rows = [*title, [case(name) for name in ("source", "target", "date")], *rows]
    texts = [listed(rows, mark).encode(code) for mark in ",;\t" for code in ("utf-8", "utf-16")]
    book = workbook(Nodes=[["Id"], ["Ann"]], Sheet2=[[None, *row] for row in rows])
    for content in (*texts, book, zipped({"a.csv": texts[3]}), zipped({"a.xlsx": book})):
        reading = opened(content)
        assert (groups_of(reading.records), reading.ambiguities) == (PATH, ())
        assert reading.records.times.tolist() == list(map(str, days))


@pytest.mark.parametrize("mark", [" ", ",", ";", "\t"])
@pytest.mark.parametrize("title", ["", "Who knows whom\n\n"])
def test_an_adjacency_list_saved_again_gives_the_same(mark, title):
    text = title + listed([[1, 2, 3], [2, 3, ""], [4, "", ""]], mark)
    assert opened(text.encode("utf-16"), "a.adjlist").complex.f_vector == (4, 3)


def test_a_workbook_from_pandas_with_merged_groups():
    rows = [("p", "Ann"), ("p", "Bo"), ("q", "Bo"), ("q", "Cy")]
    frame = pd.DataFrame({"year": 2020}, pd.MultiIndex.from_tuples(rows, names=["paper", "author"]))
    frame.to_excel(stream := io.BytesIO())
    assert openpyxl.load_workbook(stream).active.merged_cells.ranges
    assert groups_of(opened(stream.getvalue()).records) == PATH[:2]


def test_errors_and_formulas_in_a_workbook_are_no_nodes():
    reading = opened(workbook(A=[["source", "target"], ["Ann", "Bo"], ["Bo", "#REF!"]]))
    assert (reading.complex.labels, "#REF!" in reading.cautions[0]) == (("Ann", "Bo"), True)
    rows = [["source", "target", "weight"], ["Ann", "Bo", "=1+1"]]
    assert opened(workbook(A=rows)).complex.f_vector == (2, 1)
    with pytest.raises(ValueError, match="a formula must have a stored value"):
        opened(workbook(A=[*rows, ["=B2", "Cy", 1]]))


@pytest.mark.parametrize(
    ("piece", "name"), [("1 2 ", "a.txt"), ('"a",', "a.csv"), ("1 ", "a.adjlist")]
)
def test_one_long_line_is_refused_before_it_is_split(piece, name):
    with pytest.raises(sc.TooLargeError, match="line 2: a line may hold"):
        opened("1 2\n" + piece * 10**6, name)


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("1 2\n2 3 0.25\n3 4 1.5\n4 5\n", [{1, 2}, {2, 3}, {3, 4}, {4, 5}]),
        ("1 0.5\n1 2 0.25\n2 3 1.5\n3 0.75\n", [{1}, {1, 2}, {2, 3}, {3}]),
        ("Ann,2020-01-01\nBo,2020-01-01\nBo,2020-01-02\nCy,2020-01-02\n", PATH[:2]),
    ],
    ids=["some links have a weight", "every row ends in a weight", "a date makes a group"],
)
def test_a_last_cell_that_is_no_node(text, groups):
    assert groups_of(opened(text).records) == groups
