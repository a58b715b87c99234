"""Which columns of a table give the time of each row, and those times as the file writes them."""

import re
from contextlib import suppress

import numpy as np

from sc_core._integer_columns import distinct
from sc_core.common._dates import clock_of, stamp
from sc_core.common._types import Ints, Label
from sc_core.formats._groups import dense_codes, time_array
from sc_core.formats._tables import column_names
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import Names, authors_column, kind, shown, words_of
from sc_core.formats._tables.column_types import column_type
from sc_core.formats.options import Role
from sc_core.formats.report import Account, quoted

Roles = dict[int, Role]
"""Columns that are not in it are ignored."""

# The parts of a time, from coarse to fine, with what is written before each. A "time" is a number.
_PARTS = {"date": "", "year": "", "quarter": "-Q", "month": "-", "week": "-W", "day": "-"}
_PARTS |= {"clock": " ", "hour": " ", "minute": ":", "sec": ":", "time": " ", "ampm": " "}
_PLAIN = {"publication", "contact", "start", "begin", "from", "at", "of", "t", "ts", "py"}
_PLAIN |= set(column_names.TIME_WORDS) - {"published"}
_LATER = {"end", "stop", "to", "last", "updated", "modified", "closed", "access", "added"}
_SORTABLE = re.compile(r"\d{4}-\d\d(?:-\d\d(?:[ T]\d\d:|$)|$)")
_INTERVAL = re.compile(r"<?[\[(] *([^,\])]*).*")  # Gephi's "<[2016, 2018]>" begins in 2016


def with_time(
    roles: Roles, table: Table, names: Names, account: Account, is_chosen: bool = False
) -> Roles:
    """Of several columns of times, keep the best one, or those that make one time together."""
    time = account.options.time
    if time is None:
        times = [c for c, role in roles.items() if role == "time" and len(table.column(c))]
        parts = _best(times[:10], table, names, is_chosen, account) if times[1:] else {}
        kept = _together(parts, table) or times
    else:
        kept = [] if time is False else [column_names.place(time, table.width, names, "time")]
    others = {c: x for c, x in roles.items() if x not in ("time", "ignored") and c not in kept}
    if "node" not in others.values():
        raise ValueError(f"time must name a column that holds no nodes, got {quoted(time)}")
    return others | dict.fromkeys(kept, "time")


def _best(
    times: list[int], table: Table, names: Names, is_chosen: bool, account: Account
) -> dict[str, int]:
    """The best column and those that go with it, by the part of a time that each gives."""
    part = {c: _part(table, c, names) for c in times}
    whose = {c: set(words_of(names.get(c, ""))) - _PLAIN for c in times}  # such as {"access"}
    in_a_row = list(calendar(table, names))
    whose |= {c: whose.get(in_a_row[0], set()) for c in in_a_row}

    def rank(c: int) -> tuple[bool, ...]:
        """A start is better than an end, "Year" than "Access date", and a whole than a part."""
        is_whole, has_clock = part[c] in ("date", "time"), ":" in str(table.sample(c, 1)[0])
        is_late, is_other = bool(whose[c] & _LATER), bool(whose[c])
        return not part[c], is_late, is_other, part[c] == "clock", not is_whole, not has_clock

    lead, *rest = sorted(times, key=rank)
    rivals = [c for c in rest if (rank(c), part[c]) == (rank(lead), part[lead])]
    if rivals and not is_chosen and not any(_rises_with(table, c, lead) for c in rivals):
        choices = {c: f"column {shown([c], names)}" for c in (lead, *rivals)}
        account.ask("time", "Which column gives the time of each row?", choices, lead, False)
    parts = {part[lead]: lead}
    for c in rest:
        if is_chosen or whose[c] == whose[lead] or (part[c] == "clock" and not whose[c] & _LATER):
            parts.setdefault(part[c], c)
    return parts


def _together(parts: dict[str, int], table: Table) -> list[int]:
    """The columns that make one time, from coarse to fine, without those that say it again."""
    days = list(filter(parts.__contains__, ["year", "quarter", "month", "week", "day"]))
    if "date" in parts and ("year" not in parts or _has_year(table, parts["date"], parts["year"])):
        days = ["date"]
    elif "year" in days and "month" in days:
        days = [x for x in days if x not in ("quarter", "week")]
    whole = [x for x in parts if x == "clock"] or [x for x in parts if x == "time"]
    hours = whole or [x for x in _PARTS if x in parts and x in ("hour", "minute", "sec")]
    if hours == ["time"] and days:
        is_dated = days[0] in ("date", "year") and days[-1] in ("date", "day")
        is_small = np.max(table.values(table.column(parts["time"]))) < 240_000
        if not is_small or (not is_dated and _rises_with(table, parts[days[0]], parts["time"])):
            days = []  # it is no time of day, but a full time
    elif hours and "ampm" in parts:
        hours.append("ampm")
    return [parts[x] for x in days + hours] or list(parts.values())[:1]


def _part(table: Table, column: int, names: Names) -> str:
    form, words = column_type(table, table.column(column)), words_of(names.get(column, ""))
    alone = {"py": "year", "second": "sec"}.get(str(names.get(column)).lower())
    named = [x for x in words if x in _PARTS] or [
        alone or calendar(table, names).get(column, "time")
    ]
    is_words = form == "name" and named[-1] in ("day", "time")  # such as Monday
    return form if form in ("date", "clock") else "" if is_words else named[-1]


def calendar(table: Table, names: Names) -> dict[int, str]:
    """Three columns of years, months and days, whatever they are called."""
    top = table.rows(0, 200)
    for c in range(min(table.width - 2, 40) * (table.width > 4 and authors_column(names) is None)):
        spans = zip(map(top.column, range(c, c + 3)), (1500, 1, 1), (2100, 12, 31), strict=True)
        fits = all(len(x) and low <= x.min() and x.max() <= high for x, low, high in spans)
        if fits and kind(names.get(c + 1, "")) in (None, "time"):
            return {c: "year", c + 1: "month", c + 2: "day"}
    return {}


def _rises_with(table: Table, column: int, other: int) -> bool:
    """Whether the rows in the order of the `other` column are in the order of this one too."""
    own, by = (table.values(table.column(c)) for c in (column, other))
    return len(own) == len(by) and bool((np.diff(own[np.lexsort((own, by))]) >= 0).all())


def _has_year(table: Table, dates: int, years: int) -> bool:
    """Whether each row with a year has a date in it. Web of Science has "SPR" and "OCT 15"."""
    cells = table.column(dates)
    with suppress(ValueError):
        days = (stamp(str(table.label(cell))).day for cell in distinct(cells)[:5000].tolist())
        known = set(table.values(distinct(table.column(years))).tolist())
        return len(cells) >= len(table.column(years)) and all(x and x.year in known for x in days)
    return False


def row_times(table: Table, columns: list[int], names: Names) -> np.ndarray | None:
    """The parts of a date are joined as text. Other parts make a number: 3 and 12:00 give 3.5."""
    if not columns:
        return None
    parts = [_part(table, column, names) for column in columns]
    cells = table.column(columns[0])
    is_plain = len(columns) == 1 and len(cells) == table.n_rows and cells.min() >= 0
    if is_plain and (parts[0] != "date" or not 10**5 <= cells.max() < 10**6):
        return cells.copy()
    firsts, places = _written(table, columns[0], parts[0])
    if len(columns) == 1:
        if "week" in words_of(names.get(columns[0], "")):  # 2021-10 is then no month
            firsts = [re.sub(r"^(\d{4})[-/.]?(\d\d?)$", r"\1-W\2", str(x)) for x in firsts]
        values = time_array(firsts + [None] * (len(cells) < table.n_rows))
        is_text = parts[0] == "date" and all(re.fullmatch("[0-9]{6}", str(x)) for x in firsts)
        values = np.array([*firsts, None], dtype=object) if is_text else values
        return None if values is None else values[places]
    is_calendar = parts[0] == "year" and parts[1] in ("quarter", "month", "week")
    if cells.min() >= 0 and cells.max() < (1000 if is_calendar else 10**5):
        return _as_number(table, columns, parts)
    times = np.array([*map(str, firsts), ""], dtype=object)[places]
    is_whole = places >= 0
    for column, part in zip(columns[1:], parts[1:], strict=True):
        written, places = _written(table, column, part)
        is_whole &= places >= 0  # a day with no month is left out
        if part == "time" or (part == "hour" and "minute" not in parts):
            written = _as_clocks(table.values(dense_codes(table.column(column))[0]))
        width = 2 if part in ("minute", "sec") else 1
        texts = [_PARTS[part] + str(x).lstrip("QW").zfill(width) for x in written]
        times[is_whole] += np.array(texts, dtype=object)[places[is_whole]]
    times[times == ""] = None
    return times


def of_groups(
    times: np.ndarray, group_of: Ints, columns: list[int], account: Account
) -> np.ndarray:
    """Each group takes the first time among its rows, with a question if another may be earlier."""
    given = np.flatnonzero((times == times) & (times != np.array(None)))[::-1]
    first = times.copy()
    first[group_of[given]] = times[given]
    if len(columns) == 1 and _may_be_earlier(times[given], first[group_of[given]]):
        question = (
            "The rows of a group differ in time. Is its first row its start? If not, sort them."
        )
        account.ask("time", question, {columns[0]: "each group's first row"}, columns[0], False)
    return first


def _may_be_earlier(times: np.ndarray, others: np.ndarray) -> bool:
    """Dates are still text here, and text sorts by time only as in 2024-03-31."""
    if times.dtype != object:
        return bool((times < others).any())
    pairs = ((str(a), str(b)) for a, b in zip(times, others, strict=True) if a != b)
    return any(a < b or not (_SORTABLE.match(a) and _SORTABLE.match(b)) for a, b in pairs)


def _written(table: Table, column: int, part: str) -> tuple[list[Label], np.ndarray]:
    """The distinct cells of a column, and each row's place among them, or -1 if it has none."""
    rows, cells = table.per_row(column)
    codes, index = dense_codes(cells)
    places = np.full(table.n_rows, -1)
    places[rows] = index
    written = list(map(table.label, codes.tolist()))
    if written and _INTERVAL.match(str(written[0])):
        written = [_INTERVAL.sub(r"\1", str(x)) for x in written]
    elif part == "date" and 10**5 <= codes.max(initial=0) < 10**6:  # such as 210305
        written = [f"{x:0>6}" for x in written]
    return written, places


def _as_clocks(values: np.ndarray) -> list[Label]:
    """Numbers as times of day. Their size tells the unit, and any unit keeps their order."""
    values = np.nan_to_num(values).clip(0, 240_000)
    digits = values * (100 if values.max() <= 2400 else 1)  # 0830 or 083000
    if values.max() <= 24:
        values = values * (86400 if values.max() < 1 else 3600)
    elif (digits % 100 < 60).all() and (digits % 10**4 < 6000).all():
        values = digits // 10**4 * 3600 + digits // 100 % 100 * 60 + digits % 100
    return [f"{x // 3600:.0f}:{x // 60 % 60:02.0f}:{x % 60:06.3f}" for x in values.tolist()]


def _as_number(table: Table, columns: list[int], parts: list[str]) -> np.ndarray:
    times, scale = np.full(table.n_rows, np.nan), 1.0
    for column, part in zip(columns, parts, strict=True):
        (rows, cells), (written, places) = table.per_row(column), _written(table, column, part)
        values = table.values(cells)
        if part == "clock":
            values = np.array([clock_of(str(x)) for x in written])[places[rows]]
        if column == columns[0]:
            times[rows] = values
        else:
            scale *= 86400 if part == "clock" else np.nan_to_num(values).max(initial=0) + 1
            times[rows] += np.nan_to_num(values) / scale
    return times
