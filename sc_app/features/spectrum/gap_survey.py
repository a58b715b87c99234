"""The smallest nonzero eigenvalue over prefixes and seeds, at a bounded cost."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from sc_app.kit.plan import grown
from sc_app.kit.settings import MAX_SEED
from sc_app.panels.spectrum import spectrum_seconds
from sc_core import UndefinedError
from sc_core.common import Progress, stage
from sc_core.growth import Growth
from sc_core.spectra import GapScaling, gap_scaling

BUDGET_SECONDS = 2.5
N_SEEDS = 5
N_SIZES = 6
SMALLEST = 10
SPAN = 100  # the largest size over the smallest, at most
# The largest size is N_0 or one of these.
CEILINGS = tuple(digit * 10**power for power in range(4, 0, -1) for digit in (7, 5, 3, 2, 1))


@dataclass(frozen=True)
class Survey:
    """The numbers of nodes and the seeds to measure at, and a forecast of the cost."""

    sizes: tuple[int, ...]
    seeds: tuple[int, ...]
    seconds: float


def prefix_seconds(growth: Growth, n_nodes: int) -> float:
    """A rough cost of all the spectra of a prefix."""
    return spectrum_seconds(replace(growth, n_nodes=n_nodes).expected_f_vector(), growth.m)


def plan_survey(growth: Growth) -> Survey:
    """The largest sizes that the budget allows; if even the smallest pass it, fewer seeds."""
    for top in (growth.n_nodes, *(n for n in CEILINGS if n < growth.n_nodes)):
        bottom = min(top, max(min(SMALLEST, top // 2), growth.start_nodes + 1, top // SPAN))
        sizes = sorted({round(n) for n in np.geomspace(bottom, top, N_SIZES).tolist()})
        each = sum(prefix_seconds(growth, n_nodes) for n_nodes in sizes)
        if N_SEEDS * each <= BUDGET_SECONDS:
            break
    n_seeds = max(1, min(N_SEEDS, int(BUDGET_SECONDS / max(each, 1e-3))))
    seeds = tuple((growth.seed + i) % (MAX_SEED + 1) for i in range(n_seeds))
    return Survey(tuple(sizes), seeds, n_seeds * each)


def measure_gaps(
    growth: Growth, survey: Survey, orders: Sequence[int], progress: Progress
) -> dict[int, GapScaling]:
    runs = [grown(replace(growth, n_nodes=survey.sizes[-1], seed=seed)) for seed in survey.seeds]
    found = {}
    for done, d in enumerate(orders):
        with suppress(UndefinedError):  # no (d+1)-simplex has appeared at these sizes
            own = stage(progress, done / len(orders), (done + 1) / len(orders))
            found[d] = gap_scaling(runs, d, survey.sizes, progress=own)
    return found
