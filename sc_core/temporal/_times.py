"""A column of times: numbers or dates, read in one way for the whole column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, time
from numbers import Integral, Real
from typing import Any

import numpy as np

from sc_core.common import Progress, shown
from sc_core.formats import quoted
from sc_core.temporal._dates import Day, Stamp, stamp

DAY = 86_400_000_000  # in microseconds
_MISSING = re.compile(
    r"[-–—?.\s]*|#?n/?a|nan|nat|null|none|n\.? ?d\.?|s\.? ?d\.?|unknown|undated|no date|missing"
    r"|in press|forthcoming|to appear|submitted|accepted|in preparation|tba|tbd|\\n",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
# Ways to write a number: its pattern, what stands between thousands, and the decimal mark.
_STYLES = (
    (_NUMBER, "", "."),
    (re.compile(r"[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?", re.ASCII), ",", "."),
    (re.compile(r"[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?", re.ASCII), ".", ","),
)
_SPACER = re.compile(r"(?<=\d)[\s'’_](?=\d{3}(?!\d))")


class AmbiguousDateError(ValueError):
    """The dates can be read with the day first or with the month first, and the order differs.

    Examples
    --------
    >>> import sc_core as sc
    >>> try:
    ...     sc.Events.from_groups([(1, 2), (2, 3)], ["01/02/2024", "02/01/2024"])
    ... except sc.AmbiguousDateError as error:
    ...     print(str(error).split(". ")[0])
    the date “01/02/2024” can be 1 February or 2 January, and no other date settles it
    """


@dataclass
class Times:
    """The time of each group, as numbers or datetime64, and what there is to say about them."""

    values: np.ndarray
    known: np.ndarray
    cautions: list[str] = field(default_factory=list)
    day_first: bool | None = None


def parse_times(raw: Any, day_first: bool | None, progress: Progress) -> Times:
    """Read a column of numbers, texts or dates. Each distinct cell is read once."""
    if isinstance(raw, np.ndarray) and raw.dtype.kind == "M":
        return Times(raw.astype("datetime64[us]"), ~np.isnat(raw))
    if isinstance(raw, np.ndarray) and raw.dtype.kind in "iuf":
        known = np.isfinite(raw)
        if not _are_run_together(raw[known]):
            return Times(raw, known)
    places: dict[Any, int] = {}
    index = np.array([places.setdefault(_cell(each), len(places)) for each in raw], dtype=np.intp)
    cells = [cell for cell in places if cell is not None]
    is_known = np.array([cell is not None for cell in places], dtype=bool)
    times = _numbers(cells)
    if times is None:
        times = _dates([str(cell) for cell in cells], day_first, progress)
    elif _are_run_together(times.values):
        texts = [re.sub(r"(..)(..)", r"\1/\2/", f"{int(n):08}", count=1) for n in times.values]
        times = _dates(texts, day_first, progress)
    values = np.zeros(len(places), dtype=times.values.dtype)
    values[is_known] = times.values
    return Times(values[index], is_known[index], times.cautions, times.day_first)


def _cell(cell: Any) -> str | int | float | None:
    """A number, a text, or None for a missing time."""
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


def _are_run_together(numbers: np.ndarray) -> bool:
    """Whether these are dates such as 31122024, which would sort by the day or the month."""
    if not len(numbers) or numbers.min() < 1e6 or numbers.max() > 32e6:
        return False
    first, second, year = numbers // 10**6, numbers // 10**4 % 100, numbers % 10**4
    low, high = np.minimum(first, second), np.maximum(first, second)
    return bool(np.all((year >= 1900) & (year < 2100) & (low >= 1) & (low <= 12) & (high <= 31)))


def _numbers(cells: Sequence[Any]) -> Times | None:
    """The cells as numbers, if one way of writing them fits all."""
    readings = []
    for pattern, thousands, mark in _STYLES:
        values = []
        for cell in cells:
            if isinstance(cell, str):
                if not pattern.fullmatch(text := _SPACER.sub("", cell).replace("−", "-")):
                    break
                text = text.replace(thousands, "").replace(mark, ".")
                cell = int(text) if len(text) < 20 and text.lstrip("+-").isdigit() else float(text)
            values.append(cell)
        else:
            exact = all(isinstance(value, int) and abs(value) < 2**63 for value in values)
            readings.append(np.array(values, dtype=np.int64 if exact else float))
    if not readings:
        return None
    times = Times(readings[0], np.ones(len(cells), dtype=bool))
    if not all(_same_order(readings[0], other) for other in readings[1:]):
        place = int(np.argmax(readings[0] != readings[-1]))
        times.cautions.append(
            f"The time {quoted(cells[place])} is read as {readings[0][place]:g}. If it means "
            f"{readings[-1][place]:g}, the order is wrong: write the times as plain numbers."
        )
    return times


def _dates(texts: Sequence[str], day_first: bool | None, progress: Progress) -> Times:
    stamps = []
    for place, text in enumerate(texts):
        if not place % 2**14:
            progress(place / len(texts))
        try:
            stamps.append(stamp(text))
        except ValueError:
            raise _unreadable(texts, text) from None
    known = np.ones(len(texts), dtype=bool)
    seconds = np.array([each.seconds or 0.0 for each in stamps])
    if not any(each.day for each in stamps):
        caution = "The times have no date, so all of them are taken to lie in one day, in seconds."
        return Times(seconds, known, [caution])
    days: dict[Day, str] = {}
    for text, each in zip(texts, stamps, strict=True):
        if each.day is None:
            raise ValueError(f"where other times have a date, all must, got {quoted(text)}")
        days.setdefault(each.day, text)
    cautions = _cautions(days, stamps)
    micro = np.rint(seconds * 1e6).astype(np.int64)

    def values(day_first: bool) -> np.ndarray:
        number = {day: day.number(day_first) for day in days}
        found = np.array([number[each.day] for each in stamps if each.day]) * DAY + micro
        return found.astype("datetime64[us]")

    if day_first is None and all(_may_begin_with_year(day) for day in days):
        raise AmbiguousDateError(
            f"in the date {quoted(texts[0])} the year can stand first or last. Write the years "
            "with four digits. If the year stands last, pass day_first=True or day_first=False"
        )
    ways = _ways(days, day_first)
    if len(ways) == 2 and (doubt := next((d for d in days if d.open and d.month != d.day), None)):
        said = f"{quoted(days[doubt])} can be {_worded(doubt, True)} or {_worded(doubt, False)}"
        if doubt.open != "." and not _same_order(values(True), values(False)):
            raise AmbiguousDateError(
                f"the date {said}, and no other date settles it. The order of the events depends "
                "on it, so pass day_first=True or day_first=False"
            )
        why = "as is usual with dots" if doubt.open == "." else "and the order is the same"
        cautions.append(f"The date {said}. The day is taken first, {why}; day_first settles it.")
    return Times(values(ways[0]), known, cautions, ways[0])


def _ways(days: dict[Day, str], day_first: bool | None) -> list[bool]:
    """The values of `day_first` with which every date exists."""
    failures: dict[bool, str] = {}
    for day, text in days.items():
        wrong = [way for way in (True, False) if not _exists(day, way)]
        if len(wrong) == 2:
            raise ValueError(f"a time must be a date that exists, got {quoted(text)}")
        failures = dict.fromkeys(wrong, text) | failures
    if len(failures) == 2:
        raise ValueError(
            f"the dates must be written in one way, got {quoted(failures[False])} with the day "
            f"first and {quoted(failures[True])} with the month first"
        )
    if day_first is None:
        return [way for way in (True, False) if way not in failures]
    if day_first in failures:
        first, text = "day" if day_first else "month", quoted(failures[day_first])
        raise ValueError(f"with day_first={day_first} the {first} must stand first, got {text}")
    return [day_first]


def _cautions(days: dict[Day, str], stamps: Sequence[Stamp]) -> list[str]:
    cautions = []
    if short := next((text for day, text in days.items() if day.short_year), None):
        cautions.append(
            f"In dates such as {quoted(short)}, the last number is taken as a year from 1969 to "
            "2068. If that is wrong, write the years with four digits."
        )
    if len({day.span for day in days}) > 1:
        vague = next(text for day, text in days.items() if day.span != "day")
        cautions.append(
            f"Some dates, such as {quoted(vague)}, name only a year or a month. They are placed "
            "at its start."
        )
    if len({each.zoned for each in stamps if each.seconds is not None}) > 1:
        cautions.append("Only some of the times have a time zone. The others are taken as UTC.")
    return cautions


def _unreadable(texts: Sequence[str], text: str) -> ValueError:
    """In a column that is mostly numbers, the fault lies with the first cell that is not one."""
    others = [other for other in texts if not _NUMBER.fullmatch(other)]
    culprit = others[0] if 0 < len(others) <= len(texts) / 2 and text not in others else text
    return ValueError(
        "the times must be all numbers, or all dates such as 2024-03-31 or 31 March 2024, "
        f"got {quoted(culprit)}"
    )


def _may_begin_with_year(day: Day) -> bool:
    """Such as 21-03-04."""
    swapped = Day(2000 + day.month, day.day, day.year % 100)
    return day.short_year and day.open == "-" and _exists(swapped, False)


def _exists(day: Day, day_first: bool) -> bool:
    try:
        day.number(day_first)
    except ValueError:
        return False
    return True


def _worded(day: Day, day_first: bool) -> str:
    when = np.datetime64(day.number(day_first), "D").item()
    return f"{when.day} {when:%B}"


def _same_order(one: np.ndarray, other: np.ndarray) -> bool:
    return np.array_equal(np.argsort(one, kind="stable"), np.argsort(other, kind="stable"))
