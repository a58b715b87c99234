"""METIS graphs: a line of sizes, and then the neighbours of each node on a line of its own."""

import re
from dataclasses import replace

import numpy as np

from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups, links
from sc_core.formats._numbered_nodes import first_row, number_rows, numbered
from sc_core.formats.report import Account, line_at

_ENDINGS = (".graph", ".metis", ".mgraph", ".chaco")
_CODES = (0, 1, 10, 11, 100, 101, 110, 111)


def _recognise(document: Document) -> Match:
    """Under another name, only a file whose every count is right is taken for METIS."""
    sizes, _ = first_row(document.head)
    is_named = document.extension in _ENDINGS
    if not 2 <= len(sizes) <= 4:
        return Match.NO
    if not is_named and not 0 <= document.text.count("\n") - sizes[0] < 100:
        return Match.NO
    if not (groups := document.tried(_read)):
        lengths = {len(x.split()) for x in document.head.split("\n")[1:-1] if x[:1].isdigit()}
        return Match.SURE if is_named and len(lengths) > 1 else Match.NO  # else a list of links
    if is_named or len(groups.members) >= 200:
        return Match.SURE
    return Match.LIKELY if len(groups.members) >= 16 else Match.NO


def _read(document: Document, account: Account) -> Groups:
    sizes, end = first_row(document.text)
    if len(sizes) < 2 or (code := [*sizes, 0][2]) not in _CODES:
        raise ValueError("a METIS file must begin with its numbers of nodes and links, got others")
    n_nodes, n_links = sizes[:2]
    body = re.sub(r"^[ \t]*+%.*\n?", "", document.text[end:], flags=re.MULTILINE)
    first_line = line_at(document.text, end)
    table = number_rows(body, first_line, account)
    nodes = table.lines.astype(np.int64) - first_line + 1  # an empty line is a node too
    if (n_lines := nodes.max(initial=0)) > n_nodes or body.count("\n") < n_nodes - 101:
        raise ValueError(f"the METIS file must have a line for {n_nodes:,} nodes, got {n_lines:,}")
    n_before = code // 100 + code // 10 % 10 * max([*sizes, 1, 1][3], 1)  # size, then weights
    places = table.columns.astype(np.int64) - n_before
    is_node = (places >= 0) & (places % (1 + code % 10) == 0)
    nodes, others = nodes[is_node], table.where(is_node).integers()
    if len(others) != 2 * n_links:
        raise ValueError(
            f"the METIS file must list its {n_links:,} links from both ends, "
            f"got {len(others):,} neighbours"
        )
    groups = numbered(1, n_nodes, *links(nodes, others), account)
    base = n_nodes + 1
    if not np.array_equal(np.sort(nodes * base + others), np.sort(others * base + nodes)):
        raise ValueError("the METIS file must list each link from both ends, got one from one end")
    account.note("Read as a METIS graph. Triangles of links are not filled.")
    account.ignore(weights=table.where(~is_node).numbers().size > 0)
    return replace(groups, is_ordered=False)


FORMAT = Format("metis", "METIS", _ENDINGS, _recognise, _read)
