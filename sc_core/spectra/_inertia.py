"""Exact counts by Sylvester's law: L - λI has as many negative pivots as eigenvalues below λ."""

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._progress import stage
from sc_core.common._threads import cores, mapper
from sc_core.common._types import Floats, Ints, Progress
from sc_core.spectra._counter import EPSILON, Band, Method, margin
from sc_core.spectra._pattern import HEADER, Pattern

LANES = 128  # thresholds that share a pass on one thread
STACK_BYTES = 16 << 20  # for each thread, unless one vector of lanes needs more
VECTOR = 8
THREADED_UPDATES = 10**7  # less work than this is over before threads pay
SLICE_UPDATES = 5 * 10**6  # between two reports of progress

at = np.uint64  # an unsigned index lets numba vectorise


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
        degrees = self.pattern.degrees
        # The more pivots, the smaller the smallest: allow for that at once, to spare a pass.
        margins = margin(thresholds, degrees.max() + 2.0 * len(degrees) * thresholds)
        below = np.zeros(len(thresholds), dtype=np.int64)
        pending, done = np.arange(len(thresholds)), 0.0
        while len(pending):
            shifts, until = thresholds[pending] + margins[pending], done + 0.8 * (1 - done)
            below[pending], largest = self._factorise(shifts, stage(progress, done, until))
            excess = np.nan_to_num(2 * EPSILON * largest / margins[pending], nan=1e6, posinf=1e6)
            margins[pending] *= 3 * np.sqrt(np.minimum(excess, 1e8))  # errors fall as 1 / margin
            pending, done = pending[excess > 1], until
        counts = np.maximum(below - (len(degrees) - self.total), 0)
        return counts, counts, counts

    def _factorise(self, shifts: Floats, progress: Progress) -> tuple[Ints, Floats]:
        """For each shift, the number of negative pivots and the largest sum of terms in one."""
        pattern, n = self.pattern, len(self.pattern.degrees)
        vectors = -(-len(shifts) // VECTOR)
        threaded = (pattern.updates + n) * len(shifts) > THREADED_UPDATES
        threads = min(cores(), vectors) if threaded else 1
        per_pass = max(1, min(LANES, STACK_BYTES // (8 * pattern.height)) // VECTOR)
        rounds = -(-vectors // (per_pass * threads))
        lanes = VECTOR * -(-vectors // (rounds * threads))
        padded = np.resize(shifts, (rounds, threads, lanes))
        negative, largest = np.zeros(padded.shape, dtype=np.int64), np.zeros(padded.shape)
        stacks = [np.zeros(pattern.height * lanes) for _ in range(threads)]
        cuts = np.linspace(0, n, 2 + (pattern.updates + n) // SLICE_UPDATES).astype(int).tolist()

        def run(turn: int, thread: int, begin: int, end: int) -> None:
            own = turn, thread
            _eliminate(
                pattern, begin, end, padded[own], stacks[thread], negative[own], largest[own]
            )

        with mapper(threads) as each:
            for turn in range(rounds):
                for begin, end in pairwise(cuts):
                    jobs = [(turn, thread, begin, end) for thread in range(threads)]
                    list(each(run, *zip(*jobs, strict=True)))
                    progress((turn + end / n) / rounds)
        return negative.ravel()[: len(shifts)], largest.ravel()[: len(shifts)]


@compiled(error_model="numpy", fastmath={"contract"})
def _eliminate(
    pattern: Pattern,
    begin: int,
    end: int,
    shifts: Floats,
    stack: Floats,
    negative: Ints,
    largest: Floats,
) -> None:
    """Eliminate a range of columns at every shift at once. Each leaves its slots as zeros."""
    starts, rows, values, degrees, slots = pattern[:5]
    lanes = at(len(shifts))
    longest = 0
    for column in range(begin, end):
        longest = max(longest, starts[column + 1] - starts[column])
    inverse, factor = np.empty(len(shifts)), np.empty(len(shifts))
    entries = np.empty(longest * len(shifts))
    for column in range(begin, end):
        first, length = starts[column], starts[column + 1] - starts[column]
        top, degree = at(slots[column]) * lanes, float(degrees[column])
        for k in range(lanes):
            pivot = stack[top + k] + (degree - shifts[k])
            negative[k] += pivot < 0
            inverse[k] = 1 / pivot
        for k in range(lanes):
            size = stack[top + lanes + k]
            largest[k] = size if size > largest[k] else largest[k]
        for a in range(length):
            own, source, value = at(a) * lanes, top + at(HEADER + a) * lanes, values[first + a]
            for k in range(lanes):
                entries[own + k] = stack[source + k] + value
        for k in range(at(HEADER + length) * lanes):
            stack[top + k] = 0.0
        for a in range(length):
            row, own = rows[first + a], at(a) * lanes
            target = at(slots[row]) * lanes
            for k in range(lanes):
                factor[k] = entries[own + k] * inverse[k]
                stack[target + k] -= factor[k] * entries[own + k]
            for k in range(lanes):
                stack[target + lanes + k] += abs(factor[k] * entries[own + k])
            entry = starts[row]
            for b in range(a + 1, length):
                while rows[at(entry)] != rows[at(first + b)]:
                    entry += 1
                place, other = target + at(HEADER + entry - starts[row]) * lanes, at(b) * lanes
                for k in range(lanes):
                    stack[place + k] -= factor[k] * entries[other + k]
