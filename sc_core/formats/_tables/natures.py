"""What the cells of one column look like: whole numbers, fractions, dates or names."""

import re
from typing import Literal

import numpy as np

from sc_core.common._types import Ints
from sc_core.formats._tables.cells import Table

Nature = Literal["whole", "fraction", "date", "clock", "text", "mixed"]

_SAMPLE = 1000
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_CLOCK = r"\d\d?:\d\d(?::\d\d(?:[.,]\d++)?)?(?: ?[ap]m)?(?: ?(?:Z|UTC|GMT|[+-]\d\d:?(?:\d\d)?))?"
_DAY = (
    r"(?:1[5-9]|20)\d\d([-/.])\d\d?\1\d\d?|\d\d?/\d\d?/\d\d|\d\d?([-/.])\d\d?\2(?:1[5-9]|20)\d\d"
    r"|(?:19|20)\d\d-(?:0\d|1[012])|[0-3]\d\.[01]\d\.\d\d"
    rf"|(?:[a-z]{{3,9}},? )?(?:\d\d?(?:st|nd|rd|th|\.)?[ -]{_MONTH},?[ -]\d\d(?:\d\d)?"
    rf"|{_MONTH} (?:\d\d?(?:st|nd|rd|th)?,? )?\d{{4}})"
)
_PATTERNS: dict[Nature, re.Pattern[str]] = {
    "date": re.compile(rf"(?:{_DAY})(?:(?:T|,? +){_CLOCK})?", re.IGNORECASE),
    "clock": re.compile(_CLOCK, re.IGNORECASE),
}


def is_date(label: object) -> bool:
    return bool(_PATTERNS["date"].fullmatch(str(label)))


def nature(table: Table, cells: Ints) -> Nature:
    if (cells >= 0).all():
        return "whole"
    sample = cells[:: len(cells) // _SAMPLE + 1]
    is_number = table.is_number(sample)
    if is_number.all():  # then a single name, or a single fraction, anywhere decides
        texts = cells[cells < 0]
        if not table.is_number(texts).all():
            return "mixed"
        labels = (str(table.label(cell)) for cell in texts[:: len(texts) // _SAMPLE + 1].tolist())
        return "fraction" if any(re.search("[.,]|[eE][+-]", x) for x in labels) else "whole"
    written = [str(table.label(cell)) for cell in sample.tolist()]
    for name, pattern in _PATTERNS.items():
        if 10 * sum(bool(pattern.fullmatch(text)) for text in written) >= 8 * len(written):
            return name
    return "mixed" if is_number.any() else "text"


def is_unix_time(values: np.ndarray) -> bool:
    """Seconds, or thousandths of them and so on, from 1979 to 2039."""
    low, high = values.min(), values.max()
    return any(3e8 * unit <= low and high <= 2.2e9 * unit for unit in (1, 1e3, 1e6, 1e9))


def is_years(values: np.ndarray) -> bool:
    return bool(values.min() >= 1500 and values.max() <= 2100)


def is_sorted(values: np.ndarray) -> bool:
    """Up or down, and not all the same. A few rows may be out of place, as in joined logs."""
    steps = np.diff(values)
    against = min(np.count_nonzero(steps < 0), np.count_nonzero(steps > 0))
    return bool(steps.any() and 100 * against <= np.count_nonzero(steps))
