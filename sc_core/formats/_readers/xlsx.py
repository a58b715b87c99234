"""Excel workbooks, which python-calamine parses. One sheet is read, as a table."""

import io
import re
import zipfile
from typing import Any

from sc_core.common._types import Label
from sc_core.errors import TooLargeError
from sc_core.formats._archives import check_bytes, damage_means, zip_members
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups
from sc_core.formats._labels import plain_label, tidy
from sc_core.formats._tables.cells import from_left, from_rows
from sc_core.formats._tables.groups import understand_table
from sc_core.formats.report import Account, quoted

_MARKS = {"[Content_Types].xml", "content.xml"}  # of any office document
_CELL = re.compile(  # one that is not empty, or a row
    rb"""<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*+=\s*+["']([A-Za-z]*+)([0-9]*+)[^<>]*+(?<!/)>"""
    rb"(?!\s*+(?:<(?:\w+:)?c\s[^<>]*/>\s*+)*+</(?:\w+:)?(?:c|row)>)"
)
_SIZE_HINT = re.compile(
    rb"""\s(?:uniqueCount|count)\s*+=\s*+["'][0-9]*+["']|<(?:\w+:)?dimension [^<>]*+>"""
)
_SHARED = re.compile(rb"""t=["']s["'][^<>]*+>\s*+<(?:\w+:)?v>([0-9]{1,9})""")
_FORMULA = rb'<c (r="\w++")(?![^<>]*t="str")[^<>]*+><f[^<>]*+>(?:[^<>]*+</f>)?(?:<v ?/>|%s)?</c>'
_NO_VALUE = "#FORMULA!"
_NOT_DATA = re.compile(
    r"read ?me|about|notes?|info|legend|cover|nodes?(?: ?list)?|vertices|attributes|meta ?data",
    re.IGNORECASE,
)
_MAX_EMPTY_CELLS = 10**7


def _recognise(document: Document) -> Match:
    return sure_if(_MARKS.intersection(document.members or ()))


def _read(document: Document, account: Account) -> Groups:
    from python_calamine import CalamineWorkbook  # rarely needed

    safe = _checked(document.data, account.options.max_bytes)
    with damage_means("the workbook is damaged"):
        book = CalamineWorkbook.from_filelike(safe)
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names[:100]}
    if not (names := [name for name, sheet in sheets.items() if sheet.height] or [*sheets][:1]):
        raise ValueError("a workbook must have a sheet, got none")
    likely = [n for n, name in enumerate(names) if not _NOT_DATA.fullmatch(name)]
    name = names[account.choose_part("sheet", names, [*likely, 0][0], sure=len(likely) == 1)]
    account.note(f"Read the sheet {quoted(name)} of an Excel workbook.")
    table = from_left(from_rows([list(map(_cell, row)) for row in _rows(sheets[name])]))
    groups = understand_table(table, account)
    if _NO_VALUE in groups.labels or (groups.times is not None and _NO_VALUE in groups.times):
        raise ValueError(
            "a formula must have a stored value, got some with none; open the workbook in Excel "
            "or LibreOffice, and save it again"
        )
    return groups


def _rows(sheet: Any) -> list[list[Any]]:
    """A cell that is merged downwards belongs to each of its rows."""
    with damage_means("the workbook is damaged"):
        rows = sheet.to_python(skip_empty_area=False)
    for (top, column), (bottom, right) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1] if column == right < len(rows[0]) else ():
            row[column] = rows[top][column]
    return [row for row in rows if not str(row[0]).startswith("# ")]


def _checked(data: bytes, limit: int) -> io.BytesIO:
    """The parser allocates what a file claims, so it gets a copy whose sizes are proved.

    It would also give an empty cell for an error, and for a formula that was never computed.
    """
    members = zip_members(data, limit)
    if not any(name.endswith("workbook.xml") for name in members):
        raise ValueError(
            "an office document must be an .xlsx workbook, got another kind; save it as CSV"
        )
    parts = {name: unpack() for name, unpack in members.items() if name.endswith((".xml", ".rels"))}
    strings = re.split(rb"</(?:\w+:)?si>", parts.get("xl/sharedStrings.xml", b""))
    is_stale = b'fullCalcOnLoad="1"' in parts.get("xl/workbook.xml", b"")  # XlsxWriter stores 0
    uncomputed = re.compile(_FORMULA % (b"<v>0?</v>" if is_stale else b"<v></v>"))
    copy, n_bytes = io.BytesIO(), 0
    with zipfile.ZipFile(copy, "w") as archive:
        for name, part in parts.items():
            safe = _SIZE_HINT.sub(b"", part).replace(b' t="e"', b' t="str"')
            if b"sheetData" in part:
                used = (min(int(n), len(strings) - 1) for n in _SHARED.findall(part))
                n_bytes += 8 * _n_cells(part) + sum(len(strings[n]) for n in used)
                check_bytes(n_bytes // 4, limit)
                safe = uncomputed.sub(rb'<c \1 t="str"><v>%s</v></c>' % _NO_VALUE.encode(), safe)
            archive.writestr(name.replace("\\", "/"), safe)
    copy.seek(0)
    return copy


def _n_cells(sheet: bytes) -> int:
    """How many cells lie between A1 and the last cell that has a value."""
    places = _CELL.findall(sheet)
    letters = max({x.upper() for x, _ in places}, key=lambda x: (len(x), x), default=b"")[:9]
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    height = max((int(digits[:12] or 0) for _, digits in places), default=0)
    if not letters:  # cells need not say where they are
        width = max(row.count(b"<c") + row.count(b":c") for row in sheet.split(b"row>"))
        height += sheet.count(b"row>")
    if width * height > len(sheet) + _MAX_EMPTY_CELLS:
        raise TooLargeError(
            f"a sheet may span at most {_MAX_EMPTY_CELLS:,} empty cells, got values as far as "
            f"column {letters.decode()} and row {height:,}; delete the stray cells there"
        )
    return width * height


def _cell(value: Any) -> Label | None:
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return plain_label(text) if (text := tidy(str(value))) else None


FORMAT = Format("xlsx", "an Excel workbook", (".xlsx", ".xlsm"), _recognise, _read, is_binary=True)
