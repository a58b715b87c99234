"""Graphs, matrices, hypergraphs and meshes, against the programs that write them."""

import io
import json
from functools import partial

import networkx as nx
import numpy as np
import pytest
import scipy.io
import xgi

import sc_core as sc
from sc_core.formats import read_file
from tests.core.formats.common import closure, faces, groups_of, listed, opened, questions, written

GRAPH = nx.les_miserables_graph()
GRAPH.add_node("Nobody")
WHOLE = closure([*GRAPH.edges, ["Nobody"]])
TABLE = nx.to_pandas_adjacency(GRAPH)


def saved(write, thing):
    write(thing, stream := io.BytesIO())
    return stream.getvalue()


def numbered(first):
    graph = nx.convert_node_labels_to_integers(GRAPH, first)
    return closure([*graph.edges, *([node] for node in graph)])


@pytest.mark.parametrize(
    "content",
    [
        *(saved(write, GRAPH) for write in (nx.write_gml, nx.write_pajek, nx.write_adjlist)),
        *(saved(partial(nx.write_gexf, version=v), GRAPH) for v in ("1.1draft", "1.2draft")),
        json.dumps(nx.node_link_data(GRAPH)),
        json.dumps(nx.cytoscape_data(GRAPH)),
        TABLE.to_csv(),
        TABLE.to_csv(index=False),
        TABLE.to_csv(header=False),
        TABLE.iloc[::-1].to_csv(sep="\t"),
        TABLE.replace(0, np.nan).to_csv(),
        (TABLE > 0).to_csv(sep=" ", index_label=False),
    ],
    ids=range(13),
)
def test_a_graph_with_names_opens_whole_and_with_no_question(content):
    reading = opened(content)
    assert (faces(reading.complex), reading.ambiguities) == (WHOLE, ())


def test_a_graph_with_numbers_opens_whole():
    matrix, market = nx.to_scipy_sparse_array(GRAPH), lambda m, out: scipy.io.mmwrite(out, m)
    for each in (matrix, matrix.toarray(), matrix.astype(complex), scipy.sparse.triu(matrix)):
        assert faces(opened(saved(market, each)).complex) == numbered(1)
    for text in (listed(TABLE.values), listed(np.triu(TABLE) > 0), str(TABLE.values.tolist())):
        assert faces(opened(text).complex) == numbered(0)
    rows = [[x for j in np.flatnonzero(row) for x in (j + 1, 7)] for row in TABLE.values]
    metis = f"% c\n78 254 11 2\n{listed([5, 5, *row] for row in rows)}"
    assert faces(opened(metis).complex) == numbered(1)
    with pytest.raises(ValueError, match="its 255 links from both ends"):
        opened(metis.replace("254", "255"), "a.graph")


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("event,0,1,2,3\ng,1,1,1,0\nh,0,0,1,1\n", {}),
        (",g,h\n0,x,\n1,x,\n2,x,x\n3,,x\n", {"layout": "nodes-by-groups"}),
        ("e1,e2,e3\n1,0,0\n1,0,0\n1,1,0\n0,1,1\n", {"layout": "nodes-by-groups"}),
    ],
)
def test_incidence_matrices(text, asked):
    reading = opened(text)
    assert (faces(reading.complex), questions(reading)) == (closure([(0, 1, 2), (2, 3)]), asked)


@pytest.mark.parametrize(
    "text", ["0 1 2\n1 2 3\n2 3 4\n", "0 1 2\n0 1 3\n0 1 4\n", "0 1\n1 0\n", "0 1\n0 2 3\n2\n"]
)
def test_a_square_list_is_no_matrix(text):
    rows = [list(map(int, line.split())) for line in text.splitlines()]
    assert faces(opened(text).complex) == closure(rows)


def test_a_matrix_with_a_word_in_it_is_pointed_out():
    with pytest.raises(ValueError, match=r"line 3: an entry of a matrix .* got “\?”"):
        opened(",a,b,c\na,0,1,1\nb,1,0,?\nc,1,0,0\n")


def test_a_square_matrix_whose_comments_speak_of_groups_is_a_question():
    text = "%%MatrixMarket matrix coordinate pattern general\n% {}\n3 3 3\n1 2\n2 2\n3 2\n"
    assert not opened(text.format("kind: directed graph")).ambiguities
    assert "layout" in questions(opened(text.format("kind: bipartite graph")))


@pytest.mark.parametrize("about", ["", "NA", "http://example.org/a"])
def test_gene_sets_under_another_name_are_read_with_a_question(about):
    reading = opened(f"A\t{about}\tx\ty\tz\nB\t{about}\tz\tw\n")
    assert groups_of(reading.records) == [set("xyz"), set("zw")]
    assert questions(reading) == {"format": "gmt"}


def test_gml_as_other_programs_write_it():
    text = """Creator "me"\ngraph\n[ directed 1 node [ id 0 label "A &amp; é" x 1e-05 ]
    node [ id 1 label "B" ] node [ id 2 label "B" note "two\n\nlines" ]
    edge [ source 2 target 1 year 2001 ] edge [ source 0 target 1 year 1999 ]
    edge [ source 0 target 1 year 2000 ] ]"""
    reading = opened(text)
    assert groups_of(reading.records) == [{"B (1)", "B (2)"}, *[{"A & é", "B (1)"}] * 2]
    assert reading.records.times.tolist() == [2001, 1999, 2000]
    assert "Direction is ignored." in reading.cautions
    second = opened(text + " graph [ node [ id 7 ] ]", part=1)
    assert (second.complex.labels, second.cautions) == ((7,), ())


def test_pajek_lists_matrices_and_two_modes():
    path = closure([("a b", 2), (2, 3)])
    for links in (
        "*Edgeslist\n2 1 3",
        "*Arcs\n1 2 1 c Blue\n*Edges\n2 3",
        "*Matrix\n0 1.5 0\n0 0 1\n0 0 0",
    ):
        text = f'% c\n*Vertices 3\n1 "a b" 0.1 0.2\n{links}\n*Partition p\n*Vertices 3\n1\n1\n2\n'
        assert faces(opened(text).complex) == path
    two = "*Vertices 5 3\n*Edges\n1 4\n4 2\n2 5\n3 5\n"
    assert groups_of(opened(two).records) == [{1, 2}, {2, 3}]
    assert groups_of(opened(two, layout="groups-first").records) == [{4}, {4, 5}, {5}]
    with pytest.raises(ValueError, match=r"declares 2 nodes.* got the node 3"):
        opened("*Vertices 2\n*Edges\n1 3\n")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('Version 1 Graph [ Node [ Id 1 x -INF ] node [ id 2 Id "b" ] # ]\n node [ id 3 ] '
         "node [ id 4 ] edge [ source 1 target 2 g [source 4] ] edge [ source 3 target 2 ] ]", "a"),
        ("c x\np edge 4 2\nn 1 7\ne 1 2\nc y\ne 3 2 5\n", "a.txt"),
        ("p tw 4 2\n1 2\n2 3\n", "a.gr"),
        ("2 pp 1 3\n4\n", "a.sif"),
        ("2\tbinds to\t1\n2\tpp\t3\n4\t\t\n", "a.sif"),
        ("% c\n1 4 2 4 3\n9 1 2\n9 2 3\n5 5\n5 5\n", "a.u"),
        ("A\t\t1,0.5\t2,1.0\t\nB\tabout B\t2\t3\nC\tna\t4\n", "a.gmt"),
        ("*Vertices 4\n*Arcslist\n-2 1 -3\n*Properties\nx\n", "a.net"),
        ("%%MatrixMarket matrix coordinate real general\n4 4 2\n1 2 +1.D+00\n3 2 -.5\n", "a"),
        ("4 2 1\n2 0.5\n1 0.5 3 1.5\n2 1.5\n\n", "a.graph"),
        (json.dumps(nx.cytoscape_data(nx.Graph({1: [2], 2: [3], 4: []}))), "a.json"),
        (json.dumps({"elements": [{"data": {"id": n}} for n in "1234"] + [
            {"data": {"source": n, "target": "2"}} for n in "13"]}), "a.json"),
    ],
    ids=range(12),
)  # fmt: skip
def test_a_path_and_a_lone_node_as_each_format_lists_them(text, name):
    assert faces(opened(text, name).complex) == closure([(1, 2), (2, 3), (4,)])


@pytest.mark.filterwarnings("ignore:Infinite value")
@pytest.mark.parametrize("format", ["gml", "graphml", "pajek", "dimacs"])
def test_what_igraph_writes_opens_whole(format, tmp_path):
    igraph, path = pytest.importorskip("igraph"), tmp_path / "graph"
    graph = igraph.Graph.from_networkx(GRAPH)
    del graph.vs["_nx_name"]
    graph.es[0]["weight"] = float("inf")
    more = {"source": 0, "target": 1, "capacity": "weight"} if format == "dimacs" else {}
    graph.write(str(path), format, **more)
    reading = read_file(path)
    assert (reading.format, reading.complex.f_vector) == (format, (78, 254))
    assert sorted(reading.complex.degrees(0)) == sorted(graph.degree())
    assert "Weights are ignored." in reading.cautions


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("graph [\nnode [ id 1 ]\n", "a", "line 3: .* the end of the file"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "a", "its own id"),
        ("graph [ edge [ source 1 ] ]", "a", "edge in GML must have its target"),
        ("p edge 2 1\ne 1 3\n", "a", "got the node 3"),
        ("a pp b\nb c\n", "a.sif", "line 2"),
        ("OFF\n3 1\n0 0\n0 1\n1 0\n4 0 1 2\n", "a", "line 6: expected the number of corners"),
        ("*Vertices 2\n*Matrix\n0 1\nx 0\n", "a", "line 4: expected a number, got “x”"),
        ("*Vertices 30\n*Edgeslist\n1 -4 2-3\n", "a", "line 3: .* got “2-3”"),
        ("1 3 1\n9-1 2 3\n", "a.hgr", "line 2: expected a number, got “9-1”"),
        ("3 2 1\n2 x\n1 5 3 1\n2 1\n", "a.graph", "line 2: expected a number, got “x”"),
        ("1 3 1 2 2\nx 1 2\n", "a.patoh", "line 2: expected a number, got “x”"),
        ("1 3 2 4\n1 2\n3\n", "a.patoh", "4 nodes in 2 hyperedges"),
        (b"made by a printer" + bytes(80), "a.stl", "STL mesh; export"),
    ],
    ids=range(13),
)
def test_a_damaged_graph_is_refused_with_the_cause(text, name, message):
    with pytest.raises(ValueError, match=message):
        opened(text, name)


@pytest.mark.parametrize(
    "text",
    [
        '*Vertices 3\n1 "a [1]" [2-*]\n2 "b" [4]\n3 "c"\n'
        '*Arcs\n2: 1 3 1 [12-14,9] l "x"\n% [0]\n1 2 1 l "[1]"\n*Edgeslist\n3 1\n',
        '<gexf><node id="1" start="2"/><node id="2"><spell start="6"/><spell startopen="4"/></node>'
        '<node id="3"/><edge source="1" target="3" intervals="&lt;[12.0, 14.0]; [9, Infinity]&gt;"'
        '/><edge source="1" target="2"/><edge source="3" target="1" end="7"/></gexf>',
    ],
    ids=["Pajek", "GEXF"],
)
def test_a_link_is_born_at_its_earliest_time_or_with_its_nodes(text):
    reading = opened(text)
    assert reading.records.times.tolist() == [9, 4, 2]
    assert any("no time of its own" in caution for caution in reading.cautions)


def test_a_group_of_a_two_mode_network_is_born_with_its_first_link():
    records = opened("*Vertices 4 2\n*Edges\n1 3 1 [8]\n2 3 1 [5]\n2 4 1 [3]\n").records
    assert (groups_of(records), records.times.tolist()) == ([{1, 2}, {2}], [5, 3])


@pytest.mark.parametrize("last", ["1.0", "0.5", "c Red"])
def test_a_weight_on_the_last_link_alone_is_pointed_out(last):
    reading = opened("*Vertices 2\n*Edges\n" + "1 2 1\n" * 100 + f"1 2 {last}\n")
    assert ("Weights are ignored." in reading.cautions) == (last == "0.5")


def test_a_hub_with_a_very_long_line_in_metis():
    star = f"40001 40000\n{listed([range(2, 40_002)])}" + " 1 \n" * 40_000
    assert sorted(opened(star, "a.graph").complex.degrees(0)) == [1] * 40_000 + [40_000]


def test_graphml_hyperedges_nested_graphs_and_foreign_data():
    text = """<graphml><graph><node id="a"><graph><node id="b"/></graph></node>
    <node id="c"><data key="x"><node/><edge source="y" target="z"/></data></node>
    <hyperedge><endpoint node="a" type="in"/><endpoint node="b"/><endpoint node="c"/></hyperedge>
    </graph></graphml>"""
    reading = opened(text)
    assert faces(reading.complex) == closure(["abc"])
    assert sorted(caution[:6] for caution in reading.cautions) == ["Direct", "Nested"]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf])
def test_xml_with_a_long_name_among_many_short_ones(write):
    graph = nx.relabel_nodes(nx.cycle_graph(500), {250: "é" * 100_000})
    assert faces(opened(saved(write, graph)).complex) == closure(graph.edges)


def test_the_two_kinds_of_a_konect_network_never_merge():
    text = "% bip unweighted\n1 1\n2 1\n2 2\n"
    assert groups_of(opened(text).records) == [{1, 2}, {2}]
    assert opened(text, layout="links").complex.f_vector == (4, 3)


def test_graphml_with_two_graphs_names_in_data_and_undeclared_nodes():
    text = """<graphml><key id="d0" for="node" attr.name="name"/><key id="d1" attr.name="date"/>
    <graph id="G"><node id="n0"><data key="d0">Ann</data></node>
    <edge source="n0" target="n1" directed="true"><data key="d1">2020-01-02</data></edge></graph>
    <graph id="H"><node id="x"><data key="d0">Bo</data></node></graph></graphml>"""
    reading = opened(text)
    assert (reading.complex.labels, questions(reading)) == (("Ann", "n1"), {"part": 0})
    assert reading.records.times.tolist() == ["2020-01-02"]
    assert [text[:9] for text in reading.cautions] == ["Direction", "Links nam"]
    assert opened(text, part="H").complex.labels == ("x",)
    assert opened(text, part=1).display_names() == ["Bo"]
    with pytest.raises(ValueError, match="part must be"):
        opened(text, part=2)


@pytest.mark.parametrize(
    "text",
    [
        '{"_format-version": "0.2"}\n9 {"a": 1}\n2,3 {"time": 5}\n1,2,3 {"time": 4}\n',
        '{"node-data": {"9": {}}, "edge-data": {"a": {"timestamp": 5}, "b": {"timestamp": 4}},'
        ' "edge-dict": {"a": ["2", 3], "b": [1, 2, "3"]}}',
        '[{"hypergraph_type": "TemporalHypergraph"}, {"type": "node", "idx": 9},'
        ' {"type": "edge", "interaction": [2, 3], "time": 5},'
        ' {"type": "edge", "interaction": [[1], [2, 3]], "metadata": {"time": 4}}]',
        json.dumps(
            {
                "nodes": [{"node": 9}],
                "edges": [{"edge": e, "attrs": {"time": e}} for e in (4, 5)],
                "incidences": [{"edge": 5, "node": n} for n in (2, 3)]
                + [{"edge": 4, "node": n} for n in (1, 2, 3)],
            }
        ),
        '<gexf><graph><nodes><node id="9"/></nodes><edges><edge source="2" target="3" start="5"/>'
        '<edge source="1" target="2"><spells><spell start="4"/><spell start="7"/></spells></edge>'
        "</edges></graph></gexf>",
    ],
    ids=["AHORN", "XGI", "hypergraphx", "HIF", "GEXF"],
)
def test_times_and_isolated_nodes_are_carried(text):
    records = opened(text).records
    assert groups_of(records) == [{2, 3}, {1, 2} if "gexf" in text else {1, 2, 3}]
    assert (records.times.tolist(), records.labels) == ([5, 4], (1, 2, 3, 9))


def test_the_older_json_of_xgi_itself():
    H = xgi.fast_random_hypergraph(30, [0.02, 0.003], seed=1)
    K = opened(json.dumps(xgi.to_hypergraph_dict(H))).complex
    assert faces(K) == closure([*H.edges.members(), *([node] for node in H.nodes)])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("[{1, 2, 3}, frozenset({3, 4})]", "a.txt"),
        ("facets=[[1,2,3],\n[3,4]];", "a.txt"),
        ("{'e': (1, 2, 3), 7: [3, 4]}", "a.txt"),
        ('{"name": "x", "hyperedges": [[1, 2, 3], [3, 4]]}', "a.json"),
        ("[1, 2, 3]\n[3, 4]\n", "a.jsonl"),
        ("% c\n2 4 11\n9 1 2 3\n9 3 4\n5\n5\n5\n5\n", "a.hgr"),
        ("v 0 0 0\nv 1 0 0\nv 1 1 0\nvt 0 0\nf -3/1/1 -2//1 -1\nv 0 1 0\nl 3 4\n", "a.obj"),
    ],
    ids=range(7),
)
def test_other_ways_to_list_two_simplices(text, name):
    assert groups_of(opened(text, name).records) == [{1, 2, 3}, {3, 4}]


def test_a_polygon_is_flat_and_a_closed_mesh_is_a_sphere():
    cube = ["0 1 3 2", "4 5 7 6", "0 1 5 4", "2 3 7 6", "0 2 6 4", "1 3 7 5"]
    text = "OFF8 6 0\n" + "0 0 0\n" * 8 + "".join(f"4 {face} 255 0 0\n" for face in cube)
    assert tuple(sc.betti_numbers(opened(text).complex)) == (1, 0, 1)
    assert opened(text, layout="simplices").complex.count(3) == 6


@pytest.mark.parametrize("part", ["nverts", "simplices", "times", "node-labels"])
def test_a_benson_set_opens_by_any_of_its_files(part, tmp_path):
    texts = {"nverts": "2\n2\n", "simplices": "1\n2\n2\n3\n", "times": "9\n4\n"}
    for name, text in (texts | {"node-labels": "1 Zoe Roy\n2 Al\n3 Bo\n"}).items():
        (tmp_path / f"a-{name}.txt").write_text(text)
    records = read_file(tmp_path / f"a-{part}.txt").records
    assert groups_of(records) == [{"Zoe Roy", "Al"}, {"Al", "Bo"}]
    assert (records.times.tolist(), records.labels) == ([9, 4], ("Zoe Roy", "Al", "Bo"))


@pytest.mark.parametrize(
    ("times", "labels"),
    [
        ('Times, 2020\n\n"9",,\n"4",,\n', 'id,name\n"1","Roy, Z"\n2,Al,\n3,"Bo ""B"""\n'),
        ("sep=;\n9;\n4;\n", '"1 Roy, Z"\n2 Al\n"3 Bo ""B"""\n'),
        ("9.0\n4.0\n", '"Roy, Z"\nAl\nBo "B"\n'),
    ],
)
def test_a_benson_set_that_a_spreadsheet_saved(times, labels):
    texts = {"nverts": "2\n2\n", "simplices": "1\n2\n2\n3\n", "times": times, "node-labels": labels}
    files = {f"a-{part}.txt": text.encode() for part, text in texts.items()}
    records = sc.formats.read_bytes(files).records
    assert (records.times.tolist(), records.labels) == ([9, 4], ("Roy, Z", "Al", 'Bo "B"'))
    assert not records.warnings
    shifted = sc.formats.read_bytes(files | {"a-node-labels.txt": b"name\nZ\nAl\nBo\n"}).records
    assert "4 lines, but the last node is 3" in shifted.warnings[0]


def test_the_history_of_an_ngf_complex_survives():
    K = sc.grow_ngf(3, -1, 40, seed=2)
    back = opened(written(K, "k.npz")).complex
    assert (back.ngf, back.prefix(20)) == (K.ngf, K.prefix(20))


@pytest.mark.parametrize("about", ["Genes of cell death", "std_cutoffs"])
def test_gene_sets_with_any_description_are_told_from_a_table(about):
    reading = opened(f"A\t{about}\tBAX\tTP53\tCASP3\n\nB\t{about}\tTP53\tCDK1")
    assert groups_of(reading.records) == [{"BAX", "TP53", "CASP3"}, {"TP53", "CDK1"}]
    assert questions(reading) == {"format": "gmt"}


@pytest.mark.parametrize(
    ("n_sets", "shift", "about", "taken"),
    [(4, 1, "ABOUT", "table"), (30, 1, "ABOUT", "gmt"), (3, 6, "about", "gmt")],
)
def test_gene_sets_with_one_word_for_a_description_are_a_question(n_sets, shift, about, taken):
    sets = [{f"G{(shift * i + j) % 20}" for j in range(3 + i % 4)} for i in range(n_sets)]
    text = listed([(f"S{i}", f"{about}{i}", *sorted(x)) for i, x in enumerate(sets)], "\t")
    assert questions(opened(text)) == {"format": taken}
    assert groups_of(opened(text, format="gmt").records) == sets


@pytest.mark.parametrize("when", ["20{}", "20{}-03-01", "March 20{}"])
def test_papers_with_a_date_and_authors_are_not_gene_sets(when):
    authors = [[f"Ann A{(i + j) % 20}" for j in range(1 + i % 5)] for i in range(30)]
    rows = [(f"P{i}", when.format(10 + i // 3), *each) for i, each in enumerate(authors)]
    text = listed(rows, "\t")
    reading = opened(text)
    assert (reading.format, len(reading.records.times)) == ("table", 30)
    assert list(questions(reading)) == ["layout"]
    assert groups_of(opened(text, layout="groups-first").records) == list(map(set, authors))


@pytest.mark.parametrize("delimiter", [" ", "\t", ",", "|"])
def test_a_multiline_adjacency_list_is_refused_with_or_without_its_header(delimiter):
    for graph in (nx.path_graph(4), nx.grid_2d_graph(2, 3), nx.davis_southern_women_graph(), GRAPH):
        bare = "\n".join(nx.generate_multiline_adjlist(graph, delimiter))
        for text in (bare, saved(partial(nx.write_multiline_adjlist, delimiter=delimiter), graph)):
            with pytest.raises(ValueError, match="multiline list; convert"):
                opened(text)


@pytest.mark.parametrize(
    "text",
    [
        "Ann Ash\tBo Birch\tCy Cole\nDi Dunn\tEd Elm\tCy Cole\tFy Fir\tGil Gum\n",
        "a\tb\tc\nd\te\tc\tf\tg\n",
        "source\ttarget\tweight\tyear\tnote\nAnn Ash\tBo Birch\t2\nCy Cole\tBo Birch\t1\t2020\n",
        "# 1\n1 2\n2 3\n# 2\n2 3\n3 1\n",
        "a|b\nb|?\n",
        "1 2\n2 3 {'weight': 4}\n",
        "".join(f"p{i}\t{i + 1}-Mar-21\t" + "1\t2\t3\t4"[: 3 + 2 * i] + "\n" for i in range(3)),
    ],
)
def test_a_plain_table_is_not_taken_for_gene_sets_or_lgl_or_graph6(text):
    reading = opened(text)
    assert reading.format == "table"
    assert "format" not in questions(reading)


def test_lgl_and_graph6_are_refused_under_any_name(tmp_path):
    igraph = pytest.importorskip("igraph")
    graph, path = igraph.Graph.Famous("Zachary"), tmp_path / "club.txt"
    graph.vs["name"], graph.es["weight"] = [f"n{i}" for i in range(34)], 1.5
    for options in ({}, {"weights": None}, {"names": None, "weights": None}):
        graph.write_lgl(str(path), **options)
        with pytest.raises(ValueError, match="LGL; convert"):
            opened(path.read_bytes())
    for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes):
        with pytest.raises(ValueError, match="graph6 or sparse6"):
            opened(write(nx.karate_club_graph(), header=False))


def test_the_root_of_an_xml_file_counts_for_more_than_its_name():
    graph = nx.path_graph("abc")
    for generate, name in ((nx.generate_graphml, "a.gexf"), (nx.generate_gexf, "a.graphml")):
        reading = opened("\n".join(generate(graph)), name)
        assert groups_of(reading.records)[-2:] == [{"a", "b"}, {"b", "c"}]
