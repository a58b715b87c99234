"""Exact counts by Sylvester's law: L - λI has as many negative pivots as eigenvalues below λ."""

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np

from sc_core.common._progress import stage
from sc_core.common._threads import cores, mapper
from sc_core.common._types import Floats, Ints, Progress
from sc_core.spectra._counter import EPSILON, Band, Method, margin
from sc_core.spectra._fronts import Pattern, eliminate
from sc_core.spectra._lanes import LANES, room_for

STACK_BYTES = 1 << 30  # of all threads together, unless one needs more
FRONT_UPDATES = 40  # what setting up a front costs
THREADED_UPDATES = 2 * 10**7  # less work than this is over before threads pay
SLICE_UPDATES = 2 * 10**7  # between two reports of progress


@dataclass(frozen=True)
class InertiaCounter:
    """Counts by one sparse factorisation for each threshold."""

    pattern: Pattern
    total: int
    method: ClassVar[Method] = "inertia"

    def count(self, thresholds: Floats, progress: Progress) -> Band:
        """Factorise a little above each threshold, further above than rounding can reach.

        A tiny pivot, as at an eigenvalue of a sub-block, makes huge terms, whose rounding errors
        move eigenvalues. Where those could pass the margin, it is widened and the count redone.
        """
        order = self.pattern.order
        # The more pivots, the smaller the smallest: allow for that at once, to spare a pass.
        margins = margin(thresholds, self.pattern.largest_degree + 2.0 * order * thresholds)
        below = np.zeros(len(thresholds), dtype=np.int64)
        pending, done = np.arange(len(thresholds)), 0.0
        while len(pending):
            shifts, until = thresholds[pending] + margins[pending], done + 0.8 * (1 - done)
            below[pending], largest = self._factorise(shifts, stage(progress, done, until))
            excess = np.where(np.isfinite(largest), 2 * EPSILON * largest / margins[pending], 1e6)
            margins[pending] *= 3 * np.sqrt(np.minimum(excess, 1e8))  # errors fall as 1 / margin
            pending, done = pending[excess > 1], until
        counts = np.maximum(below - (order - self.total), 0)
        return counts, counts, counts

    def _factorise(self, shifts: Floats, progress: Progress) -> tuple[Ints, Floats]:
        """For each shift, the number of negative pivots and the largest sum of terms in one."""
        pattern, passes = self.pattern, -(-len(shifts) // LANES)
        n_fronts, rows = len(pattern.arrays.fronts), pattern.rows
        sizes = pattern.height, rows, rows * (rows + 3) // 2
        work = pattern.updates + FRONT_UPDATES * n_fronts
        threads = min(cores(), passes) if work * len(shifts) > THREADED_UPDATES else 1
        threads = max(1, min(threads, STACK_BYTES // (8 * LANES * sum(sizes))))
        rooms = [[room_for(size) for size in sizes] for _ in range(threads)]
        tallies = np.zeros((passes, 3, LANES))  # the shifts, and the two results
        tallies[:, 0] = shifts.take(np.arange(passes * LANES), mode="clip").reshape(passes, LANES)
        # Between two reports, a thread makes several short passes or a slice of a long one.
        together = max(1, min(SLICE_UPDATES // work, -(-passes // threads)))
        slices = 1 + work // SLICE_UPDATES
        cuts = [n_fronts * done // slices for done in range(slices + 1)]

        def run(first: int, room: list[Floats], cut: tuple[int, int]) -> None:
            eliminate(pattern.arrays, *cut, tallies[first : first + together], *room)

        with mapper(threads) as each:
            for begin in range(0, passes, threads * together):
                end = min(passes, begin + threads * together)
                for cut in pairwise(cuts):
                    list(each(run, range(begin, end, together), rooms, [cut] * threads))
                    progress((begin + (end - begin) * cut[1] / n_fronts) / passes)
        negative, largest = (tallies[:, row].ravel()[: len(shifts)] for row in (1, 2))
        return negative.astype(np.int64), largest
