"""The sizes at which the reproduction runs, and its way of measuring."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

from sc_app.features.sweeps.series import Results, Series, coarse_first
from sc_app.kit.plan import grown
from sc_core import SimplicialComplex
from sc_core.common import Progress
from sc_core.sweeps import Setting, cell_of, on_this_machine


@dataclass(frozen=True)
class Scale:
    """How much is computed.

    Attributes:
        runs, sizes: Of the exponents and the transitions. The last size is compared.
        spectrum_runs, spectrum_sizes: Of the spectral dimensions. The first size is compared.
        steps, map_runs, map_nodes: Of the maps.
        twin_share: The size of the co-authorship twin, as a share of the data's.
    """

    runs: int
    sizes: tuple[int, ...]
    spectrum_runs: int
    spectrum_sizes: tuple[int, ...]
    steps: int
    map_runs: int
    map_nodes: int
    twin_share: float


PAPER = Scale(10, (10**3, 10**4, 10**5), 20, (2000, 20_000, 200_000), 20, 3, 2000, 1.0)
QUICK = Scale(3, (10**3, 10**4), 20, (2000, 5000), 4, 1, 300, 0.02)


def measured(progress: Progress, *series: Series) -> Results:
    """Run every cell of these series, on all cores."""
    tasks, results = coarse_first(series), Results()
    with closing(on_this_machine(tasks)) as finished:
        for done, rows in enumerate(finished, start=1):
            results.add(rows)
            progress(done / len(tasks))
    return results


def complexes(setting: Setting, runs: int) -> Iterator[SimplicialComplex]:
    """The very complexes that a sweep grows for this setting."""
    return (grown(cell_of(setting, run + 1).growth) for run in range(runs))
