"""A run of one request, and the tabs that follow it. The supervisor's lock guards both."""

import threading
import time
from dataclasses import dataclass, field
from typing import Any

from sc_app.server.protocol import Message, Ticket


@dataclass(frozen=True)
class Order:
    """What is to be run. Orders with one `identity` have one answer, kept under `cache_key`."""

    data: Any
    identity: str
    cache_key: str | None
    seconds: float


@dataclass(eq=False)
class Job:
    order: Order
    news: threading.Condition  # notified of the start, of each view, and of the outcome
    lane: int = 0
    arrived: float = field(default_factory=time.monotonic)
    followers: list["Follower"] = field(default_factory=list)
    progress: Message = field(default_factory=lambda: {"label": "Starting", "share": 0})
    views: dict[str, tuple[int, Message]] = field(default_factory=dict)  # by panel, numbered
    n_views: int = 0
    memory: int = 0
    stop: Message | None = None  # the outcome that it is to be ended with
    outcome: Message | None = None

    def take(self, message: Message) -> None:
        """Note a view, or progress."""
        with self.news:
            if "view" in message:
                self.n_views += 1
                self.views[message["panel"]] = self.n_views, message
                self.news.notify_all()
            else:
                self.progress = message

    def views_after(self, seen: int) -> list[Message]:
        return [view for number, view in self.views.values() if number > seen]

    @property
    def size(self) -> int:
        return sum(len(view["view"]) for _, view in self.views.values())

    @property
    def silence(self) -> float:
        """Seconds since any of its tabs asked for it."""
        return min((follower.silence for follower in self.followers), default=0)


@dataclass(eq=False)
class Follower:
    """One tab's interest in a job. A tab that leaves a shared job gets an outcome of its own."""

    ticket: Ticket
    job: Job
    polled: float = field(default_factory=time.monotonic)
    sent: int = 0  # views
    told_outcome: bool = False

    @property
    def silence(self) -> float:
        return time.monotonic() - self.polled
