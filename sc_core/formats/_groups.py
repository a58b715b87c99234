"""Between a complex and groups of labelled nodes, which is what every text format lists."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from sc_core._closure import (
    check_closure_size,
    closure_bound,
    face_tables,
    run_starts,
    skeleton_rows,
    unique_rows,
)
from sc_core.common._checks import MAX_DIM
from sc_core.common._types import Ints, Label
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats.report import Account, counted

CHUNK_ROWS = 2**15


@dataclass(frozen=True)
class Groups:
    """Group `owners[i]` has the node `labels[members[i]]`. Labels are distinct; pairs may repeat.

    `declared` nodes belong to the complex even if no group has them.
    """

    labels: Sequence[Label]
    owners: Ints
    members: Ints
    declared: Sequence[int] = ()


def numbering() -> defaultdict[Any, int]:
    """A mapping that gives each new key the next number."""
    return defaultdict(count().__next__)


def close(groups: Groups, account: Account) -> SimplicialComplex:
    """Return the complex that has each group as a simplex, as far as `max_dim` allows."""
    order = _sorted_order(groups.labels)
    rank = np.empty(len(order), dtype=np.int32)
    rank[order] = np.arange(len(order))
    by_size = _distinct_simplices(groups.owners, rank[groups.members], len(order), account)
    by_size = _within_limits(by_size, account)
    account.progress(0.8)

    used = np.zeros(len(order), dtype=bool)
    used[rank[np.asarray(groups.declared, dtype=np.intp)]] = True
    for rows in by_size.values():
        used[rows] = True
    labels = [groups.labels[i] for i in order[used].tolist()]
    check_closure_size({1: len(labels)}, 0, account.options.limits.max_simplices)
    node = np.cumsum(used, dtype=np.int32) - 1

    parts, max_dim = defaultdict(list), account.options.max_dim
    while by_size:
        size, rows = by_size.popitem()
        d = min(size - 1, max_dim)
        parts[d].append(node[rows] if d == size - 1 else skeleton_rows(node[rows], d))
    by_dim = {d: np.concatenate(parts.pop(d)) for d in list(parts)}
    return SimplicialComplex(len(labels), face_tables(len(labels), by_dim), labels)


def chunks(rows: Ints) -> Iterator[Ints]:
    """Yield rows a few at a time, so that their text is never all in memory."""
    for start in range(0, len(rows), CHUNK_ROWS):
        yield rows[start : start + CHUNK_ROWS]


def filled(template: str, cells: np.ndarray) -> bytes:
    """Repeat a %-template for each row of cells."""
    return (template * len(cells) % tuple(cells.ravel().tolist())).encode()


def report_larger(n_larger: int, top_dim: int, account: Account) -> None:
    max_dim, account.n_larger = account.options.max_dim, n_larger
    action = "Dropped" if account.options.larger == "drop" else f"Cut to the {max_dim}-skeleton:"
    advice = f"max_dim={top_dim} keeps everything"
    if top_dim > MAX_DIM:
        advice = f"max_dim may be up to {MAX_DIM}"
    account.caution(
        f"{action} {counted(n_larger, 'simplex', 'simplices')} of dimension above {max_dim}. "
        f"The largest has {top_dim + 1:,} nodes; {advice}."
    )


def _sorted_order(labels: Sequence[Label]) -> Ints:
    """The order of `from_simplices`: integers, then text."""
    order: list[int] = []
    for kind in (int, str):
        places = [i for i, label in enumerate(labels) if isinstance(label, kind)]
        order += sorted(places, key=labels.__getitem__)
    return np.array(order, dtype=np.intp)


def _distinct_simplices(owners: Ints, nodes: Ints, n: int, account: Account) -> dict[int, Ints]:
    """Return {size: ascending rows of nodes}, with repeats of both kinds merged."""
    keys = owners.astype(np.int64) * n + nodes
    keys.sort()
    keys = keys[run_starts(keys)]
    starts = np.flatnonzero(run_starts(keys // max(n, 1)))
    sizes = np.diff(starts, append=len(keys))
    members = (keys % max(n, 1)).astype(np.int32)
    del keys
    starts, counts = starts[np.argsort(sizes, kind="stable")], np.bincount(sizes)
    present = np.flatnonzero(counts).tolist()
    by_size = {
        size: _distinct_rows(members[part[:, None] + np.arange(size)], n)
        for size, part in zip(present, np.split(starts, np.cumsum(counts[present])), strict=False)
    }
    account.note(f"The file lists {counted(len(starts), 'simplex', 'simplices')}.")
    if repeats := len(nodes) - len(members):
        account.note(f"Merged {counted(repeats, 'repeat')} of a node within a simplex.")
    if repeats := len(starts) - sum(map(len, by_size.values())):
        account.note(f"Merged {counted(repeats, 'repeat')} of a simplex.")
    return by_size


def _distinct_rows(rows: Ints, n: int) -> Ints:
    if rows.shape[1] > MAX_DIM + 1:  # long rows are few, and compare fastest as bytes
        return rows[list({row.tobytes(): i for i, row in enumerate(rows)}.values())]
    return np.column_stack(unique_rows([list(rows.T)], n)[0])


def _within_limits(by_size: dict[int, Ints], account: Account) -> dict[int, Ints]:
    """Drop what is to be dropped, and refuse a closure that is too large before making it."""
    options = account.options
    small = {size: rows for size, rows in by_size.items() if size <= options.max_dim + 1}
    if n_larger := sum(len(rows) for size, rows in by_size.items() if size not in small):
        report_larger(n_larger, max(by_size) - 1, account)
    kept = small if options.larger == "drop" else by_size
    sizes = {size: len(rows) for size, rows in kept.items()}
    try:
        check_closure_size(sizes, options.max_dim, options.limits.max_simplices)
    except TooLargeError as error:
        raise TooLargeError(f"{error}. {_advice(sizes, account)}") from None
    return kept


def _advice(sizes: dict[int, int], account: Account) -> str:
    """Name only the settings that would work."""
    max_dim, limit = account.options.max_dim, account.options.limits.max_simplices
    ways = []
    small = {size: n for size, n in sizes.items() if size <= max_dim + 1}
    if closure_bound(small, max_dim) <= limit:
        ways.append('drop the larger simplices (larger="drop")')
    if fitting := [d for d in range(1, max_dim) if closure_bound(sizes, d) <= limit]:
        ways.append(f"lower max_dim to {fitting[-1]}")
    advice = " or ".join(ways) or "use a part of the data"
    return f"The largest simplex has {max(sizes):,} nodes. To open the file, {advice}"
