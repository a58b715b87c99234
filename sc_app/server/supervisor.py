"""Heavy jobs: a queue, a cap on how many run, and limits on each."""

import logging
import threading
import time
from collections import OrderedDict
from dataclasses import dataclass, field
from typing import Any

from sc_app.kit.limits import ServerLimits
from sc_app.server.cache import AnswerCache
from sc_app.server.process import JobProcess, Work
from sc_app.server.protocol import DONE, Message, Ticket, failure

log = logging.getLogger(__name__)

TICK_SECONDS = 0.1
REMEMBERED_TABS = 10_000


@dataclass(eq=False)
class Job:
    id: str
    ticket: Ticket
    progress: Message = field(default_factory=lambda: {"label": "Starting", "share": 0})
    unread: dict[str, Message] = field(default_factory=dict)  # views, by panel
    stop_reason: str = ""
    outcome: Message | None = None
    polled: float = field(default_factory=time.monotonic)


class Supervisor:
    """Gives each job a thread, which waits its turn and then watches the job's process."""

    def __init__(self, limits: ServerLimits, cache: AnswerCache) -> None:
        self._limits = limits
        self._cache = cache
        self._changed = threading.Condition()
        self._jobs: dict[str, Job] = {}  # until the browser has read the outcome
        self._line: list[Job] = []  # the first `limits.jobs` run, and the rest wait
        self._newest: OrderedDict[str, int] = OrderedDict()
        self._closed = False

    def supersede(self, ticket: Ticket) -> None:
        """Note a tab's newest request, and stop its older jobs."""
        with self._changed:
            newest = max(self._newest.pop(ticket.tab, 0), ticket.serial)
            self._newest[ticket.tab] = newest
            if len(self._newest) > REMEMBERED_TABS:
                self._newest.popitem(last=False)
            for job in self._line:
                if job.ticket.tab == ticket.tab and job.ticket.serial < newest:
                    self.stop(job.id)

    def submit(self, job_id: str, ticket: Ticket, work: Work, data: Any, key: str | None) -> Job:
        """Queue `work(send, data)`. Its views are cached under `key`."""
        job = Job(job_id, ticket)
        with self._changed:
            self._forget_abandoned()
            self._jobs[job.id] = job
            if self._closed or len(self._line) >= self._limits.jobs + self._limits.queue:
                job.outcome = failure("The server is busy with large runs. Try again in a moment.")
                return job
            self._line.append(job)
            self.supersede(ticket)
        threading.Thread(target=self._attend, args=(job, work, data, key), daemon=True).start()
        return job

    def find(self, job_id: str) -> Job | None:
        return self._jobs.get(job_id)

    def take_views(self, job: Job) -> list[Message]:
        """Hand over the job's new views. Asking shows that its tab is still open."""
        with self._changed:
            job.polled = time.monotonic()
            views, job.unread = job.unread, {}
        return list(views.values())

    def forget(self, job: Job) -> None:
        with self._changed:
            self._jobs.pop(job.id, None)

    def stop(self, job_id: str, reason: str = "The run was cancelled.") -> None:
        with self._changed:
            if job := self._jobs.get(job_id):
                job.stop_reason = job.stop_reason or reason
                self._changed.notify_all()

    def close(self) -> None:
        """End every job, and wait until their processes are gone."""
        with self._changed:
            self._closed = True
            for job in self._line:
                self.stop(job.id, "The server is shutting down.")
            self._changed.wait_for(lambda: not self._line, timeout=10)

    def _attend(self, job: Job, work: Work, data: Any, key: str | None) -> None:
        views: dict[str, Message] = {}
        outcome = failure("The server could not start the run. Try again.")
        try:
            if reason := self._wait_turn(job):
                outcome = failure(reason)
            elif cached := self._cache.get(key):  # as when a whole class opens one link
                job.unread, outcome = {view["panel"]: view for view in cached}, DONE
            elif (outcome := self._run(job, JobProcess(work, data), views)) == DONE:
                self._cache.put(key, list(views.values()))
        except (OSError, EOFError):
            log.exception("A job could not be started")
        finally:
            with self._changed:
                job.outcome = outcome
                self._line.remove(job)
                self._changed.notify_all()

    def _wait_turn(self, job: Job) -> str:
        """Wait until the job may run. Return a reason if it should not."""
        with self._changed:
            while not (reason := self._unwanted(job)):
                if (ahead := self._line.index(job)) < self._limits.jobs:
                    job.progress = {"label": "Starting", "share": 0}
                    break
                runs = "1 large run" if ahead == 1 else f"{ahead} large runs"
                job.progress = {"label": f"Waiting its turn behind {runs}", "share": 0}
                self._changed.wait(TICK_SECONDS)
        return reason

    def _run(self, job: Job, process: JobProcess, views: dict[str, Message]) -> Message:
        began = checked = time.monotonic()
        try:
            while not (reason := self._unwanted(job)):
                if time.monotonic() - checked >= TICK_SECONDS:
                    checked = time.monotonic()
                    if reason := self._past_limit(checked - began, process.memory()):
                        break
                if not process.pipe.poll(TICK_SECONDS):
                    continue
                message: Message = process.pipe.recv()
                if "view" in message:
                    with self._changed:
                        views[message["panel"]] = job.unread[message["panel"]] = message
                elif "share" in message:
                    job.progress = message
                else:
                    return message
            return failure(reason)
        except (EOFError, OSError):
            return failure("The run was killed before it finished, perhaps for want of memory.")
        finally:
            process.end()

    def _unwanted(self, job: Job) -> str:
        if time.monotonic() - job.polled > self._limits.silence_seconds:
            return "The run was stopped because this page stopped asking for it."
        return job.stop_reason

    def _past_limit(self, seconds: float, memory: int) -> str:
        limit = ""
        if seconds > self._limits.job_seconds:
            limit = f"time limit of {self._limits.job_seconds:g} s"
        elif memory > self._limits.job_mib * 2**20:
            limit = f"memory limit of {self._limits.job_mib:,} MiB"
        return limit and f"The run passed the server's {limit}. Ask for a smaller size."

    def _forget_abandoned(self) -> None:
        for job in list(self._jobs.values()):
            if job.outcome and time.monotonic() - job.polled > 4 * self._limits.silence_seconds:
                del self._jobs[job.id]
