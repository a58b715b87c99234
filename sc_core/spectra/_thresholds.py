"""Choosing thresholds: a log grid, made finer wherever the counts rise steeply."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Mask, Progress
from sc_core.spectra._counter import Counter
from sc_core.spectra._inertia import InertiaCounter
from sc_core.spectra.counting import count_band

FLOOR = 1e-13  # rounding hides a smaller eigenvalue
DECADES = range(-13, 11)  # from there to past any eigenvalue
PER_DECADE = 24
ESTIMATE_PER_DECADE = 72  # an estimate has no detail to refine, and its thresholds are free
ROUND = np.array([10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90])  # likely ends of a window
WHOLE = np.arange(1.0, 13.0)  # likely degenerate eigenvalues
RESOLUTION = 1e-5  # in log λ; eigenvalues that are closer count as one
AREAS = (3e-4, 3e-3)  # of a bin on logarithmic axes; many eigenvalues to a bin allow the larger
DEGENERATE_SHARE = 0.005
MIN_MULTIPLICITY = 3
PIECES, MAX_PIECES = 4, 16
SMOOTH_RANK = 2000  # from here on the count is smooth enough to foresee how many pieces it needs
BATCH = 32  # thresholds that two threads count in one pass
MAX_ROUNDS = 12


@compiled()
def heavy(total: int) -> float:
    """How many of `total` eigenvalues must be equal to make a large degenerate one."""
    return max(MIN_MULTIPLICITY, DEGENERATE_SHARE * total)


def refining_grids(
    counter: Counter, top: float, progress: Progress, coarse: bool = False
) -> Iterator[tuple[Floats, Ints]]:
    """Yield a grid over the nonzero spectrum with its band; if asked, a coarse one first."""
    scan = FLOOR * (top / FLOOR) ** (np.arange(BATCH) / (BATCH - 1))
    found = count_band(counter, scan[:-1], top, stage(progress, 0, 0.05))[0]
    bottom = float(scan[max(0, int(np.count_nonzero(found == 0)) - 1)])
    is_estimate = counter.method == "estimate"
    grid = _first_grid(bottom, top, ESTIMATE_PER_DECADE if is_estimate else PER_DECADE)
    counts, known = np.zeros(len(grid), dtype=np.int64), np.zeros(len(grid), dtype=np.bool_)
    if coarse:
        known[np.linspace(0, len(grid) - 1, BATCH + 1).round().astype(int)] = True
        band = count_band(counter, grid[known], top, stage(progress, 0.05, 0.1))
        counts[known] = band[0]
        yield _trimmed(grid[known], band)
    if is_estimate:
        yield _trimmed(grid, count_band(counter, grid, top, stage(progress, 0.1)))
    else:
        counts[-1], known[-1] = counter.total, True
        grid, exact = _refined(counter, grid, counts, ~known, stage(progress, 0.1))
        yield _trimmed(grid, np.array([exact] * 3))


def _refined(
    counter: Counter, grid: Floats, counts: Ints, pending: Mask, progress: Progress
) -> tuple[Floats, Ints]:
    """Count at the pending thresholds, and split bins, until the counts are exact and fine enough.

    A count that is in doubt is nearly always right. So it guides the next splits, and is made again
    with them, where it costs no pass of its own.
    """
    margins, turn = np.zeros(len(grid)), 0
    while pending.any():
        report, turn = stage(progress, 1 - 0.65**turn, 1 - 0.65 ** (turn + 1)), turn + 1
        if isinstance(counter, InertiaCounter):
            counts[pending], margins[pending] = counter.attempt(
                grid[pending], margins[pending], report
            )
        else:
            counts[pending] = counter.count(grid[pending], report)[0]
        pending = margins > 0
        if turn < MAX_ROUNDS:
            free = BATCH - int(np.count_nonzero(pending))
            pieces = _pieces(grid, np.maximum.accumulate(counts), free)
            grid, is_new = _split(grid, pieces)
            counts, margins = counts.repeat(pieces), margins.repeat(pieces) * ~is_new
            pending = is_new | (margins > 0)
    return grid, np.maximum.accumulate(counts)


def _trimmed(grid: Floats, band: Ints) -> tuple[Floats, Ints]:
    """From just below the smallest nonzero eigenvalue to the largest."""
    first = max(0, int(np.argmax(band[0] > 0)) - 1)
    last = int(np.argmax(band[0] == band[0, -1]))
    return grid[first : last + 1], band[:, first : last + 1]


def _first_grid(bottom: float, top: float, per_decade: int) -> Floats:
    grid = _standard_grid(per_decade)
    return np.concatenate(([bottom], grid[(grid > bottom) & (grid < top)], [top]))


@cache
def _standard_grid(per_decade: int) -> Floats:
    powers = np.arange(DECADES.start * per_decade, DECADES.stop * per_decade)
    logarithmic = 10.0 ** (powers[powers % per_decade > 0] / per_decade)
    rounded = [float(f"{digits}e{decade - 1}") for decade in DECADES for digits in ROUND]
    return np.unique(np.concatenate((logarithmic, rounded, WHOLE, WHOLE * (1 - RESOLUTION / 2))))


@compiled()
def _pieces(grid: Floats, counts: Ints, free: int) -> Ints:
    """How many pieces to make of each bin: 1, unless it is coarse or may hide a degenerate value.

    At high ranks a bin is cut into as many pieces as it seems to need. There is room for `free`
    thresholds at no cost, since a pass takes as long whether full or not.
    """
    largest_area = min(max(AREAS[0] * counts[-1] / 1500, AREAS[0]), AREAS[1])
    pieces, chosen = np.zeros(len(grid), np.int64), 0
    for i in range(len(grid) - 1):
        found = counts[i + 1] - counts[i]
        if found:
            width = np.log(grid[i + 1] / grid[i])
            area = width * np.log(1 + found / (counts[i] + 0.5)) / largest_area
            weight = found / heavy(counts[-1])
            if width > RESOLUTION and (area > 1 or weight >= 1):
                pieces[i] = min(np.ceil(1.2 * max(weight, np.sqrt(area))), MAX_PIECES)
                chosen += 1
    for i in range(len(grid)):
        if not pieces[i]:
            pieces[i] = 1
        elif counts[i + 1] < SMOOTH_RANK:
            pieces[i] = PIECES
        else:
            pieces[i] = max(pieces[i], 1 + free // chosen)
    return pieces


@compiled()
def _split(grid: Floats, pieces: Ints) -> tuple[Floats, Mask]:
    """The grid with each bin cut evenly in log λ, and which of its thresholds are new."""
    finer, is_new, at = np.zeros(pieces.sum()), np.zeros(pieces.sum(), np.bool_), 0
    for i in range(len(grid)):
        finer[at] = grid[i]
        for step in range(1, pieces[i]):
            finer[at + step] = grid[i] * (grid[i + 1] / grid[i]) ** (step / pieces[i])
            is_new[at + step] = True
        at += pieces[i]
    return finer, is_new
