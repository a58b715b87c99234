"""The attachment fit against a plain Python replay, and its cost for a million events."""

import tempfile
import warnings
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import log
from pathlib import Path

import numpy as np

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, peak_memory, speedup
from sc_core.formats import read_records
from sc_core.temporal import FACTORS, Events, fit_attachment, read_events
from sc_core.temporal._source import Rules

THREADS = (
    Path(__file__).parents[2]
    / "shared/data/benson/threads-ask-ubuntu/threads-ask-ubuntu-nverts.txt.gz"
)
Changes = list[list[tuple[int, int]]]
"""For each event that changes a degree: the old and the new degree of each face."""


def _plain_replay(groups: Sequence[Sequence[int]], times: Sequence[int]) -> list[Changes]:
    degrees: dict[tuple[int, ...], int] = {}
    changes: list[Changes] = [[], [], []]
    for event in sorted(range(len(groups)), key=times.__getitem__):
        group = sorted(groups[event])
        if len(group) > 4 or tuple(group) in degrees:
            continue
        for size in range(1, len(group) + 1):
            before: dict[tuple[int, ...], int] = {}
            for simplex in combinations(group, size):
                if simplex not in degrees:
                    degrees[simplex] = 0
                    for face in combinations(simplex, size - 1) if size > 1 else ():
                        before.setdefault(face, degrees[face])
                        degrees[face] += 1
            if before:
                changes[size - 2].append([(old, degrees[face]) for face, old in before.items()])
    return changes


def _plain_fit(changes: Changes) -> float:
    """Newton's method on running sums, so that the peer is linear in the events too."""
    alpha, step = 1.0, 1.0
    logs = [0.0, *map(log, range(1, 1 + max(new for event in changes for _, new in event)))]
    while abs(step) > 1e-6:
        weights = [k**alpha if k else 0.0 for k in range(len(logs))]
        total = first = second = score = information = 0.0
        for event in changes:
            for old, _ in event:
                if old:
                    score += logs[old] - first / total
                    information += second / total - (first / total) ** 2
            for old, new in event:
                total += weights[new] - weights[old]
                first += weights[new] * logs[new] - weights[old] * logs[old]
                second += weights[new] * logs[new] ** 2 - weights[old] * logs[old] ** 2
        step = score / information
        alpha += min(max(step, -2), 2)
    return alpha


def _all_orders(events: Events, together: bool = True) -> list[float]:
    return [fit_attachment(events, d, together=together).alpha for d in range(3)]


def _threads() -> Iterator[Row]:
    """Both sides start from the groups as the file lists them, with their unsorted times.

    The peer does not gather events into steps, so it has less to do.
    """
    records = read_records(THREADS)
    assert records.times is not None
    groups = [each.tolist() for each in np.split(records.members, np.cumsum(records.sizes)[:-1])]
    times = records.times.tolist()

    def replayed() -> Events:
        return Events._from_records(records, Rules(3, "drop"), lambda share: None)

    def ours() -> list[float]:
        return _all_orders(replayed())

    def theirs() -> list[float]:
        return [_plain_fit(each) for each in _plain_replay(groups, times)]

    assert np.allclose(_all_orders(replayed(), together=False), theirs(), atol=1e-4)
    plain = best_time(theirs, 2)
    work = "threads-ask-ubuntu: sorting, replay, and α with the kernel in three orders"
    yield speedup(work, best_time(ours, 5), "a plain replay with α alone", plain, 10)
    events = replayed()
    seconds = best_time(lambda: fit_attachment(events, 0, factors=FACTORS), 3)
    yield Row("The same: degree, age and idle time of the nodes", duration(seconds))


def _write_events(path: Path, n_events: int) -> None:
    """Groups of 2 to 4 nodes from communities of unequal activity, in Benson's three files."""
    rng = np.random.default_rng(0)
    sizes = rng.integers(2, 5, n_events)
    communities = (n_events // 40 * rng.random(n_events) ** 3).astype(int)
    columns = {
        "nverts": sizes,
        "simplices": 20 * np.repeat(communities, sizes) + rng.integers(1, 21, sizes.sum()),
        "times": rng.integers(n_events, size=n_events),
    }
    for name, values in columns.items():
        Path(f"{path}-{name}.txt").write_text("\n".join(map(str, values.tolist())))


def _large(folder: str) -> Iterator[Row]:
    seconds = []
    for n_events in (10**5, 10**6):
        _write_events(Path(folder, "made"), n_events)
        path = f"{folder}/made-nverts.txt"
        seconds.append(best_time(lambda: _all_orders(read_events(path)), 2))  # noqa: B023
    ratio, work = seconds[1] / seconds[0], "Reading and measuring 10^6 events of 2 to 4 nodes"
    measured = f"{duration(seconds[1])}, or {ratio:.1f}x the time for 10^5"
    yield Row(work, measured, "15x or less", ratio <= 15)
    work = f"events = sc.read_events({path!r}); [sc.fit_attachment(events, d) for d in range(3)]"
    peak = peak_memory("import sc_core as sc", work)[1]
    yield Row(
        "The same: the peak of the whole process", f"{peak / 1e6:,.0f} MB", "1 GB", peak < 1e9
    )


def run() -> Iterator[Row]:
    fit_attachment(sc.grow((1,), 300), 0, factors=FACTORS)  # loads the kernels
    with warnings.catch_warnings(action="ignore"), tempfile.TemporaryDirectory() as folder:
        if THREADS.exists():
            yield from _threads()
        else:
            yield Row("threads-ask-ubuntu", "skipped: the data set is not here")
        yield from _large(folder)
