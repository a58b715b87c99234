"""Dates that pass for numbers, and would sort wrongly: 31122024, 210305, 12.2024 and 2021.10."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from sc_core.common._dates import Day, day_numbers, full_year
from sc_core.formats import quoted
from sc_core.temporal._date_column import same_order

Respelled = tuple[list[str], list[str]]
"""The cells as dates that `read_dates` understands, or none; and what had to be assumed."""

_PAIRS = re.compile(r"(\d\d)([-/.]?)(\d\d)\2(\d\d)( .*)?", re.ASCII)
_YEAR_AND_MONTH = re.compile(r"((?:1[5-9]|20)\d\d)\.(\d\d?)", re.ASCII)


def from_text(cells: Sequence[Any], day_first: bool | None) -> Respelled:
    if not any(isinstance(cell, str) for cell in cells):
        return [], []
    for pattern, respell in ((_PAIRS, _with_century), (_YEAR_AND_MONTH, _as_months)):
        if all(pattern.fullmatch(str(cell)) for cell in cells):
            return respell([x for cell in cells if (x := pattern.fullmatch(str(cell)))], day_first)
    return [], []


def _with_century(cells: list[re.Match[str]], day_first: bool | None) -> Respelled:
    """Three pairs of digits. Of the possible places for the year, the shortest history is taken."""
    pairs, is_joined = [(x[1], x[3], x[4]) for x in cells], not cells[0][2]
    if is_joined and all(a in ("19", "20") and "01" <= c <= "12" for a, _, c in pairs):
        return [], []  # 202103 is a month, and sorts as it is
    first = day_numbers([Day(full_year(a), int(b), int(c)) for a, b, c in pairs], False)
    last = [Day(full_year(c), int(a), int(b), open="/") for a, b, c in pairs]
    ways = (True, False) if day_first is None else (day_first,)
    others = [days for way in ways if (days := day_numbers(last, way)) is not None]
    year_last = [f"{x[1]}/{x[3]}/{x[4]}{x[5] or ''}" for x in cells]
    if others and (not is_joined or first is None or day_first is not None):
        return year_last if is_joined else [], []
    if first is None:
        return [], []
    said = f"In dates such as {quoted(cells[0][0])}, the year is taken to stand"
    if others and min(map(np.ptp, others)) < np.ptp(first):
        return year_last, [f"{said} last. If it stands first, write it with four digits."]
    texts = [f"{full_year(x[1])}-{x[3]}-{x[4]}{x[5] or ''}" for x in cells]
    is_open = not all(same_order(first, other) for other in others)
    caution = f"{said} first. If it stands last, pass day_first=True or day_first=False."
    return texts, [caution] if is_open else []


def _as_months(cells: list[re.Match[str]], day_first: bool | None) -> Respelled:
    """Beside 2021.03, the cell 2021.1 is October: a spreadsheet has dropped its zero."""
    is_padded = any(cell[2].startswith("0") for cell in cells)
    months = np.array([int(cell[2].ljust(1 + is_padded, "0")) for cell in cells])
    if months.min() < 1 or months.max() > 12:
        return [], []
    texts = [f"{cell[1]}-{month:02}" for cell, month in zip(cells, months, strict=True)]
    if is_padded:
        return texts, []
    return texts, [
        f"A time such as {quoted(cells[0][0])} is read as a year and a month. If it is a decimal "
        "number of years, write it with three decimals."
    ]


def from_numbers(numbers: np.ndarray) -> list[str]:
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
