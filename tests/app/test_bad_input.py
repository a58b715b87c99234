"""Whatever a browser sends, the server answers with views or with a message that explains."""

import json
import subprocess
import sys
from urllib.parse import parse_qsl

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sc_app.kit import limits
from sc_app.kit.page import find_pages
from sc_app.kit.plan import Request
from sc_app.kit.query import QueryError
from sc_app.server.execution import TASKS, make_plan
from sc_app.server.factory import create_app

PAGES = {page.task: page for page in find_pages()}
TEXTS = st.text(max_size=6) | st.sampled_from(
    [
        *("", " ", "0", "1", "2", "3", "4", "5", "6", "-1", "0.5", "1.5", "1e-300", "1e9", "1e999"),
        *("nan", "inf", "9" * 400, "9" * 600, "0,1", "1,0,0", "1e-300,1", "1,1e-300", ",", "lower"),
        *("auto", "none", "server", "upload", "../README.md", "<b>", "\ud800"),
    ]
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | TEXTS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(TEXTS, inner, max_size=2),
    max_leaves=4,
)


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SC_EXPLORER_CACHE", str(tmp_path_factory.mktemp("cache")))
        return create_app()


def post(app, source, target, value):
    name, part = target.split(".")
    body = {
        "output": target,
        "outputs": {"id": name, "property": part},
        "inputs": [{"id": source, "property": "data", "value": value}],
    }
    response = app.server.test_client().post("/_dash-update-component", json=body)
    assert response.status_code == 200
    return response.json["response"][name][part]


def check_answer(app, request):
    *messages, last = post(app, "page-request", "page-answer.data", request)["messages"]
    assert last.get("done") or last.get("job") or last["error"]
    assert "The run failed" not in last.get("error", "")
    assert "error" not in last or not messages, "a request that was accepted must not fail"
    for message in messages[1:]:
        json.loads(message["view"], parse_constant=pytest.fail)


@pytest.mark.slow
@pytest.mark.parametrize("task", PAGES)
@settings(max_examples=120)
@given(data=st.data())
def test_any_url(app, task, data):
    query = data.draw(st.dictionaries(st.sampled_from(PAGES[task].keys), TEXTS, max_size=2))
    check_answer(app, {"tab": "a", "serial": 1, "task": task, "query": {"n": "20"} | query})


@settings(max_examples=150)
@given(
    task=st.sampled_from(TASKS),
    changes=st.dictionaries(
        st.sampled_from(["tab", "serial", "task", "query", "files"]), JSON, min_size=1
    ),
    other=JSON,
)
def test_any_callback_argument(app, task, changes, other):
    check_answer(app, {"tab": "a", "serial": 1, "task": task, "query": {"n": "20"}} | changes)
    check_answer(app, other)
    assert post(app, "route", "content.children", other)["props"]["className"] == "missing"


@pytest.mark.parametrize(
    ("task", "link"),
    [
        *(("degrees", f"runs={runs}") for runs in ("0", "201", "200&n=1000000&p=0,0,0,0,1")),
        *(("degrees", f"kmin={k_min}") for k_min in ("0", "2,x", "1,1,1,1,1,1,1")),
        *(
            ("dynamics", x)
            for x in ("process=heat", "walkers=0", "drop=a-b", "carrier=9", "reach=5")
        ),
        *(("sweeps", f"{key}=1e9") for key in PAGES["sweeps"].keys),
        # Any text can name a member.
        *(("data", f"{key}=-1") for key in PAGES["data"].keys if key != "member"),
    ],
)
def test_a_bad_value_names_its_key(task, link):
    with pytest.raises(QueryError) as caught:
        make_plan(Request(task, {"source": "upload"} | dict(parse_qsl(link))))
    assert caught.value.key == link.partition("=")[0]


def test_debug_is_off_and_bodies_are_limited(app):
    assert not app.server.debug
    body = b" " * (limits.MAX_BODY_BYTES + 1)
    client = app.server.test_client()
    response = client.post("/_dash-update-component", data=body, content_type="application/json")
    assert response.status_code == 413


def test_no_file_outside_the_assets_is_served(app):
    client = app.server.test_client()
    for path in ("/assets/../pyproject.toml", "/assets/%2e%2e/pyproject.toml", "/pyproject.toml"):
        assert b"hatchling" not in client.get(path).data


REFUSALS = """
import resource, psutil, sc_core as sc
from sc_app.server.execution import make_plan
from sc_app.kit.plan import Request
from sc_core.formats.reading import read_bytes

make_plan(Request("explore"))
cap = psutil.Process().memory_info().vms + 2**29
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for call in (
    lambda: sc.grow((0, 0, 1), 10**9),
    lambda: sc.grow((1,), 10**8, m=1000),
    lambda: sc.grow_ngf(8, 0, 10**8),
    lambda: sc.theory.degree_law((1,), 0, 10**12),
    lambda: read_bytes({"line.txt": " ".join(map(str, range(5000))).encode()}),
    lambda: make_plan(Request("explore", {"n": "1e6", "m": "1000"})),
    lambda: make_plan(Request("degrees", {"n": "1e6", "runs": "1e6"})),
):
    try:
        call()
    except ValueError:
        print("refused")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space")
def test_what_is_past_a_limit_is_refused_under_a_memory_cap():
    assert subprocess.check_output([sys.executable, "-c", REFUSALS]).split() == [b"refused"] * 7


def test_an_error_can_quote_text_that_is_not_valid_unicode(app):
    request = {"task": "explore", "query": {"\ud800": 1}}
    (message,) = post(app, "page-request", "page-answer.data", request)["messages"]
    assert message["error"].startswith("The value of \ud800 must be")
