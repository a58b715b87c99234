"""PaToH hypergraphs: the first node's number, the counts, and then a hyperedge on each line."""

from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups
from sc_core.formats._numbered_nodes import first_row, number_rows, numbered
from sc_core.formats.report import Account, line_at


def _recognise(document: Document) -> Match:
    """Under another name, only a file whose every count is right is taken for PaToH."""
    sizes, _ = first_row(document.head)
    if document.extension == ".patoh":
        return Match.SURE
    if len(sizes) < 4 or sizes[0] > 1 or document.text.count("\n") > sum(sizes[1:3]) + 100:
        return Match.NO
    if not document.tried(_read):
        return Match.NO
    return Match.SURE if sizes[3] >= 20 else Match.LIKELY if sizes[2] > 1 else Match.NO


def _read(document: Document, account: Account) -> Groups:
    sizes, end = first_row(document.text)
    if len(sizes) < 4 or (code := [*sizes, 0][4]) > 3:
        raise ValueError("a PaToH file must begin with 0 or 1 and then three counts, got others")
    first, n_nodes, n_edges, n_members = sizes[:4]
    table = number_rows(document.text[end:], line_at(document.text, end), account)
    edges = table.rows_of_cells()
    is_node = (edges < n_edges) & (table.columns >= code // 2)  # after the hyperedge's weight
    n_weights = n_nodes * (code % 2) * [*sizes, 1, 1][5]  # those of the nodes come last
    found = is_node.sum(), (edges >= n_edges).sum()
    if table.n_rows < n_edges or found != (n_members, n_weights):
        raise ValueError(
            f"the PaToH file must list {n_members:,} nodes in {n_edges:,} hyperedges and then "
            f"{n_weights:,} weights, got {len(edges):,} numbers"
        )
    account.note("Read as a PaToH hypergraph: each hyperedge is a simplex.")
    account.ignore(weights=table.where(~is_node).numbers().size > 0)
    return numbered(first, n_nodes, edges[is_node], table.where(is_node).integers(), account)


FORMAT = Format("patoh", "PaToH", (".patoh", ".u"), _recognise, _read)
