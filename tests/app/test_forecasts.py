"""What should feel instant is forecast to be cheap enough for the server's own process."""

from urllib.parse import parse_qsl

import pytest

from sc_app.kit import limits
from sc_app.kit.plan import Request
from sc_app.server.execution import make_plan


@pytest.mark.parametrize(
    ("task", "link"),
    [
        ("explore", "n=3000"),
        ("preview", "n=2400"),
        ("learn", "lesson=1"),
        ("data", "source=guess"),
        ("spectrum", "on=data"),
        *(("structure", f"show={show}&n=1000") for show in ("holes", "modes", "flow")),
    ],
)
def test_small_work_needs_no_job(task, link):
    assert 0 < make_plan(Request(task, dict(parse_qsl(link)))).seconds <= limits.INLINE_SECONDS
