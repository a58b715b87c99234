"""The URL's choices about the times of a file, and the events that they give."""

import re
from dataclasses import dataclass
from typing import Self

from sc_app.kit.query import Query, one_of
from sc_core.common import Progress
from sc_core.formats import Reading
from sc_core.temporal import Events

TABLE = {  # for each URL key: its label, its name in a message, and the text of each value
    "dates": (
        "Dates",
        "The form of the dates",
        {"": "auto", "day-first": "day first", "month-first": "month first"},
    ),
    "merge": ("Merge contacts", "The merging of contacts", {"": "no", "cliques": "into cliques"}),
    "order": ("With no times", "The order of the events", {"": "no history", "file": "file order"}),
}
DATES = {"day-first": True, "month-first": False}


@dataclass(frozen=True)
class TimeOptions:
    """With `in_order`, a file with no times is taken in its own order."""

    day_first: bool | None = None
    merge: bool = False
    in_order: bool = False

    @classmethod
    def from_query(cls, query: Query) -> Self:
        dates, merge, order = (
            query.get(key, "") and one_of(key, query[key], name, [*filter(None, choices)])
            for key, (_, name, choices) in TABLE.items()
        )
        return cls(DATES.get(dates), bool(merge), bool(order))

    def events(
        self, reading: Reading, progress: Progress | None = None
    ) -> Events | ValueError | None:
        """The file's events. It is None if the file has no times, and an error if they are bad."""
        has_times = reading.records is not None and reading.records.times is not None
        if not (has_times or self.in_order or self.merge or reading.complex.has_history):
            return None
        try:
            return Events.from_reading(
                reading, day_first=self.day_first, merge=self.merge, progress=progress
            )
        except ValueError as error:
            return error


def reworded(message: Exception | str, dates: str, merge: str) -> str:
    """The library's message, with these names in place of its arguments."""
    text = str(message).replace("pass day_first=True or day_first=False", f"choose with {dates}")
    text = re.sub(r"day_first(=\w+)?", lambda found: dates + " as set," * bool(found[1]), text)
    return text.replace("merge=True", merge)
