"""From a table to its groups of nodes, by the role of each column."""

import re
from dataclasses import replace

import numpy as np

from sc_core._closure import ranks
from sc_core.common._types import Ints, Label
from sc_core.common._wording import counted
from sc_core.formats._groups import Groups, dense_codes, numbering
from sc_core.formats._matrices import matrix_groups
from sc_core.formats._tables import lists, node_checks
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import Names, is_familiar, label_columns, shown
from sc_core.formats._tables.column_types import with_integers
from sc_core.formats._tables.header import without_footer, without_header
from sc_core.formats._tables.matrix import find_matrix
from sc_core.formats._tables.roles import find_roles
from sc_core.formats._tables.times import Roles, of_groups, row_times
from sc_core.formats._tables.unnamed_columns import aligned
from sc_core.formats.options import LIST_SEPARATORS
from sc_core.formats.report import PREVIEW_ROWS, Account, shortened
from sc_core.formats.results import Preview

MAX_SHOWN_COLUMNS = 100


def understand_table(
    table: Table,
    account: Account,
    names: Names | None = None,
    remark: str = "",
    is_two_mode: bool = False,
) -> Groups:
    """Unless `names` are given, a header may name the columns, or else the `remark` above them."""
    if not table.n_rows:
        raise ValueError("the file must list at least one simplex, got no row of data")
    table = without_footer(table, account)
    if not names and (found := find_matrix(table, is_two_mode, account)):
        account.preview = preview(table, {}, dict.fromkeys(range(table.width), "weight"), False)
        return matrix_groups(*found, account)
    if names is None:
        table, names = without_header(table, account)
    table = with_integers(table, account)
    if not table.n_rows:
        raise ValueError("the file must list at least one simplex, got only empty cells")
    names = names or _names_in(remark, table.width)
    table, known = (table, {}) if names or account.options.layout == "links" else aligned(table)
    return by_roles(table, names, find_roles(table, names, known, account), account)


def by_roles(table: Table, names: Names, roles: Roles, account: Account) -> Groups:
    account.has_columns, account.preview = True, preview(table, names, roles)
    node_columns, group_columns, time_columns = (
        [c for c, each in roles.items() if each == role] for role in ("node", "group", "time")
    )
    if group_columns:
        account.note(f"Read as memberships: column {shown(group_columns, names)} gives the group.")
    else:
        account.note(f"Read as one {'link' if len(node_columns) == 2 else 'simplex'} a row.")
    nodes, rows = table, table.rows_of_cells()
    if len(node_columns) < table.width or max(node_columns) >= table.width:
        account.note(f"The columns of nodes are {shown(node_columns, names)}.")
        is_node = np.isin(np.arange(table.width), node_columns)[table.columns]
        nodes, rows = table.where(is_node), rows[is_node]
    groups = _one_group_a_row(nodes, rows, node_columns, names, account)
    if not len(groups.members):
        raise ValueError("the columns of nodes must hold a name, got only empty cells")
    times = row_times(table, time_columns, names)
    if group_columns:
        group_of, groups = _gathered(groups, table, group_columns, account)
        if times is not None:
            times = of_groups(times, group_of, time_columns, account)
    is_lone = len(node_columns) == 1 and table.n_rows > 1 and not account.options.layout
    if is_lone and np.bincount(groups.owners).max(initial=0) == 1:
        account.caution("No row or group has two nodes, so the complex has no links.")
    node_checks.of_authors(table, names, node_columns, groups, account)
    for column in (c for c, role in roles.items() if role == "weight" and len(node_columns) == 2):
        if n_zeros := np.count_nonzero(table.values(table.column(column)) == 0):
            account.caution(
                f"Column {shown([column], names)} is 0 in {counted(int(n_zeros), 'row')}. Such a "
                "row is a link too; if it means that there is none, delete it from the file."
            )
    labels = {} if account.options.columns else _labels(table, names, roles)
    where = f"column {shown(time_columns, names)}"
    groups = replace(groups, times=times, time_name=where, names=labels)
    return node_checks.with_names_checked(groups, account)


def plain_groups(nodes: Table, rows: Ints) -> Groups:
    """Each cell is a node of the group of its row."""
    codes, members = dense_codes(nodes.cells)
    return Groups(list(map(nodes.label, codes.tolist())), rows, members)


def preview(table: Table, names: Names, roles: Roles, is_table: bool = True) -> Preview:
    columns = range(min(table.width, MAX_SHOWN_COLUMNS))
    rows = (table.row(row) for row in range(min(table.n_rows, PREVIEW_ROWS)))
    return Preview(
        tuple(shortened(names.get(column, "")) for column in columns),
        tuple(roles.get(column, "ignored") for column in columns),
        tuple(tuple(shortened(row.get(column, "")) for column in columns) for row in rows),
        table.n_rows,
        is_table and table.width <= MAX_SHOWN_COLUMNS,
    )


def _names_in(remark: str, width: int) -> Names:
    """SNAP and others name the columns in a comment, such as "# FromNodeId ToNodeId"."""
    words = re.split(r" *\t *" if "\t" in remark else "[ ,;]+", remark)
    is_header = len(words) == width > 1 and 2 * sum(map(is_familiar, words)) > width
    return dict(enumerate(words)) if is_header else {}


def _one_group_a_row(
    nodes: Table, rows: Ints, columns: list[int], names: Names, account: Account
) -> Groups:
    groups = plain_groups(nodes, rows)
    mark = lists.separator(nodes, columns, names, account)
    if mark == "none":
        node_checks.of_nodes(nodes, account)
        return groups
    account.note(f"The names in a cell are separated by {LIST_SEPARATORS[mark]}.")
    found = numbering()
    cells = lists.without_full_stops(groups.labels) if mark == "," else groups.labels
    parts = [[found[item] for item in lists.items(cell, mark)] for cell in cells]
    sizes = np.array([len(part) for part in parts], dtype=np.int64)
    if (total := sizes[groups.members].sum()) > account.options.max_bytes:
        raise ValueError(f"the lists in cells must be shorter, got {total:,} names")
    members = np.array([node for cell in groups.members.tolist() for node in parts[cell]], np.int32)
    if n_empty := np.count_nonzero(sizes[groups.members] == 0):
        account.note(f"Skipped {counted(int(n_empty), 'cell')} with no name.")
    return Groups(list(found), np.repeat(rows, sizes[groups.members]), members)


def _labels(table: Table, names: Names, roles: Roles) -> dict[Label, str]:
    """The name of each id, from a column such as "Source Label" beside "Source"."""
    found: dict[Label, str] = {}
    for ids, labels in label_columns(names).items():
        if roles.get(ids) == "node" and labels not in roles:
            (rows, cells), (others, texts) = table.per_row(ids), table.per_row(labels)
            cells, texts = cells[np.isin(rows, others)], texts[np.isin(others, rows)]
            for place in np.unique(cells, return_index=True)[1].tolist():
                found.setdefault(table.label(cells[place]), str(table.label(texts[place])))
    return found


def _gathered(
    by_row: Groups, table: Table, columns: list[int], account: Account
) -> tuple[Ints, Groups]:
    """Join the rows of each group. Also return the group of each row."""
    keys = np.zeros(table.n_rows, dtype=np.int64)
    is_named = np.zeros(table.n_rows, dtype=bool)
    for column in columns:
        rows, cells = table.per_row(column)
        keys *= table.n_rows + 1
        keys[rows] += dense_codes(cells)[1] + 1
        keys = ranks(keys)[1].astype(np.int64)
        is_named[rows] = True
    group_of = np.unique(keys, return_index=True)[1][keys]  # a group goes by its first row
    alone = ~is_named[by_row.owners]
    if alone.any():
        line = table.line(by_row.owners[alone.argmax()])
        account.caution(f"Members with no group, as on line {line}, are kept as nodes only.")
    owners, members = group_of[by_row.owners], by_row.members
    return group_of, Groups(by_row.labels, owners[~alone], members[~alone], members[alone])
