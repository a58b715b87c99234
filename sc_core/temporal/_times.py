"""A column of times: numbers or dates, read in one way for the whole column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from numbers import Integral, Real
from typing import Any
from unicodedata import normalize

import numpy as np

from sc_core.common import Progress, shown
from sc_core.formats import quoted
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


@dataclass
class Times:
    """The time of each group, as numbers or datetime64, and what there is to say about them."""

    values: np.ndarray
    known: np.ndarray
    cautions: list[str] = field(default_factory=list)


def parse_times(raw: Any, day_first: bool | None, progress: Progress) -> Times:
    """Read a column of numbers, texts or dates. Each distinct cell is read once."""
    if isinstance(raw, np.ndarray) and raw.dtype.kind == "M":
        return Times(raw.astype("datetime64[us]"), ~np.isnat(raw))
    if isinstance(raw, np.ndarray) and raw.dtype.kind in "iuf":
        known = np.isfinite(raw)
        if not _disguised_dates(raw[known]):
            return Times(raw, known)
    places: dict[Any, int] = {}
    plain = (each if isinstance(each, str) else _cell(each) for each in raw)
    index = np.array([places.setdefault(each, len(places)) for each in plain], dtype=np.intp)
    every = [_cell(each) for each in places]
    cells = [cell for cell in every if cell is not None]
    is_known = np.array([cell is not None for cell in every], dtype=bool)
    found = _numbers(cells)
    texts = [str(cell) for cell in cells] if found is None else _disguised_dates(found[0])
    if found is None or texts:
        found = read_dates(texts, day_first, progress)
    values = np.zeros(len(places), dtype=found[0].dtype)
    values[is_known] = found[0]
    return Times(values[index], (is_known & np.isfinite(values))[index], found[1])


def _cell(cell: Any) -> str | int | float | None:
    """A number, a text, or None for a missing time."""
    if isinstance(cell, timedelta | np.timedelta64):
        cell = cell / np.timedelta64(1, "s")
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


def _disguised_dates(numbers: np.ndarray) -> list[str]:
    """The numbers as dates if all are like 31122024, or like 12.2024, which sort wrongly."""
    if not len(numbers) or numbers.min() < 1 or numbers.max() > 32e6:
        return []
    has_day = numbers.max() > 13
    scaled = numbers.astype(float) * (1 if has_day else 10**4)
    digits = np.rint(scaled).astype(np.int64)
    first, second, year = digits // 10**6 if has_day else 1, digits // 10**4 % 100, digits % 10**4
    low, high = np.minimum(first, second), np.maximum(first, second)
    fits = (abs(scaled - digits) < 1e-6) & (year >= 1900) & (year < 2100)
    if not np.all(fits & (low >= 1) & (low <= 12) & (high <= 31)):
        return []
    if has_day:
        return [f"{n // 10**6:02}/{n // 10**4 % 100:02}/{n % 10**4}" for n in digits.tolist()]
    # Two or three such decimals can be chance.
    return [f"{n // 10**4}/{n % 10**4}" for n in digits.tolist()] if len(set(digits)) > 3 else []


def _numbers(cells: Sequence[Any]) -> tuple[np.ndarray, list[str]] | None:
    """The cells as numbers, if one way of writing them fits all."""
    readings = []
    for pattern, thousands, mark in _STYLES:
        values = []
        for cell in cells:
            if isinstance(cell, str):
                if not pattern.fullmatch(
                    text := _SPACER.sub("", normalize("NFKC", cell)).replace("−", "-")
                ):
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
