"""Text files with one simplex, link or membership a line."""

import re
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from sc_core.common._types import Label
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.formats import _doubts
from sc_core.formats._groups import Groups, chunks, filled
from sc_core.formats._header import without_header
from sc_core.formats._labels import escaped
from sc_core.formats._layout import as_groups, find_layout, without_extra_columns
from sc_core.formats._syntax import find_syntax
from sc_core.formats._table import Table, split
from sc_core.formats.report import Account, counted, quoted

LIST_VERSION = 1

_SIGNATURE = "# sc-explorer simplex list version "
_SIGNED = re.compile(r'^[ \t]*+"?' + _SIGNATURE.replace(" ", r"\s") + "([0-9]{1,9})", re.MULTILINE)
_NEEDS_QUOTES = re.compile(r'[ ,;|"]')
_MISSING = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "<NA>"}
_WHOLE = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.0+|(?:\.[0-9]{1,30})?[eE]\+(?:0?[0-9]|1[0-4]))")


def write_list(K: SimplicialComplex, separator: str) -> Iterator[bytes]:
    """List the maximal simplices, under a comment that tells the reader to guess nothing."""
    cells = np.array([_cell(label) for label in K.labels], dtype=object)
    yield f"{_SIGNATURE}{LIST_VERSION}\n".encode()
    for rows in maximal_simplices(K):
        for part in chunks(rows):
            yield filled(separator.join(["%s"] * rows.shape[1]) + "\n", cells[part])


def _cell(label: Label) -> str:
    """Quote every separator that the reader knows, so that only the true one is bare."""
    text = escaped(label)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _below_signature(text: str, account: Account) -> str | None:
    """Return a list of ours with any title that was put above it blanked; None for other text."""
    match = _SIGNED.search(text, 0, 1000)
    if not match:
        return None
    if int(match[1]) > LIST_VERSION:
        raise ValueError(
            f"this release reads simplex lists up to version {LIST_VERSION}, got version "
            f"{match[1]}; upgrade sc-explorer to open it"
        )
    above = text[: match.start()]
    if above.strip():
        account.caution(f"Skipped {quoted(above.strip())}, above the start of the list.")
    return "\n" * above.count("\n") + text[match.start() :]


def read_text(text: str, extension: str, account: Account) -> Groups:
    signed = _below_signature(text, account)
    text, ours = signed or text, signed is not None
    table = split(find_syntax(text, extension, ours, account), ours, account)
    if ours and not account.options.header and account.options.layout in (None, "simplices"):
        account.note("Read as a simplex list that sc-explorer wrote.")
        return as_groups(table, "simplices", account)
    if not table.n_rows:
        raise ValueError("the file must list at least one simplex, got no row of data")
    if blank := table.line(table.n_rows - 1) - table.n_rows:
        account.note(f"Passed over {counted(blank, 'line')} with no data.")
    table, names = without_header(table, account)
    table, names = without_extra_columns(with_integers(table, account), names, account)
    table = with_integers(table, account)  # again, now that no weights stand in the way
    layout = find_layout(table, names, account)
    if layout in ("simplices", "links"):
        _doubts.of_odd_labels(table, account)
        _doubts.of_matrix(text, table, account)
    _doubts.of_packed_cells(table, layout, account)
    return as_groups(table, layout, account)


def with_integers(table: Table, account: Account) -> Table:
    """Undo what data frames do to ragged rows of integers: NA for no cell, and 3.0 for 3."""
    labels = table.labels
    texts = [x for i in np.flatnonzero(table.used(table.cells)) if isinstance(x := labels[i], str)]
    changes: dict[Label, Label | None] = {}
    for text in texts:
        if text in _MISSING:
            changes[text] = None
        elif _WHOLE.fullmatch(text) and (number := Decimal(text)) == int(number):
            changes[text] = int(number)
        else:
            return table
    if not changes or not table.is_number[table.cells].any():
        return table
    if missing := [text for text, label in changes.items() if label is None]:
        account.caution(f"Took {quoted(missing[0])} among numbers for an empty cell.")
    if len(missing) < len(changes):
        account.note("Whole numbers with a decimal point, such as 3.0, are read as integers.")
    return table.relabelled(changes.get(label, label) for label in labels)
