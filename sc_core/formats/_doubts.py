"""Cautions on a table that can be read, but probably not as its author meant it."""

import re

import numpy as np

from sc_core.formats._table import Table
from sc_core.formats.options import Layout
from sc_core.formats.report import Account, quoted

_SAMPLE_CELLS = 1000
_LIST_MARK = re.compile(r"[;\[\]{}]")


def of_odd_labels(table: Table, account: Account) -> None:
    """A little text among integers is more often a footer or a slip than a node."""
    is_text = np.array([isinstance(label, str) for label in table.labels])[table.cells]
    if 0 < 3 * np.count_nonzero(is_text) <= len(is_text):
        place = is_text.argmax()
        account.caution(
            f"Most labels are integers, but line {table.lines[place]} has "
            f"{quoted(table.labels[table.cells[place]])}. Such text is read as a node."
        )


def of_matrix(text: str, table: Table, account: Account) -> None:
    """The rows of a matrix pass for simplices, and give a small, wrong complex."""
    if text.startswith("%%MatrixMarket") and account.options.header is None:
        account.caution(
            "This is a Matrix Market file, whose first row holds sizes and not nodes. "
            "Skip one row as a header, and read the rest as links."
        )
    elif _is_square_of_bits(table):
        account.caution(
            "This looks like an adjacency matrix, but its entries are read as the nodes "
            "0 and 1. Save it as a list of links instead."
        )


def _is_square_of_bits(table: Table) -> bool:
    is_square = 2 < table.n_rows == table.width and len(table.cells) == table.width**2
    return is_square and all(table.labels[cell] in (0, 1) for cell in np.unique(table.cells))


def of_packed_cells(table: Table, layout: Layout, account: Account) -> None:
    """Bibliographies and data frames put a whole list of authors in one cell."""
    places = np.arange(min(len(table.cells), _SAMPLE_CELLS))
    if layout.startswith("groups"):  # a title may hold anything
        places = places[table.columns[places] != (layout == "groups-second")]
    packed = [i for i in places if _LIST_MARK.search(str(table.labels[table.cells[i]]))]
    if 3 * len(packed) > len(places) and account.options.separator is None:
        account.caution(
            f"Line {table.lines[packed[0]]} has {quoted(table.labels[table.cells[packed[0]]])}, "
            "which looks like a list or part of one. Each cell is read as a single node."
        )
