"""Measuring data and many runs of a null model in the same way."""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from numbers import Real
from typing import Literal

import numpy as np

from sc_core.assessment.fitting import Alpha, twin_settings
from sc_core.assessment.nulls import Data, Null, sample_of, shuffles, twins
from sc_core.assessment.report import RUN_NAMES, Assessment, AssessmentRow, judged_row
from sc_core.common import Progress, _checks
from sc_core.common._progress import stage
from sc_core.common._threads import StopSignal, cores, keep_to
from sc_core.sweeps import QUANTITIES, Measured, Quantity, Sample
from sc_core.sweeps.measuring import load_libraries
from sc_core.twin import attempt

NULLS = tuple(RUN_NAMES)
RUNS = 39  # the data is the least or the greatest of 40 in 5% of all cases
MAX_RUNS = 9999

# Limits on forecasts of processor seconds, and not on a clock, so all machines give the same rows.
RUN_SECONDS = 1.5  # for making one run
ROW_SECONDS = 0.5  # for one row of one run
DATA_SECONDS = 3.0  # for one row of the data, which is measured once

Result = Measured | str
"""A value, or the reason why there is none."""


def assess(
    data: Data,
    against: Literal["model", "shuffled"] = "model",
    runs: int = RUNS,
    seed: int = 0,
    *,
    alpha: Alpha = 1.0,
    progress: Progress | None = None,
) -> Assessment:
    """Find where the model fits some data, or where the data differs from chance.

    The data and each run are measured in the same way. A measure is "unlike" if the data's value
    lies outside the range of the runs. If the data were one more run, that would happen to a share
    2 / (runs + 1) of the rows at most: 5% for 39 runs.

    The rows are "count_d", "largest_degree_d", "tail_d", "clustering", "open_triangles",
    "assortativity", "distance", "largest_component", "betti_d" and "gap_d", where d is a
    dimension, and "alpha_d" for data with a history. A row that would take long is "unknown".

    Parameters
    ----------
    data : SimplicialComplex or Events
        The data. The result of ``sc.formats.read_file`` will also do.
    against : {"model", "shuffled"}, default "model"
        With "model" the runs are twins, grown with the p and m of `fit_model`. With "shuffled" the
        data's groups are dealt out again, keeping their sizes and each node's number of groups.
        Events and a reading know the groups of their file. A complex does not, so its groups are
        its maximal simplices.
    runs : int, default 39
        The number of twins or shuffles.
    seed : int, default 0
        It fixes every run. More runs with the same seed only add to them.
    alpha : float or "fit", default 1
        The attachment exponent of the twins, as for `grow_twin`. Shuffles have none.
    progress : callable, optional
        Called with the finished share, from 0 to 1.

    Returns
    -------
    Assessment
        A mapping of rows, each with the data's value, the range of the runs and a verdict. Its
        `sentence` sums them up.

    Raises
    ------
    UndefinedError
        If the data has no links.
    ValueError
        If an argument is not valid.

    See Also
    --------
    grow_twin : One twin, to look at.
    read_events : The groups of a file, with their times.
    fit_attachment : The attachment rule in detail.

    References
    ----------
    P. S. Chodrow (2020), for the shuffle. Benson, Abebe, Schaub, Jadbabaie and Kleinberg,
    *Simplicial closure and higher-order link prediction* (2018), for open triangles.

    Examples
    --------
    >>> import sc_core as sc
    >>> novel = sc.example("les-miserables")
    >>> row = sc.assess(novel)["count_3"]
    >>> row.value, row.verdict
    (639, 'unlike')
    >>> sc.assess(novel, against="shuffled", runs=9)["count_0"].reason
    'Shuffling leaves this value fixed, so it is no evidence.'
    """
    (last,) = deque(assessing(data, against, runs, seed, alpha=alpha, progress=progress), maxlen=1)
    return last()


def assessing(
    data: Data,
    against: str = "model",
    runs: int = RUNS,
    seed: int = 0,
    *,
    alpha: Alpha = 1.0,
    progress: Progress | None = None,
) -> Iterator["partial[Assessment]"]:
    """Do the work of `assess`, and yield before the first run and after each.

    Parameters
    ----------
    data, against, runs, seed, alpha, progress
        As for `assess`.

    Yields
    ------
    callable
        It returns the assessment by the runs so far. Closing the generator stops the work.

    Examples
    --------
    >>> import sc_core as sc
    >>> [so_far().runs for so_far in sc.assessment.assessing(sc.grow((1,), 50), runs=2)]
    [0, 1, 2]
    """
    runs, seed = check_runs(against, runs, seed, alpha)
    report, sample = stage(progress), sample_of(data)
    report(0)
    load_libraries()
    if against == "model":
        growth, matched = twin_settings(sample, seed, alpha, stage(progress, 0, 0.05))
        null = twins(sample, growth)
    else:
        null, matched = shuffles(data), None
    rows = _measured_rows(null, against, stage(progress, 0.05, 0.1))
    rows = [replace(row, fitted=True) if row.name == f"alpha_{matched}" else row for row in rows]
    live = [row for row in rows if row.is_run]
    done: list[dict[str, Result]] = []
    yield partial(_assessment, null, against, rows, ())
    for results in _measured_runs(null, live, _seeds(seed, runs) if live else []):
        done.append(results)
        report(0.1 + 0.9 * len(done) / runs)
        yield partial(_assessment, null, against, rows, tuple(done))
    report(1)


def check_runs(against: str, runs: int, seed: int, alpha: Alpha) -> tuple[int, int]:
    """Refuse bad options before any long work, such as reading a file.

    Parameters
    ----------
    against, runs, seed, alpha
        As for `assess`.

    Returns
    -------
    tuple of int
        The number of runs, and the seed.
    """
    _checks.one_of("against", against, *NULLS)
    if against != "model" and not (isinstance(alpha, Real) and alpha == 1):
        raise ValueError(f"alpha needs twins, and shuffles have none, got {_checks.shown(alpha)}")
    return _checks.whole("runs", runs, 1, MAX_RUNS), _checks.random_seed(seed)


@dataclass(frozen=True)
class _Row:
    """A row before its runs. If they are left out, `blank` has the reason."""

    name: str
    quantity: Quantity
    d: int
    fitted: bool
    blank: AssessmentRow
    data: Result

    @property
    def is_run(self) -> bool:
        return not (self.blank.reason or isinstance(self.data, str))


def _measured_rows(null: Null, against: str, report: Progress) -> list[_Row]:
    """The rows that the table of quantities gives this data, each with the data's value."""
    K, m = null.data.K, null.growth.m if null.growth else None
    table = [(name, each, each.assessed) for name, each in QUANTITIES.items() if each.assessed]
    usual = {"none": range(1), "attaching": range(K.dim), "all": range(K.dim + 1)}
    rows = []
    for i, (name, quantity, how) in enumerate(sorted(table, key=lambda entry: entry[2].place)):
        for d in how.dimensions(K) if how.dimensions else usual[quantity.orders]:
            report(i / len(table))
            blank = AssessmentRow(how.label(d), how.topic(d) if callable(how.topic) else how.topic)
            is_slow = how.seconds(null.f_vector, d, m) > ROW_SECONDS
            if is_slow or null.seconds > RUN_SECONDS:
                why = f"The data is too large to measure this on many {RUN_NAMES[against]}s."
                blank = replace(blank, reason=why)
            found: Result = "it is too large for this measure"
            own_m = K.growth.m if K.growth else None
            if not is_slow and how.seconds(K.f_vector, d, own_m) <= DATA_SECONDS:
                found = attempt(quantity.measure, null.data, d)
            key = name if quantity.orders == "none" else f"{name}_{d}"
            rows.append(_Row(key, quantity, d, how.fitted(K, d), blank, found))
    return rows


def _seeds(seed: int, runs: int) -> list[int]:
    """Not the seeds from `seed` on: the data may have been grown with one of those."""
    return [int(each) for each in np.random.SeedSequence(seed).generate_state(runs, np.uint64)]


def _measured_runs(
    null: Null, rows: Sequence[_Row], seeds: Sequence[int]
) -> Iterator[dict[str, Result]]:
    """Measure the runs on all cores, and yield them in the order of their seeds."""
    stopped = StopSignal()

    def measure(sample: Sample | str, row: _Row) -> Result:
        stopped.check(0)
        if isinstance(sample, str):
            return sample
        return attempt(row.quantity.measure, sample, row.d)

    def run(seed: int) -> dict[str, Result]:
        sample = attempt(null.run, seed, stopped.check)
        return {row.name: measure(sample, row) for row in rows}

    pool = ThreadPoolExecutor(cores(), "assess", keep_to, (1,))
    try:
        yield from pool.map(run, seeds)
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)


def _assessment(
    null: Null, against: str, rows: Sequence[_Row], done: Sequence[dict[str, Result]]
) -> Assessment:
    judged = {}
    for row in rows:
        runs = [results[row.name] for results in done if row.is_run]
        judged[row.name] = judged_row(row.blank, row.data, runs, against, row.fitted)
    return Assessment(against, len(done), null.growth, judged)
