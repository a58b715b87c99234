"""Whatever a release offered is still offered: names, arguments, flags, links and seeds."""

import json
from pathlib import Path

import pytest

from sc_core import formats
from tests.released import surface

RECORDS = sorted(Path(__file__).parent.glob("*.json"))


@pytest.fixture(params=RECORDS, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text())


def assert_still_callable(then, now):
    """Old parameters keep their place, kind and default, and new ones are optional."""
    for name, old in then.items():
        assert name in now
        if old is None:
            continue
        by_position = [each for each in old if each[1] == "POSITIONAL_OR_KEYWORD"]
        assert now[name][: len(by_position)] == by_position, name
        defaults = {key: default for key, _, default in now[name]}
        assert {(key, default) for key, _, default in old} <= set(defaults.items()), name
        required = {
            key for key, kind, default in now[name] if default is None and "VAR" not in kind
        }
        assert required <= {key for key, _, _ in old}, name


def test_functions_keep_their_parameters(released):
    assert_still_callable(released["functions"], surface.functions())


def test_results_keep_their_fields_and_methods(released):
    now = surface.results()
    for name, members in released["results"].items():
        assert_still_callable(members, now[name])


@pytest.mark.parametrize("part", ["flags", "pages"])
def test_commands_keep_their_flags_and_pages_their_keys(released, part):
    now = getattr(surface, part)()
    for name, words in released[part].items():
        assert set(words) <= set(now[name]), name


def test_a_seed_gives_the_same_complex(released):
    assert released["complexes"].items() <= surface.complexes().items()


def test_the_records_of_a_file_keep_their_notes():
    files = {"a.csv": b"year,source,target\n2020,1,2\n2021,1,2"}
    notes = formats.read_records(source=files).notes
    assert notes
    assert formats.read_bytes(files).notes[: len(notes)] == notes
