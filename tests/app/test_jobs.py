"""Background jobs on a real server, under both start methods."""

import signal
import socket
import subprocess
import sys
import time

import psutil
import pytest

from benchmarks.server import COMMAND, Server, Tab
from tests.app.support import views_of

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals"),
]

ENDLESS = {"p": "0,0,1", "n": "1000000", "m": "3"}  # for as long as a test looks at it
BRIEF = {"p": "1", "n": "8000"}  # just too heavy to answer inline
METHODS = ["forkserver", "spawn"]


@pytest.fixture(scope="module", params=METHODS)
def server(request, tmp_path_factory):
    limits = {"SC_EXPLORER_JOBS": "1", "SC_EXPLORER_QUEUE": "1", "SC_EXPLORER_SILENCE_SECONDS": "4"}
    folder = tmp_path_factory.mktemp("server")
    for name in ("random", "pickle", "numpy"):  # the server's working folder
        (folder / f"{name}.py").write_text("raise SystemExit('A file of the user was imported.')")
    with Server(folder, SC_EXPLORER_START_METHOD=request.param, **limits) as running:
        yield running
        assert "Traceback" not in running.log


def family(server):
    return psutil.Process(server.process.pid).children(recursive=True)


def jobs(server):
    """The server's heavy jobs, whose priority is lowered, and any zombie."""
    found = []
    for process in family(server):
        try:
            if process.nice() > psutil.Process().nice() or process.status() == psutil.STATUS_ZOMBIE:
                found.append(process)
        except psutil.NoSuchProcess:
            pass
    return found


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def running(server, tab=None):
    """The messages of a heavy job, from when it has begun."""
    messages = (tab or Tab(server.port)).messages("explore", **ENDLESS)
    next(message for message in messages if message.get("share"))
    return messages


def test_a_job_gives_what_an_inline_run_gives_and_is_then_cached(server):
    tab = Tab(server.port)
    messages = list(tab.messages("explore", **BRIEF))
    assert {"job": True} in messages
    assert messages[-1] == {"done": True}
    shares = [message["share"] for message in messages if "share" in message]
    assert shares == sorted(shares)
    assert {"job": True} not in tab.messages("explore", **BRIEF)
    assert tab.views("explore", **BRIEF) == views_of("explore", **BRIEF)


def test_long_jobs_wait_their_turn_but_short_ones_do_not(server):
    first, second = Tab(server.port), Tab(server.port)
    busy = running(server, first)
    waiting = second.messages("explore", **ENDLESS, seed="2")
    assert next(m["label"] for m in waiting if "label" in m) == "Waiting in line behind 1 other run"
    assert len(jobs(server)) == 1
    with pytest.raises(RuntimeError, match="busy with other runs"):
        Tab(server.port).views("explore", **ENDLESS, seed="3")
    assert "scene" in Tab(server.port).views("explore", n="50")
    short = Tab(server.port).messages("explore", **BRIEF, seed="2")
    messages = [message for message, *_ in zip(short, busy, waiting, strict=False)]
    assert {"job": True} in messages
    assert messages[-1] == {"done": True}
    first.cancel()
    assert list(busy)[-1]["error"] == "The run was cancelled."
    next(message for message in waiting if message.get("share"))
    second.cancel()
    assert list(waiting)[-1]["error"] == "The run was cancelled."


def test_equal_requests_share_one_process_until_the_last_tab_leaves(server):
    tabs = [Tab(server.port) for _ in range(3)]
    first, second, third = (running(server, tab) for tab in tabs)
    (shared,) = jobs(server)
    for tab, messages in ((tabs[0], first), (tabs[2], third)):
        tab.cancel()
        assert "cancelled" in list(messages)[-1]["error"]
    assert jobs(server) == [shared]
    tabs[1].cancel()
    assert "cancelled" in list(second)[-1]["error"]
    assert jobs(server) == []


def test_a_newer_request_ends_the_older_job(server):
    tab = Tab(server.port)
    older = running(server, tab)
    tab.views("explore", n="60")
    assert "cancelled" in list(older)[-1]["error"]
    assert jobs(server) == []


def test_a_killed_job_is_reported_and_the_next_one_runs(server):
    messages = running(server)
    jobs(server)[0].kill()
    assert "was killed" in list(messages)[-1]["error"]
    assert jobs(server) == []
    assert "spectrum" in Tab(server.port).views("explore", **BRIEF, seed="4")


def test_a_job_whose_tab_stays_silent_past_the_limit_ends(server):
    messages = running(server)
    eventually(lambda: not jobs(server))
    assert "stopped asking" in list(messages)[-1]["error"]


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [("JOB_SECONDS", "1", "time limit of 1 s"), ("JOB_MIB", "300", "memory limit of 300 MiB")],
)
def test_a_job_past_a_limit_is_ended(tmp_path, limit, value, message):
    with Server(tmp_path, **{f"SC_EXPLORER_{limit}": value}) as server:
        with pytest.raises(RuntimeError, match=message):
            Tab(server.port).views("explore", **ENDLESS)
        assert jobs(server) == []


@pytest.mark.parametrize(
    ("method", "how"),
    [("forkserver", signal.SIGINT), ("spawn", signal.SIGTERM), ("forkserver", signal.SIGKILL)],
)
def test_no_job_outlives_the_server(tmp_path, method, how):
    with Server(tmp_path, SC_EXPLORER_START_METHOD=method) as server:
        running(server)
        processes = family(server)
        server.process.send_signal(how)
        assert server.process.wait(30) == (-how if how == signal.SIGKILL else 0)

    def gone(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE  # which init has yet to reap
        except psutil.NoSuchProcess:
            return True

    eventually(lambda: all(map(gone, processes)))
    assert "Traceback" not in server.log


def test_a_port_in_use_gets_one_clear_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ended = subprocess.run([*COMMAND, "--port", str(port)], capture_output=True, text=True)
    assert ended.returncode == 2
    assert ended.stderr == f"sc-explorer: port {port} is in use; choose another with --port\n"


def test_it_listens_on_loopback_only(server):
    connections = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in connections if each.status == "LISTEN"] == ["127.0.0.1"]
