"""Modes and cycles against the layout, which the 3D view waits for anyway."""

from collections.abc import Callable, Iterator
from functools import partial

import sc_core as sc
from benchmarks.harness import Row, best_time, duration

NODES = 10_000


def run() -> Iterator[Row]:
    for p in ((0.3, 0.5, 0.2), (0, 0, 1)):
        K = sc.grow(p, NODES)
        layout = best_time(partial(sc.force_layout, K))
        for d in range(K.dim):
            yield _row(f"10 modes of order {d}, p = {p}", partial(sc.eigenmodes, K, d, 10), layout)
        K = sc.grow(p, NODES, m=2)
        layout = best_time(partial(sc.force_layout, K))
        yield _row(f"20 loops, p = {p}, m = 2", partial(sc.cycles, K, 1, 20), layout)


def _row(name: str, work: Callable[[], object], layout: float) -> Row:
    seconds = best_time(work, 2)
    measured = f"{seconds / layout:.2f} layouts: {duration(seconds)} against {duration(layout)}"
    return Row(name, measured, "5 at most", seconds <= 5 * layout)
