"""Sparse elimination of the boundary matrices over a prime field."""

import heapq
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError

Mask = NDArray[np.bool_]

wide: Any = np.int64  # one type for every index, so that a kernel is compiled once

PRIME = 2**31 - 1
MAX_FILL = 50_000_000  # stored entries beyond the matrix's own, at 8 bytes each
MAX_STEPS = 500_000_000  # additions of one entry


def pivot_rows(K: SimplicialComplex) -> Iterator[tuple[int, Mask]]:
    """For d = dim - 1 down to 0, yield d and a mask of rows that are a basis of those of B_{d+1}.

    Since B_d B_{d+1} = 0, the columns of B_d under that mask depend on its other columns, and are
    never looked at. This is known as clearing.
    """
    cleared = np.zeros(K.count(max(K.dim, 0)), dtype=np.bool_)
    for d in range(K.dim - 1, -1, -1):
        faces, live, pivots = K.faces(d + 1), ~cleared, np.zeros(K.count(d), dtype=np.bool_)
        if d == 0:
            _span_forest(faces, live, pivots)
        else:
            _collapse(faces, live, pivots)
            columns = np.flatnonzero(live)
            room = min(len(columns) * len(pivots), len(columns) * (d + 2) + MAX_FILL)
            if len(columns) and not _reduce(faces, columns, pivots, room, MAX_STEPS):
                raise TooLargeError(
                    f"the exact rank of B_{d + 1} may take {MAX_STEPS:,} steps and {MAX_FILL:,} "
                    f"extra entries, and its {len(columns):,} entangled simplices need more"
                )
        yield d, pivots
        cleared = pivots


@compiled()
def find_root(parent: Ints, item: int) -> int:
    """The representative of an item in a union-find forest."""
    while parent[item] != item:
        parent[item] = parent[parent[item]]
        item = parent[item]
    return item


@compiled()
def _span_forest(links: Ints, live: Mask, pivots: Mask) -> None:
    """Mark all nodes but one in each connected component."""
    parent = np.arange(len(pivots), dtype=np.int32)
    for link in range(len(links)):
        if live[link]:
            a = find_root(parent, wide(links[link, 0]))
            b = find_root(parent, wide(links[link, 1]))
            if a != b:
                parent[max(a, b)] = min(a, b)
                pivots[max(a, b)] = True


@compiled()
def _collapse(faces: Ints, live: Mask, pivots: Mask) -> None:
    """Pair off columns with rows that no other live column has. It needs no arithmetic."""
    degree = np.zeros(len(pivots), dtype=np.int32)
    owners = np.zeros(len(pivots), dtype=np.int32)  # their xor, which names a sole owner
    for column in range(len(faces)):
        if live[column]:
            for j in range(faces.shape[1]):
                degree[faces[column, j]] += 1
                owners[faces[column, j]] ^= column
    stack = np.empty(len(pivots) + 1, dtype=np.int32)
    for first in range(len(pivots) - 1, -1, -1):
        stack[0], size = first, 1
        while size:
            size -= 1
            row = stack[size]
            if degree[row] != 1:
                continue
            column = owners[row]
            pivots[row], live[column] = True, False
            for j in range(faces.shape[1]):
                face = faces[column, j]
                degree[face] -= 1
                owners[face] ^= column
                if degree[face] == 1 and face > first:  # the sweep will meet the others
                    stack[size] = face
                    size += 1


@compiled()
def _inverse(value: int) -> int:
    """The inverse modulo PRIME, by Fermat's little theorem."""
    if value == 1 or value == PRIME - 1:
        return value
    result, exponent = 1, PRIME - 2
    while exponent:
        if exponent & 1:
            result = result * value % PRIME
        value = value * value % PRIME
        exponent >>= 1
    return result


@compiled()
def _reduce(faces: Ints, columns: Ints, pivots: Mask, room: int, steps: int) -> bool:
    """Reduce columns until their last rows differ, and mark those. False if past a limit.

    A reduced column is kept without its last entry, and scaled so that this entry would be -1.
    """
    rows, values = np.empty(room, dtype=np.int32), np.empty(room, dtype=np.int32)
    span = np.zeros((len(pivots), 2), dtype=np.int64)
    dense = np.full(len(pivots), -1, dtype=np.int64)  # the working column; -1 if not in the heap
    heap = [0] * 0  # of negated rows
    used = 0
    for column in columns:
        for j in range(faces.shape[1]):
            dense[faces[column, j]] = PRIME - 1 if j % 2 else 1
            heapq.heappush(heap, -wide(faces[column, j]))
        last, scale = -1, 0
        while heap:
            row = -heapq.heappop(heap)
            value, dense[row] = dense[row], -1
            if value == 0:
                continue
            if last >= 0:
                if used == room:
                    return False
                rows[used], values[used] = row, value * scale % PRIME
                used += 1
            elif pivots[row]:
                steps -= span[row, 1] - span[row, 0]
                for entry in range(span[row, 0], span[row, 1]):
                    other = rows[entry]
                    if dense[other] < 0:
                        dense[other] = 0
                        heapq.heappush(heap, -wide(other))
                    dense[other] = (dense[other] + value * values[entry]) % PRIME
                if steps < 0:
                    return False
            else:
                last, scale = row, PRIME - _inverse(value)
                span[row, 0] = used
        if last >= 0:
            pivots[last], span[last, 1] = True, used
    return True
