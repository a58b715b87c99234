"""Sweeps on a real Dask cluster of worker processes, on loopback."""

import logging
import socket
import sys

import dask
import pandas as pd
import psutil
import pytest
from distributed import LocalCluster

import sc_core as sc
from sc_core.sweeps import _cluster
from sc_core.sweeps.quantities import STANDARD

pytestmark = pytest.mark.slow

GRID = {"p": [(0.2, 0.3, 0.5), (1, 0)], "n_nodes": 400, "quantities": STANDARD, "quiet": True}


def local_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as running:
        yield running


def worker_ids(cluster):
    return {worker.pid for worker in cluster.workers.values()}


def test_the_table_and_the_file_equal_the_local_ones(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(_cluster, "IN_FLIGHT", 4)
    here = sc.sweep(**GRID, runs=5, path=tmp_path / "here.csv")
    there = sc.sweep(
        **GRID, runs=5, path=tmp_path / "there.csv", scheduler=cluster.scheduler_address
    )
    assert there == here
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()


def test_a_worker_killed_midway_changes_nothing(cluster):
    victim, unfinished = min(worker_ids(cluster)), []

    def kill(share):
        if share >= 0.1 and not unfinished:
            unfinished.append(
                sum(task.state != "memory" for task in cluster.scheduler.tasks.copy().values())
            )
            psutil.Process(victim).kill()

    table = sc.sweep(**GRID, runs=30, scheduler=cluster.scheduler_address, progress=kill)
    assert unfinished[0] > 0
    assert victim not in worker_ids(cluster)
    assert table == sc.sweep(**GRID, runs=30)


def test_a_lost_scheduler_is_an_error_and_the_sweep_resumes_locally(tmp_path):
    path = tmp_path / "table.csv"
    with local_cluster(1) as doomed:
        address = doomed.scheduler_address
        with pytest.raises(ConnectionError, match="was lost"):
            sc.sweep(
                **GRID, runs=20, path=path, scheduler=address, progress=lambda _: doomed.close()
            )
    assert 0 < pd.read_csv(path).seed.nunique() < 40
    assert sc.sweep(**GRID, runs=20, path=path) == sc.sweep(**GRID, runs=20)


def test_a_missing_dask_says_what_to_install(cluster, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ValueError, match=r"sc-explorer\[cluster\]"):
        sc.sweep(**GRID, scheduler=cluster.scheduler_address)


def test_an_address_with_no_scheduler_is_an_error():
    with socket.socket() as ours, dask.config.set({"distributed.comm.timeouts.connect": "0.3s"}):
        ours.bind(("127.0.0.1", 0))  # held, so that nothing else can answer there
        with pytest.raises(ConnectionError, match="cannot reach"):
            sc.sweep(**GRID, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
