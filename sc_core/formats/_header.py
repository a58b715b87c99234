"""Finding the title and the column names above a table, and what the names mean."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Literal

import numpy as np

from sc_core.common._types import Label
from sc_core.formats._table import Table
from sc_core.formats.report import Account, quoted

Role = Literal["group", "member", "end", "extra"]
Names = dict[int, Label]

_MAX_ROWS = 10
_MAX_COLUMNS = 100
_WORDS: dict[Role, str] = {
    "group": "paper article publication doi title group team event meeting club committee project "
    "movie film thread email recipe reaction edge hyperedge simplex face set community class",
    "member": "author coauthor member node vertex vertice person people user actor name student "
    "participant protein gene ingredient tag item character",
    "end": "source target from to src dst head tail sender receiver recipient",
    "extra": "weight value count score strength time timestamp date year type role",
}
_ROLES = {word: role for role, words in _WORDS.items() for word in words.split()}
_FILLERS = {"id", "no", "number", "index", "label", "first", "second", "third", "a", "b", "c"}


def role(name: Label) -> Role | None:
    """What a column of this name holds, as in "Paper ID", "author_2" or "FromNodeId"."""
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\x00-\x7f]", str(name)[:60])
    meant = [word for word in map(str.lower, words) if word not in _FILLERS]
    roles = [_ROLES.get(word) or _ROLES.get(word.removesuffix("s")) for word in meant]
    if not roles or None in roles:
        return None
    return "extra" if "extra" in roles else roles[0]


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
    body, names = table.where(slice(table.starts[n_rows], None)), table.row(n_rows - 1)
    if not _is_stray(table, n_rows - 1, n_rows):
        return body, names
    repeats = _copies(table, n_rows - 1)[n_rows:]  # as in files joined end to end
    if repeats.any():
        account.note("Skipped the header where it comes again.")
        body = body.where(np.repeat(~repeats, np.diff(body.starts)))
    return body, names


def counts_rows(table: Table, first_row: int = 0) -> bool:
    """Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R save it."""
    cells = table.cells[table.starts[first_row:-1]]
    first = table.labels[cells[0]]
    return first in (0, 1) and all(
        table.labels[cell] == n for n, cell in enumerate(cells.tolist(), start=int(first))
    )


def _shown(cells: Iterable[Label]) -> str:
    return quoted(", ".join(map(str, cells)))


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
    if _numbers_columns(table):
        return 1, False
    for n in range(1, min(_MAX_ROWS, table.n_rows - 1) + 1):
        if _is_names(table, n - 1) and not _is_names(table, n) and _are_stray(table, n):
            return n, n == 1
    for n in sorted({_rows_above_numbers(table, column) for column in (0, 1, 2)}, reverse=True):
        if 0 < n <= min(_MAX_ROWS, table.n_rows - 1) and _are_stray(table, n):
            return n, False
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
    below = [table.labels[cell] for cell in table.column(width - 1)[1:1000].tolist()]
    if not below or not all(isinstance(label, str) for label in below):
        return False
    has_numbers = table.is_number[table.cells[width:]].any()
    return not has_numbers or all(str(label).endswith(".0") for label in below)


def _is_names(table: Table, row: int) -> bool:
    """Whether a row has only column names, or the two that say what the table is."""
    names = table.row(row).values()
    roles = [role(name) for name in islice(names, _MAX_COLUMNS)]
    if {"group", "member"} <= set(roles) or roles.count("end") == 2:
        return True
    return all(
        found or str(name).lower() == "id" for found, name in zip(roles, names, strict=False)
    )


def _has_names(table: Table, row: int) -> bool:
    return any(map(role, islice(table.row(row).values(), _MAX_COLUMNS)))


def _is_title(table: Table) -> bool:
    """A phrase alone on its line, or a first line with a gap below it that later rows lack."""
    first = list(table.row(0).values())
    is_phrase = len(first) == 1 and " " in str(first[0]) and len(table.row(1)) > 1
    gaps = np.diff(table.lines[table.starts[:-1][:4]]) > 1
    return is_phrase or (len(gaps) > 1 and gaps[0] and not gaps[1:].any())


def _rows_above_numbers(table: Table, column: int) -> int:
    """How many rows come before a column turns to numbers for good; 0 if it never does."""
    places = np.flatnonzero(table.columns == column)
    texts = places[~table.is_number[table.cells[places]]]
    if not len(texts) or 2 * len(texts) > len(places) or texts[-1] == places[-1]:
        return 0
    return int(np.searchsorted(table.starts, texts[-1], side="right"))


def _are_stray(table: Table, n_rows: int) -> bool:
    return all(_is_stray(table, row, n_rows) for row in range(n_rows))


def _is_stray(table: Table, row: int, n_rows: int) -> bool:
    """Whether a row is mostly text, and none of that is below `n_rows` but in its copies."""
    cells = table.cells[table.span(row)]
    texts = cells[~table.is_number[cells]]
    if 2 * len(texts) < len(cells):
        return False
    below = table.used(texts)[table.cells[table.starts[n_rows] :]]
    if below.any() and _is_names(table, row):
        below &= np.repeat(~_copies(table, row)[n_rows:], np.diff(table.starts[n_rows:]))
        return not below.any() and not _copies(table, row)[n_rows:].all()
    return not below.any()


def _copies(table: Table, row: int) -> np.ndarray:
    """Mark the rows that hold just what this one does."""
    cells = table.cells[table.span(row)]
    same = np.logical_and.reduceat(table.used(cells)[table.cells], table.starts[:-1])
    return same & (np.diff(table.starts) == len(cells))
