"""The steps that every reading takes: choose a file, recognise it, read its groups, close them."""

import numpy as np

from sc_core.common._checks import shown
from sc_core.common._progress import stage
from sc_core.common._wording import counted
from sc_core.complex import SimplicialComplex
from sc_core.convert import fill_cliques
from sc_core.errors import TooLargeError
from sc_core.formats._archives import within_memory
from sc_core.formats._complex_building import as_records, close
from sc_core.formats._file_choice import choose
from sc_core.formats._format import Document, Format, Match, file_formats
from sc_core.formats._groups import Groups
from sc_core.formats._refused_formats import refuse_by_bytes, refuse_by_text
from sc_core.formats.options import Role
from sc_core.formats.report import PREVIEW_ROWS, Account, quoted, shortened
from sc_core.formats.results import Preview, Reading, Records


@within_memory()
def find_records(files: dict[str, bytes], account: Account) -> Records:
    document = choose(files, account)
    kind = _recognise(document, account)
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
def understand(files: dict[str, bytes], account: Account) -> Reading:
    records = find_records(files, account)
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


def _recognise(document: Document, account: Account) -> Format:
    formats, given = file_formats(), account.options.format
    if given is not None:
        if given not in formats:
            raise ValueError(f"format must be one of {', '.join(formats)}, got {shown(given)}")
        title = formats[given].title
        return formats[account.ask("format", "Which format is it?", {given: title}, given, True)]
    for each in formats.values():
        if each.is_binary and each.recognise(document):
            return each
    refuse_by_bytes(document.data)
    try:
        head = document.head
    except ValueError:  # it is no text, but its name may tell what it is
        refuse_by_text("", document.extension)
        raise
    matches = {name: f.recognise(document) for name, f in formats.items() if not f.is_binary}
    best = max(matches, key=matches.__getitem__)
    if matches[best] < Match.SURE:
        refuse_by_text(head, document.extension)
    if matches[best] >= Match.FAMILY:
        return formats[best]
    if not matches[best]:
        raise ValueError(
            "the file must be in a known format, or have rows of nodes, got running text or code. "
            'If each line does list nodes, pass format="table"'
        )
    choices = {name: formats[name].title for name, match in matches.items() if match}
    if len(choices) > 1:
        account.ask("format", "The file fits several formats. Which is it?", choices, best, False)
    return formats[best]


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
    rows, start = [], 0
    for group, size in enumerate(records.sizes[:PREVIEW_ROWS].tolist()):
        nodes = records.members[start : start + min(size, 50)].tolist()
        row = [shortened("; ".join(str(records.labels[node]) for node in nodes), 100)]
        if records.times is not None:
            time = records.times[group]
            row.append("" if time is None or time != time else shortened(time))
        rows.append(tuple(row))
        start += size
    roles: tuple[Role, ...] = ("node",) if records.times is None else ("node", "time")
    return Preview(("",) * len(roles), roles, tuple(rows), len(records.sizes), is_table=False)
