"""From the groups that a reader found to records in the file's order, and then to the complex."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from sc_core import _closure
from sc_core._closure import closure_bound, run_starts
from sc_core.common._checks import MAX_DIM
from sc_core.common._types import Ints, Label
from sc_core.common._wording import counted
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats._groups import Groups, check_nodes
from sc_core.formats._labels import plain_label
from sc_core.formats.report import Account, quoted
from sc_core.formats.results import Records


def as_records(groups: Groups, account: Account) -> Records:
    """Number the nodes in the order of their labels, and merge the repeats within each group."""
    declared = np.asarray(groups.declared, dtype=np.intp)
    is_used = np.zeros(len(groups.labels), dtype=bool)
    is_used[declared] = is_used[groups.members] = True
    order = _sorted_order(groups.labels, np.flatnonzero(is_used).tolist())
    rank = np.zeros(len(groups.labels), dtype=np.int32)
    rank[order] = np.arange(len(order))
    labels = _named(list(map(groups.labels.__getitem__, order)), groups.names, account)

    shift = len(order).bit_length()
    keys = groups.owners.astype(np.int64) << shift | rank[groups.members]
    keys.sort()
    keys = keys[run_starts(keys)]
    members = (keys & (1 << shift) - 1).astype(np.int32)
    keys >>= shift
    starts = np.flatnonzero(run_starts(keys))
    sizes = np.diff(starts, append=len(keys)).astype(np.int32)
    times = None if groups.times is None else groups.times[keys[starts]]

    account.note(f"The file lists {counted(len(sizes), 'simplex', 'simplices')}.")
    if repeats := len(groups.members) - len(members):
        account.note(f"Merged {counted(repeats, 'repeat')} of a node within a simplex.")
    time_name = "" if times is None else groups.time_name
    if time_name:
        account.note(f"The times are in {time_name}.")
    fields = tuple(labels), sizes, members, times, time_name, rank[declared], groups.is_ordered
    return Records(*fields, *account.said)


def close(records: Records, account: Account) -> SimplicialComplex:
    """Return the complex that has each group as a simplex, as far as `max_dim` allows."""
    listed = _closure.rows_by_size(records.sizes, records.members)
    by_size = {size: _distinct_rows(rows, len(records.labels)) for size, _, rows in listed}
    if repeats := len(records.sizes) - sum(map(len, by_size.values())):
        account.note(f"Merged {counted(repeats, 'repeat')} of a simplex.")
    by_size = _within_limits(by_size, account)
    account.progress(0.8)
    used = np.zeros(len(records.labels), dtype=bool)
    used[records.declared] = True
    for size in by_size:
        used[by_size[size]] = True
    labels = [records.labels[i] for i in np.flatnonzero(used).tolist()]
    check_nodes(len(labels), account)
    node = np.cumsum(used, dtype=np.int32) - 1
    by_size = {size: node[rows] for size, rows in by_size.items()}
    tables = _closure.skeleton_tables(len(labels), by_size, account.options.max_dim)
    return SimplicialComplex(len(labels), tables, labels)


def report_larger(n_larger: int, top_dim: int, account: Account) -> None:
    max_dim, account.n_larger = account.options.max_dim, n_larger
    larger = f"{counted(n_larger, 'simplex', 'simplices')} of dimension above {max_dim}"
    done = f"Left out {larger}"
    if account.options.larger == "skeleton":
        done = f"Replaced {larger} by {'its' if n_larger == 1 else 'their'} faces"
    advice = f"max_dim={top_dim} keeps everything"
    if top_dim > MAX_DIM:
        advice = f"max_dim may be up to {MAX_DIM}"
    account.caution(f"{done}. The largest has {top_dim + 1:,} nodes; {advice}.")


def _sorted_order(labels: Sequence[Label], places: list[int]) -> list[int]:
    """The order of `from_simplices`: integers, then text."""
    order: list[int] = []
    for kind in (int, str):
        order += sorted([i for i in places if type(labels[i]) is kind], key=labels.__getitem__)
    return order


def _named(ids: list[Label], names: Mapping[Label, str], account: Account) -> list[Label]:
    """Two nodes stay two even if they have one name."""
    labels = [plain_label(names[node]) if node in names else node for node in ids]
    if labels == ids:
        return ids
    times_used = Counter(labels)
    if shared := [label for label, n in times_used.items() if n > 1]:
        labels = [
            x if times_used[x] == 1 else f"{x} ({i})" for x, i in zip(labels, ids, strict=True)
        ]
        if len(set(labels)) < len(labels):
            account.caution("The nodes' names are not distinct, so their ids label them.")
            return ids
        account.caution(
            f"Several nodes have the same name, such as {quoted(shared[0])}. They are kept apart, "
            "and each has its id added to its name."
        )
    account.note("Nodes are labelled by their names.")
    return labels


def _distinct_rows(rows: Ints, n: int) -> Ints:
    if rows.shape[1] > MAX_DIM + 1:  # long rows are few, and compare fastest as bytes
        return rows[list({row.tobytes(): i for i, row in enumerate(rows)}.values())]
    return np.column_stack(_closure.unique_rows([list(rows.T)], n)[0])


def _within_limits(by_size: dict[int, Ints], account: Account) -> dict[int, Ints]:
    """Drop what is to be dropped, and refuse a closure that is too large before making it."""
    options = account.options
    small = {size: rows for size, rows in by_size.items() if size <= options.max_dim + 1}
    if n_larger := sum(len(rows) for size, rows in by_size.items() if size not in small):
        report_larger(n_larger, max(by_size) - 1, account)
    kept = small if options.larger == "drop" else by_size
    sizes = {size: len(rows) for size, rows in kept.items()}
    try:
        _closure.check_closure_size(sizes, options.max_dim, options.max_simplices)
    except TooLargeError as error:
        raise TooLargeError(f"{error}. {_advice(sizes, account)}") from None
    return kept


def _advice(sizes: dict[int, int], account: Account) -> str:
    """Name only the settings that would work."""
    max_dim, limit = account.options.max_dim, account.options.max_simplices
    ways = []
    small = {size: n for size, n in sizes.items() if size <= max_dim + 1}
    if closure_bound(small, max_dim) <= limit:
        ways.append('drop the larger simplices (larger="drop")')
    if fitting := [d for d in range(1, max_dim) if closure_bound(sizes, d) <= limit]:
        ways.append(f"lower max_dim to {fitting[-1]}")
    advice = " or ".join(ways) or "use a part of the data"
    return f"The largest simplex has {max(sizes):,} nodes. To open the file, {advice}"
