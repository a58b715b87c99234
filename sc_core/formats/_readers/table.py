"""Text with rows of cells: simplices, links, contacts, memberships, lists of authors, a matrix."""

import re
from dataclasses import replace
from functools import partial
from typing import IO

import numpy as np

from sc_core.common._types import Label
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.formats._format import Document, Format, Match
from sc_core.formats._groups import Groups
from sc_core.formats._json import note_extensions
from sc_core.formats._labels import escaped
from sc_core.formats._refused_formats import is_prose
from sc_core.formats._tables.groups import plain_groups, preview, understand_table
from sc_core.formats._tables.splitting import text_table
from sc_core.formats._tables.syntax import last_remark
from sc_core.formats.report import Account, quoted
from sc_core.formats.writing import text_rows
from sc_core.growth import PARAMETERS

LIST_VERSION = 1

_SIGNATURE = "# sc-explorer simplex list version "
_SIGNED = re.compile(r'^[ \t]*+"?' + _SIGNATURE.replace(" ", r"\s") + "([0-9]{1,9})", re.MULTILINE)
_NEEDS_QUOTES = re.compile(r'[ ,;|"]')


def _recognise(document: Document) -> Match:
    if _SIGNED.search(document.head, 0, 1000):
        return Match.SURE
    has_rows = document.account.options.separator or not is_prose(document.head)
    return Match.PLAIN if has_rows else Match.NO


def _read(document: Document, account: Account) -> Groups:
    signed = _below_signature(document.text, account)
    ours, options = signed is not None, account.options
    table = text_table(signed or document.text, account, document.extension, ours)
    is_overruled = options.header or options.columns or options.roles
    if ours and not is_overruled and options.layout in (None, "simplices"):
        account.note("Read as a simplex list that sc-explorer wrote.")
        note_extensions((signed or "")[:2000].lstrip().partition("\n")[0], account)
        account.preview = preview(table, {}, dict.fromkeys(range(table.width), "node"))
        return replace(plain_groups(table, table.rows_of_cells()), is_ordered=False)
    remark = last_remark(document.head)
    return understand_table(table, account, None, remark, document.extension == ".2sm")


def _write(separator: str, K: SimplicialComplex, stream: IO[bytes]) -> None:
    """List the maximal simplices, under a comment that tells the reader to guess nothing."""
    cells = np.array([_cell(label) for label in K.labels], dtype=object)
    stream.write(f"{_SIGNATURE}{LIST_VERSION}{_extensions(K)}\n".encode())
    for rows in maximal_simplices(K):
        stream.writelines(text_rows(separator.join(["%s"] * rows.shape[1]) + "\n", cells[rows]))


def _extensions(K: SimplicialComplex) -> str:
    """A list holds no settings, but says so if its complex is not of the paper's model."""
    stated = K.growth.arguments() if K.growth else {}
    more = [f"{name}={value}" for name, value in stated.items() if PARAMETERS[name].extension]
    return f" (grown with {' and '.join(more)})" if more else ""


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


FORMAT = Format(
    "table",
    "a table",
    (".txt", ".csv", ".tsv", ".dat", ".edges"),
    _recognise,
    _read,
    {end: partial(_write, mark) for end, mark in ((".txt", " "), (".csv", ","), (".tsv", "\t"))},
)
