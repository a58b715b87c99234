"""How much of the machine this process may use. In a container, its control group says so."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

_SYSTEM = Path("/")


def _groups(controller: str) -> Iterator[Path]:
    """The folders of this process's control group and of its ancestors, in version 2 or 1."""
    with suppress(OSError, ValueError):
        for line in (_SYSTEM / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                top = _SYSTEM / "sys/fs/cgroup" / (controllers and controller)
                group = Path(name.lstrip("/"))
                yield from (top / each for each in (group, *group.parents))


def _numbers(folder: Path, *names: str) -> list[int]:
    """The numbers in some files, or none if a file is missing or says that there is no limit."""
    with suppress(OSError, ValueError):
        numbers = [int(word) for name in names for word in (folder / name).read_text().split()]
        if min(numbers) > 0:
            return numbers
    return []


@cache
def core_quota() -> float:
    """The number of cores whose time this process may use, or infinity."""
    quotas = [
        _numbers(folder, "cpu.max") or _numbers(folder, "cpu.cfs_quota_us", "cpu.cfs_period_us")
        for folder in _groups("cpu")
    ]
    return min((quota[0] / quota[-1] for quota in quotas if quota), default=math.inf)


def visible_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def memory_limit() -> int:
    """Return the bytes of memory that this process may use: the machine's, or its container's."""
    import psutil

    limits = [
        limit
        for folder in _groups("memory")
        for limit in _numbers(folder, "memory.max") or _numbers(folder, "memory.limit_in_bytes")
    ]
    return min([psutil.virtual_memory().total, *limits])
