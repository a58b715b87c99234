"""Replaying groups of nodes: the complex that they build, and the event that made each simplex."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Self

import numpy as np

from sc_core._closure import (
    check_closure_size,
    closure_bound,
    ranks,
    rows_by_size,
    run_starts,
    skeleton_rows,
    unique_rows,
)
from sc_core.common import MAX_DIM, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.convert import fill_cliques

Born = tuple[Ints, Ints]
"""Ascending rows of nodes, and the event that brings each row."""


@dataclass(frozen=True, eq=False)
class Groups:
    """Groups of distinct nodes, one after another: the first has `members[:sizes[0]]`."""

    sizes: Ints
    members: Ints

    @property
    def starts(self) -> Ints:
        return np.cumsum(self.sizes, dtype=np.int64) - self.sizes

    def take(self, chosen: Ints) -> Self:
        """The groups with these numbers, in this order."""
        sizes = self.sizes[chosen]
        shift = self.starts[chosen] - (np.cumsum(sizes, dtype=np.int64) - sizes)
        return type(self)(sizes, self.members[np.repeat(shift, sizes) + np.arange(sizes.sum())])


def replay(
    groups: Groups, max_dim: int, limit: int, progress: Progress
) -> tuple[Ints, list[Ints], list[Ints]]:
    """Return the nodes in order of arrival, the face tables, and each simplex's event.

    The simplices of each dimension are listed in order of birth.
    """
    arrivals, first_events, renumbered = _arrivals(groups)
    n_nodes = len(arrivals)
    given = _by_dimension(renumbered, n_nodes, max_dim, limit)
    progress(0.3)
    top = max(given, default=0)
    tables: list[Ints] = []
    births: list[Ints] = []
    above: list[Ints] = []  # the simplices of one dimension more, column by column
    for d in range(top, 0, -1):
        faces = [above[:j] + above[j + 1 :] for j in range(len(above))]
        blocks = faces + [list(rows.T) for rows, _ in given[d]]
        events = np.concatenate(births[-1:] * len(faces) + [when for _, when in given.pop(d)])
        above, index, born = _in_order_of_birth(blocks, events, n_nodes)
        if faces:
            tables.append(index[: len(faces) * len(births[-1])].reshape(len(faces), -1).T.copy())
        births.append(born)
        progress(1 - 0.7 * (d - 1) / top)
    if top:
        tables.append(np.column_stack(above[::-1]).astype(np.int32, copy=False))
    return arrivals, tables[::-1], [first_events, *births[::-1]]


def _arrivals(groups: Groups) -> tuple[Ints, Ints, Groups]:
    """The nodes in order of arrival, the event of each, and the groups in that numbering."""
    members = groups.members
    first = np.full(members.max(initial=-1) + 1, len(members))
    np.minimum.at(first, members, np.arange(len(members)))
    is_first = np.zeros(len(members) + 1, dtype=bool)
    is_first[first] = True
    places = np.flatnonzero(is_first[:-1])
    number = np.empty(len(first), dtype=np.int32)
    number[members[places]] = np.arange(len(places))
    events = np.repeat(np.arange(len(groups.sizes), dtype=np.int32), groups.sizes)[places]
    return members[places], events, Groups(groups.sizes, number[members])


def _by_dimension(groups: Groups, n_nodes: int, max_dim: int, limit: int) -> dict[int, list[Born]]:
    """The groups as simplices of dimension 1 and more. Larger ones give their `max_dim`-faces."""
    listed = list(rows_by_size(groups.sizes, groups.members)) if max_dim else []
    # Repeats cost a sort to remove. They matter only if they are cut, or count against the limit.
    is_tight = closure_bound({size: len(rows) for size, _, rows in listed}, max_dim) > limit
    by_size: dict[int, Born] = {}
    for size, events, rows in listed:
        if size == 2:
            by_size[size] = np.column_stack((np.minimum(*rows.T), np.maximum(*rows.T))), events
        elif size > 2:
            by_size[size] = np.sort(rows, axis=1), events
            if is_tight or size > max_dim + 1:
                by_size[size] = _first_of_each(*by_size[size], n_nodes)
    sizes = {size: len(rows) for size, (rows, _) in by_size.items() if size > 2}
    check_closure_size(sizes, max_dim, limit)
    given: dict[int, list[Born]] = defaultdict(list)
    for size, (whole, born) in by_size.items():
        faces = skeleton_rows(whole, d := min(size - 1, max_dim))
        given[d].append((faces, np.repeat(born, len(faces) // len(whole))))
    return given


def _first_of_each(rows: Ints, events: Ints, n_nodes: int) -> Born:
    if rows.shape[1] > MAX_DIM + 1:  # long rows are few, and compare fastest as bytes
        firsts = list({rows[i].tobytes(): i for i in reversed(range(len(rows)))}.values())
        return rows[firsts], events[firsts]
    columns, _, born = _in_order_of_birth([list(rows.T)], events, n_nodes)
    return np.column_stack(columns), born


def _in_order_of_birth(
    blocks: list[list[Ints]], events: Ints, n_nodes: int
) -> tuple[list[Ints], Ints, Ints]:
    """The distinct rows, oldest first; each row's place among them; and their first events."""
    columns, index = unique_rows(blocks, n_nodes)
    born = np.full(len(columns[0]), np.iinfo(np.int32).max, dtype=np.int32)
    np.minimum.at(born, index, events)
    order = _by_rank(born)
    place = np.empty(len(order), dtype=np.int32)
    place[order] = np.arange(len(order))
    return [column[order] for column in columns], place[index], born[order]


def with_cliques(K: SimplicialComplex, max_dim: int, limit: int) -> SimplicialComplex:
    """Fill the cliques of a complex with a history. Each is born with the last of its links."""
    if K.dim < 1:
        return K
    filled = fill_cliques(K, max_dim, limit=limit)
    links = K.simplices(1)
    born = K.birth_steps(1)[np.lexsort(links.T[::-1])]  # in the order of `filled`
    tables, births, place = [], [K.birth_steps(0)], np.arange(K.count(0), dtype=np.int32)
    for d in range(1, filled.dim + 1):
        born = born if d == 1 else born[filled.faces(d)].max(axis=1)
        order = np.argsort(born, kind="stable")
        tables.append(place[filled.faces(d)[order]])
        births.append(born[order])
        place = np.argsort(order).astype(np.int32)
    return SimplicialComplex(K.count(0), tables, K.labels, births=births)


def stable_order(times: np.ndarray) -> Ints:
    """What a stable `argsort` gives, in under half its time."""
    return _by_rank(ranks(times.view(np.int64) if times.dtype.kind == "M" else times)[1])


def _by_rank(rank: Ints) -> Ints:
    return np.sort(rank.astype(np.int64) << 32 | np.arange(len(rank))) & 0xFFFFFFFF


def tied(times: np.ndarray) -> np.ndarray:
    """Mark each of these ascending times that is equal to another."""
    is_first = run_starts(times)
    return ~(is_first & np.roll(is_first, -1))
