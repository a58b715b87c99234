"""hMETIS hypergraphs: a line of sizes, and then the nodes of each hyperedge on a line."""

import numpy as np

from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups
from sc_core.formats._numbered_nodes import first_row, number_rows, numbered
from sc_core.formats.report import Account, line_at

_ENDINGS = (".hgr", ".hmetis", ".hmet")


def _recognise(document: Document) -> Match:
    """Under another name, a first row that counts the rest may still be a link by chance."""
    sizes, _ = first_row(document.head)
    if document.extension in _ENDINGS:
        return Match.SURE if len(sizes) in (2, 3) else Match.NO
    if len(sizes) not in (2, 3) or sizes[0] < 3:
        return Match.NO
    n_rows = sizes[0] + sizes[1] * ([*sizes, 0][2] >= 10)
    if not 0 <= document.text.count("\n") - n_rows < 100:
        return Match.NO
    if not (groups := document.tried(_read)):
        return Match.NO
    is_graph = set(np.bincount(groups.owners).tolist()) == {2}
    if is_graph or groups.members.max(initial=0) + 1 != sizes[1]:
        return Match.NO
    return Match.LIKELY if sizes[0] >= 20 else Match.POSSIBLE


def _read(document: Document, account: Account) -> Groups:
    sizes, end = first_row(document.text)
    if len(sizes) not in (2, 3) or (code := [*sizes, 0][2]) not in (0, 1, 10, 11):
        raise ValueError(
            "an hMETIS file must begin with its numbers of hyperedges and nodes, got others. "
            'For a plain list, pass format="table"'
        )
    n_edges, n_nodes = sizes[:2]
    table = number_rows(document.text[end:], line_at(document.text, end), account)
    if table.n_rows != n_edges + n_nodes * (code >= 10):  # the weights of nodes come last
        raise ValueError(
            f"the hMETIS file must have a line for each of its {n_edges:,} hyperedges"
            f"{' and for each node' * (code >= 10)}, got {table.n_rows:,} lines. "
            'For a plain list, pass format="table"'
        )
    is_node = (table.rows_of_cells() < n_edges) & (table.columns >= code % 10)
    nodes = table.where(is_node).integers()
    first = 0 if len(nodes) and nodes.min() == 0 else 1  # some programs count from 0
    account.note("Read as an hMETIS hypergraph: each hyperedge is a simplex.")
    account.ignore(weights=table.where(~is_node).numbers().size > 0)
    return numbered(first, n_nodes, table.rows_of_cells()[is_node], nodes, account)


FORMAT = Format("hmetis", "hMETIS", _ENDINGS, _recognise, _read)
