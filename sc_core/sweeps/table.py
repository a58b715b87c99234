"""What a sweep gives: one row for each number, and their means over runs."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from sc_core.common._optional import installed
from sc_core.sweeps.cells import SWEPT, Cell, Setting, swept

Status = Literal["exact", "estimate", "undefined", "failed"]
Measure = tuple[str, int | None]
"""A quantity's name and the dimension d, or None if it has no dimension."""


@dataclass(frozen=True)
class Row(Cell):
    """One quantity of the complex ``grow(p, n_nodes, seed, m, epsilon, start, alpha=alpha)``.

    Attributes
    ----------
    p, n_nodes, m, epsilon, start, alpha, seed
        The arguments of `grow`.
    run : int
        The number of the run, counted from 1.
    quantity : str
        The name of what was measured.
    d : int or None
        The dimension of the simplices that it was measured for, if it has one.
    value : float or None
        None where the status is "undefined" or "failed".
    error : float or None
        The error of an estimate, from this run alone.
    theory : float or None
        What the model predicts, where that is known.
    version : str
        The release of sc-explorer that measured it.
    reason : str
        Why there is no value.
    status : {"exact", "estimate", "undefined", "failed"}
        What kind of value it is.

    Examples
    --------
    >>> import sc_core as sc
    >>> (row,) = sc.sweep((0, 1), 100, "count_1", runs=1, quiet=True).rows
    >>> row.value, row.status, sc.grow(row.p, row.n_nodes, row.seed).count(1)
    (197.0, 'exact', 197)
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


COLUMNS = tuple(field.name for field in fields(Row))[1:]
"""The columns of a table, after p_1 … p_D."""


@dataclass(frozen=True)
class Average(Setting):
    """One quantity of one setting, averaged over runs.

    Attributes
    ----------
    p, n_nodes, m, epsilon, start, alpha
        The arguments of `grow`, other than the seed.
    quantity : str
        The name of what was measured.
    d : int or None
        The dimension of the simplices that it was measured for, if it has one.
    mean : float or None
        The mean of the runs that gave a value. If only some did, it may be biased.
    spread : float or None
        The standard deviation between runs. It needs two values.
    error : float or None
        The standard error of the mean. It needs two values.
    theory : float or None
        What the model predicts, where that is known.
    count, runs : int
        How many runs gave a value, and how many runs there were.
    reason : str
        Why the first run without a value has none.

    Examples
    --------
    >>> import sc_core as sc
    >>> (beta,) = sc.sweep((1,), 1000, "beta_0", runs=5, quiet=True).averages()
    >>> beta.count, beta.theory
    (5, 0.5)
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
    """The result of `sweep`.

    Attributes
    ----------
    rows : tuple of Row
        One row for each number, in the order of the sweep's file.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweep((1, 0), 1000, "beta", runs=2, quiet=True)
    SweepTable(4 rows, 2 with no value)
    """

    rows: tuple[Row, ...]

    def averages(self) -> tuple[Average, ...]:
        """Return the mean over runs of each quantity at each setting.

        Returns
        -------
        tuple of Average
            In the order of the rows.

        Examples
        --------
        >>> import sc_core as sc
        >>> (links,) = sc.sweep((0, 1), 100, "count_1", runs=3, quiet=True).averages()
        >>> links.mean, links.error, links.theory
        (197.0, 0.0, 197.0)
        """
        groups = defaultdict(list)
        for row in self.rows:
            groups[row.setting, row.quantity, row.d].append(row)
        return tuple(map(average, groups.values()))

    def to_pandas(self) -> Any:
        """Return the rows as a table with the columns of the sweep's CSV file.

        Returns
        -------
        pandas.DataFrame
            p is spread over the columns p_1 … p_D. A missing number is NaN, or ``pandas.NA`` in
            the integer column d.

        Raises
        ------
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> import sc_core as sc
        >>> frame = sc.sweep([(1, 0), (0, 1)], 100, "count_1", runs=3, quiet=True).to_pandas()
        >>> frame.groupby("p_2")["value"].mean().to_dict()
        {0.0: 100.0, 1.0: 197.0}
        """
        dim = max((len(row.p) for row in self.rows), default=1)
        shares = [f"p_{q}" for q in range(1, dim + 1)]
        records = [
            (*row.p, *[None] * (dim - len(row.p)), *(getattr(row, name) for name in COLUMNS))
            for row in self.rows
        ]
        frame = installed("pandas").DataFrame(records, columns=[*shares, *COLUMNS])
        floats = dict.fromkeys((*shares, "value", "error", "theory"), float)
        return frame.astype(floats | {"d": "Int64"})

    def __repr__(self) -> str:
        missing = sum(row.value is None for row in self.rows)
        return f"SweepTable({len(self.rows):,} rows, {missing:,} with no value)"


def average(rows: list[Row]) -> Average:
    """Average the runs of one quantity at one setting.

    Parameters
    ----------
    rows : list of Row
        One row for each run. Their order does not change the numbers.

    Returns
    -------
    Average
        Their mean, its error and their spread.

    Examples
    --------
    >>> import sc_core as sc
    >>> table = sc.sweep((0, 1), 100, "count_1", runs=3, quiet=True)
    >>> sc.sweeps.average(list(table.rows)).count
    3
    """
    first = rows[0]
    values = [row.value for row in rows if row.value is not None]
    spread = statistics.stdev(values) if len(values) > 1 else None
    return Average(
        **swept(first),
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


def quotable(found: Average) -> Average:
    """Drop the mean where most runs have no value, since the few that do are not typical."""
    if not 0 < 2 * found.count < found.runs:
        return found
    reason = f"only {found.count} of {found.runs} runs have a value; in another, {found.reason}"
    return replace(found, mean=None, spread=None, error=None, reason=reason)


def in_order(rows: Iterable[Row]) -> list[Row]:
    """The one order of a table, whichever cell finished first."""

    def place(row: Row) -> tuple[Any, ...]:
        rule = (getattr(row, name) for name in SWEPT if name not in ("p", "n_nodes"))
        words_last = (math.inf if isinstance(value, str) else value for value in rule)
        return len(row.p), *words_last, row.n_nodes, row.p, row.run, row.quantity, row.d or 0

    return sorted(rows, key=place)
