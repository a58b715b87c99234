"""The CSV file of a sweep. Users keep these files, so the columns must stay as they are."""

import csv
import io
from collections.abc import Iterable
from dataclasses import fields
from typing import BinaryIO, cast, get_args

from sc_core.common import _checks
from sc_core.sweeps.cells import cell_of, checked_setting
from sc_core.sweeps.table import Row, Status

# After p_1 … p_D. The status is last, so that a line which was cut short cannot pass for a row.
COLUMNS = tuple(field.name for field in fields(Row))[1:]
_BOM = b"\xef\xbb\xbf"  # spreadsheets add it


def header(dim: int) -> bytes:
    return ",".join((*(f"p_{q}" for q in range(1, dim + 1)), *COLUMNS)).encode() + b"\n"


def encoded(rows: Iterable[Row], dim: int) -> bytes:
    """Rows as lines, under a header with `dim` entries of p."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        values = (*row.p, *[None] * (dim - len(row.p)), *(getattr(row, name) for name in COLUMNS))
        writer.writerow(repr(x).removesuffix(".0") if isinstance(x, float) else x for x in values)
    return text.getvalue().encode()


def decoded(file: BinaryIO) -> list[Row]:
    """The rows of a file, without a last line that an interruption left unfinished."""
    first = file.readline(1000).removeprefix(_BOM)
    headers = [header(dim) for dim in range(1, _checks.MAX_DIM + 1)]
    if not first.endswith(b"\n") and any(each.startswith(first.rstrip()) for each in headers):
        return []
    if (first := first.rstrip().replace(b'"', b"") + b"\n") not in headers:
        raise ValueError("its first line is not the header of a sweep")
    rows, dim = [], headers.index(first) + 1
    for number, line in enumerate(file, start=2):
        try:
            if line.strip():
                rows.append(_row(next(csv.reader([line.decode()])), dim))
        except (ValueError, csv.Error) as error:
            if line.endswith(b"\n"):
                raise ValueError(f"line {number:,} is not a row of a sweep: {error}") from None
    return rows


def _row(texts: list[str], dim: int) -> Row:
    if len(texts) != dim + len(COLUMNS):
        raise ValueError(f"it must have {dim + len(COLUMNS)} fields, got {len(texts)}")
    text = dict(zip(COLUMNS, texts[dim:], strict=True))
    shares = ",".join(texts[:dim]).rstrip(",").split(",")
    setting = checked_setting(
        [float(share) for share in shares],
        float(text["n_nodes"]),
        float(text["m"]),
        "lower" if text["epsilon"] == "lower" else float(text["epsilon"]),
        float(text["start"]),
    )
    cell = cell_of(setting, _checks.whole("run", float(text["run"]), 1))
    if float(text["seed"]) != cell.seed:
        raise ValueError(f"its settings have the seed {cell.seed}, got {float(text['seed']):.0f}")
    if text["status"] not in get_args(Status):
        raise ValueError(f"there is no status {_checks.shown(text['status'])}")
    if bool(text["value"]) != (text["status"] in ("exact", "estimate")):
        raise ValueError(f"the status {text['status']} does not go with its value")
    return Row(
        *(cell.p, cell.n_nodes, cell.m, cell.epsilon, cell.start, cell.run, cell.seed),
        quantity=text["quantity"],
        d=_checks.whole("d", float(text["d"])) if text["d"] else None,
        value=_number(text["value"]),
        error=_number(text["error"]),
        theory=_number(text["theory"]),
        version=text["version"],
        reason=text["reason"],
        status=cast(Status, text["status"]),
    )


def _number(text: str) -> float | None:
    return float(text) if text else None
