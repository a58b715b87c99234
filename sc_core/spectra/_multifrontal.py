"""An LDLᵀ factorisation of L^up - λI as a sequence of small dense matrices, called fronts.

A front gathers entries of L^up and what earlier fronts have left over. It eliminates its first
rows, and leaves the rest for a later front. The plan is the same at every threshold.
"""

from typing import NamedTuple, TypeVar

import numpy as np

from sc_core.common._jit import compiled, unsigned
from sc_core.common._types import Floats, Ints
from sc_core.spectra._simd import (
    add,
    add_size,
    divide,
    is_below,
    larger,
    load,
    multiply,
    spread,
    store,
    subtract,
)

Rows = TypeVar("Rows", int, Ints)


class Fronts(NamedTuple):
    """The arrays that `eliminate` reads. `table` says what their columns hold."""

    fronts: Ints
    entries: Ints  # of L^up: a slot in the front, and a value
    children: Ints  # of a leftover: its stack slot, its rows, its first row in `maps`, its copies
    maps: Ints  # for each row of a leftover, the row of the front that it is added to


class Plan(NamedTuple):
    """A planned factorisation, with its size."""

    arrays: Fronts
    order: int  # of L^up
    largest_degree: int
    height: int  # of the stack of leftovers
    rows: int  # of the largest front
    width: int  # the most entries in a column of the factor
    updates: int  # multiply-adds for one threshold


def slots(rows: Rows) -> Rows:
    """The slots that a triangle of so many rows takes, and so the slot at which that row begins.

    Row b holds the size of all that was added to its diagonal, and then its entries 0 to b.
    """
    return rows * (rows + 3) // 2


def table(first: Ints, *others: Ints | int) -> Ints:
    """Columns side by side, always of one type, so that the kernel is compiled once.

    A front's are: its rows, its pivots, how often it occurs, the stack slot of its leftover, and
    where its entries and its children begin and end.
    """
    result = np.empty((len(first), 1 + len(others)), dtype=np.int64)
    for place, column in enumerate((first, *others)):
        result[:, place] = column
    return result


def stack_slots(sizes: Ints, parents: Ints) -> Ints:
    """Where the leftovers of a tree in postorder lie, if each is dropped once its parent has it."""
    freed = np.bincount(parents[parents >= 0], sizes[parents >= 0], len(sizes)).astype(np.int64)
    return np.cumsum(sizes - freed) - sizes


@compiled(_nrt=False, error_model="numpy")
def eliminate(
    arrays: Fronts, begin: int, end: int, tally: Floats, stack: Floats, inverses: Floats, F: Floats
) -> None:
    """Work through a range of fronts in the scratch space `F`, once for each row of `tally`.

    Such a row holds LANES shifts, their negative pivots, and the largest sum of terms in a pivot.
    The sizes that a tetrahedron gives are spelt out, so that the compiler unrolls their loops.
    """
    fronts, entries, children, maps = arrays
    front, own = unsigned(begin), 0
    for _ in range(len(tally) * (end - begin)):
        size, pivots, out = fronts[front, 0], fronts[front, 1], fronts[front, 3]
        n_slots = size * (size + 3) >> 1
        if fronts[front, 5] - fronts[front, 4] < n_slots:  # the entries do not set every slot
            for slot in range(n_slots):
                store(F, slot, spread(0))
        for entry in range(unsigned(fronts[front, 4]), unsigned(fronts[front, 5])):
            store(F, entries[entry, 0], spread(entries[entry, 1]))
        for child in range(unsigned(fronts[front, 6]), unsigned(fronts[front, 7])):
            source, rows = children[child, 0], children[child, 1]
            first, copies = unsigned(children[child, 2]), children[child, 3]
            if rows == 3:
                _gather(3, F, stack, source, maps, first, copies)
            else:
                _gather(rows, F, stack, source, maps, first, copies)
        job = F, inverses, stack, out, tally, own, fronts[front, 2]
        if size == 4 and pivots == 1:
            _factorise(4, 1, *job)
        elif size == 6 and pivots == 3:
            _factorise(6, 3, *job)
        elif size == 4 and pivots == 3:
            _factorise(4, 3, *job)
        else:
            _factorise(size, pivots, *job)
        front += unsigned(1)
        if front == unsigned(end):
            front, own = unsigned(begin), own + 3


@compiled(_nrt=False, forceinline=True)
def _gather(
    rows: int, F: Floats, stack: Floats, source: int, maps: Ints, first: np.uint64, copies: int
) -> None:
    """Add some copies of the leftover at `stack[source]` to the front."""
    factor = spread(copies)
    for b in range(rows):
        row = maps[first + unsigned(b)] * (maps[first + unsigned(b)] + 3) >> 1
        store(F, row, add(load(F, row), multiply(factor, load(stack, source))))
        for a in range(b + 1):
            slot = row + 1 + maps[first + unsigned(a)]
            store(F, slot, add(load(F, slot), multiply(factor, load(stack, source + 1 + a))))
        source += b + 2


@compiled(_nrt=False, error_model="numpy", forceinline=True)
def _factorise(
    size: int,
    pivots: int,
    F: Floats,
    inverses: Floats,
    stack: Floats,
    out: int,
    tally: Floats,
    own: int,
    copies: int,
) -> None:
    """Eliminate the first rows of the front, tally them, and leave the rest at `stack[out]`."""
    row, known = 1, 0  # entry (b, 0), and how many entries of row b are up to date
    for b in range(size):
        if b & 3 == 0:
            known = b if b + 4 <= size else 0
            r1, r2, r3, other = row + b + 2, row + 2 * b + 5, row + 3 * b + 9, 3
            for a in range(1, known):  # four rows at a time share the loads of row a
                t0, t1 = load(F, row + a), load(F, r1 + a)
                t2, t3 = load(F, r2 + a), load(F, r3 + a)
                for p in range(min(a, pivots)):
                    factor = load(F, other + p)
                    t0 = subtract(t0, multiply(factor, load(F, row + p)))
                    t1 = subtract(t1, multiply(factor, load(F, r1 + p)))
                    t2 = subtract(t2, multiply(factor, load(F, r2 + p)))
                    t3 = subtract(t3, multiply(factor, load(F, r3 + p)))
                store(F, row + a, t0)
                store(F, r1 + a, t1)
                store(F, r2 + a, t2)
                store(F, r3 + a, t3)
                other += a + 2
        for a in range(max(known, 1), b):
            t0, other = load(F, row + a), 1 + (a * (a + 3) >> 1)
            for p in range(min(a, pivots)):
                t0 = subtract(t0, multiply(load(F, other + p), load(F, row + p)))
            store(F, row + a, t0)
        diagonal, terms = load(F, row + b), load(F, row - 1)
        for p in range(min(b, pivots)):  # a finished row is kept divided by the pivots
            t0 = load(F, row + p)
            factor = multiply(t0, load(inverses, p))
            store(F, row + p, factor)
            t0 = multiply(t0, factor)
            diagonal, terms = subtract(diagonal, t0), add_size(terms, t0)
        if b < pivots:
            diagonal = subtract(diagonal, load(tally, own))
            store(inverses, b, divide(spread(1), diagonal))
            found = multiply(is_below(diagonal, spread(0)), spread(copies))
            store(tally, own + 1, add(load(tally, own + 1), found))
            store(tally, own + 2, larger(terms, load(tally, own + 2)))
        else:
            store(stack, out, terms)
            for a in range(pivots, b):
                store(stack, out + 1 + a - pivots, load(F, row + a))
            out += b - pivots + 2
            store(stack, out - 1, diagonal)
        row += b + 2
