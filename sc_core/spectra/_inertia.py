"""Exact counts by Sylvester's law: L - λI has as many negative pivots as eigenvalues below λ."""

from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise, product
from typing import ClassVar

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._progress import stage
from sc_core.common._threads import cores, mapper
from sc_core.common._types import Floats, Ints, Progress
from sc_core.spectra._counter import EPSILON, Band, Method, margin
from sc_core.spectra._multifrontal import Plan, eliminate, slots
from sc_core.spectra._simd import LANES, aligned_zeros

STACK_BYTES = 1 << 30  # of all threads together, unless one needs more
FRONT_UPDATES = 40  # what setting up a front costs
THREADED_UPDATES = 2 * 10**7  # less work than this is over before threads pay
SLICE_UPDATES = 2 * 10**7  # between two reports of progress


@dataclass(frozen=True)
class InertiaCounter:
    """Counts by one sparse factorisation for each threshold."""

    plan: Plan
    total: int
    method: ClassVar[Method] = "inertia"
    _scratch: list[list[Floats]] = field(default_factory=list)  # of each thread, kept between calls

    def count(self, thresholds: Floats, progress: Progress) -> Band:
        """Factorise until no count is in doubt."""
        report, done = stage(progress, 0, 0.8), 0.8
        counts, margins = self.attempt(thresholds, np.zeros(len(thresholds)), report)
        while len(pending := margins.nonzero()[0]):
            report, done = stage(progress, done, (done + 1) / 2), (done + 1) / 2
            counts[pending], margins[pending] = self.attempt(
                thresholds[pending], margins[pending], report
            )
        return counts, counts, counts

    def attempt(
        self, thresholds: Floats, margins: Floats, progress: Progress
    ) -> tuple[Ints, Floats]:
        """Factorise once, above each threshold by its margin, or by the usual one where that is 0.

        A tiny pivot, as at an eigenvalue of a sub-block, makes huge terms, whose rounding errors
        move eigenvalues. Where those could pass the margin, the count is in doubt. Return the
        counts, and a wider margin for each that is in doubt; 0 for the others.
        """
        plan = self.plan
        tallies = _blank_tallies(thresholds, margins, plan.largest_degree, plan.order)
        self._factorise(tallies, progress)
        return _read_tallies(tallies, thresholds, plan.order - self.total)

    def _factorise(self, tallies: Floats, progress: Progress) -> None:
        """Make one pass for each row of `tallies`, on several threads if that pays."""
        plan, passes = self.plan, len(tallies)
        n_fronts = len(plan.arrays.fronts)
        sizes = plan.height, plan.rows, slots(plan.rows)
        work = plan.updates + FRONT_UPDATES * n_fronts
        threads = min(cores(), passes) if work * passes * LANES > THREADED_UPDATES else 1
        threads = max(1, min(threads, STACK_BYTES // (8 * LANES * sum(sizes))))
        while len(self._scratch) < threads:
            self._scratch.append([aligned_zeros(size) for size in sizes])
        if threads == 1 and work * passes <= SLICE_UPDATES:
            eliminate(plan.arrays, 0, n_fronts, tallies, *self._scratch[0])
            progress(1.0)
            return
        # Between two reports, a thread makes several short passes or a slice of a long one.
        batch, slices = threads * max(1, SLICE_UPDATES // work), 1 + work // SLICE_UPDATES

        with mapper(threads) as each:
            for begin, part in product(range(0, passes, batch), range(slices)):
                size = min(batch, passes - begin)
                ends = [begin + size * thread // threads for thread in range(threads + 1)]
                shares = [tallies[first:end] for first, end in pairwise(ends)]
                cut = n_fronts * part // slices, n_fronts * (part + 1) // slices
                run = partial(eliminate, plan.arrays, *cut)
                list(each(run, shares, *zip(*self._scratch, strict=True)))
                progress((begin + size * (part + 1) / slices) / passes)


@compiled()
def _blank_tallies(thresholds: Floats, margins: Floats, largest_degree: int, order: int) -> Floats:
    """The rows that `eliminate` fills in. The last threshold repeats, to fill the last pass."""
    tallies = np.zeros((-(-len(thresholds) // LANES), 3, LANES))
    for lane in range(len(tallies) * LANES):
        i = min(lane, len(thresholds) - 1)
        # The more pivots, the smaller the smallest: allow for that at once, to spare a pass.
        usual = margin(thresholds[i], largest_degree + 2.0 * order * thresholds[i])
        tallies[lane // LANES, 0, lane % LANES] = thresholds[i] + max(margins[i], usual)
    return tallies


@compiled(error_model="numpy")
def _read_tallies(tallies: Floats, thresholds: Floats, zeros: int) -> tuple[Ints, Floats]:
    counts, wider = np.zeros(len(thresholds), np.int64), np.zeros(len(thresholds))
    for i in range(len(thresholds)):
        tally = tallies[i // LANES, :, i % LANES]
        counts[i], used, largest = max(tally[1] - zeros, 0), tally[0] - thresholds[i], tally[2]
        excess = 2 * EPSILON * largest / used if np.isfinite(largest) else 1e6
        if excess > 1:
            wider[i] = 3 * np.sqrt(min(excess, 1e8)) * used  # errors fall as 1 / margin
    return counts, wider
