"""Excel workbooks, which python-calamine parses. One sheet is read, as a table."""

import datetime
import io
import re
import zipfile
from typing import Any

from sc_core.common._types import Label
from sc_core.errors import TooLargeError
from sc_core.formats._archives import check_bytes, zip_members, zip_names
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups
from sc_core.formats._labels import plain_label, tidy
from sc_core.formats._tables.cells import from_left, from_rows
from sc_core.formats._tables.meaning import understand_table
from sc_core.formats.report import Account, quoted, shortened

_MARKS = {"[Content_Types].xml", "content.xml"}  # of any office document
_REFERENCE = re.compile(rb"""\br\s*+=\s*+["']([A-Za-z]*+)([0-9]*+)""")
_SIZE_HINT = re.compile(
    rb"""\s(?:uniqueCount|count)\s*+=\s*+["'][0-9]*+["']|<(?:\w+:)?dimension [^<>]*+>"""
)
_SHARED = re.compile(rb"""t=["']s["'][^<>]*+>\s*+<(?:\w+:)?v>([0-9]{1,9})""")
_NOT_DATA = re.compile(r"read ?me|about|notes?|info|legend|cover|nodes?|vertices", re.IGNORECASE)
_BYTES_A_CELL = 8


def _recognise(document: Document) -> Match:
    return sure_if(_MARKS & set(zip_names(document.data)))


def _read(document: Document, account: Account) -> Groups:
    from python_calamine import CalamineWorkbook  # rarely needed

    safe = _checked(document.data, account.options.limits.max_bytes)
    try:
        book = CalamineWorkbook.from_filelike(safe)
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names[:100]}
        names = [name for name, sheet in sheets.items() if sheet.height] or list(sheets)[:1]
        rows = {name: sheets[name].to_python for name in names}
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        raise ValueError(f"the workbook is damaged: {shortened(error, 120)}") from None
    if not names:
        raise ValueError("a workbook must have a sheet, got none")
    guess = next((n for n, name in enumerate(names) if not _NOT_DATA.fullmatch(name)), 0)
    name = names[account.choose_part("sheet", names, guess)]
    account.note(f"Read the sheet {quoted(name)} of an Excel workbook.")
    try:
        values = rows[name](skip_empty_area=False)
    except (ValueError, OverflowError) as error:
        raise ValueError(f"the workbook is damaged: {shortened(error, 120)}") from None
    table = from_rows([_cell(value) for value in row] for row in values if not _is_comment(row))
    return understand_table(from_left(table), account)


def _checked(data: bytes, limit: int) -> io.BytesIO:
    """The parser allocates what a file claims, so it gets a copy whose sizes are proved."""
    members = zip_members(data, limit)
    if "xl/workbook.xml" not in members:
        raise ValueError(
            "an office document must be an .xlsx workbook, got another kind; save it as CSV"
        )
    parts = {name: unpack() for name, unpack in members.items() if name.endswith((".xml", ".rels"))}
    strings = re.split(rb"</(?:\w+:)?si>", parts.get("xl/sharedStrings.xml", b""))
    copy, n_bytes = io.BytesIO(), 0
    with zipfile.ZipFile(copy, "w") as archive:
        for name, part in parts.items():
            if b"sheetData" in part:
                n_bytes += _BYTES_A_CELL * _n_cells(part)
                n_bytes += sum(
                    len(strings[min(int(n), len(strings) - 1)]) for n in _SHARED.findall(part)
                )
                check_bytes(n_bytes // 4, limit)
            archive.writestr(name, _SIZE_HINT.sub(b"", part))
    copy.seek(0)
    return copy


def _n_cells(sheet: bytes) -> int:
    """How many cells lie between A1 and the last cell that has a value."""
    valued = re.sub(rb"<(?:\w+:)?(?:c|row) [^<>]*/>", b"", sheet)
    references = set(_REFERENCE.findall(valued))
    if any(len(letters) > 3 or len(digits) > 7 for letters, digits in references):
        raise TooLargeError("a sheet may have at most 1,048,576 rows of 16,384 cells, got more")
    letters = max((x.upper() for x, _ in references), key=lambda x: (len(x), x), default=b"")
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    height = max((int(digits or 0) for _, digits in references), default=0)
    if not letters:  # cells need not say where they are
        width = max(row.count(b"<c") + row.count(b":c") for row in valued.split(b"row>"))
    return width * max(height, sheet.count(b"row>"))


def _is_comment(row: list[Any]) -> bool:
    return bool(row) and isinstance(row[0], str) and row[0].startswith("# ")


def _cell(value: Any) -> Label | None:
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    return plain_label(text) if (text := tidy(str(value))) else None


FORMAT = Format("xlsx", "an Excel workbook", (".xlsx", ".xlsm"), _recognise, _read, is_binary=True)
