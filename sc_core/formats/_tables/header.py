"""Finding the titles and the column names above a table, and a row of totals below it."""

import re
from itertools import islice

import numpy as np

from sc_core.common._dates import date_or_clock
from sc_core.common._types import Label
from sc_core.common._wording import counted
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import Names, is_authors, is_familiar, kind
from sc_core.formats._tables.column_types import MISSING
from sc_core.formats.report import Account, quoted

TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|итого|всего|合计|合計) ?:?",
    re.IGNORECASE,
)
_MAX_ROWS = 40


def without_header(table: Table, account: Account) -> tuple[Table, Names]:
    """Return the rows of data, and the names of the columns if there are any."""
    guess, sure = _guess(table)
    choices = {0: "no header: the first row is data", 1: "the first row is a header or title"}
    for n in (2, guess, guess + 1):
        choices.setdefault(n, f"the first {n} rows are a header or title")
    choices = {n: label for n, label in choices.items() if n < table.n_rows}
    question = f"Is line {table.line(0)}, {_shown(table, 0)}, a header or title?"
    n_rows = account.ask("header", question, choices, guess, sure)
    if n_rows >= table.n_rows:
        raise ValueError(
            f"the header must leave a row of data, got {n_rows} of {table.n_rows} rows"
        )
    if not n_rows:
        account.note("There is no header.")
        return table, {}
    for row in range(min(n_rows, 10)):
        account.note(f"Skipped line {table.line(row)}, {_shown(table, row)}, as a header or title.")
    has_units = n_rows > 1 and _is_names(table, n_rows - 2) and not _is_names(table, n_rows - 1)
    named = n_rows - 1 - has_units
    body, names = table.rows(n_rows, table.n_rows), table.row(named)
    if _is_names(table, named) and (again := _copies(table, named)[n_rows:]).any():
        account.note("Skipped the header where it comes again.")  # as in files joined end to end
        body = body.where(np.repeat(~again, body.sizes))
    if not body.n_rows or (len(names) == 1 < body.width and not kind(names[min(names)])):
        return body, {}  # a title
    is_short = 1 < len(names) == max(names) + 1 == body.width - 1 and body.n_rows > 2
    is_indexed = is_short and body.is_full and counts_rows(body)  # by R from 1, by pandas from 0
    if is_indexed and (body.cells[0] == 1 or not body.is_number(body.cells[1:2]).any()):
        names = {column + 1: name for column, name in names.items()}
    return body, names


def without_footer(table: Table, account: Account) -> Table:
    last, given = table.n_rows - 1, account.options.footer
    cells = table.cells[table.span(last)][:100].tolist()
    above = table.cells[table.starts[1] : table.starts[last]]
    totals = [c for c in cells if last and TOTAL.fullmatch(str(table.label(c))) and c not in above]
    if not totals and given is None:
        return table
    choices = {1: "yes, skip it", 0: "no, it is data"}
    n_rows = account.ask("footer", "Is the last row a total?", choices, 1, sure=True)
    if n_rows > last:
        raise ValueError(f"the footer must leave a row of data, got {n_rows} of {last + 1} rows")
    if given is None:
        account.caution(
            f"Skipped the last row, since line {table.line(last)} has "
            f"{quoted(table.label(totals[0]))}. If it is data, footer=0 keeps it."
        )
    elif n_rows:
        account.note(f"Skipped {counted(n_rows, 'row')} at the end.")
    return table.rows(0, table.n_rows - n_rows)


def counts_rows(table: Table, first_row: int = 0) -> bool:
    """Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R save it."""
    cells = table.cells[table.starts[first_row:-1]]
    return cells[0] in (0, 1) and bool((np.diff(cells) == 1).all())


def _guess(table: Table) -> tuple[int, bool]:
    """Return how many rows to skip, and whether that is beyond doubt."""
    if table.n_rows == 1:
        return int(_is_names(table, 0)), True
    has_corner = table.columns[0] == 1 and not table.columns[table.starts[1:-1]].any()
    if has_corner and counts_rows(table, 1):
        return 1, True
    top, last = table.rows(0, 2000), min(_MAX_ROWS, table.n_rows - 1)
    if _numbers_columns(top) or _states_sizes(table):
        return 1, False
    above = {_rows_above(top, column) for column in range(min(top.width, 8))}
    n_text = max((n for n in above if n <= last and _is_stray(table, 0, n)), default=0)
    for n in range(1, last + 1):  # familiar names, perhaps below titles
        if _is_names(table, n - 1) and not _is_names(table, n):
            is_widest = (table.sizes[: n - 1] < table.sizes[n - 1]).all()
            is_own = _is_stray(table, n - 1, n) or _names_roles(table, n - 1)
            if is_own and (is_widest or _is_stray(table, 0, n - 1)):
                return (n_text, False) if n_text == n + 1 < last else (n, bool(is_widest))
    if n_text:  # text above numbers, dates or lists
        is_widest = (table.sizes[: n_text - 1] < table.sizes[n_text - 1]).all()
        is_whole = table.sizes[n_text - 1] >= table.width or table.sizes[n_text - 1] == 1
        return n_text, bool(is_widest and is_whole and table.n_rows > n_text + 2)
    if not _is_stray(table, 0, 1):
        return 0, True
    n = int(_is_title(table))
    if n < last and any(map(kind, _labels(table, n))) and not any(map(kind, _labels(table, n + 1))):
        n += _is_stray(table, n, n + 1)
    return n, False


def _labels(table: Table, row: int) -> list[Label]:
    return list(islice(table.row(row).values(), 100))


def _shown(table: Table, row: int) -> str:
    return quoted(", ".join(map(str, _labels(table, row))))


def _names_roles(table: Table, row: int) -> bool:
    """Whether a row names two ends, a group and a member, or the authors in an export."""
    names = _labels(table, row)
    kinds = list(map(kind, names))
    is_export = any(map(is_authors, names)) and sum(map(is_familiar, names)) > 1
    return {"group", "member"} <= set(kinds) or kinds.count("end") > 1 or is_export


def _is_names(table: Table, row: int) -> bool:
    names = _labels(table, row)
    is_known = all(kind(name) or str(name).lower() in ("id", "label") for name in names)
    is_pair = list(map(kind, names[:2])) == ["member"] * 2 or all(map(is_familiar, names))
    return is_known or _names_roles(table, row) or (len(names) > 1 and is_pair)


def _numbers_columns(table: Table) -> bool:
    """Whether the first row is pandas' 0, 1, 2, …, above names or above numbers such as 7.0."""
    if table.width < 2 or table.row(0) != {c: c for c in range(table.width)}:
        return False
    below = [table.label(cell) for cell in table.column(table.width - 1)[1:].tolist()]
    has_numbers = table.is_number(table.cells[table.width :]).any()
    return bool(below) and all(
        type(x) is str and (x[-2:] == ".0" or not has_numbers) for x in below
    )


def _states_sizes(table: Table) -> bool:
    """Whether the first row gives the numbers of nodes and of links, as many programs ask."""
    first, n_below = table.cells[table.span(0)].tolist(), table.n_rows - 1
    if n_below < 10 or n_below not in first or not 1 < len(first) < 4 or min(first) < 0:
        return False
    highest = int(table.cells[len(first) :][table.columns[len(first) :] < 2].max(initial=-1))
    first.remove(n_below)
    return max(first[0], n_below) > highest and all(n - highest in (0, 1) for n in first)


def _is_title(table: Table) -> bool:
    """A phrase alone on its line, or a first line with a gap below it that later rows lack."""
    is_phrase = table.sizes[0] == 1 < table.sizes[1] and " " in str(_labels(table, 0))
    gaps = np.diff(table.lines[table.starts[:-1][:4]]) > 1
    has_gap = len(gaps) > 1 and gaps[0] and not gaps[1:].any()
    return bool(is_phrase or (has_gap and "\\n" not in str(_labels(table, 0))))


def _rows_above(table: Table, column: int) -> int:
    """How many rows come before a column turns to numbers, dates or lists; 0 if it never does."""
    rows, cells = table.per_row(column)
    labels = [str(table.label(cell)) for cell in cells[:100].tolist()]
    is_list = [";" in label or "|" in label for label in labels]
    has_top = len(rows) > 1 and rows[0] == 0
    if has_top and not is_list[0] and 4 * sum(is_list) >= 3 * len(labels[1:]):
        return 1
    is_text = np.flatnonzero(~table.is_number(cells[:100]))
    texts = [i for i in is_text if labels[i] not in MISSING and not date_or_clock(labels[i])]
    n_cells = sum(label not in MISSING for label in labels)
    is_above = texts and 2 * len(texts) <= n_cells and texts[-1] < len(labels) - 1
    return int(rows[texts[-1]]) + 1 if is_above else 0


def _is_stray(table: Table, start: int, stop: int) -> bool:
    """Whether these rows are mostly text, and none of that comes below them but in copies."""
    cells, below = table.cells[table.starts[start] : table.starts[stop]], table.starts[stop]
    texts = cells[~table.is_number(cells)]
    if not len(texts) or 2 * len(texts) < len(cells):
        return False
    is_again = np.isin(table.cells[below:], texts)
    if is_again.any() and _is_names(table, stop - 1):
        is_again &= np.repeat(~_copies(table, stop - 1)[stop:], table.sizes[stop:])
    return not is_again.any()


def _copies(table: Table, row: int) -> np.ndarray:
    """Mark the rows that hold just what this one does."""
    cells = table.cells[table.span(row)]
    same = np.logical_and.reduceat(np.isin(table.cells, cells), table.starts[:-1])
    return same & (table.sizes == len(cells))
