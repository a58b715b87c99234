"""Telling times, weights and classes from nodes by the look of their cells."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.natures import Nature, is_sorted, is_unix_time, is_years, nature
from sc_core.formats.options import Role

FEW_ROWS, MANY_ROWS = 20, 200
MAX_COLUMNS = 40
_ARROW = re.compile(r"[-<>=→–]{1,4}|pp|pd|interacts(?: with)?")


@dataclass(frozen=True)
class Finding:
    """That a column may not hold nodes. If it is not `likely`, it is kept, and asked about."""

    role: Role
    likely: bool = True
    sure: bool = False


Findings = dict[int, Finding]


def typical_rows(table: Table) -> Table:
    """Without the few rows that are cut short, or have a word where all others have a number."""
    n_allowed = max(table.n_rows // 20, int(table.n_rows > 3))
    is_odd = table.sizes != np.bincount(table.sizes).argmax()
    if (is_text := table.cells < 0).any() and table.width <= MAX_COLUMNS:
        n_texts = np.bincount(table.columns[is_text], minlength=table.width)
        if (is_rare := (n_texts > 0) & (n_texts <= n_allowed)).any():
            places = np.flatnonzero(is_text & is_rare[table.columns])
            words = places[~table.is_number(table.cells[places])]
            is_odd[table.rows_of_cells()[words]] = True
    if not 0 < np.count_nonzero(is_odd) <= n_allowed:
        return table
    return table.where(np.repeat(~is_odd, table.sizes))


def by_nature(table: Table, columns: list[int]) -> Findings:
    """Dates, fractions and Unix times, and columns of another kind than the nodes beside them."""
    if len(columns) > MAX_COLUMNS:
        columns = [*columns[: MAX_COLUMNS - 1], columns[-1]]
    cells = {c: each for c in columns if len(each := table.column(c))}
    natures = {c: nature(table, each) for c, each in cells.items()}
    found = {c: Finding("time", sure=True) for c in cells if natures[c] in ("date", "clock")}
    plain = [c for c in cells if natures[c] in ("whole", "text", "mixed")]
    if len(plain) < 2:
        return found if plain and len(found) < len(cells) - 1 else {}
    for column in (c for c in cells if natures[c] == "fraction"):
        values = table.values(cells[column])
        is_rising = is_sorted(values) and values[0] < values[-1]
        is_telling = column == columns[0] or table.n_rows >= FEW_ROWS
        is_time = is_unix_time(values) or (is_rising and is_telling)
        found[column] = Finding("time" if is_time else "weight", sure=table.n_rows >= FEW_ROWS)
    full = [c for c in plain if len(cells[c]) == table.n_rows]
    found |= _unix_times(table, {c: cells[c] for c in plain if natures[c] == "whole"}, len(plain))
    if len(full) == len(plain):
        found |= _other_kind(table, {c: natures[c] for c in plain if c not in found}, bool(found))
    if len(plain) == len(full) == 3 and natures[full[1]] == "text" and not found:
        found |= _relation(table, full[1], [cells[c] for c in full])
    return found


def _relation(table: Table, column: int, cells: list[Ints]) -> Findings:
    """The middle of "a -> b", or of Cytoscape's "a pp b", tells the kind of a link."""
    left, kinds, right = map(distinct, cells)
    if len(kinds) > 50 or np.isin(kinds, np.concatenate((left, right))).any():
        return {}
    if all(_ARROW.fullmatch(str(table.label(cell))) for cell in kinds.tolist()):
        return {column: Finding("ignored", sure=True)}
    is_few = table.n_rows >= FEW_ROWS and 4 * len(kinds) <= min(len(left), len(right))
    return {column: Finding("ignored", likely=False)} if is_few else {}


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
            role = "time" if is_years(values) or (column < first and is_sorted(values)) else role
            role = "weight" if role == "ignored" and column > first else role
        # A number or a code before the nodes may name a group.
        found[column] = Finding(role, sure=sure and (column > first or role == "time"))
    return found
