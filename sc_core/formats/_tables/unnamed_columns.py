"""Which columns hold no nodes, where no header says so: by their types, then by their values."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sc_core._integer_columns import (
    FEW_ROWS,
    Evidence,
    against_nodes,
    distinct,
    is_sorted,
    is_time_beside,
    is_unix_time,
    is_years,
)
from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_types import column_type
from sc_core.formats.options import Role

_MAX_COLUMNS = 40
_ARROW = re.compile(r"[-<>=→–]{1,4}|pp|pd|interacts(?: with)?")


class Finding(NamedTuple):
    """The role of a column that seems to hold no nodes."""

    role: Role
    evidence: Evidence = Evidence.SURE


Findings = dict[int, Finding]


def by_cells(table: Table, columns: list[int], is_simplices: bool) -> Findings:
    table = _typical_rows(table)
    columns = columns[: _MAX_COLUMNS - 1] + columns[_MAX_COLUMNS - 1 :][-1:]
    cells = {c: each for c in columns if len(each := table.column(c))}
    types = {c: column_type(table, each) for c, each in cells.items()}
    found = {c: Finding("time") for c in cells if types[c] in ("date", "clock")}
    plain = [c for c in cells if types[c] in ("integer", "name", "mixed")]
    if len(plain) < 2:
        return found if plain and len(found) < len(cells) - 1 else {}
    decimals = [c for c in cells if types[c] == "decimal"]
    found |= {c: Finding(_role(table, cells[c], c < plain[0])) for c in decimals}
    tail = [c for c in plain if len(cells[c]) < table.n_rows]  # of the longer rows
    plain = [c for c in plain if c not in tail]
    pairs = (*pairwise(plain), *pairwise(plain[::2]))
    first = next((a for a, b in pairs if types[a] == types[b]), None)
    if first is None or "mixed" in map(types.get, plain):
        return found
    for c in (c for c in plain if types[c] != types[first]):  # the nodes are of one type
        role = _role(table, cells[c], c < first)
        is_group = c < first and len(distinct(cells[c])) < table.n_rows and role != "time"
        found[c] = Finding(role, Evidence.LIKELY if is_group else Evidence.SURE)
    second = [c for c in plain if c not in found][1]
    if later := [c for c in found if c > second]:  # the nodes stand side by side
        after = Evidence.SURE if table.n_rows >= FEW_ROWS and not tail else Evidence.LIKELY
        rest = (c for c in range(min(later), table.width) if c not in found)
        found |= {c: Finding(_role(table, cells.get(c), False), after) for c in rest}
    alike = {c: cells[c] for c in plain if c not in found}
    if any(c not in found for c in tail):  # simplices of several sizes, perhaps after a time
        is_time = is_time_beside(cells[plain[0]], table.cells[table.columns > plain[0]])
        return found | ({plain[0]: Finding("time")} if is_time else {})
    if len(alike) > 2 and not is_simplices:
        found |= (_of_names if types[first] == "name" else _of_integers)(table, alike)
    return found


def _role(table: Table, cells: Ints | None, is_before: bool) -> Role:
    """The role of a column that holds no nodes and no dates."""
    if cells is None or not table.is_number(cells[:1]).all():
        return "ignored"
    values = table.values(cells)
    rises = is_sorted(values) and values[0] < values[-1]
    is_long = len(values) >= FEW_ROWS
    if is_unix_time(values) or is_years(values) or (rises and (is_before or is_long)):
        return "time"
    if is_before:
        return "time" if is_sorted(values) else "ignored"
    is_varied = is_long and cells.min() >= 0 and np.median(values) > 10**4
    return "time" if is_varied else "weight"


def _of_integers(table: Table, cells: dict[int, Ints]) -> Findings:
    """Nodes stand side by side, perhaps after a time. What follows another value is no node."""
    values = {c: x if x.min() >= 0 else _signed(table, x) for c, x in cells.items()}
    (first, own), *rest = values.items()
    found: Findings = {}
    ends = [rest[0][1], rest[1][1]]
    few, many = sorted(len(distinct(each[:: len(own) // 50_000 + 1])) for each in ends)
    if 4 * few > many and (is_sorted(own) or is_unix_time(own) or len(own) >= FEW_ROWS):
        evidence = against_nodes(own, ends, is_first=True)
        is_clear = evidence == Evidence.SURE
        if is_clear or (evidence and evidence >= against_nodes(ends[1], [own, ends[0]])):
            role = _role(table, cells[first], is_before=False)
            found[first] = Finding("time" if is_sorted(own) else role, evidence)
    nodes, after = ends if found else [own, ends[0]], Evidence.NONE
    for column, own in rest[1 + len(found) :]:
        evidence = after if after > Evidence.WEAK else against_nodes(own, nodes)
        if own.min() < 0 <= min(each.min() for each in nodes):  # signed links
            evidence = max(evidence, Evidence.LIKELY if len(own) < FEW_ROWS else Evidence.SURE)
        if evidence:
            found[column] = Finding(_role(table, cells[column], False), evidence)
        nodes, after = [*nodes, own], evidence
    return found


def _signed(table: Table, cells: Ints) -> Ints:
    return np.nan_to_num(table.values(cells)).clip(-(2**61), 2**61).astype(np.int64)


def _of_names(table: Table, cells: dict[int, Ints]) -> Findings:
    """A few words that name no node tell the kind of a link, as in "a -> b" or "a b friend"."""
    found: Findings = {}
    for column in list(cells)[1:]:
        words = distinct(cells[column])
        others = np.concatenate([each for c, each in cells.items() if c != column])
        if len(words) > 50 or np.isin(others, words).any() or len(cells) - len(found) < 3:
            continue
        if all(_ARROW.fullmatch(str(table.label(word))) for word in words.tolist()):
            found[column] = Finding("ignored")
        elif len(words) < table.n_rows > 2:
            is_few = table.n_rows >= FEW_ROWS and 8 * len(words) <= len(distinct(others))
            found[column] = Finding("ignored", Evidence.LIKELY if is_few else Evidence.WEAK)
    return found


def _typical_rows(table: Table) -> Table:
    """Without the few rows that are cut short, or have a word where all others have a number."""
    n_allowed = max(table.n_rows // 20, int(table.n_rows > 3))
    is_odd = table.sizes != np.bincount(table.sizes).argmax()
    if (is_text := table.cells < 0).any():
        is_rare = np.bincount(table.columns[is_text], minlength=table.width) <= n_allowed
        places = np.flatnonzero(is_text & is_rare[table.columns])
        is_odd[table.rows_of_cells()[places[~table.is_number(table.cells[places])]]] = True
    is_few = 0 < np.count_nonzero(is_odd) <= n_allowed
    return table.where(np.repeat(~is_odd, table.sizes)) if is_few else table


def aligned(table: Table) -> tuple[Table, Findings]:
    """Find a size or a dimension before each simplex, and move a value after it to one column."""
    if table.is_full or table.sizes.min() < 2:
        return table, {}
    lasts, last, found = table.starts[1:] - 1, table.width - 1, {}
    ends, inner = table.cells[lasts], np.delete(table.cells, lasts)
    form = column_type(table, ends)
    if form == "date" or is_time_beside(ends, inner):
        found[last] = Finding("time", Evidence.LIKELY)
    elif form == "decimal" and (last > 2 or (ends[table.sizes == 2] < 0).any()):
        found[last] = Finding("weight", Evidence.LIKELY)  # and not a weight of only some links
    if found and column_type(table, inner) in ("decimal", "date", "clock"):
        found = {}
    surplus = distinct(table.sizes - table.cells[table.starts[:-1]]).tolist()
    if surplus in ([1], [2], [3]) and (found or table.n_rows > 5):
        found[0] = Finding("ignored", Evidence.LIKELY)
        if surplus == [3]:  # a dimension, the nodes and a value: a filtration
            found.setdefault(last, Finding("weight", Evidence.LIKELY))
    if last in found:
        table = replace(table, columns=table.columns.copy())
        table.columns[lasts] = last
    return table, found
