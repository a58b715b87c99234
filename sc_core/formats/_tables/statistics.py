"""Telling times and weights from nodes, where all are whole numbers and no column has a name.

Three such columns may be triangles, or links with a time or a weight. The columns of a list of
simplices draw on one set of nodes, and no row has a node twice. A time or a weight takes other
values, or equals a node of its own row as often as chance would have it.
"""

from functools import cached_property

import numpy as np

from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.evidence import FEW_ROWS, MANY_ROWS, MAX_COLUMNS, Finding, Findings
from sc_core.formats._tables.natures import is_sorted, is_unix_time
from sc_core.formats.options import Role


class _Column:
    def __init__(self, cells: Ints) -> None:
        self.cells = cells
        self.ordered = np.sort(cells)
        self.values = distinct(self.ordered)

    @cached_property
    def is_sorted(self) -> bool:
        return is_sorted(self.cells)

    def share_in(self, values: Ints) -> float:
        """The share of its distinct values that are among these."""
        places = np.searchsorted(values, self.values).clip(max=len(values) - 1)
        return float(np.mean(values[places] == self.values))

    def matches(self, other: "_Column") -> tuple[int, float]:
        """In how many rows the two columns are equal, and in how many they would be by chance."""
        if len(self.cells) != len(other.cells):
            return 0, 0.0
        few, many = sorted((self, other), key=lambda column: len(column.values))
        pairs = few.counts(few.values) @ many.counts(few.values)
        return int(np.count_nonzero(self.cells == other.cells)), float(pairs / len(self.cells))

    def counts(self, values: Ints) -> Ints:
        return np.searchsorted(self.ordered, values, "right") - np.searchsorted(
            self.ordered, values
        )


def by_statistics(table: Table, columns: list[int], has_extras: bool) -> Findings:
    """Judge the columns from the last one inwards, and then the first, while two remain."""
    if not 2 < len(columns) <= MAX_COLUMNS or table.n_rows < 2:
        return {}
    left = {c: _Column(cells) for c in columns if len(cells := table.column(c))}
    first = columns[0]
    found: dict[int, Finding | None] = {}
    for column in (first, *columns[:1:-1], first, *columns[:1:-1]):
        if column not in left or len(left) < 3 or len(left[column].cells) < table.n_rows:
            continue
        if column in found and (column == first or not has_extras) and len(left) == len(columns):
            continue
        own, rest = left[column], [each for c, each in left.items() if c != column]
        finding = _judge(table, own, rest, column == first, column == max(left) or has_extras)
        if has_extras and column != first and not (finding and finding.sure):
            finding = _beside_extras(own, rest[:2], finding)
        found[column] = finding
        if finding and finding.likely:
            has_extras = True
            del left[column]
    return {column: finding for column, finding in found.items() if finding}


def _judge(
    table: Table, own: _Column, rest: list[_Column], is_first: bool, is_last: bool
) -> Finding | None:
    ids, n_rows = distinct(np.concatenate([each.values for each in rest])), len(own.cells)
    if own.values[0] >= 0 and ids[0] >= 0:
        finding = _as_time(own, ids, rest, is_first) if is_first or is_last else None
        if finding and finding.likely:
            return finding
        finding = (_as_first_time if is_first else _as_weight)(own, ids, rest) or finding
        return finding or _as_snapshots(own, rest)
    if not table.is_number(own.values[:1000]).all():  # names, such as "friend"
        is_few = len(own.values) <= 20 and _is_narrow(own, rest) and n_rows >= FEW_ROWS
        return Finding("ignored", likely=False) if is_few and own.share_in(ids) < 0.15 else None
    if ids[0] >= 0 and not is_first and table.values(own.values).min() < 0:  # signed links
        return Finding("weight", sure=n_rows >= MANY_ROWS)
    return None


def _as_time(own: _Column, ids: Ints, rest: list[_Column], is_first: bool) -> Finding | None:
    """Times are values that no node has, beside two columns that do share their nodes."""
    values, n_rows = own.values, len(own.cells)
    step = int(np.gcd.reduce(np.diff(values)))
    ticks = step >= 5 * max(np.gcd.reduce(np.diff(ids)), 1) and own.is_sorted  # every 20 s, say
    if n_rows >= FEW_ROWS // 2 and rest[0].is_sorted and rest[1].is_sorted:
        return None  # 10 11 12, then 20 21 22
    if ticks and len(values) >= 10:
        return Finding("time", sure=n_rows >= MANY_ROWS)
    if own.share_in(ids) >= (0.35 if values[-1] > 3 * ids[-1] else 0.15) or not _are_ends(rest):
        return None
    is_round = values[-1] - values[0] < 10**5 and step % (10 if len(values) > 2 else 20) == 0
    if ticks and is_round and (is_first or len(values) < n_rows):
        return Finding("time")
    is_unix, is_wide = is_unix_time(values), len(values) > 5 * len(ids)
    if _continues(values, ids) or not (
        own.is_sorted or is_unix or is_wide or values[-1] > 10 * ids[-1]
    ):
        return None
    is_outside = is_unix or not ids[0] < values[-1] < ids[-1]
    if n_rows >= FEW_ROWS and len(values) >= 10 and is_outside:
        return Finding("time", sure=n_rows >= MANY_ROWS)
    is_telling = n_rows >= FEW_ROWS or (values[-1] > 3 * ids[-1] and (own.is_sorted or n_rows > 3))
    return Finding("time", likely=False) if is_telling else None


def _as_first_time(own: _Column, ids: Ints, rest: list[_Column]) -> Finding | None:
    """A sorted column that meets the next by chance, while the next two avoid each other."""
    if not own.is_sorted or not _are_ends(rest):
        return None
    (n_next, next_chance), (n_other, other_chance) = (own.matches(each) for each in rest[:2])
    n_hits, n_loops = n_next + n_other, rest[0].matches(rest[1])[0]
    if n_hits <= 6 * n_loops or not _is_chance(n_hits, next_chance + other_chance):
        return None
    if next_chance > 3 and not n_next:
        return None
    return _by_hits("time", n_hits, own, ids)


def _as_weight(own: _Column, ids: Ints, rest: list[_Column]) -> Finding | None:
    n_rows, is_narrow = len(own.cells), _is_narrow(own, rest)
    hits, chances = zip(*(own.matches(each) for each in rest[:2]), strict=True)
    role: Role = "time" if own.is_sorted and n_rows >= FEW_ROWS else "weight"
    if sum(hits) and _is_chance(sum(hits), sum(chances)):
        if is_narrow:
            return Finding(role, sure=n_rows >= MANY_ROWS and sum(hits) >= 5)
        if sum(hits) > 6 * rest[0].matches(rest[1])[0]:
            return _by_hits(role, sum(hits), own, ids)
    # Small counts, beside ids that are too large or too many to meet them
    is_small = own.values[0] <= 1 and 10 * own.ordered[9 * n_rows // 10] < np.median(ids)
    if (
        is_small
        and is_narrow
        and n_rows >= FEW_ROWS
        and own.share_in(ids) < 0.3
        and own.values[-1] > 0
    ):
        is_apex = _continues(own.values, ids)
        return None if is_apex and own.values[-1] > 1 else Finding("weight", likely=not is_apex)
    return None


def _as_snapshots(own: _Column, rest: list[_Column]) -> Finding | None:
    """A few sorted values, which chance would hardly let meet a node, leave the question open."""
    n_values = len(own.values)
    is_few = 10 <= n_values <= min(len(each.values) for each in rest[:2]) / 10
    if is_few and own.is_sorted and 0 < sum(own.matches(each)[1] for each in rest[:2]) < 3:
        return Finding("time", likely=False)
    return None


def _by_hits(role: Role, n_hits: int, own: _Column, ids: Ints) -> Finding:
    """A mesh may have one or two triangles that repeat a node, but hardly more."""
    likely = n_hits >= 3 or (len(own.cells) >= FEW_ROWS and own.values[-1] > 1.5 * ids[-1])
    return Finding(role, likely, sure=likely and len(own.cells) >= MANY_ROWS and n_hits >= 10)


def _is_chance(n_hits: int, by_chance: float) -> bool:
    return by_chance / 3 <= n_hits <= 3 * by_chance + 3


def _is_narrow(own: _Column, rest: list[_Column]) -> bool:
    return 2 * len(own.values) <= min(len(each.values) for each in rest[:2])


def _are_ends(rest: list[_Column]) -> bool:
    """Whether the first two could be the ends of links, which come from one set of nodes."""
    few, many = sorted(rest[:2], key=lambda column: len(column.values))
    lows, highs = (sorted(float(each.values[end]) for each in (few, many)) for end in (0, -1))
    if len(few.values) >= FEW_ROWS / 2 and highs[0] - lows[1] > 0.6 * (highs[1] - lows[0]):
        return True  # a few rows among many nodes share none, but do cover the same range
    if few.share_in(many.values) < 0.2:
        return False
    n_loops, by_chance = few.matches(many)
    return 2 * len(few.values) > len(many.values) or (by_chance > 3 and 6 * n_loops < by_chance)


def _continues(values: Ints, ids: Ints) -> bool:
    """Whether these could be more ids of the same numbering, as the apexes of new triangles are."""
    low, high = (ids, values) if values[0] > ids[-1] else (values, ids)
    if high[0] > low[-1]:
        gaps = [np.median(np.diff(x)) for x in (low[-8:], high[:8]) if len(x) > 2] or [1]
        return bool(high[0] - low[-1] <= 10 * max(gaps) and max(gaps) <= 4 * min(gaps))
    spans = sorted([values[-1] - values[0], ids[-1] - ids[0]])
    return len(values) < 3 or bool(spans[1] <= 3 * float(spans[0]))


def _beside_extras(own: _Column, ends: list[_Column], so_far: Finding | None) -> Finding | None:
    """Once a table has a time, a third column of few or other values is rarely a node."""
    ids = distinct(np.concatenate([each.values for each in ends]))
    is_foreign, is_number = own.share_in(ids) < 0.15, own.values[0] >= 0
    if not is_foreign and 4 * len(own.values) > min(len(each.values) for each in ends):
        return so_far
    if (
        is_foreign
        and is_number
        and ids[0] >= 0
        and len(own.values) > 2
        and _continues(own.values, ids)
    ):
        return so_far or Finding("weight", likely=False)
    role = so_far.role if so_far else "weight" if is_number else "ignored"
    return Finding(role, sure=len(own.cells) >= MANY_ROWS)
