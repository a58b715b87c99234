"""Columns as a caller names them, and as messages do."""

from collections.abc import Iterable

from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.names import Names
from sc_core.formats.options import Column, Role
from sc_core.formats.report import quoted

COUNTING = " (counted from 0)"
Roles = dict[int, Role]
"""Columns that are not in it are ignored."""


def place(column: Column, table: Table, names: Names, option: str) -> int:
    """The number of a column that the caller names."""
    if isinstance(column, str):
        for same in (str, lambda name: " ".join(str(name).casefold().split())):
            for number, name in names.items():
                if same(name) == same(column):
                    return number
    elif column < max(table.width, max(names, default=0) + 1):
        return column
    elif column in names.values():  # a year, say
        return next(number for number, name in names.items() if name == column)
    known = f" or by name ({shown(names, names)})" if names else ", as there is no header"
    raise ValueError(
        f"{option} must be given by number, from 0 to {table.width - 1}{known}, "
        f"got {quoted(column)}"
    )


def shown(columns: Iterable[int], names: Names) -> str:
    listed = list(columns)
    texts = [quoted(names[c]) if c in names else str(c) for c in listed[:10]]
    counting = COUNTING * any(c not in names for c in listed[:10])
    return ", ".join(texts) + ", …" * (len(listed) > 10) + counting
