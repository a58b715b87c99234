"""Choosing thresholds: a log grid, made finer wherever the counts rise steeply."""

from collections.abc import Iterator

import numpy as np

from sc_core.common._progress import stage
from sc_core.common._types import Floats, Ints, Progress
from sc_core.homology._reduction import Mask
from sc_core.spectra._counter import Counter
from sc_core.spectra.counting import tally

FLOOR = 1e-13  # rounding hides a smaller eigenvalue
PER_DECADE = 24
ESTIMATE_PER_DECADE = 72  # an estimate has no detail to refine, and its thresholds are free
ROUND = np.array([10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90])  # likely ends of a window
WHOLE = np.arange(1.0, 13.0)  # likely degenerate eigenvalues
RESOLUTION = 1e-5  # in log λ; eigenvalues that are closer count as one
AREAS = (3e-4, 3e-3)  # of a bin on logarithmic axes; many eigenvalues to a bin allow the larger
DEGENERATE_SHARE = 0.005
MIN_MULTIPLICITY = 3
PIECES, MAX_PIECES = 4, 8
SMOOTH_RANK = 2000  # from here on the count is smooth enough to foresee how many pieces it needs
BATCH = 32  # thresholds that two threads count in one pass
MAX_ROUNDS = 12


def coarse_range(counter: Counter, top: float, progress: Progress) -> tuple[float, float]:
    """Two thresholds, close together, with no eigenvalue up to the first and one up to the next."""
    grid = np.geomspace(FLOOR, top, 32)
    first = max(1, int(np.argmax(tally(counter, grid, top, progress)[0] > 0)))
    return float(grid[first - 1]), float(grid[first])


def is_heavy(found: Ints, total: int) -> Mask:
    """Whether so many eigenvalues, if equal, would be a large degenerate one."""
    return found >= max(MIN_MULTIPLICITY, DEGENERATE_SHARE * total)


def trace(
    counter: Counter, top: float, progress: Progress, coarse: bool = False
) -> Iterator[tuple[Floats, Ints]]:
    """Yield a grid over the nonzero spectrum with its band; if asked, a coarse one first."""
    exact = counter.method != "estimate"
    bottom, _ = coarse_range(counter, top, stage(progress, 0, 0.05))
    whole = _first_grid(bottom, top, PER_DECADE if exact else ESTIMATE_PER_DECADE)
    grid, extra, done = whole[:0], whole, 0.1
    band: Ints = np.empty((3, 0), dtype=np.int64)
    if coarse:
        sample = np.unique(np.linspace(0, len(whole) - 1, BATCH + 1).round().astype(int))
        grid, extra = whole[sample], np.delete(whole, sample)
        band = tally(counter, grid, top, stage(progress, 0.05, done))
        yield _trimmed(grid, band)
    for turn in range(MAX_ROUNDS if exact else 1):
        if turn:
            extra = _splits(grid, band[0], counter.total, least=min(1 + turn, PIECES))
        if turn and not len(extra):
            break
        until = done + 0.35 * (1 - done)
        more = tally(counter, extra, top, stage(progress, done, until))
        grid, order = np.unique(np.append(grid, extra), return_index=True)
        band, done = np.maximum.accumulate(np.hstack((band, more))[:, order], axis=1), until
    yield _trimmed(grid, band)


def _trimmed(grid: Floats, band: Ints) -> tuple[Floats, Ints]:
    """From just below the smallest nonzero eigenvalue to the largest."""
    first = max(0, int(np.argmax(band[0] > 0)) - 1)
    last = int(np.argmax(band[0] == band[0, -1]))
    return grid[first : last + 1], band[:, first : last + 1]


def _first_grid(bottom: float, top: float, per_decade: int) -> Floats:
    decades = range(int(np.floor(np.log10(bottom))), int(np.log10(top)) + 1)
    powers = np.arange(decades.start * per_decade, decades.stop * per_decade)
    logarithmic = 10.0 ** (powers[powers % per_decade > 0] / per_decade)
    rounded = [float(f"{digits}e{decade - 1}") for decade in decades for digits in ROUND]
    grid = np.concatenate((logarithmic, rounded, WHOLE, WHOLE * (1 - RESOLUTION / 2)))
    return np.unique(np.append(grid[(grid > bottom) & (grid < top)], (bottom, top)))


def _splits(grid: Floats, counts: Ints, total: int, least: int) -> Floats:
    """New thresholds inside each bin that is too coarse or may hide a degenerate eigenvalue.

    At high ranks a bin is cut into as many pieces as it seems to need, and into at least `least`.
    """
    widths, heights = np.diff(np.log(grid)), np.diff(np.log(counts + 0.5))
    area = min(max(AREAS[0] * total / 1500, AREAS[0]), AREAS[1])
    coarse = (widths * heights > area) | is_heavy(np.diff(counts), total)
    chosen = np.flatnonzero(coarse & (widths > RESOLUTION))
    if not len(chosen) or total < SMOOTH_RANK:
        shares = np.arange(1, PIECES) / PIECES
        return (grid[chosen, None] * np.exp(widths[chosen, None] * shares)).ravel()
    too_many = np.diff(counts)[chosen] / max(MIN_MULTIPLICITY, DEGENERATE_SHARE * total)
    needed = np.maximum(too_many, np.sqrt((widths * heights)[chosen] / area))
    least = max(least, 1 + BATCH // len(chosen))  # a pass costs the same whether it is full or not
    pieces = np.maximum(np.minimum(np.ceil(1.2 * needed), MAX_PIECES).astype(int), least)
    pieces[counts[chosen + 1] < SMOOTH_RANK] = PIECES
    cuts = np.repeat(pieces, pieces - 1)
    bins = np.repeat(chosen, pieces - 1)
    steps = np.arange(len(bins)) - np.searchsorted(bins, bins) + 1
    return grid[bins] * np.exp(widths[bins] * steps / cuts)
