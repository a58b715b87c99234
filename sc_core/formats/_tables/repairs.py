"""Undoing what other programs do to rows of different lengths."""

import re
from dataclasses import replace
from decimal import Decimal

import numpy as np

from sc_core.common._types import Label
from sc_core.formats._tables.cells import Table, distinct
from sc_core.formats._tables.evidence import Finding, Findings
from sc_core.formats._tables.natures import is_unix_time, nature
from sc_core.formats.report import Account, quoted

MISSING = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "<NA>"}
_WHOLE = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.0+|(?:\.[0-9]{1,30})?[eE]\+(?:0?[0-9]|1[0-4]))")


def with_integers(table: Table, account: Account) -> Table:
    """Data frames write NA for no cell, and 3.0 for 3. Each column is mended if it is all so."""
    is_text = table.cells < 0
    if not is_text.any() or not table.is_number(table.cells[:10_000]).any():
        return table
    changes: dict[int, Label | None] = {}
    for column in distinct(table.columns[is_text]).tolist()[:200]:
        changes |= _changes(table, table.column(column))
    if None in changes.values() and not table.is_number(table.cells[:10_000]).mean() > 0.2:
        changes = {code: label for code, label in changes.items() if label is not None}
    if missing := [table.label(code) for code, label in changes.items() if label is None]:
        account.caution(f"Took {quoted(missing[0])} among numbers for an empty cell.")
    if len(missing) < len(changes):
        account.note("Whole numbers with a decimal point, such as 3.0, are read as integers.")
    if not changes:
        return table
    return table.relabelled(changes.get(~i, label) for i, label in enumerate(table.texts))


def _changes(table: Table, cells: np.ndarray) -> dict[int, Label | None]:
    changes: dict[int, Label | None] = {}
    for code in distinct(cells[cells < 0]).tolist():
        if isinstance(text := table.label(code), int):
            continue
        if text in MISSING:
            changes[code] = None
        elif _WHOLE.fullmatch(text) and (number := Decimal(text)) == int(number):
            changes[code] = int(number)
        else:
            return {}
    return changes


def aligned(table: Table) -> tuple[Table, Findings]:
    """Find a size or a dimension before each simplex, and move a value after it to one column."""
    if table.is_full or table.sizes.min() < 2:
        return table, {}
    lasts = table.starts[1:] - 1
    ends, inner = table.cells[lasts], np.delete(table.cells, lasts)
    kind, found = nature(table, ends), {}
    if (
        kind == "whole"
        and (ends >= 0).all()
        and is_unix_time(ends)
        and 100 * inner.max() < ends.min()
    ):
        kind = "date"
    if kind in ("fraction", "date") and nature(table, inner) in ("whole", "text", "mixed"):
        # A weight that only some links have is already in its column.
        is_optional = table.sizes.min() == 2 and table.sizes.max() == 3
        if not is_optional or (ends[table.sizes == 2] < 0).any():
            found[table.width - 1] = Finding("time" if kind == "date" else "weight")
    surplus = distinct(table.sizes - table.cells[table.starts[:-1]]).tolist()
    if surplus in ([1], [2], [3]) and (found or table.n_rows > 5):
        found[0] = Finding("ignored")
        if surplus == [3]:  # a dimension, the nodes and a value: a filtration
            found.setdefault(table.width - 1, Finding("weight"))
    if table.width - 1 in found:
        columns = table.columns.copy()
        columns[lasts] = table.width - 1
        table = replace(table, columns=columns)
    return table, found
