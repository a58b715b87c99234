"""The fronts that factorise any L^up, once the order of elimination is chosen.

Two faces of a simplex share no other simplex of its dimension, so each pair of columns in a row
of a face table is one off-diagonal entry of L^up, and that entry is 1 or -1.
"""

import numpy as np

from sc_core.common._forests import postorder
from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.spectra._multifrontal import Fronts, Plan, slots, stack_slots, table

MAX_ENTRIES = 100_000_000  # of the factor, at about 15 bytes each while it is planned
PADDING = 0.2  # the share of rows of zeros that a front may take on, to join its parent


def is_affordable(faces: Ints, position: Ints, max_updates: float) -> bool:
    """Whether the factorisation takes at most so many multiply-adds in this order."""
    starts, columns, _ = _lower_triangle(faces, position)
    return _elimination_tree(starts, columns, int(max_updates), MAX_ENTRIES)[2] >= 0


def plan_in_order(faces: Ints, degrees: Ints, position: Ints, max_updates: float) -> Plan | None:
    """The plan when row i is eliminated `position[i]`-th; None if it would cost too much."""
    starts, columns, _ = _lower_triangle(faces, position)
    parent, lengths, updates = _elimination_tree(starts, columns, int(max_updates), MAX_ENTRIES)
    if updates < 0:
        return None
    place = postorder(parent)
    position = place[position]
    parent = _moved(np.where(parent < 0, parent, place[parent]), place)
    starts = np.concatenate(([0], np.cumsum(_moved(lengths, place) + 1, dtype=np.int64)))
    rows, values = _fill(*_lower_triangle(faces, position), parent, starts)
    arrays = _gathered(parent, starts, rows, values, _moved(degrees, position))
    sizes, pivots, _, out = arrays.fronts.T[:4]
    height = int((out + slots(sizes - pivots)).max())
    sizes_of_all = len(degrees), int(degrees.max()), height
    return Plan(arrays, *sizes_of_all, int(sizes.max()), int(lengths.max()) + 1, updates)


def _gathered(parent: Ints, starts: Ints, rows: Ints, values: Ints, degrees: Ints) -> Fronts:
    """Make one front of each chain of columns that have nearly the same rows below them."""
    n, lengths = len(parent), np.diff(starts)
    chained = parent[:-1] == np.arange(1, n)
    padding = np.where(chained, (lengths[1:] + 1 - lengths[:-1]) / (PADDING * lengths[:-1]), 1)
    ends = np.diff(np.floor(np.cumsum(padding)), prepend=0) > 0
    lasts = np.flatnonzero(np.append(ends | ~chained, True))
    pivots = np.diff(lasts, prepend=-1)
    firsts, left, everyone = lasts + 1 - pivots, lengths[lasts] - 1, np.arange(len(lasts))
    front_of = np.append(np.repeat(everyone, pivots), -1)  # [-1] serves the roots
    above = front_of[parent[lasts]]

    # The rows that each front leaves over, in one ascending array of keys.
    left_starts, owners = np.cumsum(left) - left, np.repeat(everyone, left)
    left_rows = rows[(starts[lasts] + 1 - left_starts)[owners] + np.arange(len(owners))]
    keys = owners * n + left_rows

    def local(front: Ints, row: Ints) -> Ints:
        below = np.searchsorted(keys, front * n + row) - left_starts[front]
        return np.where(row <= lasts[front], row - firsts[front], pivots[front] + below)

    given = np.flatnonzero(values)
    column = np.searchsorted(starts, given, side="right") - 1
    a, b = column - firsts[front_of[column]], local(front_of[column], rows[given])
    entries = table(slots(b) + 1 + a, np.where(a == b, degrees[column], values[given]))
    entry_starts = np.searchsorted(column, np.append(firsts, n))

    sources = np.argsort(above, kind="stable")[np.count_nonzero(above < 0) :]
    child_starts = np.searchsorted(above[sources], np.arange(len(lasts) + 1))
    out = stack_slots(slots(left), above)
    ranges = entry_starts[:-1], entry_starts[1:], child_starts[:-1], child_starts[1:]
    children = table(out[sources], left[sources], left_starts[sources], 1)
    fronts = table(pivots + left, pivots, 1, out, *ranges)
    return Fronts(fronts, entries, children, local(above[owners], left_rows))


def _moved(values: Ints, place: Ints) -> Ints:
    result = np.empty_like(values)
    result[place] = values
    return result


@compiled()
def _lower_triangle(faces: Ints, position: Ints) -> tuple[Ints, Ints, Ints]:
    """The entries of the permuted L^up below its diagonal, by row: starts, columns and signs."""
    starts = np.zeros(len(position) + 1, dtype=np.int64)
    for simplex in range(len(faces)):
        for a in range(faces.shape[1]):
            for b in range(a):
                starts[max(position[faces[simplex, a]], position[faces[simplex, b]])] += 1
    for row in range(len(position)):
        starts[row + 1] += starts[row]
    columns, signs = np.empty(starts[-1], dtype=np.int32), np.empty(starts[-1], dtype=np.int8)
    for simplex in range(len(faces)):
        for a in range(faces.shape[1]):
            for b in range(a):
                i, j = position[faces[simplex, a]], position[faces[simplex, b]]
                entry = starts[max(i, j)] - 1
                starts[max(i, j)] = entry
                columns[entry], signs[entry] = min(i, j), 1 - 2 * ((a + b) & 1)
    return starts, columns, signs


@compiled()
def _elimination_tree(
    starts: Ints, columns: Ints, max_updates: int, max_entries: int
) -> tuple[Ints, Ints, int]:
    """Each column's parent and length, and the number of updates: -1 once past a limit."""
    n = len(starts) - 1
    parent, seen = np.full(n, -1, dtype=np.int32), np.full(n, -1, dtype=np.int32)
    lengths = np.zeros(n, dtype=np.int32)
    updates = entries = 0
    for row in range(n):
        seen[row] = row
        for entry in range(starts[row], starts[row + 1]):
            column = columns[entry]
            while seen[column] != row:
                seen[column] = row
                if parent[column] < 0:
                    parent[column] = row
                lengths[column] += 1
                updates += lengths[column]
                entries += 1
                column = parent[column]
        if updates > max_updates or entries > max_entries:
            return parent, lengths, -1
    return parent, lengths, updates


@compiled()
def _fill(
    row_starts: Ints, columns: Ints, signs: Ints, parent: Ints, starts: Ints
) -> tuple[Ints, Ints]:
    """The rows and first values of the factor's entries, by column. The diagonal's is 1."""
    rows, values = np.empty(starts[-1], dtype=np.int32), np.zeros(starts[-1], dtype=np.int8)
    ends, seen = starts.copy(), np.full(len(parent), -1, dtype=np.int32)
    for row in range(len(parent)):
        seen[row], rows[ends[row]], values[ends[row]] = row, row, 1
        ends[row] += 1
        for entry in range(row_starts[row], row_starts[row + 1]):
            column = columns[entry]
            while seen[column] != row:
                seen[column] = row
                rows[ends[column]] = row
                ends[column] += 1
                column = parent[column]
            values[ends[columns[entry]] - 1] = signs[entry]
    return rows, values
