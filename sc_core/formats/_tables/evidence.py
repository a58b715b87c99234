"""Telling times and weights from nodes, in columns that have no names.

Three columns of whole numbers may be triangles, or links with a time or a weight. The columns of a
list of simplices draw on one set of nodes, and no row has a node twice. A time or a weight takes
other values, or equals a node of its own row as often as chance would have it.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.natures import Nature, is_sorted, is_unix_time, nature
from sc_core.formats.options import Role

FEW_ROWS, MANY_ROWS = 20, 200
_MAX_COLUMNS = 40


@dataclass(frozen=True)
class Finding:
    """That a column may not hold nodes. If it is not `likely`, it is kept, and asked about."""

    role: Role
    likely: bool = True
    sure: bool = False


Findings = dict[int, Finding]


def by_nature(table: Table, columns: list[int]) -> Findings:
    """Dates, fractions and Unix times, and columns of another kind than the nodes beside them."""
    if len(columns) > _MAX_COLUMNS:
        columns = [*columns[: _MAX_COLUMNS - 1], columns[-1]]
    cells = {c: found for c in columns if len(found := table.column(c))}
    natures = {c: nature(table, each) for c, each in cells.items()}
    found = {c: Finding("time", sure=True) for c in cells if natures[c] in ("date", "clock")}
    plain = [c for c in cells if natures[c] in ("whole", "text", "mixed")]
    if len(plain) < 2:
        return found if plain and len(found) < len(cells) - 1 else {}
    for column in (c for c in cells if natures[c] == "fraction"):
        values = table.values(cells[column])
        is_time = is_unix_time(values) or (column == columns[0] and is_sorted(values))
        found[column] = Finding("time" if is_time else "weight", sure=table.n_rows >= FEW_ROWS)
    full = [c for c in plain if len(cells[c]) == table.n_rows]
    found |= _unix_times(table, {c: cells[c] for c in plain if natures[c] == "whole"}, len(plain))
    if len(full) == len(plain):
        found |= _other_kind(table, {c: natures[c] for c in plain if c not in found}, bool(found))
    return found


def _unix_times(table: Table, wholes: dict[int, Ints], n_columns: int) -> Findings:
    values = {c: table.values(cells) for c, cells in wholes.items()}
    times = [c for c in values if len(values[c]) == table.n_rows and is_unix_time(values[c])]
    highest = max((values[c].max() for c in values if c not in times), default=0)
    if n_columns - len(times) < 2 or any(values[c].min() < 100 * highest for c in times):
        return {}
    return dict.fromkeys(times, Finding("time", sure=True))


def _other_kind(table: Table, natures: dict[int, Nature], has_extras: bool) -> Findings:
    """The first two neighbours of one kind, numbers or names, are nodes."""
    columns = list(natures)
    pairs = (a for a, b in pairwise(columns) if natures[a] == natures[b])
    first = next(pairs, None)
    if first is None or "mixed" in natures.values():
        return {}
    found, sure = {}, table.n_rows >= (FEW_ROWS if has_extras else MANY_ROWS)
    for column in (c for c in columns if natures[c] != natures[first]):
        role: Role = "ignored"
        if natures[column] == "whole":
            values = table.values(table.column(column))
            is_year = values.min() >= 1500 and values.max() <= 2100
            role = "time" if is_year or (column < first and is_sorted(values)) else role
            role = "weight" if role == "ignored" and column > first else role
        # A number or a code before the nodes may name a group.
        found[column] = Finding(role, sure=sure and (column > first or role == "time"))
    return found


def by_statistics(table: Table, columns: list[int], has_extras: bool) -> Findings:
    """Judge the first column, and then the others from the last, while two remain."""
    if not 2 < len(columns) <= _MAX_COLUMNS or table.n_rows < 2:
        return {}
    cells = {c: found for c in columns if len(found := table.column(c))}
    found: Findings = {}
    for column in (columns[0], *columns[:1:-1], columns[0]):
        rest = [each for c, each in cells.items() if c != column]
        if column not in cells or len(rest) < 2 or len(cells[column]) < table.n_rows:
            continue
        is_first = column == columns[0]
        if is_first and column in found and not has_extras:
            break
        finding = _judge(table, cells[column], rest, is_first)
        if has_extras and not is_first and not (finding and finding.likely):
            finding = _beside_extras(cells[column], rest[:2]) or finding
        if finding:
            found[column] = finding
        if finding and finding.likely:
            has_extras = True
            del cells[column]
        elif not is_first and not has_extras:
            break
    return found


def _judge(table: Table, cells: Ints, rest: list[Ints], is_first: bool) -> Finding | None:
    own, ids = distinct(cells), distinct(np.concatenate(rest))
    n_rows, is_many = len(cells), len(cells) >= MANY_ROWS
    is_foreign = np.isin(own, ids, assume_unique=True).mean() < 0.15
    is_narrow = 2 * len(own) <= len(ids) and 2 * len(own) <= n_rows
    if own[0] < 0 and not table.is_number(cells[:1000]).all():  # names, such as "friend"
        is_class = is_foreign and is_narrow and n_rows >= FEW_ROWS and len(own) <= 20
        return Finding("ignored", likely=False) if is_class else None
    if own[0] < 0 <= ids[0] and table.values(own).min() < 0:  # signed links
        return None if is_first else Finding("weight", sure=is_many)
    if own[0] < 0 or ids[0] < 0:
        return None
    is_rising = is_sorted(cells)
    if finding := _as_time(own, ids, rest, is_foreign, is_rising, is_first, n_rows):
        return finding
    role: Role = "time" if is_rising else "ignored" if is_first else "weight"
    n_hits, by_chance, n_loops = _repeats_in_rows(cells, rest)
    if n_hits and by_chance / 3 <= n_hits <= 3 * by_chance + 3:
        if is_narrow and (not is_first or n_hits >= 5):
            return Finding(role, sure=is_many and n_hits >= 5 and (is_rising or not is_first))
        if n_hits > 6 * n_loops and (is_rising or not is_first):
            return Finding(role, likely=n_hits >= 5, sure=is_many and n_hits >= 10)
    if n_rows >= FEW_ROWS and is_narrow and not is_first and by_chance < 5:
        is_small = own[0] <= 1 and own[-1] <= 1000 and 10 * own[-1] < ids[-1]
        if is_small and (own[-1] == 1 or not _continues(own, ids)):
            return Finding("weight", likely=len(own) > 2 and not _continues(own, ids))
    return None


def _as_time(
    own: Ints, ids: Ints, rest: list[Ints], foreign: bool, rising: bool, first: bool, n_rows: int
) -> Finding | None:
    """Times are values that no node has, beside two columns that do share their nodes."""
    step, is_few = int(np.gcd.reduce(np.diff(own))), n_rows < FEW_ROWS
    ticks = rising and step >= 5 * max(np.gcd.reduce(np.diff(ids)), 1)  # such as every 20 seconds
    if ticks and len(own) >= 10:
        return Finding("time", sure=n_rows >= MANY_ROWS)
    is_far = own[-1] > 3 * ids[-1] and np.isin(own, ids, assume_unique=True).mean() < 0.35
    if not (foreign or is_far) or not _share_nodes(rest[0], rest[1]):
        return None
    if ticks and step % (10 if len(own) > 2 else 20) == 0 and (first or len(own) < n_rows):
        return Finding("time")
    if _continues(own, ids):
        return None
    is_unix = is_unix_time(own)
    if not (rising or is_unix or own[-1] > 10 * ids[-1]):
        return None
    likely = not is_few and len(own) >= 10
    if not likely and not (rising or n_rows >= 4):
        return None
    return Finding("time", likely, sure=likely and n_rows >= MANY_ROWS)


def _share_nodes(left: Ints, right: Ints) -> bool:
    a, b = distinct(left), distinct(right)
    return bool(np.isin(a, b, assume_unique=True).sum() >= 0.2 * min(len(a), len(b)))


def _continues(own: Ints, ids: Ints) -> bool:
    """Whether these could be more ids of the same numbering, as the apexes of new triangles are."""
    gap = np.median(np.diff(ids)) if len(ids) > 1 else 1
    between = max(own[0] - ids[-1], ids[0] - own[-1])
    if between > 0:
        own_gap = np.median(np.diff(own)) if len(own) > 2 else gap
        return bool(between <= 10 * gap and gap / 4 <= own_gap <= 4 * gap)
    spans = sorted([own[-1] - own[0], ids[-1] - ids[0]])
    return len(own) < 3 or bool(spans[1] <= 3 * float(spans[0]))


def _repeats_in_rows(cells: Ints, rest: list[Ints]) -> tuple[int, float, int]:
    """Rows where the cell equals another, how many chance would give, and rows that are loops."""
    full = [other for other in rest if len(other) == len(cells)]
    if len(full) < 2:
        return 0, 0.0, 0
    n_hits = sum(np.count_nonzero(cells == other) for other in full)
    others = np.sort(np.concatenate(full))
    ordered = np.sort(cells)
    equal = np.searchsorted(others, ordered, "right") - np.searchsorted(others, ordered, "left")
    return int(n_hits), equal.sum() / len(cells), int(np.count_nonzero(full[0] == full[1]))


def _beside_extras(cells: Ints, ends: list[Ints]) -> Finding | None:
    """Once a table has a time, a third column of few or other values is rarely a node."""
    own, ids = distinct(cells), distinct(np.concatenate(ends))
    share = np.isin(own, ids, assume_unique=True).mean()
    if share >= 0.15 and 4 * len(own) > len(ids):
        return None
    is_number = own[0] >= 0
    if is_number and ids[0] >= 0 and len(own) > 2 and share < 0.15 and _continues(own, ids):
        return Finding("weight", likely=False)
    return Finding("weight" if is_number else "ignored", sure=len(cells) >= MANY_ROWS)
