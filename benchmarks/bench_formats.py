"""Reading against xgi and TopoNetX, and the time and memory of files of millions of simplices."""

import gzip
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import toponetx
import xgi

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, peak_memory, speedup
from sc_core.formats.reading import read_file
from sc_core.formats.writing import write

THREADS = Path(__file__).resolve().parents[2] / "shared/data/benson/threads-ask-ubuntu"
N_SIMPLICES = 3_000_000
N_NODES = 1_230_962  # as in the paper's co-authorship data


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
    peers = {
        "xgi": best_time(lambda: xgi.SimplicialComplex().add_simplices_from(cut), 1),
        "TopoNetX": best_time(lambda: toponetx.SimplicialComplex(cut), 1),
    }
    ours = best_time(lambda: read_file(paths[0]), 5)
    for peer, theirs in peers.items():
        yield speedup(work, ours, peer, theirs, 10)


def _large_files(folder: Path) -> Iterator[Row]:
    """Simplices of 2 to 4 nodes that are heavy-tailed and rarely share a face: a large closure."""
    rng = np.random.default_rng(0)
    sizes = rng.choice([2, 3, 4], N_SIMPLICES, p=[0.45, 0.4, 0.15])
    nodes = (N_NODES * rng.random(sizes.sum()) ** 2).astype(np.int64).tolist()
    ends = list(pairwise(np.cumsum([0, *sizes]).tolist()))
    for half, values in (("nverts", sizes.tolist()), ("simplices", nodes)):
        (folder / f"big-{half}.txt").write_text("\n".join(map(str, values)))
    for name, label in (("integers.csv", str), ("names.csv", "Writer {} Jr".format)):
        with (folder / name).open("w") as stream:
            stream.writelines(",".join(map(label, nodes[a:b])) + "\n" for a, b in ends)
    write(read_file(folder / "big-nverts.txt").complex, folder / "big.hif.json")
    for name in ("big-nverts.txt", "integers.csv", "names.csv", "big.hif.json"):
        _, peak = peak_memory(
            "from sc_core.degrees.power_law import fit_power_law\n"
            "from sc_core.formats.reading import read_file",
            f"K = read_file({str(folder / name)!r}).complex\n"
            "fits = [fit_power_law(K.degrees(d)) for d in range(2)]",
        )
        work = f"Read 3 million simplices ({name}) and fit their exponents"
        yield Row(work, f"{peak / 1e9:.2f} GB", "2 GB or less", peak <= 2e9)


def _round_trips(folder: Path) -> Iterator[Row]:
    K = sc.grow((0, 0, 1), 10**6)
    for ending in (".npz", ".txt", ".hif.json"):
        path = folder / f"grown{ending}"
        writing = duration(best_time(partial(write, K, path), 1))
        reading = duration(best_time(partial(read_file, path), 1))
        measured = f"write {writing}, read {reading}, {path.stat().st_size / 1e6:.0f} MB"
        yield Row(f"p_3 = 1, 10^6 nodes, as {ending}", measured)
