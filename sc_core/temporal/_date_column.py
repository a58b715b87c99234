"""A column of dates. The day stands in the same place in all of them."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import Progress
from sc_core.common._dates import Day, Stamp, day_numbers, may_be_span, stamp
from sc_core.formats import quoted

DAY = 86_400_000_000  # in microseconds
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_ISO = re.compile(r"[1-9]\d{3}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?)?", re.ASCII)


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


def read_dates(
    texts: Sequence[str], day_first: bool | None, progress: Progress
) -> tuple[np.ndarray, list[str]]:
    """Return the values, and what had to be assumed. Times of day alone become seconds."""
    if all(map(_ISO.fullmatch, texts)):
        with suppress(ValueError):  # a date that does not exist is named below
            return np.array(texts, dtype="datetime64[us]"), []
    sample = texts[:: len(texts) // 1000 + 1]
    if 2 * len(spans := list(filter(may_be_span, sample))) > len(sample):
        raise ValueError(
            f"a time must be one moment, got {quoted(spans[0])}. If that is a span, keep only its "
            "start. If it ends in a time zone, add the seconds, as in 09:00:00-10:00"
        )
    stamps = []
    for place, text in enumerate(texts):
        if not place % 2**14:
            progress(place / len(texts))
        try:
            stamps.append(stamp(text))
        except ValueError:
            raise _unreadable(texts, text) from None
    seconds = np.array([each.seconds or 0.0 for each in stamps])
    if not any(each.day for each in stamps):
        caution = "The times have no date, so all of them are taken to lie in one day, in seconds."
        return seconds, [caution] if seconds.max(initial=0) <= 86400 else []  # else durations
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
        if doubt.open != "." and not same_order(values(True), values(False)):
            raise AmbiguousDateError(
                f"the date {said}, and no other date settles it. The order of the events depends "
                "on it, so pass day_first=True or day_first=False"
            )
        why = "as is usual with dots" if doubt.open == "." else "and the order is the same"
        cautions.append(f"The date {said}. The day is taken first, {why}; day_first settles it.")
    return values(ways[0]), cautions


def _ways(days: dict[Day, str], day_first: bool | None) -> list[bool]:
    """The values of `day_first` with which every date exists."""
    failures: dict[bool, str] = {}
    for day, text in days.items():
        wrong = [way for way in (True, False) if not day_numbers([day], way)]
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
    others = [other for other in texts if not NUMBER.fullmatch(other)]
    culprit = others[0] if 0 < len(others) <= len(texts) / 2 and text not in others else text
    return ValueError(
        "the times must be all numbers, or all dates such as 2024-03-31 or 31 March 2024, "
        f"got {quoted(culprit)}"
    )


def _may_begin_with_year(day: Day) -> bool:
    """Such as 21-03-04."""
    swapped = Day(2000 + day.month, day.day, day.year % 100)
    return day.short_year and day.open == "-" and bool(day_numbers([swapped], False))


def _worded(day: Day, day_first: bool) -> str:
    when = np.datetime64(day.number(day_first), "D").item()
    return f"{when.day} {when:%B}"


def same_order(one: ArrayLike, other: ArrayLike) -> bool:
    return np.array_equal(np.argsort(one, kind="stable"), np.argsort(other, kind="stable"))
