"""Finding the title and the column names above a table, and a row of totals below it."""

import re
from collections.abc import Iterable
from itertools import islice

import numpy as np

from sc_core.common._types import Label
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.names import Names, is_authors, is_familiar, kind
from sc_core.formats._tables.natures import is_date
from sc_core.formats.report import Account, counted, quoted

TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|итого|всего|合计|合計) ?:?",
    re.IGNORECASE,
)
_MAX_ROWS = 10
_MAX_COLUMNS = 100
_SAMPLE_ROWS = 2000
_LIST = re.compile("[;|]")


def without_header(table: Table, account: Account) -> tuple[Table, Names]:
    """Return the rows of data, and the names of the columns if there are any."""
    guess, sure = _guess(table)
    top = min(max(guess + 1, 2), table.n_rows - 1)
    choices = {0: "no header: the first row is data"} | {
        n: f"{'the first row is' if n == 1 else f'the first {n} rows are'} a header or title"
        for n in range(1, top + 1)
    }
    question = f"Is line {table.line(0)}, {_shown(table.row(0).values())}, a header or title?"
    n_rows = account.ask("header", question, choices, guess, sure)
    if n_rows >= table.n_rows:
        raise ValueError(
            f"the header must leave a row of data, got {n_rows} of {table.n_rows} rows"
        )
    if not n_rows:
        account.note("There is no header.")
        return table, {}
    for row in range(min(n_rows, _MAX_ROWS)):
        cells = _shown(table.row(row).values())
        account.note(f"Skipped line {table.line(row)}, {cells}, as a header or title.")
    above = range(n_rows - 1, max(n_rows - 3, -1), -1)  # units may stand below the names
    named = next((row for row in above if _has_all_names(table, row)), n_rows - 1)
    body, names = table.rows(n_rows, table.n_rows), table.row(named)
    if _is_stray(table, named, n_rows):
        repeats = _copies(table, named)[n_rows:]  # as in files joined end to end
        if repeats.any():
            account.note("Skipped the header where it comes again.")
            body = body.where(np.repeat(~repeats, body.sizes))
    if body.is_full and max(names) == body.width - 2 and _has_row_names(body, names):
        names = {column + 1: name for column, name in names.items()}
    return body, names


def without_footer(table: Table, account: Account) -> Table:
    last = table.n_rows - 1
    cells = table.cells[table.span(last)][:_MAX_COLUMNS].tolist()
    cell = next((each for each in cells if TOTAL.fullmatch(str(table.label(each)))), None)
    is_total = last > 0 and cell is not None
    is_total = is_total and cell not in table.cells[table.starts[1] : table.starts[last]]
    if not is_total and account.options.footer is None:
        return table
    choices = {1: "yes, skip it", 0: "no, it is data"}
    n_rows = account.ask("footer", "Is the last row a total?", choices, 1, sure=True)
    if n_rows > last:
        raise ValueError(f"the footer must leave a row of data, got {n_rows} of {last + 1} rows")
    if account.options.footer is None:
        account.caution(
            f"Skipped the last row, since line {table.line(last)} has "
            f"{quoted(table.label(cell or 0))}. If it is data, footer=0 keeps it."
        )
    elif n_rows:
        account.note(f"Skipped {counted(n_rows, 'row')} at the end.")
    return table.rows(0, table.n_rows - n_rows)


def counts_rows(table: Table, first_row: int = 0) -> bool:
    """Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R save it."""
    cells = table.cells[table.starts[first_row:-1]]
    return cells[0] in (0, 1) and bool((np.diff(cells) == 1).all())


def _has_row_names(body: Table, names: Names) -> bool:
    """R's write.table numbers the rows, and gives that column no cell in the header."""
    return len(names) > 1 and body.n_rows > 2 and counts_rows(body) and body.cells[0] == 1


def _shown(cells: Iterable[Label]) -> str:
    return quoted(", ".join(map(str, islice(cells, _MAX_COLUMNS))))


def _guess(table: Table) -> tuple[int, bool]:
    """Return how many rows to skip, and whether that is beyond doubt."""
    if table.n_rows == 1:
        return int(_is_names(table, 0)), True
    if (
        table.columns[0] == 1
        and not table.columns[table.starts[1:-1]].any()
        and counts_rows(table, 1)
    ):
        return 1, True
    top = table.rows(0, _SAMPLE_ROWS)
    if _numbers_columns(top) or _states_sizes(table):
        return 1, False
    above = {_rows_above(top, column) for column in range(min(table.width, 8))}
    for n in range(1, min(_MAX_ROWS, table.n_rows - 1) + 1):
        if _is_names(table, n - 1) and not _is_names(table, n) and _are_stray(table, n):
            has_units = n + 1 in above and _are_stray(table, n + 1) and table.n_rows > n + 2
            return (n + 1, False) if has_units else (n, n == 1)
    for n in sorted(above, reverse=True):
        if 0 < n <= min(_MAX_ROWS, table.n_rows - 1) and _are_stray(table, n):
            names = table.row(0).values()
            is_plain = 2 * sum(map(is_familiar, names)) > len(names) == table.width > 1
            return n, n == 1 and is_plain and table.n_rows > 2
    if not _are_stray(table, 1):
        return 0, True
    n = int(_is_title(table))
    if n + 1 < table.n_rows and _has_names(table, n) and not _has_names(table, n + 1):
        n += _is_stray(table, n, n + 1)
    return n, False


def _numbers_columns(table: Table) -> bool:
    """Whether the first row is the 0, 1, 2, … that pandas puts above columns with no names.

    That is a common first simplex too, so the last column must differ below it: pandas fills it
    with names, or with numbers such as 7.0 where some rows are shorter.
    """
    width = table.width
    if width < 2 or table.starts[1] != width or any(c != x for c, x in table.row(0).items()):
        return False
    below = [table.label(cell) for cell in table.column(width - 1)[1:1000].tolist()]
    if not below or not all(isinstance(label, str) for label in below):
        return False
    has_numbers = table.is_number(table.cells[width:]).any()
    return not has_numbers or all(str(label).endswith(".0") for label in below)


def _states_sizes(table: Table) -> bool:
    """Whether the first row gives the numbers of nodes and of links, as many programs ask."""
    first, n_below = table.cells[table.span(0)].tolist(), table.n_rows - 1
    if n_below < 10 or n_below not in first or not 1 < len(first) < 4 or min(first) < 0:
        return False
    highest = int(table.cells[len(first) :][table.columns[len(first) :] < 2].max(initial=-1))
    first.remove(n_below)
    is_larger = first[0] > highest or n_below > highest  # so the row cannot be a link of the rest
    return is_larger and all(n_nodes in (highest, highest + 1) for n_nodes in first)


def _is_names(table: Table, row: int) -> bool:
    """Whether a row has only column names, or those that say what the table is."""
    names = list(islice(table.row(row).values(), _MAX_COLUMNS))
    kinds = [kind(name) for name in names]
    if {"group", "member"} <= set(kinds) or kinds.count("end") == 2:
        return True
    if any(map(is_authors, names)) and sum(map(is_familiar, names)) > 1:
        return True
    return all(found or str(name).lower() == "id" for found, name in zip(kinds, names, strict=True))


def _has_all_names(table: Table, row: int) -> bool:
    names = list(islice(table.row(row).values(), _MAX_COLUMNS))
    return 2 * sum(map(is_familiar, names)) > len(names) >= table.width


def _has_names(table: Table, row: int) -> bool:
    return any(map(kind, islice(table.row(row).values(), _MAX_COLUMNS)))


def _is_title(table: Table) -> bool:
    """A phrase alone on its line, or a first line with a gap below it that later rows lack."""
    first = list(table.row(0).values())
    is_phrase = len(first) == 1 and " " in str(first[0]) and len(table.row(1)) > 1
    gaps = np.diff(table.lines[table.starts[:-1][:4]]) > 1
    has_break = any("\n" in str(label) for label in first)
    return is_phrase or (len(gaps) > 1 and gaps[0] and not gaps[1:].any() and not has_break)


def _rows_above(table: Table, column: int) -> int:
    """How many rows come before a column turns to numbers, dates or lists; 0 if it never does."""
    rows, cells = table.per_row(column)
    is_text = ~table.is_number(cells)
    if 2 * np.count_nonzero(is_text) > len(cells) > 1:
        labels = [str(table.label(cell)) for cell in cells[:50].tolist()]
        is_list = [bool(_LIST.search(label)) for label in labels]
        if rows[0] == 0 and not is_list[0] and 4 * sum(is_list) >= 3 * (len(labels) - 1):
            return 1
        is_text = is_text[:50] & [not is_date(label) for label in labels]
    texts = np.flatnonzero(is_text)
    if not len(texts) or 2 * len(texts) > len(is_text) or texts[-1] == len(is_text) - 1:
        return 0
    return int(rows[texts[-1]]) + 1


def _are_stray(table: Table, n_rows: int) -> bool:
    return all(_is_stray(table, row, n_rows) for row in range(n_rows))


def _is_stray(table: Table, row: int, n_rows: int) -> bool:
    """Whether a row is mostly text, and none of that is below `n_rows` but in its copies."""
    cells = table.cells[table.span(row)]
    texts = cells[~table.is_number(cells)]
    if 2 * len(texts) < len(cells):
        return False
    below = np.isin(table.cells[table.starts[n_rows] :], texts)
    if below.any() and _is_names(table, row):
        copies = _copies(table, row)[n_rows:]
        below &= np.repeat(~copies, table.sizes[n_rows:])
        # In a wide export, a cell such as "Article" may happen to be a column's name too.
        n_again = len(set(table.cells[table.starts[n_rows] :][below][:10_000].tolist()))
        return 4 * n_again < len(texts) and not copies.all()
    return not below.any()


def _copies(table: Table, row: int) -> np.ndarray:
    """Mark the rows that hold just what this one does."""
    cells = table.cells[table.span(row)]
    same = np.logical_and.reduceat(np.isin(table.cells, cells), table.starts[:-1])
    return same & (table.sizes == len(cells))
