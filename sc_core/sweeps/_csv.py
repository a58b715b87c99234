"""The CSV file of a sweep. Columns are found by name, so users may reorder them and add their own.

A new column needs only a field of `Row` and a reading in `_row` that allows it to be empty.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, BinaryIO, cast, get_args

from sc_core.common import _checks
from sc_core.growth import PARAMETERS, read_number, written
from sc_core.sweeps.cells import SWEPT, Cell, cell_of, checked_setting, swept
from sc_core.sweeps.table import COLUMNS, Row, Status

SHARES = tuple(f"p_{q}" for q in range(1, _checks.MAX_DIM + 1))
REQUIRED = ("p_1", "n_nodes", "run", "seed", "quantity", "d", "value", "status")
EXTENSIONS = tuple(name for name in SWEPT if PARAMETERS[name].extension)
LONGEST_HEADER = 2**16

# A spreadsheet may save the user's own columns in another encoding. Their bytes are kept.
_BYTES = "surrogateescape"


@dataclass
class Sheet:
    """The columns of one file, and what each row holds in those that are the user's own.

    One of our columns has its name as its key. One of the user's has its place in `names`, the
    header as it was read, since it may have any name: none, another's, or that of a later setting.
    """

    names: list[str] = field(default_factory=list)
    keys: list[str | int] = field(default_factory=list)
    notes: dict[object, Mapping[int, str]] = field(default_factory=dict)

    def widen(self, cells: Sequence[Cell]) -> None:
        """Add the columns that these cells need, each after the one before it.

        A file that lacks the column of an extension of the model gains it only when it is used.
        """
        dim, before = max(len(cell.p) for cell in cells), -1
        unused = {
            name
            for name in EXTENSIONS
            if self.names and all(getattr(cell, name) == PARAMETERS[name].default for cell in cells)
        }
        for name in (*SHARES[:dim], *COLUMNS):
            if name in self.keys:
                before = self.keys.index(name)
            elif name not in unused:
                if name in self.names:
                    raise ValueError(
                        f"rename your own column {name}, since this sweep needs that name"
                    )
                self.keys.insert(before := before + 1, name)

    def header(self) -> bytes:
        return _lines([[key if isinstance(key, str) else self.names[key] for key in self.keys]])

    def encoded(self, rows: Iterable[Row]) -> bytes:
        return _lines(map(self._texts, rows))

    def read(self, file: BinaryIO) -> list[Row]:
        """The rows of a file, without a last line that an interruption left unfinished."""
        first = file.readline(LONGEST_HEADER).decode("utf-8-sig", _BYTES)
        if not first.endswith("\n") and _begins_a_header(first):
            return []
        self.names = _checked_header(first)
        self.keys = [x if x in (*SHARES, *COLUMNS) else i for i, x in enumerate(self.names)]
        text = file.read().decode("utf-8", _BYTES)
        for place, name in enumerate(self.names):
            if name in EXTENSIONS and self._is_taken(name, text):
                self.keys[place] = place
        own = [key for key in self.keys if isinstance(key, int)]
        # A status that was cut short is no status, but a number that was cut is still a number.
        shows_a_cut = self.keys[-1] in ("status", *own)
        rows = []
        for line, texts, is_ended in _records(text):
            try:
                row = self._parsed(texts)
            except ValueError as error:
                if is_ended:
                    raise ValueError(f"line {line:,} is not a row of a sweep: {error}") from None
                break
            if notes := {i: texts[i] for i in own if texts[i]}:
                self.notes.setdefault(row.key, notes)
            if is_ended or shows_a_cut:
                rows.append(row)
        return rows

    def _is_taken(self, name: str, text: str) -> bool:
        """Whether a column with a setting's name is the user's own. The seeds of the rows tell."""
        place, default = self.keys.index(name), PARAMETERS[name].default
        is_contradicted = False
        for _, texts, _ in _records(text):
            if texts[place : place + 1] == [written(default)]:
                continue
            with suppress(ValueError):
                if getattr(self._parsed(texts), name) != default:
                    return False
                if texts[place].strip():
                    continue
            with suppress(ValueError):
                self._parsed([*texts[:place], "", *texts[place + 1 :]])
                is_contradicted = True
        return is_contradicted

    def _parsed(self, texts: list[str]) -> Row:
        if len(texts) != len(self.keys):
            raise ValueError(f"it must have {len(self.keys)} fields, got {len(texts)}")
        given: dict[Any, str] = dict(zip(self.keys, map(str.strip, texts), strict=True))
        return _row(dict.fromkeys((*SHARES, *COLUMNS), "") | given)

    def _texts(self, row: Row) -> list[str]:
        values: dict[Any, Any] = dict(zip(SHARES, row.p, strict=False))
        values |= {name: getattr(row, name) for name in COLUMNS}
        values |= self.notes.get(row.key, {}) if self.notes else {}
        found = map(values.get, self.keys)
        return ["" if x is None else x if isinstance(x, str) else written(x) for x in found]


def _lines(records: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(records)
    return text.getvalue().encode("utf-8", _BYTES)


def _records(text: str) -> Iterator[tuple[int, list[str], bool]]:
    """Yield the number of each line after the header, its fields, and whether it has an end."""
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream)
    try:
        for texts in reader:
            if any(each.strip() for each in texts):
                yield reader.line_num + 1, texts, stream.tell() < len(text) or text[-1] == "\n"
    except csv.Error as error:
        raise ValueError(f"line {reader.line_num + 1:,} is not a row of a sweep: {error}") from None


def _begins_a_header(text: str) -> bool:
    headers = (",".join((*SHARES[:dim], *COLUMNS)) for dim in range(1, len(SHARES) + 1))
    return any(each.startswith(text.rstrip()) for each in headers)


def _checked_header(line: str) -> list[str]:
    try:
        names = [name.strip() for name in next(csv.reader([line]), [])]
    except csv.Error:
        names = []
    problem = ""
    if missing := [name for name in REQUIRED if name not in names]:
        problem = f"it lacks {', '.join(missing)}"
        if len(names) == 1 and "n_nodes" in line.replace("\0", ""):
            problem = "the columns must be separated by commas, so save it as CSV in UTF-8"
    elif twice := [name for name in (*SHARES, *COLUMNS) if names.count(name) > 1]:
        problem = f"it has {twice[0]} twice"
    if problem:
        raise ValueError(f"its first line is not the header of a sweep: {problem}")
    return names


def _row(text: Mapping[str, str]) -> Row:
    given = {name: text[name] for name in SWEPT if name != "p"}
    given["p"] = ";".join(text[name] for name in SHARES).rstrip(";")
    setting = checked_setting(
        **{name: PARAMETERS[name].read(x) for name, x in given.items() if x or name in REQUIRED}
    )
    cell = cell_of(setting, _whole("run", text["run"], 1))
    if (seed := _whole("seed", text["seed"])) != cell.seed:
        raise ValueError(f"its settings have the seed {cell.seed}, got {seed}")
    if text["status"] not in get_args(Status):
        raise ValueError(f"there is no status {_checks.shown(text['status'])}")
    if bool(text["value"]) != (text["status"] in ("exact", "estimate")):
        raise ValueError(f"the status {text['status']} does not go with its value")
    return Row(
        **swept(cell),
        run=cell.run,
        seed=cell.seed,
        quantity=text["quantity"],
        d=_whole("d", text["d"]) if text["d"] else None,
        value=_number(text["value"]),
        error=_number(text["error"]),
        theory=_number(text["theory"]),
        version=text["version"],
        reason=text["reason"].encode("utf-8", _BYTES).decode("utf-8", "replace"),
        status=cast(Status, text["status"]),
    )


def _whole(name: str, text: str, low: int = 0) -> int:
    return _checks.whole(name, read_number(text, whole=True), low)


def _number(text: str) -> float | None:
    return float(text) if text else None
