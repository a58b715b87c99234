"""Where an LDLᵀ factorisation of L^up has entries, which is the same at every threshold.

Two faces of a simplex share no other simplex of its dimension, so each pair of columns in a row
of a face table is one off-diagonal entry of L^up, and that entry is 1 or -1.
"""

from typing import NamedTuple

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._types import Ints

MAX_ENTRIES = 300_000_000  # of the factor, at 5 bytes each
HEADER = 2  # slots before a column's entries: its pivot, and the size of what was added to that


class Pattern(NamedTuple):
    """The factor's columns, in a postorder of the elimination tree.

    While a column is eliminated only its ancestors hold numbers. So the numbers fit on a stack as
    high as the tree, which for a grown complex stays in the processor's cache.
    """

    starts: Ints  # [column]: where its entries begin
    rows: Ints  # [entry]: ascending within a column
    values: Ints  # [entry]: of L^up, so 0 for fill
    degrees: Ints  # [column]: the diagonal of L^up
    slots: Ints  # [column]: its place on the stack
    height: int  # of the stack
    updates: int  # multiply-adds for one threshold


def analyse(faces: Ints, degrees: Ints, position: Ints, max_updates: float) -> Pattern | None:
    """The pattern when row i is eliminated `position[i]`-th; None if it would cost too much."""
    starts, columns, _ = _lower_triangle(faces, position)
    parent, lengths, updates = _elimination_tree(starts, columns, int(max_updates), MAX_ENTRIES)
    if updates < 0:
        return None
    place, slots = _postorder(parent, lengths)
    position = place[position]
    parent = _moved(np.where(parent < 0, parent, place[parent]), place)
    starts = np.concatenate(([0], np.cumsum(_moved(lengths, place), dtype=np.int64)))
    rows, values = _fill(*_lower_triangle(faces, position), parent, starts)
    height = int((slots + lengths).max()) + HEADER
    return Pattern(
        starts, rows, values, _moved(degrees, position), _moved(slots, place), height, updates
    )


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
def _postorder(parent: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """Each column's place in a postorder, and its slot on the stack, just above its parent's."""
    n = len(parent)
    sizes = np.full(n, 1, dtype=np.int32)
    for column in range(n):
        if parent[column] >= 0:
            sizes[parent[column]] += sizes[column]
    place, slots = np.empty(n, dtype=np.int32), np.zeros(n, dtype=np.int32)
    free = np.full(n + 1, n, dtype=np.int32)  # [-1] serves the roots
    for column in range(n - 1, -1, -1):
        above = parent[column]
        place[column] = free[column] = free[above] - 1
        free[above] -= sizes[column]
        if above >= 0:
            slots[column] = slots[above] + lengths[above] + HEADER
    return place, slots


@compiled()
def _fill(
    row_starts: Ints, columns: Ints, signs: Ints, parent: Ints, starts: Ints
) -> tuple[Ints, Ints]:
    """The rows and first values of the factor's entries, by column."""
    rows, values = np.empty(starts[-1], dtype=np.int32), np.zeros(starts[-1], dtype=np.int8)
    ends, seen = starts.copy(), np.full(len(parent), -1, dtype=np.int32)
    for row in range(len(parent)):
        seen[row] = row
        for entry in range(row_starts[row], row_starts[row + 1]):
            column = columns[entry]
            while seen[column] != row:
                seen[column] = row
                rows[ends[column]] = row
                ends[column] += 1
                column = parent[column]
            values[ends[columns[entry]] - 1] = signs[entry]
    return rows, values
