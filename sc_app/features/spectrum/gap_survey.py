"""The smallest nonzero eigenvalue over prefixes and seeds, at a bounded cost."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import comb

import numpy as np

from sc_app.kit.plan import grown
from sc_app.kit.settings import MAX_SEED
from sc_app.panels.spectrum import spectrum_seconds
from sc_core import TooLargeError, UndefinedError, smallest_eigenvalue
from sc_core.common import Progress
from sc_core.growth import Growth

BUDGET_SECONDS = 5.0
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


@dataclass(frozen=True)
class Gap:
    d: int
    seed: int
    n_nodes: int
    n_simplices: int
    value: float
    exact: bool


def plan_survey(growth: Growth) -> Survey:
    """The largest sizes that the budget allows; if even the smallest pass it, fewer seeds."""
    start = replace(growth, n_nodes=growth.start_nodes).expected_f_vector()
    rates = np.subtract(growth.expected_f_vector(), start) / max(growth.steps, 1)

    def seconds(n_nodes: int) -> float:
        counts = start + rates * (n_nodes - growth.start_nodes)
        capped = tuple(min(float(n), comb(n_nodes, d + 1)) for d, n in enumerate(counts))
        return spectrum_seconds(capped, growth.m)

    for top in (growth.n_nodes, *(n for n in CEILINGS if n < growth.n_nodes)):
        bottom = min(top, max(min(SMALLEST, top // 2), growth.start_nodes + 1, top // SPAN))
        sizes = sorted({round(n) for n in np.geomspace(bottom, top, N_SIZES).tolist()})
        each = sum(map(seconds, sizes))
        if N_SEEDS * each <= BUDGET_SECONDS:
            break
    n_seeds = max(1, min(N_SEEDS, int(BUDGET_SECONDS / max(each, 1e-3))))
    seeds = tuple((growth.seed + i) % (MAX_SEED + 1) for i in range(n_seeds))
    return Survey(tuple(sizes), seeds, n_seeds * each)


def measure_gaps(
    growth: Growth, survey: Survey, orders: Sequence[int], progress: Progress
) -> list[Gap]:
    gaps, done = [], 0
    for seed in survey.seeds:
        whole = grown(replace(growth, n_nodes=survey.sizes[-1], seed=seed))
        for n_nodes in survey.sizes:
            K = whole.prefix(n_nodes)
            for d in orders:
                with suppress(UndefinedError, TooLargeError):  # such as before any (d+1)-simplex
                    gap = smallest_eigenvalue(K, d)
                    gaps.append(Gap(d, seed, n_nodes, K.count(d), gap.value, gap.exact))
            done += n_nodes
            progress(done / (sum(survey.sizes) * len(survey.seeds)))
    return gaps
