"""Numbers that stand for dates, and a time that a caller names."""

from datetime import date
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from sc_core.common import shown
from sc_core.common._dates import Day, day_numbers, last_day, may_be_span, stamp
from sc_core.temporal._date_column import DAY, AmbiguousDateError


class Clock(NamedTuple):
    """A count of time that is in wide use, and the range of counts by which it is known."""

    name: str
    low: float
    high: float
    microseconds: float
    origin: str = "1970-01-01"


# They stop in 2033, since a number such as 2024033115 is a date and an hour.
CLOCKS = (
    Clock("seconds since 1970", 3e8, 2e9, 1e6),
    Clock("milliseconds since 1970", 3e11, 2e12, 1e3),
    Clock("milliseconds since the year 1", 5.6e13, 6.6e13, 1e3, "0000-12-31"),  # Benson's sets
    Clock("microseconds since 1970", 3e14, 2e15, 1),
    Clock("nanoseconds since 1970", 3e17, 2e18, 1e-3),
)


def calendar(times: np.ndarray) -> tuple[np.ndarray | None, str]:
    """The dates of these ascending times, if they have any, and what the numbers were taken for."""
    if times.dtype.kind == "M":
        return times, ""
    for clock in CLOCKS:
        if len(times) and clock.low <= times[0] and times[-1] <= clock.high:
            unit = clock.microseconds
            micro = times // round(1 / unit) if unit < 1 else times * np.int64(unit)
            return np.datetime64(clock.origin, "us") + micro.astype(np.int64), clock.name
    if len(times) and times[0] >= 15e6 and times[-1] < 22e6 and not np.any(times % 1):
        digits, places = np.unique(times.astype(np.int64), return_inverse=True)
        written = (Day(n // 10**4, n // 100 % 100, n % 100) for n in digits.tolist())
        if days := day_numbers(written, False):
            return (np.array(days)[places] * DAY).astype("M8[us]"), "dates, as in 20240331"
    return None, ""


def count_until(times: np.ndarray, dates: np.ndarray | None, time: Any) -> int:
    """How many events have come by this time. A day, a month or a year counts to its end."""
    if isinstance(time, Real) and not isinstance(time, bool) and time == time:
        if times.dtype.kind != "M":
            return int(np.searchsorted(times, np.asarray(time), side="right"))
        time = f"{float(time):.12g}"
    if not isinstance(time, str | date | np.datetime64):
        raise ValueError(f"time must be a number or a date, got {shown(time)}")
    if dates is None:
        if isinstance(time, str) and time.strip().isdecimal():
            return count_until(times, None, int(time))
        raise ValueError(f"these events have numbers as times, so time must be one, got {time!r}")
    return int(np.searchsorted(dates, _end_of(str(time)), side="right"))


def _end_of(text: str) -> np.datetime64:
    try:
        day, seconds, _ = stamp(text)
        if day is None or may_be_span(text):
            raise ValueError(text)
        day_first = day.month > 12 or day.open == "."
        start = last_day(day).number(day_first) * DAY
    except ValueError:
        raise ValueError(f"time must be a date such as 2024-03-31, got {shown(text)}") from None
    if day.open and not day_first and day.month != day.day <= 12:
        raise AmbiguousDateError(
            f"in {shown(text)} the day and the month can be either way round; write the date "
            "as 2024-03-31 is written"
        )
    return np.datetime64(start + (DAY - 1 if seconds is None else round(seconds * 1e6)), "us")
