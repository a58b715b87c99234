"""Which columns of a table give the time of each row, and those times as the file writes them."""

from collections.abc import Iterable

import numpy as np

from sc_core.common._types import Label
from sc_core.formats._groups import dense_codes, time_array
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.columns import Roles, place
from sc_core.formats._tables.names import TIME_WORDS, Names, words_of
from sc_core.formats._tables.natures import is_unix_time, is_years, nature
from sc_core.formats.report import Account, quoted

_CALENDAR = ("year", "month", "day")


def times_beside(table: Table, columns: Iterable[int], has_names: bool) -> Roles:
    """Of columns that surely hold no nodes, those that look like times."""
    found: Roles = {}
    for column in columns:
        if len(cells := table.column(column)):
            kind = nature(table, cells)
            is_count = kind == "whole" and (cells >= 0).all()  # a name would have told of a year
            is_time = is_count and (is_years(cells) or (is_unix_time(cells) and not has_names))
            if is_time or kind in ("date", "clock"):
                found[column] = "time"
    return found


def with_time(roles: Roles, table: Table, names: Names, account: Account) -> Roles:
    """Of several columns of times, keep the most exact, or those that make one time together."""
    time = account.options.time
    if time is None:
        times = [c for c, role in roles.items() if role == "time" and len(table.column(c))]
        kept = _together(times[:10], table, names)
    else:
        kept = [] if time is False else [place(time, table, names, "time")]
    others: Roles = {
        c: role for c, role in roles.items() if role not in ("time", "ignored") and c not in kept
    }
    if "node" not in others.values():
        raise ValueError(f"time must name a column that holds no nodes, got {quoted(time)}")
    return others | dict.fromkeys(kept, "time")


def _together(times: list[int], table: Table, names: Names) -> list[int]:
    natures = {c: nature(table, table.column(c)) for c in times}
    by_name = {str(names.get(c)).lower(): c for c in times}
    dates = [c for c in times if natures[c] != "clock"]
    kept = sorted(dates, key=lambda c: _vagueness(names.get(c, "")))[:1]
    if kept == [by_name.get("year")]:
        for part in _CALENDAR[1:]:
            if part not in by_name or len(table.column(by_name[part])) < table.n_rows:
                break
            kept.append(by_name[part])
    elif not kept or natures[kept[0]] == "date":
        kept += [c for c in times if natures[c] == "clock"][:1]
    return kept


def _vagueness(name: Label) -> int:
    """A column called just "Year" says more than "Access date" does."""
    words = words_of(name)
    ranks = [TIME_WORDS.index(word) for word in words if word in TIME_WORDS]
    is_other = len(words) > 1 and not {"publication", "contact", "start"} & set(words)
    return (
        min(ranks, default=0 if not words or len(words[0]) < 3 else 5) + len(TIME_WORDS) * is_other
    )


def row_times(table: Table, columns: list[int], names: Names) -> np.ndarray | None:
    """A time of day is joined to its date with a space, and a month to its year with a hyphen."""
    if not columns:
        return None
    rows, cells = table.per_row(columns[0])
    if len(columns) == 1 and len(rows) == table.n_rows and (cells >= 0).all():
        return cells.copy()
    codes, index = dense_codes(cells)
    written: list[Label | None] = list(map(table.label, codes.tolist()))
    values = time_array(written + [None] * (len(rows) < table.n_rows))
    if values is None:
        return None
    places = np.full(table.n_rows, -1)
    places[rows] = index
    if len(columns) == 1:
        return values[places]
    times = np.array([*written, None], dtype=object)[places]
    for column in columns[1:]:
        mark = "-" if str(names.get(column)).lower() in _CALENDAR else " "
        for row, cell in zip(*(each.tolist() for each in table.per_row(column)), strict=True):
            times[row] = times[row] and f"{times[row]}{mark}{table.label(cell)}"
    return times
