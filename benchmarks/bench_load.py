"""A classroom on one server: 30 students move sliders for two minutes while two run 10^6 nodes."""

import random
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

import sc_core as sc
from benchmarks.harness import Row, duration
from benchmarks.server import Server, Tab

STUDENTS, HEAVY = 30, 2
SECONDS = 120
PAUSE = (1.0, 4.0)  # between an answer and the next move
MAX_REQUESTS = 200  # a user


@dataclass(frozen=True)
class Answer:
    p: tuple[float, ...]
    n: int
    seed: int
    seconds: float
    counts: list[str] | None  # None where the request failed or hung


def _user(port: int, number: int, n: int, end: float) -> list[Answer]:
    """Every request has new settings, so the cache never helps."""
    chance, tab, answers = random.Random(number), Tab(port), list[Answer]()
    for move in range(MAX_REQUESTS):
        time.sleep(chance.uniform(*PAUSE))
        if time.monotonic() > end:
            break
        low, high = sorted(chance.sample(range(1, 100), 2))
        p, seed = (low / 100, (high - low) / 100, (100 - high) / 100), 1000 * number + move
        began, counts = time.perf_counter(), None
        with suppress(OSError, RuntimeError):
            views = tab.views("explore", p=",".join(map(str, p)), n=str(n), seed=str(seed))
            counts = [tile["value"] for tile in views["counts"]["tiles"]]
        answers.append(Answer(p, n, seed, time.perf_counter() - began, counts))
    return answers


def _resident(server: psutil.Process) -> tuple[int, int]:
    """Bytes of the server itself, and with its jobs."""
    own = total = server.memory_info().rss
    for child in server.children(recursive=True):
        with suppress(psutil.Error):
            total += child.memory_info().rss
    return own, total


def _is_own(answer: Answer) -> bool:
    return answer.counts == [f"{n:,}" for n in sc.grow(answer.p, answer.n, answer.seed).f_vector]


def run() -> Iterator[Row]:
    sizes = [300] * STUDENTS + [10**6] * HEAVY
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder)) as server:
        end, memory = time.monotonic() + SECONDS, []
        with ThreadPoolExecutor(len(sizes)) as pool:
            users = [pool.submit(_user, server.port, i, n, end) for i, n in enumerate(sizes)]
            while time.monotonic() < end:
                memory.append(_resident(psutil.Process(server.process.pid)))
                time.sleep(1)
    answers = [answer for user in users for answer in user.result()]
    failed = sum(answer.counts is None for answer in answers)
    yield Row("Failed or hung requests", f"{failed} of {len(answers):,}", "none", not failed)
    foreign = sum(not _is_own(answer) for answer in answers if answer.counts)
    yield Row("Answers that are not the asker's", str(foreign), "none", not foreign)

    light = [answer.seconds for answer in answers if answer.n == 300]
    slow = statistics.quantiles(light, n=20)[-1]
    measured = f"{duration(slow)}; median {duration(statistics.median(light))}"
    yield Row("95% of default-size answers within", measured, "2 s", slow <= 2)
    heavy = [answer.seconds for answer in answers if answer.n > 300]
    yield Row("10^6 nodes, waiting included", f"{len(heavy)} runs, worst {duration(max(heavy))}")

    middle, last = (memory[at][0] / 2**20 for at in (len(memory) // 2, -1))
    peak = max(total for _, total in memory) / 2**20
    measured = f"{middle:.0f} MiB halfway, {last:.0f} at the end; {peak:,.0f} at most with jobs"
    yield Row("The server's memory", measured, "levels off (5%)", last <= 1.05 * middle)
