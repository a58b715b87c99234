"""Running a sweep."""

import os
import sys
import threading
from collections.abc import Iterable, Sequence
from contextlib import closing
from typing import Any

from sc_core.common import _checks
from sc_core.common._types import Epsilon, Progress
from sc_core.sweeps._cluster import on_cluster
from sc_core.sweeps._journal import Journal
from sc_core.sweeps.cells import SWEPT, grid
from sc_core.sweeps.local import on_this_machine
from sc_core.sweeps.measuring import Task, checked_quantities, measures_of
from sc_core.sweeps.table import SweepTable, in_order

MAX_WORKERS = 1024


def sweep(
    p: Iterable[float] | Iterable[Iterable[float]],
    n_nodes: int | Iterable[int],
    quantities: str | Sequence[str],
    runs: int = 10,
    *,
    m: float | Iterable[float] = 1,
    epsilon: Epsilon | Iterable[Epsilon] = 0.0,
    start: int | Iterable[int] | None = None,
    alpha: float | Iterable[float] = 1.0,
    path: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    quiet: bool = False,
) -> SweepTable:
    """Grow every combination of settings several times, and measure each complex.

    A run's seed follows from its settings and its number alone, so the table is the same on any
    workers and in any order. A quantity that is undefined or fails gets a row with the reason.

    Parameters
    ----------
    p, n_nodes, m, epsilon, alpha
        As for `grow`. Each is one value or a list of values.
    quantities : str or sequence of str
        Names from ``sc.sweeps.QUANTITIES``, such as "beta", "gamma", "ds", "count", "betti" and
        "clustering". A plain name gives every dimension, and one such as "beta_0" gives only that.
    runs : int
        How many complexes to grow for each setting.
    start : int or list of int, optional
        The dimension of the start simplex. The default is D.
    path : str or path, optional
        A CSV file that gets each cell as it finishes. Rows that are there already are kept and not
        measured again, so the same call resumes an interrupted sweep.
    workers : int, optional
        How many cells to measure at once on this machine. The default is one for each core.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then measure the cells.
    progress : callable, optional
        Called with the finished share, from 0 to 1, in place of the progress bar.
    quiet : bool
        Whether to hide the progress bar.

    Returns
    -------
    SweepTable
        One row for each number that was asked for.

    Raises
    ------
    ValueError
        If a setting or a quantity is not valid, or `path` holds something other than a sweep.
    TooLargeError
        If there would be more than a million cells.
    ConnectionError
        If the scheduler cannot be reached, or is lost.

    See Also
    --------
    sc_core.grow : Grow the complex of one row.
    sc_core.ensemble : Average a measure of your own over seeds.

    References
    ----------
    Febbe, Fanelli and Carletti, arXiv:2605.17004, for the model and its exponents.

    Examples
    --------
    >>> import sc_core as sc
    >>> table = sc.sweep([(1, 0), (0, 1)], 100, "count_1", runs=3, quiet=True)
    >>> [(links.p, links.mean) for links in table.averages()]
    [((0.0, 1.0), 197.0), ((1.0, 0.0), 100.0)]
    """
    given = {name: value for name, value in locals().items() if name in SWEPT}
    chosen = checked_quantities(quantities)
    workers = _checked_workers(workers, scheduler)
    _checks.callback(progress)
    cells = grid(given, runs)
    wanted = [Task(cell, measures_of(cell, chosen)) for cell in cells]
    with closing(Journal(path, cells)) as journal:
        tasks = [task for task in (_unfinished(each, journal) for each in wanted) if task.measures]
        results = on_cluster(tasks, scheduler) if scheduler else on_this_machine(tasks, workers)
        done = len(cells) - len(tasks)
        with closing(results), _bar(done, len(cells), quiet or bool(progress)) as bar:
            for rows in results:
                journal.add(rows)
                bar.update()
                if progress and (done := done + 1) < len(cells):
                    progress(done / len(cells))
        journal.tidy()
    if progress:
        progress(1.0)
    keys = ((task.cell.setting, task.cell.run, each) for task in wanted for each in task.measures)
    return SweepTable(tuple(in_order(journal.rows[key] for key in keys)))


def _checked_workers(workers: Any, scheduler: Any) -> int | None:
    if scheduler is None:
        return None if workers is None else _checks.whole("workers", workers, 1, MAX_WORKERS)
    if not isinstance(scheduler, str) or not scheduler.strip():
        raise ValueError(
            f"scheduler must be an address such as tcp://host:8786, got {_checks.shown(scheduler)}"
        )
    if workers is not None:
        raise ValueError(
            f"a cluster has its own workers, so give a scheduler or workers, got both "
            f"{scheduler} and {_checks.shown(workers)}"
        )
    return None


def _unfinished(task: Task, journal: Journal) -> Task:
    cell = task.cell
    missing = (each for each in task.measures if (cell.setting, cell.run, each) not in journal.rows)
    return Task(cell, tuple(missing))


def _bar(done: int, total: int, hidden: bool) -> Any:
    from tqdm import tqdm  # slow to import

    class Bar(tqdm):
        # tqdm's own lock can start a helper process, which a random.py in this folder would break.
        _lock = threading.RLock()
        monitor_interval = 0  # no thread, which would rule out a fork

    hidden = hidden or sys.stderr is None
    pause = 0.1 if hidden or sys.stderr.isatty() else 2.0  # a log keeps every redraw
    return Bar(
        initial=done, total=total, unit="cell", disable=hidden, mininterval=pause, smoothing=0.02
    )
