"""Who runs when, and what a tab is told. The jobs here end when the test says so."""

import threading
import time
from types import SimpleNamespace

import pytest

from sc_app.kit.limits import ServerLimits
from sc_app.server import job_runner, lanes
from sc_app.server import supervisor as supervising
from sc_app.server.cache import AnswerCache
from sc_app.server.job import Job, Order
from sc_app.server.protocol import DONE, Ticket
from sc_app.server.supervisor import Supervisor
from tests.app.test_jobs import eventually

LIMITS = ServerLimits(jobs=1, short_jobs=1, all_jobs_mib=1000)
MIB = 2**20


class Desk:
    """A supervisor. Each tab has a name, which is also the handle that it polls with."""

    def __init__(self, folder):
        self.supervisor = Supervisor(LIMITS, AnswerCache(folder, MIB), self._run)
        self.started, self._ended = [], set()

    def _run(self, job):
        self.started.append(job.order.identity)
        while not (job.stop or job.order.identity in self._ended):
            time.sleep(0.002)
        return job.stop or DONE

    def ask(self, tab, seconds, identity=None):
        self.supervisor.submit(tab, Ticket(tab, 1), Order(None, identity or tab, None, seconds))
        return self.supervisor._followers[tab].job

    def hear(self, tab, seen=None):
        return self.supervisor.poll(tab, seen, 0)["messages"]

    def end(self, job):
        self._ended.add(job.order.identity)
        eventually(lambda: job.outcome)

    def fall_silent(self, tab, seconds):
        self.supervisor._followers[tab].polled -= seconds

    def expect_started(self, *names):
        eventually(lambda: len(self.started) >= len(names))
        assert sorted(self.started) == sorted(names)


@pytest.fixture
def desk(tmp_path):
    opened = Desk(tmp_path)
    yield opened
    opened.supervisor.close()


def view(panel, text):
    return {"panel": panel, "view": text}


def test_no_job_waits_for_a_much_longer_one(desk):
    for seconds in (900, 100, 10, 1):
        desk.ask(str(seconds), seconds)
    desk.expect_started("900", "100", "10", "1")


def test_a_cheaper_job_overtakes_but_not_for_ever(desk):
    first, dear = desk.ask("first", 1), desk.ask("dear", 4)
    cheap = desk.ask("cheap", 0.6)
    cheap.arrived = dear.arrived
    assert desk.hear("dear")[-1]["label"] == "Waiting in line behind 2 other runs"
    desk.end(first)
    desk.expect_started("first", "cheap")
    dear.arrived -= 4
    desk.ask("late", 0.6)
    desk.end(cheap)
    desk.expect_started("first", "cheap", "dear")


def test_a_whole_class_on_one_link_takes_one_place_and_all_get_every_view(desk):
    job = desk.ask("0", 100, "link")
    job.take(view("scene", "early"))
    tabs = [str(number) for number in range(1, 3 * LIMITS.queue)]
    assert all(desk.ask(tab, 100, "link") is job for tab in tabs)
    desk.supervisor.supersede(Ticket("0", 2))
    job.take(view("spectrum", "late"))
    desk.end(job)
    assert desk.hear("0") == [supervising.CANCELLED]
    for tab in tabs:
        assert desk.hear(tab) == [view("scene", "early"), view("spectrum", "late"), DONE]
    assert desk.started == ["link"]


def test_a_request_does_not_join_a_job_that_is_being_stopped(desk):
    old = desk.ask("a", 100, "link")
    with old.news:
        desk.supervisor.supersede(Ticket("a", 2))
        assert desk.ask("b", 100, "link") is not old
    desk.expect_started("link", "link")


def test_a_poll_can_be_repeated_even_the_last_one(desk):
    job = desk.ask("a", 1)
    for message in (view("scene", "1"), view("spectrum", "2"), view("spectrum", "3")):
        job.take(message)
    assert desk.hear("a", 1)[:-1] == desk.hear("a", 1)[:-1] == [view("spectrum", "3")]
    assert desk.hear("a", 3)[:-1] == []
    desk.end(job)
    assert desk.hear("a", 2) == desk.hear("a", 2) == [view("spectrum", "3"), DONE]


def test_a_poll_gathers_views_but_returns_with_the_outcome(desk, monkeypatch):
    def finish():
        job.take(view("spectrum", "2"))
        desk.end(job)

    monkeypatch.setattr(supervising, "GATHER_SECONDS", 3600)
    job = desk.ask("a", 1)
    job.take(view("scene", "1"))
    threading.Timer(0.05, finish).start()
    messages = desk.supervisor.poll("a", 0, 3600)["messages"]
    assert messages == [view("scene", "1"), view("spectrum", "2"), DONE]


def test_a_poll_waits_longer_for_a_job_that_has_long_been_in_line(desk, monkeypatch):
    monkeypatch.setattr(supervising, "LINE_FACTOR", 1e6)
    first, second = desk.ask("first", 1), desk.ask("second", 1)
    assert "Waiting in line" in desk.supervisor.poll("second", 0, 0.001)["messages"][-1]["label"]
    second.arrived -= 1000
    threading.Timer(0.05, desk.end, [first]).start()
    assert desk.supervisor.poll("second", 0, 0.001)["messages"][-1]["label"] == "Starting"


def test_a_silent_tab_keeps_its_job_and_its_answer_but_holds_up_nobody(desk):
    job = desk.ask("lid", 100)
    desk.ask("next", 100)
    desk.fall_silent("lid", 1800)
    desk.expect_started("lid", "next")
    job.take(view("scene", "1"))
    desk.end(job)
    desk.supervisor._drop_silent()
    assert desk.hear("lid") == [view("scene", "1"), DONE]


def test_jobs_of_silent_tabs_do_not_pile_up(desk):
    jobs = []
    for number, tab in enumerate("abc"):
        jobs.append(desk.ask(tab, 100))
        desk.fall_silent(tab, 100 - number)
    eventually(lambda: jobs[0].outcome and jobs[1].outcome)
    assert [desk.hear(tab)[-1].get("lost") for tab in "abc"] == [True, True, None]


def test_answers_that_nobody_fetches_are_bounded_in_size(desk, monkeypatch):
    monkeypatch.setattr(supervising, "KEPT_BYTES", 25)
    for tab, silence in zip("abc", (300, 200, 100), strict=True):
        job = desk.ask(tab, 1)
        job.take(view("scene", "ten bytes."))
        desk.end(job)
        desk.fall_silent(tab, silence)
    eventually(lambda: len(desk.supervisor._followers) == 2)
    assert desk.supervisor.poll("a", 0, 0) is None


def test_when_memory_is_short_heavy_jobs_wait_and_then_the_largest_ends(desk):
    large = desk.ask("large", 900)
    large.memory = 600 * MIB
    desk.ask("heavy", 10)
    short = desk.ask("short", 1)
    desk.expect_started("large", "short")
    short.memory = 500 * MIB
    desk.expect_started("large", "short", "heavy")
    assert (large.outcome, short.outcome) == (supervising.NO_MEMORY, None)


def test_only_the_cheapest_work_piles_up_in_the_server_itself(desk, monkeypatch):
    def inline(identity, seconds):
        return desk.supervisor.run_inline(Order(identity, identity, None, seconds))

    def perform(send, identity):
        if identity == "outer":
            meanwhile.extend([inline("dear", 0.1), inline("outer", 0.05), inline("cheap", 0.05)])
        return DONE

    meanwhile = []
    monkeypatch.setattr(supervising, "perform", perform)
    assert inline("outer", 0.1) == [DONE]
    assert meanwhile == [None, None, [DONE]]


def test_a_job_that_overruns_its_estimate_leaves_the_fast_lane(monkeypatch):
    monkeypatch.setattr(job_runner, "CHECK_SECONDS", 0)
    job = Job(Order(None, "", None, 1), threading.Condition())
    used, niceness = [50, 52, 56], []  # processor seconds, of a worker that has run other jobs
    worker = SimpleNamespace(
        receive=lambda _: None if used else DONE,
        usage=lambda: (0, used.pop(0)),
        step_back=niceness.append,
    )
    assert job_runner._follow(job, worker, LIMITS) == DONE
    assert (job.lane, niceness) == (1, [0, 0, lanes.LANES[1].niceness])
