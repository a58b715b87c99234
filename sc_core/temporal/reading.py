"""Opening a file as events."""

import warnings
from os import PathLike
from typing import Any

from sc_core.common import MAX_DIM, Progress, _checks
from sc_core.common._progress import stage
from sc_core.formats import Larger, ReadWarning, read_records
from sc_core.temporal._source import Rules
from sc_core.temporal.events import Events


def read_events(
    path: str | PathLike[str],
    max_dim: int = 3,
    larger: Larger = "skeleton",
    *,
    day_first: bool | None = None,
    merge: bool = False,
    fill: str | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Events:
    """Open a file as groups of nodes in order of time.

    It reads every format of `read` that has times or an order. Events with equal times keep the
    order of the file, and so do all the events of a file with no times.

    Parameters
    ----------
    path : str or path
        The file, or any file of one of Benson's sets.
    max_dim : int, default 3
        The highest dimension to keep, up to 8.
    larger : {"skeleton", "drop"}, default "skeleton"
        Whether a larger group gives its faces up to `max_dim`, or is left out.
    day_first : bool, optional
        Whether 01/02/2024 is 1 February. It is needed only if no date in the file settles that.
    merge : bool, default False
        Whether the pairs that share a time are merged into their maximal cliques.
    fill : {"cliques"}, optional
        Fill each clique of the links, at the event that completes it.
    progress : callable, optional
        Called with the finished share, from 0 to 1.
    **options
        The other options of `read`, and ``time``: the column or attribute that holds the times.

    Returns
    -------
    Events

    Raises
    ------
    AmbiguousDateError
        If the order of the events depends on whether the day or the month stands first.
    UndefinedError
        If the file has neither times nor an order, as a matrix has not, or leaves no event.
    ValueError
        If the file, a time or an option cannot be read.

    Warns
    -----
    ReadWarning
        If the file has no times, and for each guess and each thing left out.

    See Also
    --------
    fit_attachment : Measure the attachment exponent α of the events.
    read : The same file as one complex.

    References
    ----------
    Benson, Abebe, Schaub, Jadbabaie and Kleinberg, *Simplicial closure and higher-order link
    prediction*, 2018, is the source of the sets of files named nverts, simplices and times.

    Examples
    --------
    >>> import sc_core as sc
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "papers.csv")
    ...     _ = path.write_text("authors,date\\nAnn; Bo; Cy,2021-06-01\\nAnn; Bo,2020-03-04\\n")
    ...     sc.read_events(path)
    Events(2 events, 2020-03-04 to 2021-06-01, f_vector=(3, 3, 1))
    """
    rules, path = Rules(max_dim, larger, day_first, merge, fill), _checks.file_path(path)
    # The events are cut later, since a saved run would lose its history here.
    records = read_records(path, max_dim=MAX_DIM, progress=stage(progress, 0, 0.6), **options)
    events = Events._from_records(records, rules, stage(progress, 0.6, 1))
    stage(progress)(1.0)
    for message in (*records.warnings, *events.cautions):
        warnings.warn(f"{path.name}: {message}", ReadWarning, stacklevel=2)
    return events
