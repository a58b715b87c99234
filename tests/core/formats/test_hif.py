import json

import jsonschema
import pytest
import xgi
from hypothesis import given, settings
from hypothesis import strategies as st

import sc_core as sc
from sc_core.formats.reading import read_file
from tests.core.formats.common import closure, faces, opened

CAUSES = {
    "bad_edge_field": "'edges' may not have the field 'test'",
    "bad_edge_without_id": "must have 'edge'",
    "bad_incidence_field": "'incidences' may not have the field 'test'",
    "bad_network_type": "'network-type' must be .*'badnt'",
    "bad_node_field": "'nodes' may not have the field 'test'",
    "bad_node_float": "string or an integer, got 1.23",
    "bad_node_without_id": "must have 'node'",
    "bad_top_level_field": "allows the fields .*'test'",
    "empty": "must have the field 'incidences'",
    "extra_fields_with_direction": "extra_field",
    "invalid_direction_value": "head or tail, got 'invalid_value'",
    "metadata_as_list": "'metadata' must be an object",
    "missing_required_field_incidence": "must have 'node'",
    "missing_required_fields_with_direction": "must have 'edge'",
    "single_incidence_with_direction_not_in_enum": "head or tail, got 'side'",
    "single_incidence_with_weight_as_string": "must be a number, got 'hello'",
}


@pytest.fixture(scope="module")
def schema(shared_data):
    return jsonschema.Draft7Validator(json.loads((shared_data / "hif/schema.json").read_text()))


def naive(document):
    edges = {}
    for entry in document["incidences"]:
        edges.setdefault(entry["edge"], []).append(entry["node"])
    return closure([*edges.values(), *([entry["node"]] for entry in document.get("nodes", []))])


def test_every_valid_case_opens(shared_data):
    paths = [*(shared_data / "hif/valid").iterdir(), shared_data / "hif/diseasome.json"]
    assert len(paths) == 16
    for path in paths:
        assert faces(read_file(path).complex) == naive(json.loads(path.read_text())), path.name


def test_every_invalid_case_is_refused_with_its_cause(shared_data):
    paths = list((shared_data / "hif/invalid").iterdir())
    assert len(paths) == len(CAUSES)
    for path in paths:
        with pytest.raises(ValueError, match=CAUSES[path.stem]):
            sc.read(path)


def test_ignored_direction_and_weights_are_reported(shared_data):
    assert "Direction" in read_file(shared_data / "hif/e-coli.json").cautions[0]
    assert "Weights" in read_file(shared_data / "hif/lesmis.hif.json").cautions[0]


ids = st.sampled_from([1, 2, 3, "2", "a", 2.0] * 6 + [1.5, True, None, []])
extras = {
    "weight": st.sampled_from([1, 0.5, 2, 3, "1", True]),
    "attrs": st.sampled_from([{}, {"a": [1]}, {"node": 1}, []]),
}
direction = {"direction": st.sampled_from(["head", "tail", "tail", ["head"]])}
documents = st.fixed_dictionaries(
    {
        "incidences": st.lists(
            st.fixed_dictionaries({"edge": ids, "node": ids}, optional=extras | direction),
            max_size=4,
        )
    },
    optional={
        "nodes": st.lists(st.fixed_dictionaries({"node": ids}, optional=extras), max_size=2),
        "edges": st.lists(
            st.fixed_dictionaries({}, optional={"edge": ids} | direction), max_size=1
        ),
        "network-type": st.sampled_from(["asc", "directed", "undirected", {}]),
    },
)


@pytest.mark.slow
@settings(max_examples=300)
@given(documents, st.sampled_from([None, 1]))
def test_we_accept_just_what_the_schema_does(schema, document, indent):
    text = json.dumps(document, indent=indent)
    if schema.is_valid(document):
        assert faces(opened(text).complex) == naive(document)
    else:
        with pytest.raises(ValueError, match=r"line \d+"):
            opened(text)


def test_ids_of_two_types_differ_and_isolated_nodes_stay():
    pairs = [{"edge": 1, "node": 2}, {"edge": 1, "node": "2"}, {"edge": "1", "node": 3}]
    K = opened(json.dumps({"incidences": pairs, "nodes": [{"node": "z"}]}), larger="drop").complex
    assert faces(K) == closure([(2, "2"), (3,), ("z",)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"incidences": [\n{"edge": 1, "node": 1},\n]}', "line 3"),
        ('{"incidences": [\n\n{"edge": 1}]}', "line 3: .* must have 'node'"),
        ('{"incidences": []', "end of the file"),
        ('{"incidences": []}\n{}', "line 2: .*nothing more"),
        ('{"incidences": [], "incidences": []}', "twice"),
        ("[[1, 2]]", "must be a JSON object"),
        ('{"incidences": [{"edge": 1, "node": ' + "9" * 5000 + "}]}", "too many digits"),
    ],
    ids=range(7),
)
def test_broken_json(text, message):
    with pytest.raises(ValueError, match=message):
        opened(text, "a.hif.json")


def test_depth_is_limited_to_100():
    def nested(depth):
        return (
            '{"incidences": [], "metadata": {"a": ' + "[" * (depth - 2) + "]" * (depth - 2) + "}}"
        )

    assert opened(nested(100)).complex.f_vector == ()
    assert opened(json.dumps([['"' + "[" * 200, "b"]])).complex.f_vector == (2, 1)
    assert opened(json.dumps([["\\", "[" * 200], ["", "{" * 200]])).complex.f_vector == (3, 1)
    for depth in (101, 2000, 100_000):  # each Python's parser gives up at another depth
        as_id = '{"incidences": [{"edge": ' + "[" * depth + "]" * depth + "}]}"
        for text in (nested(depth), as_id, "[" * depth, "[" * depth + "]" * depth):
            with pytest.raises(sc.TooLargeError, match="line 1: JSON may nest at most 100 deep"):
                opened(text)


def test_our_hif_is_valid_and_its_settings_grow_it_again(schema, tmp_path):
    K = sc.grow((0.2, 0.3, 0.5), 60, seed=3, m=1.5, epsilon="lower", start=[(0, 1, 2), (2, 3)])
    sc.write(K, tmp_path / "k.hif.json")
    document = json.loads((tmp_path / "k.hif.json").read_text(), parse_constant=pytest.fail)
    schema.validate(document)
    assert document["metadata"]["version"] == sc.__version__
    assert faces(sc.grow(**document["metadata"]["settings"])) == naive(document) == faces(K)


@pytest.mark.parametrize(
    "K",
    [
        sc.grow((0.2, 0.3, 0.5), 80, seed=1, m=2),
        sc.SimplicialComplex.from_simplices([("é", 2, "2"), (2, 5), ("alone",)]),
    ],
)
def test_xgi_opens_our_hif_and_we_open_its_own(K, tmp_path):
    sc.write(K, tmp_path / "ours.json")
    theirs = xgi.read_hif(tmp_path / "ours.json")
    assert isinstance(theirs, xgi.SimplicialComplex)
    found = {*map(frozenset, theirs.edges.members()), *(frozenset([n]) for n in theirs.nodes)}
    assert found == faces(K)
    xgi.write_hif(theirs, tmp_path / "theirs.json")  # with all faces listed
    assert faces(sc.read(tmp_path / "theirs.json")) == faces(K)


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_we_open_xgis_edge_lists(delimiter, tmp_path):
    H, path = xgi.fast_random_hypergraph(30, [0.05, 0.005, 0.0005], seed=1), tmp_path / "edges.txt"
    xgi.write_edgelist(H, path, delimiter=delimiter)
    assert faces(sc.read(path)) == closure(H.edges.members())
    xgi.write_bipartite_edgelist(H, path, delimiter=delimiter)
    assert faces(sc.read(path, layout="groups-second")) == closure(H.edges.members())


def test_nodes_keep_their_ids_and_show_their_names():
    about = {1: {"name": "Zoe", "label": "z"}, 2: {"Label": "Al"}, 3: {"name": "Al"}, 4: {}}
    hif = {
        "nodes": [{"node": node, "attrs": attrs} for node, attrs in about.items()],
        "incidences": [{"edge": 0, "node": node} for node in (1, 5)],
    }
    reading = opened(json.dumps(hif))
    assert reading.complex.labels == (1, 2, 3, 4, 5)
    assert reading.display_names() == ["Zoe", "Al (2)", "Al (3)", "4", "5"]
    assert reading.display_names(sc.largest_component(reading.complex)) == ["Zoe", "5"]


@pytest.mark.parametrize(("of_edge", "taken"), [(7, 7), (None, 3), ("", 3)])
def test_an_edge_with_an_empty_time_takes_that_of_its_incidence(of_edge, taken):
    edges = [{"edge": 1, "attrs": {"time": of_edge}}]
    incidences = [{"edge": 1, "node": 1, "attrs": {"time": 3}}]
    reading = opened(json.dumps({"edges": edges, "incidences": incidences}))
    assert reading.records.times.tolist() == [taken]
