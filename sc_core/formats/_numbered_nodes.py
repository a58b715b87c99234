"""What the formats share that declare a number of nodes, and then list rows of their numbers."""

import re
from dataclasses import replace

import numpy as np

from sc_core.common import Ints, counted
from sc_core.formats._groups import Groups, check_nodes, owners_of
from sc_core.formats._tables.cells import Table, places_in_rows
from sc_core.formats._tables.splitting import split
from sc_core.formats.report import Account

_COMMENT = re.compile(r"^[ \t]*+[%#].*", re.MULTILINE)
_FIRST_ROW = re.compile(
    r"(?:[ \t]*+(?:[%#].*+)?\n)*+[ \t]*+((?:[0-9]{1,10}+[ \t]*+){1,6}+)(?:\n|\Z)"
)


def first_row(text: str) -> tuple[list[int], int]:
    """The one to six whole numbers of the first line that is no comment, and where it ends."""
    match = _FIRST_ROW.match(text)
    return (list(map(int, match[1].split())), match.end()) if match else ([], 0)


def number_rows(text: str, first_line: int, account: Account) -> Table:
    """The rows of a piece of a file, which have spaces between their cells."""
    table = split(_COMMENT.sub("", text) if "%" in text or "#" in text else text, " ", "", account)
    return replace(table, lines=table.lines + (first_line - 1), columns=places_in_rows(table.sizes))


def link_ends(table: Table, account: Account) -> Ints:
    """The two nodes that begin each row. A weight and anything else may follow them."""
    parts = map(table.values, np.array_split(table.column(2), 20))  # the first usually tells
    account.ignore(weights=any((part[~np.isnan(part)] != 1).any() for part in parts))
    ends = table.where(table.columns < 2).integers()
    if (is_short := table.sizes == 1).any():
        raise ValueError(f"line {table.line(is_short.argmax())}: a link needs two nodes, got one")
    return ends.reshape(-1, 2)


def numbered(first: int, n_nodes: int, owners: Ints, nodes: Ints, account: Account) -> Groups:
    """The groups of a file that declares the nodes `first`, `first` + 1, …"""
    check_nodes(n_nodes, account)
    if (wrong := (nodes < first) | (nodes >= first + n_nodes)).any():
        raise ValueError(
            f"the file declares {n_nodes:,} nodes, numbered from {first}, got the node "
            f"{nodes[wrong.argmax()]}"
        )
    labels = range(first, first + n_nodes)
    return Groups(labels, owners, nodes - first, np.arange(n_nodes))


def mesh_groups(first: int, n_nodes: int, sizes: Ints, nodes: Ints, account: Account) -> Groups:
    """A flat quadrilateral is no tetrahedron, so a polygon is cut into a fan of triangles."""
    is_polygon = sizes > 3
    if not len(sizes):
        account.caution("The mesh has no faces, so the complex has no links.")
    if is_polygon.any() and account.options.layout != "simplices":
        account.caution(
            f"Cut {counted(int(is_polygon.sum()), 'face')} of more than three corners into "
            'triangles. If such a face is a solid simplex, pass layout="simplices".'
        )
        places, in_polygon = places_in_rows(sizes), np.repeat(is_polygon, sizes)
        last = np.flatnonzero(in_polygon & (places > 1))
        fans = np.column_stack((nodes[last - places[last]], nodes[last - 1], nodes[last]))
        nodes = np.concatenate((nodes[~in_polygon], fans.ravel()))
        sizes = np.concatenate((sizes[~is_polygon], np.full(len(fans), 3)))
    return replace(numbered(first, n_nodes, owners_of(sizes), nodes, account), is_ordered=False)
