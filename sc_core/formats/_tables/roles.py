"""The role of each column of a table: node, group, time, weight, or ignored."""

from sc_core.formats._tables import evidence
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.columns import COUNTING, Roles, place, shown
from sc_core.formats._tables.evidence import Finding, Findings
from sc_core.formats._tables.header import counts_rows
from sc_core.formats._tables.layout import find_layout
from sc_core.formats._tables.lists import SAMPLE, list_columns, list_mark
from sc_core.formats._tables.names import NODE_KINDS, Names, kinds_of, stem
from sc_core.formats._tables.natures import nature
from sc_core.formats._tables.statistics import by_statistics
from sc_core.formats._tables.times import times_beside, with_time
from sc_core.formats.options import Role
from sc_core.formats.report import Account

_MAX_NAMES = 1000
_LOOKS = {"time": "times", "weight": "weights", "ignored": "other data"}


def find_roles(table: Table, names: Names, known: Findings, account: Account) -> Roles:
    """`known` tells of columns that the file's format, or its shape, has already explained."""
    options = account.options
    if options.roles is not None:
        roles = {place(c, table, names, "roles"): role for c, role in options.roles.items()}
        if "node" not in roles.values():
            raise ValueError("roles must give some column the role of a node, got none")
        return with_time(roles, table, names, account)
    known = known | _chosen_time(table, names, account)
    if options.columns is not None:
        nodes = [place(column, table, names, "columns") for column in options.columns]
        return _around(list(dict.fromkeys(nodes)), table, names, known, account)
    if not options.all_columns and options.layout != "links":
        ranked, sure = list_columns(table, names)
        if ranked:
            choices = {(c,): f"column {shown([c], names)}" for c in ranked}
            if not sure:
                account.ask(
                    "columns", "Which column lists the nodes?", choices, (ranked[0],), False
                )
            return _around(ranked[:1], table, names, known, account)
    extras = _confirmed(_extras(table, names, known, account), table, names, account)
    columns = [column for column in range(table.width) if column not in extras]
    roles = find_layout(table, columns, names, extras, account)
    return with_time(extras | roles, table, names, account)


def _chosen_time(table: Table, names: Names, account: Account) -> Findings:
    time = account.options.time
    if time is None or time is False:
        return {}
    return {place(time, table, names, "time"): Finding("time", sure=True)}


def _around(
    nodes: list[int], table: Table, names: Names, known: Findings, account: Account
) -> Roles:
    """The nodes are in these columns. Of the others, one may still give the group or the time."""
    found = _by_name(table, names)[0] | known
    if len(nodes) > 1:
        found |= _extras(table, names, known, account)
    others = [c for c in range(min(table.width, _MAX_NAMES)) if c not in nodes]
    roles: Roles = {c: found[c].role for c in others if c in found and found[c].role != "ignored"}
    if "time" not in roles.values():
        roles |= times_beside(table, [c for c in others if c not in roles], bool(names))
    if len(nodes) > 1 and account.options.layout:
        roles |= find_layout(table, nodes, names, {}, account)
    else:
        roles |= dict.fromkeys(nodes, "node")
    if len(nodes) == 1 and not _has_lists(table, nodes[0], names, account):
        kinds, free = kinds_of(names), [c for c in others if c not in roles]
        groups = [c for c in free if kinds.get(c) == "group"] or free * (len(free) == 1)
        roles |= dict.fromkeys(groups[:1], "group")
    return with_time(roles, table, names, account)


def _has_lists(table: Table, column: int, names: Names, account: Account) -> bool:
    guess, _ = list_mark(table.sample(column, SAMPLE), names.get(column, ""))
    return (account.options.list_separator or guess) != "none"


def _extras(table: Table, names: Names, known: Findings, account: Account) -> Findings:
    """The columns that seem not to hold nodes: by their names, and failing that by their cells."""
    found, n_named = _by_name(table, names)
    found |= known
    if table.width - len(found) < 2:
        found = known if table.width > len(known) else {}
    if n_named < 2:
        table = evidence.typical_rows(table)
        found |= evidence.by_nature(table, _others(table, found))
        if account.options.layout != "simplices":
            has_extras = any(each.role != "ignored" for each in found.values())
            found |= by_statistics(table, _others(table, found), has_extras)
        return found
    for column in [c for c, each in found.items() if not each.sure and c not in known][:50]:
        if len(cells := table.column(column)) and nature(table, cells) in ("date", "clock"):
            found[column] = Finding("time", sure=True)
    return found


def _others(table: Table, found: Findings) -> list[int]:
    return [column for column in range(table.width) if column not in found]


def _by_name(table: Table, names: Names) -> tuple[Findings, int]:
    """Also return how many columns are named as nodes or groups."""
    if not names or len(names) > _MAX_NAMES:
        return {}, 0
    kinds = {c: kind for c, kind in kinds_of(names).items() if c < table.width}
    roles: dict[str | None, Role] = {"time": "time", "weight": "weight", "other": "ignored"}
    found = {c: Finding(roles[kind], sure=True) for c, kind in kinds.items() if kind in roles}
    first: dict[tuple[str, ...], int] = {}
    for column in (c for c, kind in kinds.items() if kind in NODE_KINDS):
        twin = first.setdefault(stem(names[column]), column)
        if names[twin] != names[column]:  # an id and a name of the same node
            found[column] = Finding("ignored")
    named = {c: kind for c, kind in kinds.items() if kind and c not in found}
    nodes = [c for c, kind in named.items() if kind in NODE_KINDS]
    groups = [c for c in named if c not in nodes]
    if list(named.values()).count("end") == 2:
        unused = [c for c in kinds if named.get(c) != "end"]
    elif len(named) > 1:
        is_late = bool(groups) and len(nodes) > 1 and groups[0] > nodes[0]
        unused = [c for c, kind in kinds.items() if not kind] + groups[not is_late :] * bool(nodes)
    else:
        unused = []
    found |= {column: Finding("ignored") for column in unused if column not in found}
    if 0 not in names and counts_rows(table):
        found[0] = Finding("ignored")
    return found, len(named)


def _confirmed(found: Findings, table: Table, names: Names, account: Account) -> Roles:
    """Ask about the columns that were found, and return those that are set aside."""
    likely = {column: each for column, each in found.items() if each.likely}
    if likely and len(likely) < len(found):
        doubted = shown(sorted(found.keys() - likely.keys()), names)
        account.caution(
            f"Column {doubted} is read as nodes, but may hold other data. Then give columns=."
        )
    found = dict(sorted((likely or found).items()))
    if not found:
        return {}
    nodes = shown(_others(table, found), names).removesuffix(COUNTING)
    choices = {False: f"no, the nodes are in columns {nodes}", True: "yes, all columns hold nodes"}
    looks = " and ".join(dict.fromkeys(_LOOKS[each.role] for each in found.values()))
    question = f"Column {shown(found, names)} may hold {looks}. Does it hold nodes?"
    if len(found) > 1:
        question = f"Columns {shown(found, names)} may hold {looks}. Do they hold nodes?"
    sure = all(each.sure for each in found.values())
    if account.ask("all_columns", question, choices, not likely, sure):
        return {}
    if weights := [column for column, each in found.items() if each.role == "weight"]:
        account.caution(f"Weights are ignored: column {shown(weights, names)}.")
    return {column: each.role for column, each in found.items()}
