"""What the rows and columns of a table mean: simplices, links, or members of groups."""

import re
from dataclasses import replace

import numpy as np

from sc_core.formats._groups import Groups
from sc_core.formats._header import Names, counts_rows, role
from sc_core.formats._table import Table
from sc_core.formats.options import Layout
from sc_core.formats.report import Account, quoted

_MEANINGS: dict[Layout, str] = {
    "simplices": "one simplex a line",
    "links": "links between the first two columns",
    "groups-first": "memberships, with the groups in the first column",
    "groups-second": "memberships, with the groups in the second column",
}


def without_extra_columns(table: Table, names: Names, account: Account) -> tuple[Table, Names]:
    """Set aside row numbers, weights, dates and the like."""
    extra = _named_extras(table, names) or _unnamed_extras(table)
    is_extra = np.isin(table.columns, extra)
    if is_extra.all() or not is_extra.any():
        return table, names
    shown = ", ".join(quoted(names[c]) if c in names else str(c + 1) for c in extra[:10])
    choices = {False: "no, ignore it", True: "yes, every column holds nodes"}
    sure = all(c in names and role(names[c]) == "extra" for c in extra)
    if account.ask("all_columns", f"Does column {shown} hold nodes?", choices, False, sure):
        return table, names
    account.caution(f"Ignored column{'s' * (len(extra) > 1)} {shown}, as weights or other data.")
    table = table.where(~is_extra)
    columns = table.columns - np.searchsorted(extra, table.columns).astype(np.int32)
    gone = set(extra)
    kept = {c - int(np.searchsorted(extra, c)): name for c, name in names.items() if c not in gone}
    return replace(table, columns=columns), kept


def find_layout(table: Table, names: Names, account: Account) -> Layout:
    guess, sure = _guess(table, names)
    same_as_another = "simplices" if table.width == 2 else None
    choices = {key: label for key, label in _MEANINGS.items() if key != same_as_another}
    question = "Are the rows simplices?"
    if table.width == 2:
        question = "Are the rows links, or memberships such as paper and author?"
    layout = account.ask("layout", question, choices, guess, sure)
    account.note(f"Read as {_MEANINGS[layout]}.")
    return layout


def as_groups(table: Table, layout: Layout, account: Account) -> Groups:
    if layout in ("links", "groups-second") and table.width > 2:
        account.caution("Ignored the columns after the second.")
        table = table.where(table.columns < 2)
    if layout in ("simplices", "links"):
        return Groups(table.labels, table.lines, table.cells)
    is_group = table.columns == (layout == "groups-second")
    group_on = np.full(table.lines.max(initial=0) + 1, -1, dtype=np.int32)
    group_on[table.lines[is_group]] = table.cells[is_group]
    members, owners = table.cells[~is_group], group_on[table.lines[~is_group]]
    if not len(members):
        raise ValueError("memberships need a column of groups and one of members, got one column")
    if (alone := owners < 0).any():
        line = table.lines[~is_group][alone][0]
        account.caution(f"Members with no group, as on line {line}, are kept as nodes only.")
    return Groups(table.labels, owners[~alone], members[~alone], members[alone].tolist())


def _named_extras(table: Table, names: Names) -> list[int]:
    if not names or len(names) > 1000:
        return []
    roles = {column: role(name) for column, name in names.items()}
    known = [found for found in roles.values() if found not in (None, "extra")]
    extra = {c for c, found in roles.items() if found == "extra" or (len(known) > 1 and not found)}
    if known.count("end") == 2:
        extra |= {c for c, found in roles.items() if found != "end"}
    if 0 not in names and counts_rows(table):
        extra.add(0)
    return sorted(extra) if table.width - len(extra) > 1 else []


def _unnamed_extras(table: Table) -> list[int]:
    """A last column of numbers, beside names or with fractions in it, is likely to be weights."""
    last = table.width - 1
    cells, others = table.column(last), table.cells[table.columns < last]
    if last < 2 or len(cells) < table.n_rows or not table.is_number[cells].all():
        return []
    if not table.is_number[others].any():
        return [last]
    is_text = np.array([isinstance(label, str) for label in table.labels])
    fractions = (re.search("[.,]", str(table.labels[c])) for c in cells[is_text[cells]].tolist())
    return [last] if any(fractions) and not is_text[others].all() else []


def _guess(table: Table, names: Names) -> tuple[Layout, bool]:
    """Return the likeliest layout, and whether it is beyond doubt."""
    first, second = role(names.get(0, "")), role(names.get(1, ""))
    if table.width < 2:
        return "simplices", True
    if table.width > 2:
        is_named = first == "group" or str(names.get(0)).lower() == "id"
        return ("groups-first", second == "member") if is_named else ("simplices", True)
    if first != second and "group" in (first, second):
        return "groups-first" if first == "group" else "groups-second", "member" in (first, second)
    if first and first == second:
        return "links", True
    return _guess_from_cells(table, has_names=bool(names))


def _guess_from_cells(table: Table, has_names: bool) -> tuple[Layout, bool]:
    """The two ends of links come from one set of nodes; groups and members from two."""
    left, right = table.used(table.column(0)), table.used(table.column(1))
    if (left & right).any():
        # Groups and members that are both numbered overlap too, but then some row is "3 3".
        loops = (table.cells[1:] == table.cells[:-1]) & (table.lines[1:] == table.lines[:-1])
        return "links", not loops.any() and not has_names
    if 2 * len(table.column(1)) <= table.n_rows or table.n_rows == 1:
        return "links", True
    stems = [_code_stem(table, used) for used in (left, right)]
    if stems[0] == stems[1]:
        return "links", False
    column = 0 if stems[0] is not None else 1
    if np.bincount(table.column(column)).max() == 1:  # no group would have two members
        return "links", False
    return "groups-second" if column else "groups-first", False


def _code_stem(table: Table, used: np.ndarray) -> str | None:
    """What is left of codes such as p1, p2, p3 without their digits; None for other names."""
    names = [str(table.labels[i]) for i in np.flatnonzero(used)[:1000]]
    stems = {re.sub("[0-9]+", "0", name) for name in names}
    return stems.pop() if len(stems) == 1 and len(names) > 1 else None
