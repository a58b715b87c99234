"""Closing a list of simplices under taking faces."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import comb

import numpy as np

from sc_core.common._types import Ints
from sc_core.errors import TooLargeError

MAX_CLOSURE = 50_000_000

Columns = Sequence[Ints]
"""Rows of nodes, given column by column, so that a face of each is a view and not a copy."""


def closure_bound(sizes: Mapping[int, int], max_dim: int) -> int:
    """Count the faces up to `max_dim` of {nodes in a simplex: how many}, as if none were shared."""
    return sum(n * comb(size, k) for size, n in sizes.items() for k in range(1, max_dim + 2))


def check_closure_size(sizes: Mapping[int, int], max_dim: int, limit: int = MAX_CLOSURE) -> None:
    """Refuse simplices, given as {nodes in one: how many}, with too many faces up to `max_dim`."""
    bound = closure_bound(sizes, max_dim)
    if bound > limit:
        raise TooLargeError(
            f"the closure may hold at most {limit:,} simplices, got up to {bound:,}"
        )


def rows_by_size(sizes: Ints, members: Ints) -> Iterator[tuple[int, Ints, Ints]]:
    """Yield each size of some groups, whose members come in a row, with those groups and rows."""
    starts = np.cumsum(sizes, dtype=np.int64) - sizes
    for size in np.flatnonzero(np.bincount(sizes)).tolist():
        groups = np.flatnonzero(sizes == size).astype(np.int32)
        places = (
            slice(None) if len(groups) == len(sizes) else starts[groups, None] + np.arange(size)
        )
        yield size, groups, members[places].reshape(-1, size)


def skeleton_tables(n_nodes: int, by_size: dict[int, Ints], max_dim: int) -> list[Ints]:
    """The face tables of {size: ascending rows}, up to `max_dim`. Empties it, to save memory."""
    parts = defaultdict(list)
    for size in list(by_size):
        d = min(size - 1, max_dim)
        parts[d].append(skeleton_rows(by_size.pop(size), d))
    return face_tables(n_nodes, {d: np.concatenate(parts.pop(d)) for d in list(parts)})


def face_tables(n_nodes: int, rows: Mapping[int, Ints]) -> list[Ints]:
    """Return the face tables of dimensions 1, 2, … of the closure, in lexicographic order.

    `rows[d]` holds d-simplices as ascending rows of node indices; repeats are allowed.
    """
    top = max((d for d, given in rows.items() if len(given)), default=0)
    if top == 0:
        return []
    tables = []
    above, _ = unique_rows([list(rows[top].T)], n_nodes)
    for d in range(top - 1, 0, -1):
        n_faces = len(above[0]) * (d + 2)
        faces = [above[:j] + above[j + 1 :] for j in range(d + 2)]
        above, index = unique_rows(faces + ([list(rows[d].T)] if d in rows else []), n_nodes)
        tables.append(np.ascontiguousarray(index[:n_faces].reshape(d + 2, -1).T))
    tables.append(np.column_stack(above[::-1]).astype(np.int32, copy=False))
    return tables[::-1]


def unique_rows(blocks: Sequence[Columns], n_nodes: int) -> tuple[list[Ints], Ints]:
    """Return the blocks' distinct rows in lexicographic order, and each row's place among them."""
    columns = list(zip(*blocks, strict=True))
    keys, span = np.concatenate(columns[0], dtype=np.int64), n_nodes
    for parts in columns[1:]:
        if span * n_nodes >= 2**63:  # ranks keep the order and make room for another column
            first, index = ranks(keys)
            keys, span = index.astype(np.int64), len(first)
        keys *= n_nodes
        keys += np.concatenate(parts)
        span *= n_nodes
    first, index = ranks(keys)
    return [np.concatenate(parts)[first] for parts in columns], index


def ranks(keys: Ints) -> tuple[Ints, Ints]:
    """Return a place of each distinct key, in ascending order, and the int32 rank of every key.

    `np.unique` gives the same with twice the memory.
    """
    order = np.argsort(keys)
    is_new = run_starts(keys[order])
    rank = np.empty(len(keys), dtype=np.int32)
    rank[order] = np.cumsum(is_new, dtype=np.int32) - 1
    return order[is_new], rank


def run_starts(values: Ints) -> np.ndarray:
    """Mark each value that differs from the one before it."""
    is_new = np.ones(len(values), dtype=bool)
    np.not_equal(values[1:], values[:-1], out=is_new[1:])
    return is_new


def skeleton_rows(rows: Ints, d: int) -> Ints:
    """Return every d-face of each row, with repeats."""
    if (size := rows.shape[1]) == d + 1:
        return rows
    picks = np.arange(size - d, dtype=np.int32)[:, None]
    for last in range(size - d, size):  # the highest position that the next column may take
        counts = last - picks[:, -1]
        following = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - last - 1, counts)
        picks = np.column_stack((np.repeat(picks, counts, axis=0), following.astype(np.int32)))
    return rows[:, picks].reshape(-1, d + 1)
