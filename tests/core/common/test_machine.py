"""Cores and memory follow the control group, here a made-up one."""

import math
from types import SimpleNamespace

import psutil
import pytest

from sc_app.kit.limits import ServerLimits
from sc_core.common import _machine, _threads, cores, memory_limit

GIB = 2**30
V1 = "5:cpu,cpuacct:/docker/abc\n4:memory:/docker/abc\n1:name=systemd:/docker/abc"


@pytest.fixture
def confine(tmp_path, monkeypatch):
    """Put this process on a host of 64 cores and 256 GiB, in the group that the files describe."""
    monkeypatch.setattr(_machine, "_SYSTEM", tmp_path)
    monkeypatch.setattr(_threads, "visible_cores", lambda: 64)
    monkeypatch.setattr(_threads, "core_quota", _machine.core_quota.__wrapped__)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=256 * GIB))

    def confine(membership, files):
        named = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
        for name, text in {"proc/self/cgroup": membership, **named}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")

    return confine


@pytest.mark.parametrize(
    ("membership", "files", "n_cores", "gib"),
    [
        ("0::/", {"cpu.max": "150000 100000", "memory.max": 2 * GIB}, 2, 2),
        ("0::/", {"cpu.max": "max 100000", "memory.max": "max"}, 64, 256),
        ("0::/a/b", {"a/b/cpu.max": "800 100", "a/cpu.max": "20 100", "a/memory.max": GIB}, 1, 1),
        (V1, {"cpu/cpu.cfs_quota_us": 300, "cpu/cpu.cfs_period_us": 100}, 3, 256),
        (V1, {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100}, 64, 256),
        (V1, {"memory/docker/abc/memory.limit_in_bytes": 4 * GIB}, 64, 4),
        (V1, {"memory/memory.limit_in_bytes": 2**63 - 4096}, 64, 256),
        ("not a line of that file", {}, 64, 256),
    ],
)
def test_the_tightest_limit_holds(confine, membership, files, n_cores, gib):
    confine(membership, files)
    assert (cores(), memory_limit()) == (n_cores, gib * GIB)


def test_a_system_without_control_groups_has_no_quota(confine):
    assert _threads.core_quota() == math.inf


def test_the_servers_limits_follow(confine):
    host = ServerLimits()
    confine("0::/", {"cpu.max": "200000 100000", "memory.max": 2 * GIB})
    container = ServerLimits()
    assert (host.jobs, host.short_jobs, host.job_mib) == (4, 8, 6144)
    assert (container.jobs, container.short_jobs, container.job_mib) == (1, 3, 1024)
