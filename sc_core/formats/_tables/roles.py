"""The role of each column: from the options, or else from its name, or else from its cells."""

import re

import numpy as np

from sc_core._integer_columns import Evidence, distinct, is_years
from sc_core.common._types import Ints
from sc_core.formats._tables import column_names, lists
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import NODE_KINDS, Names, family, kind, place, shown
from sc_core.formats._tables.column_types import column_type
from sc_core.formats._tables.header import counts_rows
from sc_core.formats._tables.times import Roles, calendar, with_time
from sc_core.formats._tables.unnamed_columns import Finding, Findings, by_cells
from sc_core.formats.options import Layout, Role
from sc_core.formats.report import Account

_MAX_NAMES = 300
_ASIDE: dict[str | None, Role] = {"time": "time", "weight": "weight", "other": "ignored"}
_LOOKS = {"time": "times", "weight": "weights", "ignored": "other data"}
_LAYOUTS: dict[Layout, str] = {
    "simplices": "one simplex a line",
    "links": "links between the first two columns",
    "groups-first": "memberships, with the groups in the first column",
    "groups-second": "memberships, with the groups in the second column",
}


def find_roles(table: Table, names: Names, known: Findings, account: Account) -> Roles:
    """`known` tells of columns that the shape of the table has already explained."""
    options, width = account.options, table.width
    if options.roles is not None:
        roles = {place(c, width, names, "roles"): role for c, role in options.roles.items()}
        if "node" not in roles.values():
            raise ValueError("roles must give some column the role of a node, got none")
        return with_time(roles, table, names, account, is_chosen=True)
    if options.time is not None and options.time is not False:
        known = known | {place(options.time, width, names, "time"): Finding("time")}
    nodes = list(dict.fromkeys(place(c, width, names, "columns") for c in options.columns or ()))
    if not nodes and not options.all_columns and options.layout != "links":
        nodes = lists.list_column(table, names, account)
    found, is_named = _by_name(table, names, nodes)
    found |= dict.fromkeys(calendar(table, names), Finding("time")) | known
    if not is_named and len(nodes) != 1:
        found = found if width - len(found) > 1 else known if width > len(known) else {}
        found |= by_cells(table, _others(table, found), options.layout == "simplices")
    if nodes:
        roles = _around(nodes, found, table, names, account)
    else:
        roles = _confirmed(found, table, names, account)
        roles |= _by_layout(table, _others(table, roles), names, roles, is_named, account)
    return with_time(roles, table, names, account)


def _others(table: Table, found: Findings | Roles) -> list[int]:
    return [column for column in range(table.width) if column not in found]


def _by_name(table: Table, names: Names, chosen: list[int]) -> tuple[Findings, bool]:
    """Return the columns that hold no nodes, and whether the names say which columns do."""
    kinds = column_names.kinds_of(names) if len(names) <= _MAX_NAMES else {}
    kinds = {c: each for c, each in kinds.items() if c < table.width}
    found = {c: Finding(_ASIDE[each]) for c, each in kinds.items() if each in _ASIDE}
    found |= dict.fromkeys(column_names.label_columns(names).values(), Finding("ignored"))
    if kinds and 0 not in names and counts_rows(table):
        found[0] = Finding("ignored")
    free = {c: each for c, each in kinds.items() if c not in found}
    ends = [c for c in free if free[c] == "end"]
    nodes = chosen or (ends if len(ends) == 2 else [c for c in free if free[c] in NODE_KINDS])
    groups = [c for c in free if free[c] == "group" or str(names[c]).lower() == "id"]
    groups = [c for c in groups if len(nodes) == 1 or (nodes and c < nodes[0] and len(ends) != 2)]
    if is_family := len(nodes) + len(groups[:1]) < 2 and not chosen:  # such as bank1 and bank2
        families = [family(names[c]) for c in free if isinstance(names[c], str)]
        first = next((each for each in families if families.count(each) > 1), None)
        nodes, groups = [c for c in free if family(names[c]) == first], []
        if not nodes or len(nodes) == len(free) > 2:  # V1, V2 and V3 say nothing
            return found, False
    groups.sort(key=lambda c: free[c] != "group")
    rest = range(min(table.width, _MAX_NAMES)) if chosen else free
    for column in (c for c in rest if c not in (*found, *nodes, *groups[:1])):
        role, could_be_used = _beside(table, column, nodes, groups)
        is_open = could_be_used or (is_family and role != "time")
        if kinds or role == "time":
            found[column] = Finding(role, Evidence.LIKELY if is_open else Evidence.SURE)
    return found, bool(kinds)


def _beside(table: Table, column: int, nodes: list[int], groups: list[int]) -> tuple[Role, bool]:
    """The role of an unfamiliar column, and whether it could give nodes or groups after all."""
    top = table.rows(0, 5000)
    if not len(cells := top.column(column)):
        return "ignored", False
    form = column_type(table, cells)
    if form in ("date", "clock") or (cells.min() >= 0 and is_years(cells)):
        return "time", False
    if column in groups:
        return "ignored", len(distinct(cells)) != len(distinct(top.column(groups[0])))
    is_node = np.isin(cells, top.cells[np.isin(top.columns, nodes)])
    return "ignored", form == "name" and is_node.mean() > 0.3


def _around(
    nodes: list[int], found: Findings, table: Table, names: Names, account: Account
) -> Roles:
    """The nodes are in these columns. Of the others, one may still give the group or the time."""
    roles: Roles = {c: x.role for c, x in found.items() if c not in nodes and x.role != "ignored"}
    if len(nodes) > 1 and account.options.layout:
        return roles | _by_layout(table, nodes, names, {}, True, account)
    if len(nodes) == 1 and lists.separator(table, nodes, names, account) == "none":
        free = [c for c in _others(table, roles) if c not in nodes]
        groups = [c for c in free if c in names and c not in found] if len(free) > 1 else free
        roles |= dict.fromkeys(groups[:1], "group")
    return roles | dict.fromkeys(nodes, "node")


def _confirmed(found: Findings, table: Table, names: Names, account: Account) -> Roles:
    """Ask about the columns that seem to hold no nodes, and return those that are set aside."""
    likely = {c: each for c, each in found.items() if each.evidence > Evidence.WEAK}
    if likely and len(likely) < len(found) and not account.options.all_columns:
        ways = [tuple(_others(table, each)) for each in (likely, found)]
        answers = {way: f"columns {shown(way, names)}" for way in ways}
        account.ask("columns", "Which columns hold the nodes?", answers, ways[0], sure=False)
    if not (found := dict(sorted((likely or found).items()))):
        return {}
    nodes = shown(_others(table, found), names, counting="")
    choices = {False: f"no, the nodes are in columns {nodes}", True: "yes, all columns hold nodes"}
    looks = " and ".join(dict.fromkeys(_LOOKS[each.role] for each in found.values()))
    which = (
        "Columns {} may hold {}. Do they" if len(found) > 1 else "Column {} may hold {}. Does it"
    )
    question = which.format(shown(found, names), looks) + " hold nodes?"
    sure = all(each.evidence == Evidence.SURE for each in found.values())
    if account.ask("all_columns", question, choices, not likely, sure):
        return {}
    if weights := [column for column, each in found.items() if each.role == "weight"]:
        account.caution(f"Weights are ignored: column {shown(weights, names)}.")
    return {column: each.role for column, each in found.items()}


def _by_layout(
    table: Table, columns: list[int], names: Names, aside: Roles, is_named: bool, account: Account
) -> Roles:
    """Return the roles of `columns`, which are left once the others are set `aside`."""
    guess, sure = _layout(table, columns, names, aside, is_named)
    choices, question = dict(_LAYOUTS), "Is each row one simplex, with a node in every column?"
    if len(columns) == 2:
        question = "Are the rows links, or memberships such as paper and author?"
        choices["links"] = "links"
        del choices["simplices"]
    layout = account.ask("layout", question, choices, guess, sure)
    roles: Roles = dict.fromkeys(columns, "node")
    if layout in ("links", "groups-second") and len(columns) > 2:
        account.caution("Ignored the columns after the second.")
        roles = dict.fromkeys(columns[:2], "node")
    if layout in ("groups-first", "groups-second"):
        if len(columns) < 2:
            raise ValueError("memberships need a column of groups and one of members, got one")
        roles[columns[layout == "groups-second"]] = "group"
    return roles


def _layout(
    table: Table, columns: list[int], names: Names, aside: Roles, is_named: bool
) -> tuple[Layout, bool]:
    """Return the likeliest layout, and whether it is beyond doubt."""
    if len(columns) < 2:
        return "simplices", True
    heads = [names.get(column, "") for column in columns[:_MAX_NAMES]]
    first, second = ("group" if str(x).lower() == "id" else kind(x) for x in heads[:2])
    if first != second and (first == "group" or (second == "group" and len(columns) == 2)):
        return "groups-first" if first == "group" else "groups-second", "member" in (first, second)
    is_alike = len({family(x) if len(str(x)) > 1 else () for x in heads}) == 1
    if is_named and (is_alike or first == second == "end"):
        is_unexplained = table.is_full and "" in heads[2:]  # a column that the header leaves out
        return "links" if len(columns) == 2 else "simplices", not is_unexplained
    left, right = (table.column(column) for column in columns[:2])
    ends = distinct(left), distinct(right)
    n_shared = np.count_nonzero(np.isin(*ends, assume_unique=True))
    stems = [None, None] if n_shared else [_code_stem(table, each) for each in ends]
    if len(columns) > 2:
        is_coded = stems[0] is not None and stems[1] is None and table.n_rows > 2
        # Such as p1, p2, p3, each once, before codes of another kind that repeat.
        is_key = None not in stems and stems[0] != stems[1]
        is_key &= len(ends[0]) == len(left) and len(ends[1]) < len(right)
        return "groups-first" if is_coded else "simplices", is_alike and not (is_coded or is_key)
    if n_shared:
        # Groups and members that are both numbered overlap too, but then some row is "3 3".
        has_loops = len(left) == len(right) and bool((left == right).any())
        has_loops &= bool(10 * min(left.max(), right.max()) < 9 * max(left.max(), right.max()))
        is_one_set = 4 * int(n_shared) >= 3 * max(map(len, ends)) or aside.get(0) == "time"
        has_time = "time" in aside.values() and (is_alike or len(aside) == 1)
        is_plain = not has_loops and (is_alike or has_time)
        return "links", is_plain or bool(left.max() < 0) or (has_time and is_one_set)
    if 2 * len(right) <= table.n_rows or table.n_rows == 1:
        return "links", True
    side = int(stems[0] is None)
    if stems[0] == stems[1] or len(ends[side]) == len((left, right)[side]):
        return "links", False
    return "groups-second" if side else "groups-first", False


def _code_stem(table: Table, cells: Ints) -> str | None:
    """What is left of codes such as p1, p2, p3 without their digits; None for other names."""
    stems = {re.sub("[0-9]+", "0", str(table.label(cell))) for cell in cells[:1000].tolist()}
    return stems.pop() if len(stems) == 1 and len(cells) > 1 else None
