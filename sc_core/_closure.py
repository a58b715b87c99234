"""Closing a list of simplices under taking faces."""

from collections.abc import Mapping
from math import comb

import numpy as np

from sc_core._types import Ints
from sc_core.errors import TooLargeError

MAX_CLOSURE = 50_000_000


def check_closure_size(sizes: Mapping[int, int], max_dim: int) -> None:
    """Refuse simplices, given as {nodes in one: how many}, with too many faces up to `max_dim`."""
    bound = sum(n * comb(size, k) for size, n in sizes.items() for k in range(1, max_dim + 2))
    if bound > MAX_CLOSURE:
        raise TooLargeError(
            f"the closure may hold at most {MAX_CLOSURE:,} simplices, got up to {bound:,}"
        )


def face_tables(n_nodes: int, rows: Mapping[int, Ints]) -> list[Ints]:
    """Return the face tables of dimensions 1, 2, … of the closure, in lexicographic order.

    `rows[d]` holds d-simplices as ascending rows of node indices; repeats are allowed.
    """
    top = max((d for d, given in rows.items() if len(given)), default=0)
    if top == 0:
        return []
    tables = []
    above, _ = unique_rows(rows[top], n_nodes)
    for d in range(top - 1, 0, -1):
        faces = [np.delete(above, j, axis=1) for j in range(d + 2)]
        n_faces = len(above) * (d + 2)
        given = [rows[d]] if d in rows else []
        above, index = unique_rows(np.concatenate(faces + given), n_nodes)
        tables.append(index[:n_faces].reshape(d + 2, -1).T)
    tables.append(above[:, ::-1])
    return [np.ascontiguousarray(table, dtype=np.int32) for table in reversed(tables)]


def unique_rows(rows: Ints, n_nodes: int) -> tuple[Ints, Ints]:
    """Return the distinct rows in lexicographic order, and where each given row is among them."""
    keys, span = rows[:, 0].astype(np.int64), n_nodes
    for column in rows.T[1:]:
        if span * n_nodes >= 2**63:  # ranks keep the order and make room for another column
            distinct, keys = np.unique(keys, return_inverse=True)
            span = len(distinct)
        keys *= n_nodes
        keys += column
        span *= n_nodes
    distinct, index = np.unique(keys, return_inverse=True)
    first = np.empty(len(distinct), dtype=np.intp)
    first[index] = np.arange(len(index))
    return rows[first], index
