"""Background jobs on a real server, under both start methods."""

import signal
import socket
import subprocess
import sys
import time
from itertools import islice, zip_longest

import psutil
import pytest

from benchmarks.server import COMMAND, Server, Tab
from tests.app.support import views_of

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")

ENDLESS = {"p": "0,0,1", "n": "1000000", "m": "3"}  # for as long as a test looks at it
BRIEF = {"p": "1", "n": "8000"}  # just too heavy to answer inline
METHODS = ["forkserver", "spawn"]


@pytest.fixture(scope="module", params=METHODS)
def server(request, tmp_path_factory):
    limits = {"SC_EXPLORER_JOBS": "1", "SC_EXPLORER_QUEUE": "1", "SC_EXPLORER_SILENCE_SECONDS": "5"}
    folder = tmp_path_factory.mktemp("server")
    with Server(folder, SC_EXPLORER_START_METHOD=request.param, **limits) as running:
        yield running
        assert "Traceback" not in running.log


def family(server):
    return psutil.Process(server.process.pid).children(recursive=True)


def jobs(server):
    """The server's job processes, which lower their priority, and any zombie."""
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


def test_jobs_wait_their_turn_and_a_full_queue_says_so(server):
    first = Tab(server.port)
    busy = running(server, first)
    waiting = Tab(server.port).messages("explore", **BRIEF, seed="2")
    assert list(islice(waiting, 4))[-1]["label"] == "Waiting its turn behind 1 large run"
    assert len(jobs(server)) == 1
    with pytest.raises(RuntimeError, match="busy with large runs"):
        Tab(server.port).views("explore", **BRIEF, seed="3")
    assert "scene" in Tab(server.port).views("explore", n="50")  # quick answers do not queue
    first.cancel()
    assert list(busy)[-1]["error"] == "The run was cancelled."
    assert list(waiting)[-1] == {"done": True}


def test_the_same_request_twice_in_the_queue_is_computed_once(server):
    both = [Tab(server.port).messages("explore", **BRIEF, seed="9") for _ in range(2)]
    assert all({"job": True} in messages for messages in both)  # this reads no further
    first, second = [next(both[0])], [next(both[1])]
    for one, other in zip_longest(*both):
        first += [one] if one else []
        second += [other] if other else []
    assert first[-1] == second[-1] == {"done": True}
    assert not any(message.get("share") for message in second)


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


def test_a_job_whose_tab_has_closed_ends(server):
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
