"""Each stage of a run on Explore, from 500 to 10^6 nodes: its time, and the memory that it adds."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.harness import Row, best_time, duration, peak_memory

SIZES = (500, 10**4, 10**5, 10**6)
SETUP = """
import sc_core as sc
from sc_app.panels.degrees import degrees_view
from sc_app.panels.scene.grown import grown_scene
from sc_app.server.warmup import warm_up
warm_up()
p, n = (0.3, 0.5, 0.2), {n}
K = sc.grow(p, n)
"""
STAGES = {
    "Growth": "sc.grow(p, n)",
    "3D view": "grown_scene(K)",
    "Degrees, fits and laws": "degrees_view(K)",
    "Three eigenvalue CDFs": "[sc.eigenvalue_cdf(K, d) for d in range(3)]",
    "Betti numbers": "sc.betti_numbers(K)",
}


def _measure(statement: str, n: int) -> tuple[float, float]:
    setup, names = SETUP.format(n=n), dict[str, Any]()
    exec(setup, names)
    seconds = best_time(partial(eval, statement, names), 1 if n == SIZES[-1] else 3)
    before, peak = peak_memory(setup, statement) if n >= SIZES[-2] else (0, 0)
    return seconds, (peak - before) / 2**20


def run() -> Iterator[Row]:
    for stage, statement in STAGES.items():
        times, memory = zip(*(_measure(statement, n) for n in SIZES), strict=True)
        yield Row(
            f"{stage} at 500, 10^4, 10^5, 10^6",
            f"{', '.join(map(duration, times))}; last step {times[-1] / times[-2]:.1f}x, "
            f"{memory[-2]:.0f} to {memory[-1]:.0f} MiB",
        )
