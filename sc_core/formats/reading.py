"""Opening a file as a complex, with an account of how it was understood."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import fields
from os import PathLike
from typing import Any, Literal

import numpy as np

from sc_core.common import Progress, _checks, counted, stage
from sc_core.complex import SimplicialComplex
from sc_core.convert import fill_cliques
from sc_core.errors import ReadWarning, TooLargeError
from sc_core.formats._archives import within_memory
from sc_core.formats._complex_building import as_records, close
from sc_core.formats._file_choice import choose, from_disk, recognise
from sc_core.formats._groups import Groups
from sc_core.formats.options import UPLOAD_LIMITS, Column, Larger, Layout, Options, Role
from sc_core.formats.report import PREVIEW_ROWS, Account, quoted, shortened
from sc_core.formats.results import Preview, Reading, Records


def read(
    path: str | PathLike[str],
    max_dim: int = 3,
    larger: Larger = "skeleton",
    *,
    columns: Column | Sequence[Column] | None = None,
    fill: Literal["cliques"] | None = None,
    format: str | None = None,
    member: str | None = None,
    part: int | str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    header: int | None = None,
    footer: int | None = None,
    layout: Layout | None = None,
    roles: Mapping[Column, Role] | None = None,
    all_columns: bool | None = None,
    list_separator: str | None = None,
    hash_labels: bool | None = None,
    merge_names: bool | None = None,
    max_bytes: int = Options.max_bytes,
    max_simplices: int = Options.max_simplices,
    progress: Progress | None = None,
) -> SimplicialComplex:
    """Open a file as a complex, in which each group of nodes that the file lists is a simplex.

    The format is recognised from the file's content and name: a table, timed links, a graph, a
    matrix, a hypergraph, a bibliography or a mesh. The file may be compressed, or be a zip or tar
    archive. Where two readings remain, a `ReadWarning` asks which is meant and names the option
    that settles it. Each thing that is left out gives one too.

    Parameters
    ----------
    path : str or path
        The file, or any one file of a set such as NAME-nverts.txt and NAME-simplices.txt.
    max_dim : int, default 3
        The highest dimension to keep, up to 8.
    larger : {"skeleton", "drop"}, default "skeleton"
        Whether a larger simplex is replaced by its faces, or left out.
    columns : str, int or a list of them, optional
        The columns that hold nodes, by name or by number, counted from 0. For a bibliography,
        the field that holds them.
    fill : {"cliques"}, optional
        Make every clique of links a simplex, up to `max_dim`.
    format : str, optional
        The file's format, a key of ``sc.formats.file_formats()``.
    member : str, optional
        The file to take from an archive.
    part : str or int, optional
        The sheet of a workbook, or the graph of a file that holds several.
    encoding : str, optional
        Such as "cp1252". A byte-order mark overrules it.
    separator : str, optional
        A comma, semicolon, tab, space or vertical bar; a newline for one cell a line.
    header, footer : int, optional
        How many rows to skip at the start, and at the end. Comments and blank lines do not count.
    layout : str, optional
        What a row is: "simplices", "links", a membership ("groups-first", "groups-second"), or a
        row of a matrix ("adjacency", "nodes-by-groups", "groups-by-nodes").
    roles : dict, optional
        For each column that is used, its role: "node", "group", "time" or "weight".
    all_columns : bool, optional
        Whether columns that look like times, weights or classes hold nodes.
    list_separator : str, optional
        What stands between several names in one cell: ";", ",", "|", " ", a newline, "and", or
        "none" if each cell is one name.
    hash_labels : bool, optional
        Whether "#word" is a name, and not a comment.
    merge_names : bool, optional
        Whether names that differ only in case or spacing are one node.
    max_bytes : int, default 2 GiB
        Refuse a file that is larger once unpacked.
    max_simplices : int, default 50 million
        Refuse a file whose closure could be larger.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Returns
    -------
    SimplicialComplex
        The complex, with the file's names for nodes as its `labels`.

    Raises
    ------
    ValueError
        If an option is not valid, or the file is damaged or in a format that cannot be read.
    TooLargeError
        If the file or its closure is past a limit.
    OSError
        If the file cannot be opened.

    See Also
    --------
    read_events : The same file as events in order of time.
    write : Save a complex.

    References
    ----------
    Benson, Abebe, Schaub, Jadbabaie and Kleinberg, *Simplicial closure and higher-order link
    prediction* (2018), for their sets of files; pszufe/HIF-standard, for HIF.

    Examples
    --------
    >>> import sc_core as sc
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "contacts.csv")
    ...     _ = path.write_text("time,i,j\\n20,1,2\\n40,2,3\\n60,1,3\\n")
    ...     sc.read(path).f_vector, sc.read(path, columns=["i", "j"], fill="cliques").f_vector
    ((3, 3), (3, 3, 1))
    """
    options = dict(locals())  # every parameter but the path is an option of `read_file`
    reading = read_file(options.pop("path"), **options)
    questions = [each for each in reading.ambiguities if each.option != "time"]
    for message in (*questions, *reading.cautions):
        warnings.warn(f"{_checks.file_path(path).name}: {message}", ReadWarning, stacklevel=2)
    return reading.complex


def read_file(
    path: str | PathLike[str], *, progress: Progress | None = None, **options: Any
) -> Reading:
    """Open a file as `read` does, but return the whole account and warn of nothing.

    Parameters
    ----------
    path : str or path
        The file, or any one file of a set.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.
    **options
        The options of `read`, and `time` as in `read_records`.

    Returns
    -------
    Reading
        The complex, and how the file was understood.

    Raises
    ------
    ValueError, OSError
        As `read` does.

    Examples
    --------
    >>> import sc_core as sc
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sc.write(sc.grow((1,), 9), f"{folder}/tree.graphml")
    ...     sc.formats.read_file(f"{folder}/tree.graphml").format
    'graphml'
    """
    account = _account(options, progress)
    return _reading(from_disk(path, account), account)


def read_bytes(
    files: Mapping[str, bytes], *, progress: Progress | None = None, **options: Any
) -> Reading:
    """Open a file that is held in memory, under the narrower limits of an upload.

    Parameters
    ----------
    files : dict
        The content of one file, or of one set of files, by name. The names only hint at the
        format: nothing is opened by them.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.
    **options
        The options of `read_file`.

    Returns
    -------
    Reading
        The complex, and how the file was understood.

    Raises
    ------
    ValueError
        As `read` does.

    Examples
    --------
    >>> import sc_core as sc
    >>> papers = b"paper;author\\n1;Ann\\n1;Bo\\n2;Bo\\n2;Cy"
    >>> K = sc.formats.read_bytes({"papers.csv": papers}).complex
    >>> K.f_vector, K.labels
    ((3, 2), ('Ann', 'Bo', 'Cy'))
    """
    return _reading(_checked(files), _account(UPLOAD_LIMITS | options, progress))


def read_records(
    source: str | PathLike[str] | Mapping[str, bytes],
    *,
    progress: Progress | None = None,
    **options: Any,
) -> Records:
    """Return the groups of a file in its own order, with their times, and make no complex.

    Parameters
    ----------
    source : str, path or dict
        A file as `read` takes it, or files in memory as `read_bytes` does.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.
    **options
        The options of `read`. In addition, `time` names the column or field that holds the
        times, or is False to take none.

    Returns
    -------
    Records
        The groups, with repeats kept and nothing cut.

    Raises
    ------
    ValueError, OSError
        As `read` does.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.read_records({"a.csv": b"year,source,target\\n2020,1,2\\n2021,1,2"})
    Records(2 groups of 2 nodes, with times)
    """
    if isinstance(source, Mapping):
        return _records(_checked(source), _account(UPLOAD_LIMITS | options, progress))
    account = _account(options, progress)
    return _records(from_disk(source, account), account)


def _checked(files: Any) -> dict[str, bytes]:
    if not isinstance(files, Mapping) or not all(
        isinstance(name, str) and isinstance(data, bytes) for name, data in files.items()
    ):
        raise ValueError(f"files must map names to bytes, got {_checks.shown(files)}")
    return dict(files)


def _account(options: dict[str, Any], progress: Progress | None) -> Account:
    known = [each.name for each in fields(Options)]
    if unknown := options.keys() - known:
        raise ValueError(f"the options are {', '.join(known)}, got {_checks.shown(min(unknown))}")
    return Account(Options(**options), progress)


@within_memory()
def _records(files: dict[str, bytes], account: Account) -> Records:
    document = choose(files, account)
    kind = recognise(document, account)
    account.format = kind.name
    found, options = kind.read(document, account), account.options
    del document  # its text would stay in memory while the records are made
    if not account.has_columns and (options.columns or options.roles):
        raise ValueError(
            f"columns and roles can be chosen only in a table, got a file in the format "
            f"{quoted(account.format)}"
        )
    has_times = isinstance(found, Groups) and found.times is not None
    if options.time is not None and options.time is not False and not has_times:
        raise ValueError(
            f"time must name a column or a field that holds times, got {quoted(options.time)}"
        )
    if isinstance(found, Groups):
        return as_records(found, account)
    none = np.zeros(0, dtype=np.int32)
    return Records((), none, none, None, "", none, False, *account.said, found)


@within_memory()
def _reading(files: dict[str, bytes], account: Account) -> Reading:
    records = _records(files, account)
    K = close(records, account) if records.complex is None else records.complex
    if account.options.fill:
        K = _filled(K, account)
    account.progress(1.0)
    return Reading(
        K,
        tuple(account.notes),
        tuple(account.cautions),
        tuple(account.open),
        tuple(account.settled),
        account.n_larger,
        account.format,
        account.preview or _first_groups(records),
        records,
        account.display_names,
    )


def _filled(K: SimplicialComplex, account: Account) -> SimplicialComplex:
    max_dim, limit = account.options.max_dim, account.options.max_simplices
    try:
        filled = fill_cliques(K, max_dim, limit=limit, progress=stage(account.progress, 0.8, 1))
    except TooLargeError as error:
        raise TooLargeError(f"{error}. To fill the cliques of this graph, lower max_dim") from None
    added = counted(sum(filled.f_vector) - sum(K.f_vector), "simplex", "simplices")
    account.note(f"Filled the cliques up to dimension {max_dim}, which added {added}.")
    return filled


def _first_groups(records: Records) -> Preview:
    """What stands for the rows of a format that has no columns."""
    groups = np.split(records.members, np.cumsum(records.sizes[:PREVIEW_ROWS]))[:-1]
    texts = ("; ".join(str(records.labels[node]) for node in group[:50]) for group in groups)
    columns = [[shortened(text, 100) for text in texts]]
    if records.times is not None:
        times = records.times[:PREVIEW_ROWS]
        columns.append(["" if time is None or time != time else shortened(time) for time in times])
    rows = zip(*columns, strict=True)
    roles: tuple[Role, ...] = ("node",) if records.times is None else ("node", "time")
    return Preview(("",) * len(roles), roles, tuple(rows), len(records.sizes), is_table=False)
