"""The options of reading, as flags, in the URL, and on pages that work on the open data."""

import pytest

from sc_app.kit import read_options, subject
from sc_app.kit.plan import Request
from sc_core.formats import read_bytes
from tests.app.support import views_of
from tests.core.formats.common import CASES

TABLE = b"when,who,whom\n20,1,2\n40,2,3\n60,1,3\n"


def test_every_answer_to_every_question_survives_the_url():
    readings = [read_bytes({x.name: x.read_bytes()}) for x in CASES.glob("[acls]*.csv")]
    readings.append(read_bytes({"a.csv": b"x,a; b,c; d\ny,b; e,d; f\n"}, separator=","))
    questions = [each for reading in readings for each in (*reading.ambiguities, *reading.settled)]
    assert {"columns", "list_separator", "merge_names"} <= {each.option for each in questions}
    for asked in questions:
        for choice in asked.choices:
            text = read_options.word(asked.option, choice.value)
            assert read_options.parsed({asked.option: text}, str)[asked.option] == choice.value


def test_messages_name_options_as_the_user_knows_them():
    message = 'columns must be these: “header=1”. If not, footer=0 or format="table" helps'
    assert read_options.reworded(message, read_options.flag) == (
        "--columns must be these: “header=1”. If not, --footer 0 or --format table helps"
    )


def test_the_page_shows_the_first_rows_with_their_roles():
    views = views_of("data", {"a.csv": TABLE}, source="upload", roles="0:weight,1:node,2:node")
    preview = views["reading"]["data"]["preview"]
    assert list(preview["roles"]) == ["weight", "node", "node"]
    assert list(preview["rows"][0]) == ["20", "1", "2"]


def test_another_page_gets_the_upload_as_it_was_read():
    query = {"on": "data", "source": "upload", "columns": "1,2", "fill": "cliques"}
    chosen = subject.from_request(Request("spectrum", query, {"a.csv": TABLE}))
    assert (chosen.title, chosen.complex().f_vector) == ("a.csv", (3, 3, 1))
    assert not chosen.plan(iter, 0).cached
    with pytest.raises(ValueError, match="chosen again"):
        subject.from_request(Request("spectrum", query))
