"""Reading against xgi and TopoNetX, and the time and memory of files of millions of simplices."""

import gzip
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from itertools import chain, combinations, pairwise
from pathlib import Path

import numpy as np
import toponetx
import xgi

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, peak_memory, speedup
from sc_core.complex import maximal_simplices
from sc_core.formats.reading import read_file

THREADS = Path(__file__).resolve().parents[2] / "shared/data/benson/threads-ask-ubuntu"
N_SIMPLICES = 3_000_000


def run() -> Iterator[Row]:
    yield from _against_peers()
    with tempfile.TemporaryDirectory() as folder:
        yield from _large_files(Path(folder))
        yield from _round_trips(Path(folder))


def _against_peers() -> Iterator[Row]:
    work = "Read and close threads-ask-ubuntu"
    paths = [THREADS / f"{THREADS.name}-{half}.txt.gz" for half in ("nverts", "simplices")]
    if not THREADS.is_dir():
        yield Row(work, "skipped: the data set is not beside the checkout")
        return
    sizes, nodes = ([*map(int, gzip.decompress(path.read_bytes()).split())] for path in paths)
    listed = {tuple(sorted(nodes[a:b])) for a, b in pairwise(np.cumsum([0, *sizes]))}
    # The peers' clocks start with the file parsed, its repeats merged and its simplices cut.
    cut = list({face for s in listed for face in combinations(s, min(len(s), 4))})
    ours = best_time(lambda: read_file(paths[0]), 5)
    theirs = best_time(lambda: toponetx.SimplicialComplex(cut), 2)
    yield speedup(work, ours, "TopoNetX", theirs, 10)
    yield speedup(work, ours, *_xgi(cut, patience=2 * theirs), 10)


def _xgi(simplices: list[tuple[int, ...]], patience: float) -> tuple[str, float]:
    """xgi takes quadratic time, minutes here, so it is stopped once it is plainly the slower."""
    began = time.perf_counter()

    def feed() -> Iterator[tuple[int, ...]]:
        for done, simplex in enumerate(simplices):
            if time.perf_counter() - began > patience:
                raise TimeoutError(f"xgi, stopped at {done / len(simplices):.0%}")
            yield simplex

    try:
        xgi.SimplicialComplex().add_simplices_from(feed())
    except TimeoutError as stop:
        return str(stop), time.perf_counter() - began
    return "xgi", time.perf_counter() - began


def _large_files(folder: Path) -> Iterator[Row]:
    """The model's twin of the paper's co-authorship data, grown further, and then shuffled."""
    K = sc.grow((0.34, 0.444, 0.216), 2_000_000, seed=1, m=1.538)
    rng = np.random.default_rng(0)
    names = rng.permutation(K.count(0))
    rows = [row for part in maximal_simplices(K) for row in names[part].tolist()]
    rows = [rows[i] for i in rng.permutation(len(rows))[:N_SIMPLICES]]
    for half, values in (("nverts", map(len, rows)), ("simplices", chain.from_iterable(rows))):
        (folder / f"big-{half}.txt").write_text("\n".join(map(str, values)))
    for name, template in (("integers.csv", "{}"), ("names.csv", "Writer {} Jr")):
        with (folder / name).open("w") as stream:
            stream.writelines(",".join(map(template.format, row)) + "\n" for row in rows)
    sc.write(K, folder / "big.hif.json")
    for name in ("big-nverts.txt", "integers.csv", "names.csv", "big.hif.json"):
        _, peak = peak_memory(
            "from sc_core.degrees.power_law import fit_power_law\n"
            "from sc_core.formats.reading import read_file",
            f"K = read_file({str(folder / name)!r}).complex\n"
            "fits = [fit_power_law(K.degrees(d)) for d in range(3)]",
        )
        work = f"Read {len(rows):,} simplices ({name}) and fit their exponents"
        yield Row(work, f"{peak / 1e9:.2f} GB", "2 GB or less", peak <= 2e9)


def _round_trips(folder: Path) -> Iterator[Row]:
    K = sc.grow((0, 0, 1), 10**6)
    for ending in (".npz", ".txt", ".hif.json"):
        path = folder / f"grown{ending}"
        writing = duration(best_time(partial(sc.write, K, path), 1))
        reading = duration(best_time(partial(read_file, path), 1))
        measured = f"write {writing}, read {reading}, {path.stat().st_size / 1e6:.0f} MB"
        yield Row(f"p_3 = 1, 10^6 nodes, as {ending}", measured)
