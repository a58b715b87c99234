"""A sweep on two workers against one, the Sweeps page, and the whole reproduction."""

import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, speedup
from sc_app.kit.plan import Reporter, Request
from sc_app.server.execution import make_plan
from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.sweeps.grids import lattice, line
from sc_core.sweeps.quantities import STANDARD

TURNS = 5
SWEEPS = {
    "β_0 along p_1 at 10^5 nodes": partial(sc.sweep, line((0, 1), (1, 0), 20), 10**5, "beta_0", 20),
    "every quantity at 10^4 nodes": partial(sc.sweep, lattice(3, 4), 10**4, STANDARD, 2),
    "the maps of d_s at 2,000 nodes": partial(sc.sweep, lattice(3, 20), 2000, "ds", 3),
}


def two_workers() -> Iterator[Row]:
    """The two take turns, since the machine's speed drifts. The median ratio counts."""
    sc.sweep((0, 0, 1), 2000, STANDARD, 1, quiet=True)  # loads the kernels
    for name, work in SWEEPS.items():
        turns = [
            [best_time(partial(work, workers=n, quiet=True), 1) for n in (2, 1)]
            for _ in range(TURNS)
        ]
        two, one = sorted(turns, key=lambda pair: pair[1] / pair[0])[TURNS // 2]
        yield speedup(f"A sweep on two workers: {name}", two, "one worker", one, 1.7)


def _page() -> None:
    deque(make_plan(Request("sweeps")).run(Reporter()), maxlen=0)


def _reproduce() -> None:
    with TemporaryDirectory() as folder:
        command = ["-m", "sc_app", "reproduce", "-o", str(Path(folder) / "report.html")]
        subprocess.run([sys.executable, *command], check=True, capture_output=True)


def run() -> Iterator[Row]:
    yield from two_workers()

    K = sc.grow((0.2, 0.3, 0.5), 20_000)
    ours = best_time(partial(clustering_coefficient, K))
    theirs = best_time(partial(nx.average_clustering, K.to_networkx()), 1)
    yield speedup("The clustering coefficient, 20,000 nodes", ours, "networkx", theirs)

    page = best_time(_page, 1)
    yield Row("The Sweeps page at its defaults", duration(page), "20 s or less", page <= 20)
    whole = best_time(_reproduce, 1)
    yield Row("sc-explorer reproduce", duration(whole), "under 180 s", whole < 180)
