"""The compiled steps of growth.

A seed is a promise: how random words become draws, and the order in which simplices are stored,
must never change. Only IEEE multiplication, division and comparison touch floats, without
fastmath, so every platform gives the same complex.
"""

import numpy as np
from numpy.typing import NDArray

from sc_core._jit import compiled
from sc_core._types import Floats, Ints

Words = NDArray[np.uint64]


@compiled(inline="always")
def uniform(word: np.uint64) -> float:
    """The top 53 bits of a word as a float in [0, 1)."""
    return float(np.int64(word >> np.uint64(11))) * 2.0**-53


@compiled(inline="always")
def _draw_count(words: Words, step: int, m: float) -> int:
    whole = int(m)
    return whole + 1 if m > whole and uniform(words[step, -1]) < m - whole else whole


@compiled(inline="always")
def _dimension(word: np.uint64, cumulative: Floats) -> int:
    u = uniform(word)
    q = 1
    for i in range(len(cumulative)):
        q += u >= cumulative[i]
    return q


@compiled()
def count_draws(words: Words, m: float, cumulative: Floats, totals: Ints) -> None:
    """Add to `totals[q]` the number of q-simplices that these steps will draw."""
    for step in range(len(words)):
        for draw in range(_draw_count(words, step, m)):
            totals[_dimension(words[step, 2 * draw], cumulative)] += 1


@compiled(inline="always")
def _base(u: float, q: int, epsilon: float, flat: Ints, offsets: Ints, counts: Ints) -> int:
    """Draw a (q-1)-simplex in proportion to k + ε.

    It stands k times in the face table of the q-simplices, so a uniform entry of that table is a
    draw in proportion to k. The ε part is a uniform draw.
    """
    entries, bases = counts[q] * (q + 1), counts[q - 1]
    if entries == 0:
        return min(int(u * bases), bases - 1)
    x = u * (entries + epsilon * bases)
    if x < entries or epsilon == 0:
        return flat[offsets[q] + min(int(x), entries - 1)]
    return min(int((x - entries) / epsilon), bases - 1)


@compiled()
def subset_tables(dim: int) -> tuple[Ints, Ints]:
    """For each subset of a base's nodes, as a bit mask: its size, and itself less its j-th node."""
    sizes = np.zeros(1 << dim, dtype=np.int64)
    without = np.zeros((1 << dim, dim), dtype=np.int64)
    for mask in range(1 << dim):
        for bit in range(dim):
            if mask >> bit & 1:
                without[mask, sizes[mask]] = mask ^ (1 << bit)
                sizes[mask] += 1
    return sizes, without


@compiled(inline="always")
def _find_subsets(
    q: int, base: int, flat: Ints, offsets: Ints, sizes: Ints, without: Ints, old: Ints
) -> None:
    """Set `old[mask]` to the index of the simplex that each subset of the base is."""
    old[(1 << q) - 1] = base
    for mask in range((1 << q) - 1, 2, -1):
        size = sizes[mask]
        if size > 1:
            row = offsets[size - 1] + old[mask] * size
            for j in range(size):
                old[without[mask, j]] = flat[row + j]


@compiled(inline="always")
def _add_cone(
    mask: int, d: int, flat: Ints, offsets: Ints, counts: Ints, without: Ints, old: Ints, new: Ints
) -> None:
    """Store the d-simplex made of the subset `mask` and the new node, as `new[mask]`."""
    row = offsets[d] + counts[d] * (d + 1)
    for j in range(d):
        flat[row + j] = new[without[mask, j]]
    flat[row + d] = old[mask]
    new[mask] = counts[d]
    counts[d] += 1


@compiled()
def attach(
    q: int,
    base: int,
    flat: Ints,
    offsets: Ints,
    counts: Ints,
    sizes: Ints,
    without: Ints,
    work: Ints,
) -> None:
    """Add one node on one base. `work` is scratch space of shape (2, 2^q)."""
    old, new = work[0], work[1]
    _find_subsets(q, base, flat, offsets, sizes, without, old)
    new[0] = counts[0]
    for mask in range(1, 1 << q):
        _add_cone(mask, sizes[mask], flat, offsets, counts, without, old, new)
    counts[0] += 1


@compiled()
def advance(
    words: Words,
    m: float,
    cumulative: Floats,
    epsilons: Floats,
    flat: Ints,
    offsets: Ints,
    counts: Ints,
    log: Ints,
) -> None:
    """Add one node for each row of `words`. If `log` has rows, note each (q, base) in it."""
    dim = len(cumulative) + 1
    sizes, without = subset_tables(dim)
    old, new = np.empty(1 << dim, dtype=np.int64), np.empty(1 << dim, dtype=np.int64)
    before = counts.copy()
    qs, bases = np.empty(int(m) + 1, dtype=np.int64), np.empty(int(m) + 1, dtype=np.int64)
    # Repeats occur only within a step, so a small hash table finds them. It maps an old simplex
    # to the new one built on it; an entry from an earlier step counts as empty.
    slots = 1
    while m > 1 and slots < 4 * (int(m) + 1) << dim:
        slots *= 2
    built = np.full((dim + 1, slots), -1, dtype=np.int32)

    for step in range(len(words)):
        n_draws = _draw_count(words, step, m)
        for draw in range(n_draws):
            q = _dimension(words[step, 2 * draw], cumulative)
            u = uniform(words[step, 2 * draw + 1])
            qs[draw], bases[draw] = q, _base(u, q, epsilons[q - 1], flat, offsets, counts)
            if len(log):
                log[step, draw, 0], log[step, draw, 1] = q, bases[draw]
        if n_draws > 1:
            for d in range(1, dim + 1):
                before[d] = counts[d]
        new[0] = counts[0]
        for draw in range(n_draws):
            _find_subsets(qs[draw], bases[draw], flat, offsets, sizes, without, old)
            for mask in range(1, 1 << qs[draw]):
                d = sizes[mask]
                if n_draws > 1:
                    slot = (old[mask] * 0x9E3779B1 >> 12) & (slots - 1)
                    found = built[d, slot]
                    while (
                        found >= before[d] and flat[offsets[d] + found * (d + 1) + d] != old[mask]
                    ):
                        slot = (slot + 1) & (slots - 1)
                        found = built[d, slot]
                    if found >= before[d]:
                        new[mask] = found
                        continue
                    built[d, slot] = counts[d]
                _add_cone(mask, d, flat, offsets, counts, without, old, new)
        counts[0] += 1
