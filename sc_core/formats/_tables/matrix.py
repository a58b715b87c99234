"""Adjacency and incidence matrices, with or without the names of their rows and columns."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from sc_core.common._types import Floats, Ints, Label
from sc_core.formats._groups import Groups, links
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.header import TOTAL
from sc_core.formats._tables.names import NODE_KINDS, kind
from sc_core.formats._tables.repairs import MISSING
from sc_core.formats.options import Layout
from sc_core.formats.report import Account, counted, quoted

LAYOUTS: dict[Layout, str] = {
    "adjacency": "an adjacency matrix",
    "nodes-by-groups": "an incidence matrix with a row for each node",
    "groups-by-nodes": "an incidence matrix with a row for each group",
}
_MARKS = dict.fromkeys(["x", "true", "yes", "✓"], 1.0) | dict.fromkeys(
    ["false", "no", "-", "."], 0.0
)
_MARKS |= {text.lower(): 0.0 for text in MISSING}


@dataclass(frozen=True)
class Matrix:
    """The entries that are not zero. Rows or columns with no names are numbered from `first`."""

    shape: tuple[int, int]
    rows: Ints
    columns: Ints
    values: Floats
    row_names: list[Label] | None = None
    column_names: list[Label] | None = None
    corner: Label = ""
    first: int = 0

    @property
    def is_square(self) -> bool:
        return self.shape[0] == self.shape[1]

    @property
    def is_symmetric(self) -> bool:
        n = self.shape[0]
        there, back = self.rows * n + self.columns, self.columns * n + self.rows
        return self.is_square and np.array_equal(np.sort(there), np.sort(back))

    @property
    def has_one_set_of_names(self) -> bool:
        rows, columns = self.row_names, self.column_names
        return rows is not None and columns is not None and set(rows) == set(columns)


def find_matrix(table: Table, account: Account) -> tuple[Matrix, Layout] | None:
    """Return the matrix that a table holds, if it holds one, and what the matrix means."""
    options = account.options
    is_asked = options.layout in LAYOUTS
    if not is_asked and (options.layout or options.columns or options.roles or options.all_columns):
        return None
    matrix = _entries(table, is_asked, options.header)
    if matrix is None:
        if is_asked:
            raise ValueError("a matrix must hold numbers, with names only at its edges, got text")
        return None
    guess, sure = _guess(matrix, table)
    if guess is None and not is_asked:
        return None
    choices = {key: text for key, text in LAYOUTS.items() if matrix.is_square or key != "adjacency"}
    choices["simplices"] = "no matrix, but one simplex a line"
    question = "Is the table a matrix, and of which kind?"
    layout = account.ask("layout", question, choices, guess or "simplices", sure)
    return (matrix, layout) if layout in LAYOUTS else None


def matrix_groups(matrix: Matrix, layout: Layout, account: Account) -> Groups:
    n_rows, n_columns = matrix.shape
    account.note(f"Read as {LAYOUTS[layout]}, of {n_rows:,} by {n_columns:,} entries.")
    account.ignore(weights=bool((abs(matrix.values) != 1).any()))
    rows, columns, names = matrix.rows, matrix.columns, matrix.row_names
    if layout == "adjacency":
        if not matrix.is_square:
            raise ValueError(f"an adjacency matrix must be square, got {n_rows:,} by {n_columns:,}")
        if names and matrix.column_names and matrix.has_one_set_of_names:
            place = {name: row for row, name in enumerate(names)}
            columns = np.array([place[name] for name in matrix.column_names])[columns]
        is_half = (rows >= columns).all() or (rows <= columns).all()
        account.ignore(direction=not is_half and not replace(matrix, columns=columns).is_symmetric)
        if n_loops := np.count_nonzero(rows == columns):
            account.note(f"Skipped {counted(int(n_loops), 'entry', 'entries')} on the diagonal.")
        if len(rows) - n_loops == n_rows * (n_rows - 1) > 6:
            account.caution("No entry is zero, so every two nodes are linked.")
        names = names or matrix.column_names
        owners, members = links(rows[rows != columns], columns[rows != columns])
    elif layout == "nodes-by-groups":
        owners, members = columns, rows
    else:
        owners, members, names, n_rows = rows, columns, matrix.column_names, n_columns
    if names and len(set(names)) < len(names):
        ((twice, _),) = Counter(names).most_common(1)
        raise ValueError(f"each node of a matrix must have its own name, got {quoted(twice)} twice")
    labels = names or range(matrix.first, matrix.first + n_rows)
    return Groups(labels, owners, members, np.arange(n_rows), is_ordered=False)


def _entries(table: Table, is_asked: bool, header: int | None) -> Matrix | None:
    if header is None:  # titles are rows of one cell
        header = int(np.argmax(table.sizes[:10] > 1))
        header = header if header and (table.cells[:header] < 0).all() else 0
        has_top = None
    else:
        header, has_top = max(header - 1, 0), header > 0
    if table.n_rows - header < 2 or table.width < 2:
        return None
    table = table.rows(header, table.n_rows)
    top, below = table.row(0), table.rows(1, table.n_rows)
    probe = below.rows(0, 1000)
    inner = _values(table, probe.cells[probe.columns > 0])
    if np.isnan(inner).any():
        return None
    is_wide = table.width >= table.n_rows - 1  # else it has to be mostly zeros, or marks
    if not is_asked and not is_wide and len(inner) and np.mean(abs(inner) <= 1) < 0.5:
        return None
    firsts = below.column(0)
    is_keyed = len(firsts) == below.n_rows == len(distinct(firsts))
    has_side = bool(np.isnan(_values(table, firsts)).any())
    if has_top is None:
        cells = table.cells[table.span(0)]
        has_top = bool(np.isnan(_values(table, cells[int(0 in top) :])).any())
        is_numbered = len(distinct(cells)) == len(cells) > 1
        has_top |= is_numbered and (0 not in top or (len(cells) > 2 and _is_count(cells)))
        has_top |= (
            has_side and is_numbered and bool(np.isin(inner, (0, 1)).all()) and cells.max() > 1
        )
    if has_top:
        is_short = 0 in top and max(top) == table.width - 2 and below.is_full  # as R writes it
        top = {column + is_short: name for column, name in top.items()}
        same = [table.label(cell) for cell in firsts[: len(top)].tolist()] == list(top.values())[1:]
        is_counted = below.n_rows > 2 and isinstance(top.get(0), str) and firsts.max(initial=0) > 1
        is_counted = is_counted and (same or bool(np.isin(inner, (0, 1)).all()))
        has_side |= is_keyed and (0 not in top or is_counted)
    return _matrix(below if has_top else table, top if has_top else None, bool(has_side))


def _matrix(body: Table, top: dict[int, Label] | None, has_side: bool) -> Matrix | None:
    width = max(body.width, max(top or [0]) + 1)
    if top and width > 2 and TOTAL.fullmatch(str(top.get(width - 1))):
        width -= 1
    is_entry = (body.columns >= has_side) & (body.columns < width)
    values = _values(body, body.cells[is_entry])
    row_names = [body.label(cell) for cell in body.column(0).tolist()] if has_side else None
    column_names = [top.get(c, c) for c in range(has_side, width)] if top else None
    if np.isnan(values).any() or (row_names is not None and len(row_names) < body.n_rows):
        return None
    rows = body.rows_of_cells()[is_entry][values != 0].astype(np.int64)
    columns = body.columns[is_entry][values != 0].astype(np.int64) - has_side
    corner = top.get(0, "") if top and has_side else ""
    shape = body.n_rows, width - has_side
    return Matrix(shape, rows, columns, values[values != 0], row_names, column_names, corner)


def _values(table: Table, cells: Ints) -> Floats:
    values = table.values(cells)
    if (is_text := np.isnan(values)).any():
        marks = [
            _MARKS.get(str(table.label(c)).lower(), np.nan) for c in cells[is_text][:50].tolist()
        ]
        if not np.isnan(marks).any():
            known = np.array([_MARKS.get(str(text).lower(), np.nan) for text in table.texts])
            values[is_text] = known[~cells[is_text]]
    return values


def _is_count(cells: Ints) -> bool:
    return cells[0] in (0, 1) and bool((np.diff(cells) == 1).all())


def _guess(matrix: Matrix, table: Table) -> tuple[Layout | None, bool]:
    """A row of a list has no node twice, but a row of a matrix has many zeros, or many ones."""
    (n_rows, n_columns), rows, values = matrix.shape, matrix.rows, matrix.values
    is_named = matrix.row_names is not None and matrix.column_names is not None
    if matrix.has_one_set_of_names and matrix.is_square:
        return "adjacency", True
    kinds = [kind(name) for name in (matrix.column_names or [])[:20]]
    if n_columns < 3 - is_named or n_rows < 2 or {"end", "time", "weight"} & set(kinds):
        return None, True
    is_bits = bool((abs(values) == 1).all())
    n_blanks = (
        n_rows * table.width - len(table.cells) + (matrix.column_names is not None) * table.width
    )
    if n_blanks > 1 + table.width and not (is_named and is_bits):
        return None, True
    n_zeros = n_columns - np.bincount(rows, minlength=n_rows)
    is_sparse = 2 * np.count_nonzero(n_zeros > 1) >= n_rows and (n_columns > 3 or n_rows == 3)
    if not is_named and not table.is_full and not (is_bits or is_sparse):
        return None, True
    n_loops = np.count_nonzero(rows == matrix.columns)
    if matrix.is_square and not is_named:
        if matrix.is_symmetric and (is_bits or is_sparse or _mirrors(matrix)):
            is_list = not (is_bits or is_sparse) and n_rows < 4 and (values % 1 == 0).all()
            return ("simplices", False) if is_list else ("adjacency", not is_bits or not n_loops)
        if (is_bits or is_sparse) and not n_loops:
            return "adjacency", n_rows > 9
    if not (is_bits or is_sparse) or (not is_bits and n_columns < 5 and not is_named):
        return None, True
    corner = kind(matrix.corner)
    if corner == "group" or (
        matrix.row_names is None and matrix.column_names and "group" not in kinds
    ):
        return "groups-by-nodes", corner == "group"
    if matrix.is_square and not is_named and not is_bits:
        return "adjacency", False
    return "nodes-by-groups", corner in NODE_KINDS


def _mirrors(matrix: Matrix) -> bool:
    """Whether the values are symmetric about a constant diagonal, as distances are."""
    dense = np.zeros(matrix.shape)
    dense[matrix.rows, matrix.columns] = matrix.values
    return np.array_equal(dense, dense.T) and len(set(dense.diagonal())) == 1
