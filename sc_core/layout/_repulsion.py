"""Inverse-square repulsion between all nodes, by Barnes-Hut on a k-d tree.

The nodes of a leaf share one walk of the tree. It gathers their sources into flat arrays, so the
sum over them runs on vector instructions.
"""

import numpy as np
from numpy.typing import NDArray

from sc_core.common._jit import compiled
from sc_core.common._types import Floats, Ints

Singles = NDArray[np.float32]

LEAF_SIZE = 24
OPENING = 2.0
"""A cell acts as one charge on a leaf whose box is this many of its RMS radii away."""
SOFTENING = 1e-3
"""Added to squared distances, so that nodes which meet feel a finite force."""


@compiled()
def build_tree(x: Floats) -> tuple[Ints, Ints]:
    """Return the nodes in tree order, and the cells in preorder as rows (start, stop, skip).

    A cell holds `order[start:stop]`, and `skip` is the first cell that is not inside it.
    """
    n = len(x)
    order = np.arange(n)
    cells = np.empty((2 * n, 3), np.int64)
    pending, count = [(0, n)], 0
    while pending:
        start, stop = pending.pop()
        cells[count, 0], cells[count, 1] = start, stop
        count += 1
        if stop - start > LEAF_SIZE:
            middle = _split(x, order, start, stop)
            pending.append((middle, stop))
            pending.append((start, middle))
    for cell in range(count - 1, -1, -1):
        is_leaf = cells[cell, 1] - cells[cell, 0] <= LEAF_SIZE
        cells[cell, 2] = cell + 1 if is_leaf else cells[cells[cell + 1, 2], 2]
    return order, cells[:count]


@compiled(error_model="numpy")
def _split(x: Floats, order: Ints, start: int, stop: int) -> int:
    """Partition a cell at its mean along its widest axis; return where the second part starts."""
    widest, axis, cut = -1.0, 0, 0.0
    for k in range(3):
        total = squares = 0.0
        for place in range(start, stop):
            total += x[order[place], k]
            squares += x[order[place], k] ** 2
        mean = total / (stop - start)
        if squares - total * mean > widest:
            widest, axis, cut = squares - total * mean, k, mean
    middle = start
    for place in range(start, stop):
        node = order[place]
        order[place], order[middle] = order[middle], node
        middle += x[node, axis] < cut
    return middle if start < middle < stop else (start + stop) // 2


@compiled(error_model="numpy")
def repel(x: Floats, order: Ints, cells: Ints, out: Floats) -> None:
    """Set each row of `out` to the force on a node and the sum of 1/r³, which bounds its slope."""
    points = np.empty((len(x), 3), np.float32)
    for place in range(len(x)):
        for k in range(3):
            points[place, k] = x[order[place], k]
    moments = _moments(x, order, cells)
    sources = np.empty((4, len(x) + 16), np.float32)
    for leaf in range(len(cells)):
        if cells[leaf, 2] == leaf + 1:
            count = _gather(leaf, points, cells, moments, sources)
            _sum_sources(points, order, cells[leaf, 0], cells[leaf, 1], sources, count, out)


@compiled(error_model="numpy")
def _moments(x: Floats, order: Ints, cells: Ints) -> Floats:
    """Return each cell's centre and mean squared radius."""
    moments = np.zeros((len(cells), 4))
    for cell in range(len(cells) - 1, -1, -1):
        if cells[cell, 2] == cell + 1:
            for place in range(cells[cell, 0], cells[cell, 1]):
                for k in range(3):
                    moments[cell, k] += x[order[place], k]
                    moments[cell, 3] += x[order[place], k] ** 2
        else:
            for k in range(4):
                moments[cell, k] = moments[cell + 1, k] + moments[cells[cell + 1, 2], k]
    for cell in range(len(cells)):
        for k in range(4):
            moments[cell, k] /= cells[cell, 1] - cells[cell, 0]
        moments[cell, 3] -= moments[cell, 0] ** 2 + moments[cell, 1] ** 2 + moments[cell, 2] ** 2
    return moments


@compiled(_nrt=False, fastmath=True)
def _gather(leaf: int, points: Singles, cells: Ints, moments: Floats, sources: Singles) -> int:
    """Fill the columns of `sources` with the (x, y, z, charge) that act on a leaf; count them."""
    x0, x1 = _extent(points, cells[leaf, 0], cells[leaf, 1], 0)
    y0, y1 = _extent(points, cells[leaf, 0], cells[leaf, 1], 1)
    z0, z1 = _extent(points, cells[leaf, 0], cells[leaf, 1], 2)
    cell = count = 0
    while cell < len(cells):
        start, stop, skip = cells[cell, 0], cells[cell, 1], cells[cell, 2]
        x, y, z = moments[cell, 0], moments[cell, 1], moments[cell, 2]
        gap = max(x0 - x, x - x1, 0.0) ** 2 + max(y0 - y, y - y1, 0.0) ** 2
        gap += max(z0 - z, z - z1, 0.0) ** 2
        if gap > OPENING**2 * moments[cell, 3] and not cell <= leaf < skip:
            sources[0, count], sources[1, count], sources[2, count] = x, y, z
            sources[3, count] = stop - start
            count += 1
            cell = skip
            continue
        if skip == cell + 1:
            for place in range(start, stop):
                for k in range(3):
                    sources[k, count] = points[place, k]
                sources[3, count] = 1
                count += 1
        cell += 1
    while count % 16:  # empty charges fill the last vector
        for k in range(4):
            sources[k, count] = 0
        count += 1
    return count


@compiled(_nrt=False, fastmath=True)
def _extent(points: Singles, start: int, stop: int, axis: int) -> tuple[float, float]:
    low = high = points[start, axis]
    for place in range(start, stop):
        low, high = min(low, points[place, axis]), max(high, points[place, axis])
    return low, high


@compiled(_nrt=False, fastmath=True, error_model="numpy")
def _sum_sources(
    points: Singles, order: Ints, start: int, stop: int, sources: Singles, count: int, out: Floats
) -> None:
    soft, zero = np.float32(SOFTENING), np.float32(0)
    for place in range(start, stop):
        x, y, z = points[place, 0], points[place, 1], points[place, 2]
        fx = fy = fz = slope = zero
        for j in range(count):
            dx, dy, dz = x - sources[0, j], y - sources[1, j], z - sources[2, j]
            squared = dx * dx + dy * dy + dz * dz
            weight = sources[3, j] / ((squared + soft) * np.sqrt(squared + soft))
            weight = weight if squared > zero else zero  # a node is among its own sources
            fx, fy, fz, slope = fx + weight * dx, fy + weight * dy, fz + weight * dz, slope + weight
        node = order[place]
        out[node, 0], out[node, 1], out[node, 2], out[node, 3] = fx, fy, fz, slope
