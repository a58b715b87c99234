"""What a sweep gives: one row for each number, and their means over runs."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from sc_core.sweeps.cells import Cell, Setting

Status = Literal["exact", "estimate", "undefined", "failed"]
Measure = tuple[str, int | None]
"""A quantity's name and the dimension d, or None if it has no dimension."""


@dataclass(frozen=True, slots=True)
class Row(Cell):
    """One quantity of the complex `grow(p, n_nodes, seed, m, epsilon, start)`.

    Attributes:
        quantity, d: What was measured, and for simplices of which dimension.
        value: None where the status is "undefined" or "failed".
        error: A fit's own estimate of its error.
        theory: What the model predicts, where that is known.
        version: The release of sc-explorer that measured it.
        reason: Why there is no value.
        status: "exact", "estimate", "undefined" or "failed".
    """

    quantity: str
    d: int | None
    value: float | None
    error: float | None
    theory: float | None
    version: str
    reason: str
    status: Status

    @property
    def key(self) -> tuple[Setting, int, Measure]:
        """No two rows of a table share this."""
        return self.setting, self.run, (self.quantity, self.d)


@dataclass(frozen=True, slots=True)
class Average(Setting):
    """One quantity of one setting, over the runs that gave it a value.

    Attributes:
        mean: None if no run did. Where only some did, it may be biased.
        spread: The standard deviation between runs; None below two values.
        error: The standard error of the mean; None below two values.
        count, runs: How many runs gave a value, out of how many.
        reason: Why the first run without a value has none.
    """

    quantity: str
    d: int | None
    mean: float | None
    spread: float | None
    error: float | None
    theory: float | None
    count: int
    runs: int
    reason: str


@dataclass(frozen=True, repr=False)
class SweepTable:
    """The rows of a sweep, in the order of its file. `pandas.DataFrame(table.rows)` takes them."""

    rows: tuple[Row, ...]

    def averages(self) -> tuple[Average, ...]:
        """Return the mean over runs of each quantity at each setting."""
        groups = defaultdict(list)
        for row in self.rows:
            groups[row.setting, row.quantity, row.d].append(row)
        return tuple(map(average, groups.values()))

    def __repr__(self) -> str:
        missing = sum(row.value is None for row in self.rows)
        return f"SweepTable({len(self.rows):,} rows, {missing:,} with no value)"


def average(rows: list[Row]) -> Average:
    """Sum up the runs of one quantity at one setting. Their order does not move the numbers."""
    first = rows[0]
    values = [row.value for row in rows if row.value is not None]
    spread = statistics.stdev(values) if len(values) > 1 else None
    return Average(
        *(first.p, first.n_nodes, first.m, first.epsilon, first.start),
        quantity=first.quantity,
        d=first.d,
        mean=statistics.fmean(values) if values else None,
        spread=spread,
        error=None if spread is None else spread / math.sqrt(len(values)),
        theory=first.theory,
        count=len(values),
        runs=len(rows),
        reason=next((row.reason for row in rows if row.value is None), ""),
    )


def in_order(rows: Iterable[Row]) -> list[Row]:
    """The one order of a table, whichever cell finished first."""

    def place(row: Row) -> tuple[Any, ...]:
        epsilon = math.inf if row.epsilon == "lower" else row.epsilon
        setting = len(row.p), row.m, epsilon, row.start, row.n_nodes, row.p
        return *setting, row.run, row.quantity, row.d or 0

    return sorted(rows, key=place)
