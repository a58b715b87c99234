"""Timed links against networkx, a plain list against the csv module, and how reading scales."""

import csv
import tempfile
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import sc_core as sc
from benchmarks.harness import Row, best_time, speedup

N_LINKS = 1_000_000
LINKS = {
    "SNAP, i j t": ("{1} {2} {0}\n", (0, 1), [("time", int)]),
    "SocioPatterns, t i j Ci Cj": ("{0}\t{1}\t{2}\t{3}A\t{4}B\n", (1, 2), None),
}
SCALING = {
    "contacts.txt": ("", "{0} {1} {2}\n", "", 500_000),
    "papers.csv": ("Authors,Year\n", '"A{1}, B.; A{2}, B.; A{0}, C.",2020\n', "", 200_000),
    "papers.ris": ("", "TY  - JOUR\nAU  - A{1}\nAU  - A{2}\nPY  - 2020\nER  - \n", "", 50_000),
    "papers.bib": ("", "@article{{k{0}, author = {{A{1} and A{2}}}}}\n", "", 20_000),
    "links.gexf": ("<gexf>", '<edge source="{1}" target="{2}"/>\n', "</gexf>", 100_000),
    "links.net": ("*Vertices 200000\n*Edges\n", "{1} {2}\n", "", 500_000),
}


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", sc.ReadWarning)
        yield from _timed_links(Path(folder, "links.txt"))
        yield _plain_list(Path(folder, "triangles.txt"))
        for name, (head, row, foot, n_rows) in SCALING.items():
            yield _scaling(Path(folder, name), head, row, foot, n_rows)


def _rows(template: str, n_rows: int) -> str:
    """Fill a template with a time, two nodes, and their classes."""
    rng, n_nodes = np.random.default_rng(0), n_rows // 10
    first = rng.integers(0, n_nodes, n_rows)
    second = (first + rng.integers(1, n_nodes, n_rows)) % n_nodes
    times = 1_500_000_000 + np.cumsum(rng.integers(1, 40, n_rows))
    columns = (times, first + 1, second + 1, first % 5, second % 5)
    return "".join(map(template.format, *(column.tolist() for column in columns)))


def _timed_links(path: Path) -> Iterator[Row]:
    for title, (template, ends, data) in LINKS.items():
        path.write_text(_rows(template, N_LINKS))
        ours = best_time(partial(sc.read, path))
        if ends != (0, 1):  # networkx needs the two nodes first
            path.write_text(_rows("{1}\t{2}\t{0}\t{3}A\t{4}B\n", N_LINKS))
        fields: object = data or [("time", int), ("i", str), ("j", str)]
        theirs = best_time(partial(nx.read_edgelist, path, nodetype=int, data=fields), 2)
        yield speedup(f"Read 10^6 timed links ({title})", ours, "networkx", theirs, 3)


def _plain_list(path: Path) -> Row:
    """Splitting the lines into integers is less than a reader that loops over them has to do."""
    np.savetxt(path, sc.grow((0, 1), N_LINKS).simplices(2), "%d")

    def split() -> object:
        with path.open() as lines:
            return [list(map(int, row)) for row in csv.reader(lines, delimiter=" ")]

    ours, theirs = best_time(partial(sc.read, path)), best_time(split, 2)
    return speedup("Read and close 10^6 plain triangles", ours, "csv, only to split them", theirs)


def _scaling(path: Path, head: str, row: str, foot: str, n_rows: int) -> Row:
    costs = []
    for size in (n_rows // 10, n_rows):
        path.write_text(head + _rows(row, size) + foot)
        costs.append((best_time(partial(sc.read, path), 2), _peak(partial(sc.read, path))))
    time, memory = (large / small for small, large in zip(*costs, strict=True))
    work = f"Read {path.name}: {n_rows:,} rows against a tenth of them"
    measured = f"{time:.1f}x the time, {memory:.1f}x the memory"
    return Row(work, measured, "15x or less", max(time, memory) <= 15)


def _peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
