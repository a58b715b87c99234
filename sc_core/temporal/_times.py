"""A column of times: numbers or dates, read in one way for the whole column."""

import re
from collections.abc import Sequence
from datetime import date, time, timedelta
from numbers import Integral, Real
from typing import Any, NamedTuple
from unicodedata import normalize

import numpy as np

from sc_core.common import Progress, shown
from sc_core.formats import quoted
from sc_core.temporal import _short_dates
from sc_core.temporal._date_column import NUMBER, read_dates, same_order

_MISSING = re.compile(
    r"[-–—?.\s]*|#?n/?a|nan|nat|null|none|n\.? ?d\.?|s\.? ?d\.?|unknown|undated|no date|missing"
    r"|in press|forthcoming|to appear|submitted|accepted|in preparation|tba|tbd|\\n",
    re.IGNORECASE,
)
# Ways to write a number: its pattern, what stands between thousands, and the decimal mark.
_STYLES = (
    (NUMBER, "", "."),
    (re.compile(r"[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?", re.ASCII), ",", "."),
    (re.compile(r"[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?", re.ASCII), ".", ","),
)
_SPACER = re.compile(r"(?<=\d)[\s'’_](?=\d{3}(?!\d))")


class Times(NamedTuple):
    """The time of each group, as numbers or datetime64, and what there is to say about them."""

    values: np.ndarray
    known: np.ndarray
    cautions: Sequence[str] = ()


def parse_times(raw: Any, day_first: bool | None, progress: Progress) -> Times:
    """Read a column of numbers, texts or dates. Each distinct cell is read once."""
    if isinstance(raw, np.ndarray) and raw.dtype.kind == "M":
        return Times(raw.astype("datetime64[us]"), ~np.isnat(raw))
    if isinstance(raw, np.ndarray) and raw.dtype.kind in "iuf":
        known = np.isfinite(raw)
        if not _short_dates.from_numbers(raw[known]):
            return Times(raw, known)
    places: dict[Any, int] = {}
    plain = (each if isinstance(each, str) else _cell(each) for each in raw)
    index = np.array([places.setdefault(each, len(places)) for each in plain], dtype=np.intp)
    every = [_cell(each) for each in places]
    cells = [cell for cell in every if cell is not None]
    is_known = np.array([cell is not None for cell in every], dtype=bool)
    texts, cautions = _short_dates.from_text(cells, day_first)
    found = None if texts else _numbers(cells)
    texts = _short_dates.from_numbers(found[0]) if found else texts or list(map(str, cells))
    if found is None or texts:
        found = read_dates(texts, day_first, progress)
    values = np.zeros(len(places), dtype=found[0].dtype)
    values[is_known] = found[0]
    return Times(values[index], (is_known & np.isfinite(values))[index], cautions + found[1])


def _cell(cell: Any) -> str | int | float | None:
    """A number, a text, or None for a missing time."""
    if isinstance(cell, timedelta | np.timedelta64):
        cell = cell / (
            timedelta(seconds=1) if isinstance(cell, timedelta) else np.timedelta64(1, "s")
        )
    if isinstance(cell, date | time | np.datetime64):
        cell = str(cell)
    if isinstance(cell, str):
        return None if _MISSING.fullmatch(cell := cell.strip()) else cell
    if isinstance(cell, Real) and not isinstance(cell, bool):
        number = int(cell) if isinstance(cell, Integral) else float(cell)
        return number if abs(number) < 1e300 else None
    if cell is not None:
        raise ValueError(f"a time must be a number or a date, got {shown(cell)}")
    return None


def _numbers(cells: Sequence[Any]) -> tuple[np.ndarray, list[str]] | None:
    """The cells as numbers, if one way of writing them fits all."""
    readings = []
    for pattern, thousands, mark in _STYLES:
        values = []
        for cell in cells:
            if isinstance(cell, str):
                text = _SPACER.sub("", normalize("NFKC", cell)).replace("−", "-")
                if not pattern.fullmatch(text):
                    break
                text = text.replace(thousands, "").replace(mark, ".")
                cell = int(text) if len(text) < 20 and text.lstrip("+-").isdigit() else float(text)
            values.append(cell)
        else:
            exact = all(isinstance(value, int) and abs(value) < 2**63 for value in values)
            readings.append(np.array(values, dtype=np.int64 if exact else float))
    if not readings:
        return None
    cautions = []
    if not all(same_order(readings[0], other) for other in readings[1:]):
        place = int(np.argmax(readings[0] != readings[-1]))
        cautions.append(
            f"The time {quoted(cells[place])} is read as {readings[0][place]:g}. If it means "
            f"{readings[-1][place]:g}, the order is wrong: write the times as plain numbers."
        )
    return readings[0], cautions
