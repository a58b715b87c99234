"""One date, as people type it.

Every text that is a date is read by `stamp`. Readers use it to tell which columns hold times, and
hand those on as text or numbers. Where the day stands is settled later, for a whole column at
once, by `sc_core.temporal`.
"""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

_MONTHS = (  # in English, then German, French, Spanish, Italian, Portuguese and Dutch
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_FILLER = re.compile(
    r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|st|nd|rd|th|er|of|the|at|del?"
)
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2, "est": -5, "edt": -4, "cst": -6}
_ZONES |= {"cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "jst": 9}
_CLOCK = re.compile(
    r"(?:(?<=\d)t)?(?<![\d:])(?P<hour>\d\d?)"
    r"(?=:\d\d|\s*[ap]\.?m\b)(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r"\s*(?:(?P<half>[ap])\.?m\b\.?)?"
    rf"\s*(?:(?P<zone>{'|'.join(_ZONES)})\b)?"
    r"\s*(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?(?!\d))?(?:\s*\([a-z ]+\))?"
)
_NUMERIC = re.compile(r"(\d{1,4})\s*([-/. 年])\s*(\d\d?)\s*[-/. 月]\s*(\d{1,4})[.日]?")
_BASIC = re.compile(r"(\d{8})t(\d\d)(\d\d)(\d\d)?")  # ISO 8601 with no separators
_DURATION = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d+)?)")
_WEEK = re.compile(r"(?:(\d{4})[-/ ,]*)?(?:w|wk|week|cw|kw) ?(\d\d?)(?:-?([1-7])|[-/ ,]+(\d{4}))?")
_SIGN_OF_A_DATE = re.compile(r"\d[-/.: ]+\w|\w[-/.: ]+\d|\d(?:[a-z]{3}|[wqt年])\d", re.IGNORECASE)
_END_OF_SPAN = re.compile(r"(?<=:\d\d) ?- ?\d\d?:\d\d$")  # as in 14:00-15:30
_ZONE_OR_SPAN = re.compile(r"(?<![\d:t])(\d\d?):(\d\d) *-(\d\d?)(?::(\d\d))?(?![\d:])")
_CENTURY = 69  # as in POSIX: 68 is 2068, and 69 is 1969


class Day(NamedTuple):
    """A date's three numbers. In an "open" one, `month` is the first as written, `day` the second.

    `span` is the period that it names: "day", "month" or "year".
    """

    year: int
    month: int
    day: int
    span: str = "day"
    open: str = ""  # the separator, where day and month could be either way round
    short_year: bool = False

    def number(self, day_first: bool) -> int:
        """The days since 1970. Raises ValueError if there is no such date."""
        month, day = (self.day, self.month) if self.open and day_first else (self.month, self.day)
        return (date(self.year, month, day) - date(1970, 1, 1)).days


class Stamp(NamedTuple):
    """A date, a time of day in seconds, or both. With `zoned`, the seconds are in UTC."""

    day: Day | None
    seconds: float | None
    zoned: bool


def day_numbers(days: Iterable[Day], day_first: bool) -> list[int] | None:
    """The days since 1970, if every one of the dates exists when it is read in this way."""
    with suppress(ValueError):
        return [day.number(day_first) for day in days]
    return None


def stamp(text: str) -> Stamp:
    """Read a date with or without a time of day. Raises ValueError if it is neither."""
    text = _plain(text)
    if basic := _BASIC.match(text):
        text = "{} {}:{}:{}".format(*basic.groups("00")) + text[basic.end() :]
    if duration := _DURATION.fullmatch(text):
        days, hours, minutes, second = map(float, duration.groups("0"))
        return Stamp(None, 60 * (60 * (24 * days + hours) + minutes) + second, False)
    clock = _CLOCK.search(text)
    if not clock:
        return Stamp(_day(text), None, False)
    rest = f"{text[: clock.start()]} {text[clock.end() :]}".strip(" ,_")
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    second = float((clock["second"] or "0").replace(",", "."))
    if minute > 59 or second >= 61 or hour > (12 if clock["half"] else 24 if rest else 99):
        raise ValueError(text)
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    ahead = _ZONES.get(clock["zone"], 0) * 60
    if clock["sign"]:
        ahead = int(f"{clock['sign']}1") * (60 * int(clock["hours"]) + int(clock["minutes"] or 0))
    if not -12 * 60 <= ahead <= 14 * 60:  # every zone is, so 14:00-15:30 is a span of time
        raise ValueError(text)
    seconds = 3600 * hour + 60 * (minute - ahead) + second
    return Stamp(_day(rest) if rest else None, seconds, bool(clock["zone"] or clock["sign"]))


def date_or_clock(text: str) -> Literal["date", "clock", ""]:
    """What a text is if it can hardly be a name or a number."""
    if len(text) < 60 and _SIGN_OF_A_DATE.search(text) and not re.fullmatch(r"\d+\.\d+", text):
        with suppress(ValueError, OverflowError):
            if (day := stamp(_END_OF_SPAN.sub("", _plain(text))).day) is None:
                return "clock"
            day.number(day_first=day.month > 12)
            return "date" if 1500 <= day.year <= 2100 and day.span != "year" else ""
    return ""


def may_be_span(text: str) -> bool:
    """Whether it ends later than it starts, as 09:00-10:30 does. `stamp` finds a zone in that."""
    found = _ZONE_OR_SPAN.search(_plain(text))
    numbers = [int(digits) for digits in found.groups("0")] if found else []
    return numbers[:2] < numbers[2:]


def clock_of(text: str) -> float:
    """A time of day in seconds, or NaN. A span of time gives its start."""
    with suppress(ValueError):
        return stamp(_END_OF_SPAN.sub("", _plain(text))).seconds or 0.0
    return float("nan")


def _plain(text: str) -> str:
    """Lower case, with no accents, and with ordinary spaces and hyphens."""
    if not text.isascii():
        text = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKD", text))
        text = "".join(c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return text.lower().strip(" \t'\"")


@lru_cache(maxsize=2**15)
def _day(text: str) -> Day:
    if found := _NUMERIC.fullmatch(text):
        first, separator, second, third = found.groups()
        if len(first) == 4 and len(third) <= 2:
            return Day(int(first), int(second), int(third))
        if len(first) <= 2 and len(third) in (2, 4):
            return Day(full_year(third), int(first), int(second), "day", separator, len(third) == 2)
    elif re.fullmatch(r"\d{8}", text):
        return Day(*date.fromisoformat(text).timetuple()[:3])
    elif (found := _WEEK.fullmatch(text)) and (year := found[1] or found[4]):
        return Day(*_in_week(int(year), int(found[2]), int(found[3] or 1)).timetuple()[:3])
    elif found := re.fullmatch(r"([a-z]{3,9})\.?(?:[-/]| ?')(\d\d)", text):  # Excel's Mar-21
        return Day(full_year(found[2]), _month(found[1]), 1, "month", short_year=True)
    elif found := re.fullmatch(r"(\d{4})[-/ ]?q([1-4])|q([1-4])[-/ ](\d{4})", text):
        return Day(int(found[1] or found[4]), 3 * int(found[2] or found[3]) - 2, 1, "month")
    elif re.fullmatch(r"[\w\s,./'-]+", text):
        return _in_words(re.findall(r"\d+|[^\W\d]+", text))
    raise ValueError(text)


def _in_words(tokens: list[str]) -> Day:
    """Such as "March 4th, 2021", "4-Mar-21", "2021 Mar", "03/2021" or "2021"."""
    numbers = [token for token in tokens if token.isdecimal()]
    months = [_month(t) for t in tokens if not t.isdecimal() and not _FILLER.fullmatch(t)]
    years = [number for number in numbers if len(number) == 4]
    rest = [int(number) for number in numbers if len(number) <= 2]
    if len(years) == 1 and len(rest) == len(numbers) - 1 <= 1 and len(months) <= 1:
        known = [*months, *rest]
        month, day = [*known, 1, 1][:2]
        return Day(int(years[0]), month, day, ("year", "month", "day")[len(known)])
    if len(months) == 1 and len(numbers) == len(rest) == 2:
        return Day(full_year(numbers[1]), months[0], rest[0], short_year=True)
    raise ValueError(tokens)


def _in_week(year: int, week: int, weekday: int) -> date:
    """Weeks are those of ISO 8601, but other counts have a week 0 or 53 in any year."""
    if week > 53:
        raise ValueError(week)
    return date.fromisocalendar(year, 1, weekday) + timedelta(weeks=week - 1)


def _month(word: str) -> int:
    (month,) = (  # a ValueError unless there is just one
        number
        for number, names in enumerate(_MONTHS, start=1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    )
    return month


def full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < _CENTURY else 1900)


def last_day(day: Day) -> Day:
    """The last day of the year or the month that a date names."""
    if day.span == "day":
        return day
    month = 12 if day.span == "year" else day.month
    end = (date(day.year, month, 28) + timedelta(4)).replace(day=1) - timedelta(1)
    return Day(end.year, end.month, end.day)
