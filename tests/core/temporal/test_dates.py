"""Times as people type them."""

from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

import sc_core as sc


def events_at(*times, **options):
    return sc.Events.from_groups([(i,) for i in range(len(times))], times, **options)


DAYS = (
    "2021-03-24|2021/3/24|2021.03.24|24/03/2021|3/24/2021|24.3.2021|24. 3. 2021|24-03-2021|24/3/21|"
    "24 March 2021|March 24, 2021|Mar. 24th, 2021|24-Mar-2021|24-MAR-21|24Mar2021|2021 Mar 24|"
    "Wednesday, the 24th of March 2021|24. März 2021|24 mars 2021|24 de marzo de 2021|20210324|"
    " 2021‑03‑24\xa0|2021年3月24日|2021-W12-3|'2021-03-24|24032021|２０２１-03-24"
)
MOMENTS = (
    "2021-03-24T15:30|2021-03-24 15:30:00.000|2021-03-24T15:30:00Z|2021-03-24T17:30:00+02:00|"
    "3/24/2021 3:30 PM|3/24/2021, 3:30\u202fp.m.|24.03.2021 16:30 CET|Wed Mar 24 15:30:00 2021|"
    "Wed, 24 Mar 2021 08:30:00 -0700 (PDT)|Wed Mar 24 15:30:00 +0000 2021|15:30 24/03/2021|"
    "March 24, 2021 at 3:30pm|2021-03-24 16:30:00 GMT+1|20210324T1530Z|2021-03-24 21:00+0530"
)


@pytest.mark.parametrize("typed", [*DAYS.split("|"), date(2021, 3, 24), 20210324])
def test_one_day_in_many_forms(typed):
    assert events_at(typed).dates[0] == np.datetime64("2021-03-24")


@pytest.mark.parametrize(
    "typed",
    [
        *MOMENTS.split("|"),
        datetime(2021, 3, 24, 15, 30, tzinfo=UTC),
        np.datetime64("2021-03-24T15:30"),
        1616599800,
        "1,616,599,800",
        "1.616.599.800",
        "1 616 599 800",
        1616599800000,
        1616599800 * 10**9,
        (date(2021, 3, 24).toordinal() * 86400 + 55800) * 1000,
    ],
)
def test_one_moment_in_many_forms(typed):
    assert events_at(typed).dates[0] == np.datetime64("2021-03-24T15:30")


@pytest.mark.parametrize(
    "ascending",
    [
        ("9", "10", "1e2"),
        ("0,5", "1,25", "10"),
        ("-3", "−2", "１．５"),
        (2**60, 2**60 + 1, 2**60 + 2),
        ("12:05 am", "9:00", "12:05 pm"),
        ("02/01/2020", "01/02/2020", "13/02/2020"),
        ("01/02/2020", "02/01/2020", "02/13/2020"),
        ("31/12/99", "1/1/00", "2/1/00"),
        ("Dec 2019", "2020-01", "02/2020"),
        ("Q4 2019", "2020Q1", "2020-Q2"),
        (timedelta(seconds=5), np.timedelta64(1, "m"), timedelta(1)),
        ("Dec-20", "Feb-21", "Mar-21"),
        ("991225", "000203", "010314"),
        ("311220", "010121", "050221"),
        ("99-12-25", "00-02-03", "01-03-14"),
        ("2021.2", "2021.9", "2021.10"),
        ("2021.09", "2021.1", "2021.11"),
        ("2021.25", "2021.5", "2021.75"),
        ("2020-W53", "2021-W9", "week 10, 2021"),
        ("9:00:00", "1 day, 2:00:00", "120:00:00"),
        (31122020, 1012021, 2012021),
    ],
)
def test_times_sort_by_value_and_not_as_text(ascending):
    assert events_at(*ascending[::-1]).complex.labels == (2, 1, 0)


def test_numbers_are_shown_as_dates_only_if_all_those_dates_exist():
    assert events_at(20240229, 20231231, 20240229).span == ("2023-12-31", "2024-02-29")
    assert events_at(20230229, 20230301).dates is None


def test_a_month_and_a_year_are_not_a_decimal():
    assert events_at(1.2021, 3.202, 1.202, 12.2019).complex.labels == (3, 2, 1, 0)
    assert events_at(1.2021, 3.5, 1.202, 12.2019).complex.labels == (2, 0, 1, 3)


def test_an_ambiguous_day_and_month_is_never_guessed_in_silence():
    dates = "01/02/2024", "02/01/2024"
    with pytest.raises(sc.AmbiguousDateError, match=r"“01/02/2024” can be 1 February or 2 January"):
        events_at(*dates)
    for day_first, order in ((True, (1, 0)), (False, (0, 1))):
        events = events_at(*dates, day_first=day_first)
        assert (events.complex.labels, events.cautions) == (order, ())
    assert "order is the same" in events_at("01/02/2024", "01/03/2024").cautions[0]
    dotted = events_at("01.02.2024", "02.01.2024")
    assert dotted.complex.labels == (1, 0)
    assert "usual with dots" in dotted.cautions[0]
    assert events_at("01/01/2024", "02/02/2024").cautions == ()


@pytest.mark.parametrize(
    ("times", "caution"),
    [
        (("24/3/21", "25/3/21"), "a year from 1969 to 2068"),
        (("2020", "2020-03-24"), "only a year or a month"),
        (("2020-03-24 10:00Z", "2020-03-24 11:00"), "time zone"),
        (("9:00", "10:00"), "have no date"),
        (("1.500", "900"), "If it means 1500"),
        ((2020, "n.d.", None, "", float("nan"), "in press", 2021), "5 events with no time, of 7"),
        ((2020, 2020), "All the times are equal"),
        ((None, ""), "There are no times"),
    ],
)
def test_what_is_assumed_is_said(times, caution):
    assert caution in " ".join(events_at(*times).cautions)


@pytest.mark.parametrize(
    ("times", "options", "message"),
    [
        (("13/01/2024", "01/13/2024"), {}, "“13/01/2024” with the day first and “01/13/2024”"),
        (("13/01/2024",), {"day_first": False}, "month must stand first, got “13/01/2024”"),
        (("2023-02-29",), {}, "a date that exists"),
        (("2021-03-24 25:00",), {}, "got “2021-03-24 25:00”"),
        (("2021-03-24 10:00 XYZ",), {}, "got “2021-03-24 10:00 XYZ”"),
        (("2021-03-24 14:00-15:30",), {}, "got “2021-03-24 14:00-15:30”"),
        (("2021-03-24 09:00-13:00",), {}, "got “2021-03-24 09:00-13:00”"),
        (("2021-03-24 09:00-10:30", "2021-03-25 8:15–9:00"), {}, "09:00-10:30”. If that is a span"),
        (("09:00 - 10:30", "10:45 - 11:30"), {}, "got “09:00 - 10:30”"),
        (("1", "2", "soon"), {}, "got “soon”"),
        (("2021-03-24", "2021-03-25", "17"), {}, "got “17”"),
        (("2021-03-24", "10:00"), {}, "all must, got “10:00”"),
        (("24 March",), {}, "got “24 March”"),
        (("2019-2020",), {}, "got “2019-2020”"),
        (("21-03-04", "20-04-25"), {}, "four digits"),
    ],
)
def test_what_cannot_be_read_is_named(times, options, message):
    with pytest.raises(ValueError, match=message):
        events_at(*times, **options)


@pytest.mark.parametrize(
    "times",
    [
        ["2021-03-24T09:00-10:00"],
        ["2021-03-24 09:00:00-10:00"],
        ["2021-03-24 03:00-05:00", "2021-03-24 09:00-05:00", "2021-03-24 17:00-05:00"],
    ],
)
def test_a_zone_is_not_taken_for_the_end_of_a_span(times):
    in_utc = [datetime.fromisoformat(time).astimezone(UTC).replace(tzinfo=None) for time in times]
    assert events_at(*times).dates.tolist() == in_utc
