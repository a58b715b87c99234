"""Every run that is under way: who follows it, when it starts, and when it is dropped."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable

from sc_app.kit import limits
from sc_app.server import lanes
from sc_app.server.cache import AnswerCache
from sc_app.server.execution import explain, perform
from sc_app.server.job import Follower, Job, Order
from sc_app.server.protocol import DONE, Message, Ticket, failure

REMEMBERED_TABS = 10_000
KEPT_BYTES = 128 * 2**20  # of finished answers that wait for their tabs
REPEAT_SECONDS = 30  # an answer that was sent may have been lost on the way
GATHER_SECONDS = 0.2  # a poll collects views for this long, or each would cost a request
LINE_FACTOR = 4  # more patience for a job in line, but never so much that its tab seems silent

CANCELLED = failure("The run was cancelled.")
BUSY = failure("The server is busy with other runs of this size. Try again in a moment.")
NO_MEMORY = failure("The server is short of memory, and stopped its largest run. Try again later.")
# A browser that hears one of these asks again.
SILENT = failure("The run was stopped because this page stopped asking for it.") | {"lost": True}
CLOSING = failure("The server is shutting down.") | {"lost": True}


class Supervisor:
    """`run(job)` does a job's work and returns its outcome."""

    def __init__(
        self, allowed: limits.ServerLimits, cache: AnswerCache, run: Callable[[Job], Message]
    ) -> None:
        self._limits, self._cache, self._run = allowed, cache, run
        self._lock = threading.RLock()
        self._followers: dict[str, Follower] = {}  # by handle
        self._open: dict[str, Job] = {}  # by identity, those that an equal request may join
        self._waiting: list[Job] = []
        self._running: list[Job] = []
        self._inline: list[Job] = []
        self._newest: OrderedDict[str, int] = OrderedDict()
        self._closed = False
        self._keeper: threading.Thread | None = None

    def supersede(self, ticket: Ticket) -> None:
        """Note a tab's newest request, and take the tab off its older jobs."""
        with self._lock:
            newest = max(self._newest.pop(ticket.tab, 0), ticket.serial)
            self._newest[ticket.tab] = newest
            if len(self._newest) > REMEMBERED_TABS:
                self._newest.popitem(last=False)
            for follower in self._followers.values():
                older = follower.ticket.tab == ticket.tab and follower.ticket.serial < newest
                if older and follower.job.outcome is not CANCELLED:
                    self._leave(follower, CANCELLED)

    def run_inline(self, order: Order) -> list[Message] | None:
        """Run an order in this process, unless a worker would do it sooner, or someone is at it."""
        with self._lock:
            # Threads of one process take turns, so only the cheapest work may pile up here.
            taken = any(job.order.seconds > limits.INSTANT_SECONDS for job in self._inline)
            most = limits.INSTANT_SECONDS if taken else limits.INLINE_SECONDS
            if order.seconds > most or order.identity in self._open:
                return None
            job = self._open[order.identity] = self._new_job(order)
            self._inline.append(job)
        self._begin(job, lambda job: perform(job.take, order.data), self._inline).join()
        return [*job.views_after(0), job.outcome or DONE]

    def submit(self, handle: str, ticket: Ticket, order: Order) -> None:
        """Have a tab follow a job, which is a new one unless an equal one is under way."""
        with self._lock:
            if not (job := self._open.get(order.identity)):
                job = self._new_job(order)
                if self._closed or lanes.is_full(job.lane, self._waiting, self._limits):
                    job.outcome = CLOSING if self._closed else BUSY
                else:
                    self._open[order.identity] = job
                    self._waiting.append(job)
            self._followers[handle] = Follower(ticket, job)
            if not job.outcome:
                job.followers.append(self._followers[handle])
            self.supersede(ticket)
            self._start_due()
            if self._keeper is None:
                self._keeper = threading.Thread(target=self._keep_house, daemon=True)
                self._keeper.start()

    def poll(self, handle: str, seen: int | None, patience: float) -> Message | None:
        """Deliver the views after the first `seen`, and the progress or the outcome.

        It waits up to `patience` seconds for news, and longer for a job that has long been in
        line, or a long line would spend the processor on polls. None means an unknown handle.
        """
        with self._lock:
            if not (follower := self._followers.get(handle)):
                return None
            follower.polled = time.monotonic()
            job, after = follower.job, follower.sent if seen is None else seen
            longest = min(LINE_FACTOR * patience, self._limits.silence_seconds / 20)
            in_line = min(time.monotonic() - job.arrived, longest)
            job.news.wait_for(lambda: job not in self._waiting, in_line)
            gathering = min(patience, GATHER_SECONDS)
            job.news.wait_for(lambda: job.outcome, gathering)
            job.news.wait_for(lambda: job.outcome or job.n_views > after, patience - gathering)
            job = follower.job  # it may have left meanwhile
            follower.sent, follower.told_outcome = job.n_views, job.outcome is not None
            messages = [*job.views_after(after), job.outcome or job.progress]
            return follower.ticket.delivery(messages) | {"seen": job.n_views}

    def close(self) -> None:
        """End every job, and wait until their processes are gone."""
        with self._lock:
            self._closed = True
            for job in [*self._waiting, *self._running]:
                self._stop(job, CLOSING)
            while self._running and self._running[0].news.wait(10):
                pass

    def _new_job(self, order: Order) -> Job:
        return Job(order, threading.Condition(self._lock), lanes.lane_for(order.seconds))

    def _leave(self, follower: Follower, outcome: Message) -> None:
        job = follower.job
        if job.followers == [follower] and job not in self._inline:
            self._stop(job, outcome)
            return
        if follower in job.followers:
            job.followers.remove(follower)
        follower.job = Job(Order(None, "", None, 0), job.news, outcome=outcome)

    def _stop(self, job: Job, outcome: Message) -> None:
        job.stop = job.stop or outcome
        self._close_to_others(job)
        if job in self._waiting:
            self._finish(job, outcome, self._waiting)

    def _close_to_others(self, job: Job) -> None:
        if self._open.get(job.order.identity) is job:
            del self._open[job.order.identity]

    def _finish(self, job: Job, outcome: Message, among: list[Job]) -> None:
        job.outcome = outcome
        job.order = Order(None, job.order.identity, None, job.order.seconds)  # frees any upload
        among.remove(job)
        self._close_to_others(job)
        job.followers.clear()  # they point back, and the cycle would keep its views in memory
        job.news.notify_all()

    def _start_due(self) -> None:
        for job, ahead in list(lanes.line_up(self._waiting, self._running, self._limits)):
            if ahead:
                runs = "1 other run" if ahead == 1 else f"{ahead} other runs"
                job.progress = {"label": f"Waiting in line behind {runs}", "share": 0}
            else:
                job.progress = {"label": "Starting", "share": 0}
                self._waiting.remove(job)
                self._running.append(job)
                job.news.notify_all()
                self._begin(job, self._run, self._running)

    def _begin(self, job: Job, run: Callable[[Job], Message], among: list[Job]) -> threading.Thread:
        """A thread keeps a stack and freed memory until it ends, so each run gets a new one."""
        thread = threading.Thread(target=self._attend, args=(job, run, among), daemon=True)
        thread.start()
        return thread

    def _attend(self, job: Job, run: Callable[[Job], Message], among: list[Job]) -> None:
        outcome = DONE
        try:
            # An equal job may have ended between this tab's first question and its second.
            if among is self._running and (cached := self._cache.get(job.order.cache_key)):
                for view in cached:
                    job.take(view)
            elif (outcome := run(job)) == DONE:
                self._cache.put(job.order.cache_key, job.views_after(0))
        except Exception as error:
            outcome = explain(error)
        with self._lock:
            self._finish(job, outcome, among)
            self._start_due()

    def _keep_house(self) -> None:
        while not self._closed:
            time.sleep(0.25)
            with self._lock:
                self._drop_silent()
                for job in lanes.surplus(self._waiting, self._running, self._limits):
                    self._stop(job, SILENT)
                going_on = [job for job in self._running if not job.stop]
                if sum(job.memory for job in going_on) > self._limits.all_jobs_mib * 2**20:
                    self._stop(max(going_on, key=lambda job: job.memory), NO_MEMORY)
                self._start_due()

    def _drop_silent(self) -> None:
        """Answers wait for their tabs within KEPT_BYTES. Beyond that the cache may have them."""
        kept, kept_bytes = set[Job](), 0
        for handle, follower in sorted(self._followers.items(), key=lambda pair: -pair[1].polled):
            job = follower.job
            if not job.outcome:
                if follower.silence > self._limits.silence_seconds:
                    self._leave(follower, SILENT)
                continue
            kept_bytes += 0 if job in kept else job.size
            kept.add(job)
            over = follower.told_outcome or job.outcome is CANCELLED
            patience = REPEAT_SECONDS + (0 if over else self._limits.silence_seconds)
            if follower.silence > (REPEAT_SECONDS if kept_bytes > KEPT_BYTES else patience):
                del self._followers[handle]
