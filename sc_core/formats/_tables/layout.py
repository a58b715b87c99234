"""What the rows of a table mean: simplices, links, or members of groups."""

import re
from collections.abc import Mapping

import numpy as np

from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.names import Names, kind
from sc_core.formats.options import Layout, Role
from sc_core.formats.report import Account

MEANINGS: dict[Layout, str] = {
    "simplices": "one simplex a line",
    "links": "links between the first two columns",
    "groups-first": "memberships, with the groups in the first column",
    "groups-second": "memberships, with the groups in the second column",
}


def find_layout(
    table: Table, columns: list[int], names: Names, extras: Mapping[int, Role], account: Account
) -> dict[int, Role]:
    """Return the roles of `columns`, which are those left once `extras` are set aside."""
    guess, sure = _guess(table, columns, names, extras)
    is_pair = len(columns) == 2
    choices = {key: label for key, label in MEANINGS.items() if not is_pair or key != "simplices"}
    question = "Are the rows simplices?"
    if is_pair:
        question = "Are the rows links, or memberships such as paper and author?"
        choices["links"] = "links"
    layout = account.ask("layout", question, choices, guess, sure)
    if layout in ("links", "groups-second") and len(columns) > 2:
        account.caution("Ignored the columns after the second.")
        columns = columns[:2]
    roles: dict[int, Role] = dict.fromkeys(columns, "node")
    if layout.startswith("groups"):
        if len(columns) < 2:
            raise ValueError(
                "memberships need a column of groups and one of members, got one column"
            )
        roles[columns[layout == "groups-second"]] = "group"
    return roles


def _guess(
    table: Table, columns: list[int], names: Names, extras: Mapping[int, Role]
) -> tuple[Layout, bool]:
    """Return the likeliest layout, and whether it is beyond doubt."""
    if len(columns) < 2:
        return "simplices", True
    first, second = (kind(names.get(column, "")) for column in columns[:2])
    if len(columns) > 2:
        is_named = first == "group" or str(names.get(columns[0])).lower() == "id"
        return ("groups-first", second == "member") if is_named else ("simplices", True)
    if first != second and "group" in (first, second):
        return "groups-first" if first == "group" else "groups-second", "member" in (first, second)
    left, right = (table.column(column) for column in columns)
    if first and first == second:
        stems = {re.sub(r"[\W\d_]+|(?<=[\W_])[abij]$", "", str(names[c]).lower()) for c in columns}
        if first == "end" or len(stems) == 1:  # not a user and an item
            return "links", True
    has_time = "time" in extras.values()
    ends = distinct(left), distinct(right)
    if n_shared := np.isin(*ends, assume_unique=True).sum():
        # Groups and members that are both numbered overlap too, but then some row is "3 3".
        has_loops = len(left) == len(right) and bool((left == right).any())
        is_one_set = 4 * n_shared >= 3 * max(map(len, ends)) or extras.get(0) == "time"
        is_plain = not has_loops and (not names or has_time or bool(first and first == second))
        return "links", is_plain or (has_time and is_one_set)
    if 2 * len(right) <= table.n_rows or table.n_rows == 1:
        return "links", True
    return _between_two_sets(table, (left, right), ends), False


def _between_two_sets(table: Table, cells: tuple[Ints, Ints], ends: tuple[Ints, Ints]) -> Layout:
    """The two ends of links come from one set of nodes; groups and members from two."""
    stems = [_code_stem(table, each) for each in ends]
    if stems[0] == stems[1]:
        return "links"
    side = 0 if stems[0] is not None else 1
    if len(ends[side]) == len(cells[side]):  # no group would have two members
        return "links"
    return "groups-second" if side else "groups-first"


def _code_stem(table: Table, cells: Ints) -> str | None:
    """What is left of codes such as p1, p2, p3 without their digits; None for other names."""
    names = [str(table.label(cell)) for cell in cells[:1000].tolist()]
    stems = {re.sub("[0-9]+", "0", name) for name in names}
    return stems.pop() if len(stems) == 1 and len(names) > 1 else None
