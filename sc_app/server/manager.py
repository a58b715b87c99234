"""The manager of Dash's background callbacks, with their results on diskcache.

Dash's stock DiskcacheManager forks the threaded server, shares SQLite with its children, and has
no cap, limit or word of a killed job. Here jobs run under the supervisor and report through a
pipe; only the server opens the cache, so a job that is killed cannot damage it.
"""

import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from dash.background_callback.managers import BaseBackgroundCallbackManager

from sc_app.kit import limits
from sc_app.server.cache import AnswerCache, cache_key
from sc_app.server.execution import explain, make_plan, perform
from sc_app.server.process import Work
from sc_app.server.protocol import DONE, Message, read_request, read_ticket
from sc_app.server.supervisor import Supervisor


class JobManager(BaseBackgroundCallbackManager):
    def __init__(self, cache: AnswerCache, allowed: limits.ServerLimits) -> None:
        self._cache = cache
        self._supervisor = Supervisor(allowed, cache)
        self._secret = secrets.token_bytes(32)
        super().__init__(cache_by=None)

    def answer(self, data: Any) -> Message:
        """Answer a request at once if it is bad, cached or cheap; else ask for a job."""
        ticket = read_ticket(data)
        self._supervisor.supersede(ticket)
        if isinstance(data, dict) and data.get("cancel"):
            return ticket.delivery([])
        try:
            request = read_request(data)
            plan = make_plan(request)
        except Exception as error:
            return ticket.delivery([explain(error)])
        key = cache_key(request, plan)
        if views := self._cache.get(key):
            rest = [*views, DONE]
        elif plan.seconds > limits.INLINE_SECONDS:
            rest = [{"job": True}]
        else:
            sent: list[Message] = []
            outcome = perform(sent.append, data)
            views = list({each["panel"]: each for each in sent if "view" in each}.values())
            if outcome == DONE:
                self._cache.put(key, views)
            rest = [*views, outcome]
        notice = f"{plan.notice} {self._cache.take_notice()}".strip()
        return ticket.delivery([{"accepted": dict(plan.accepted), "notice": notice}, *rest])

    def close(self) -> None:
        self._supervisor.close()
        self._cache.close()

    # The rest is what Dash calls. It names a job by a key of its own, which serves as our id.

    def make_job_fn(self, fn: Work, progress: Any, key: Any = None) -> Work:
        return fn

    def call_job_fn(self, key: str, job_fn: Work, args: list[Any], context: Any) -> str:
        data, name = args[0], None
        with suppress(ValueError):  # the job will meet the same error, and report it
            request = read_request(data)
            name = cache_key(request, make_plan(request))
        self._supervisor.submit(key, read_ticket(data), job_fn, data, name)
        return key

    def get_progress(self, key: str) -> list[Message] | None:
        job = self._supervisor.find(key)
        if job is None or job.outcome:
            return None
        return [job.ticket.delivery([*self._supervisor.take_views(job), job.progress])]

    def get_result(self, key: str, job: str | None) -> Any:
        found = self._supervisor.find(key)
        if found is None or found.outcome is None:
            return self.UNDEFINED
        self._supervisor.forget(found)
        return found.ticket.delivery([*self._supervisor.take_views(found), found.outcome])

    def job_running(self, job: str) -> bool:
        return self._supervisor.find(job) is not None

    def terminate_job(self, job: str) -> None:
        self._supervisor.stop(job)

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes:
        return self._secret
