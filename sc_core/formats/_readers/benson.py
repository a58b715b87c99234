"""The sets of Benson et al.: NAME-nverts gives each simplex's size, NAME-simplices the nodes."""

import re

import numpy as np

from sc_core.common._types import Ints, Label
from sc_core.formats._format import Document, Format, Match, naming, sure_if
from sc_core.formats._groups import Groups, dense_codes, owners_of, time_array
from sc_core.formats._labels import tidy
from sc_core.formats._tables.column_types import with_integers
from sc_core.formats._tables.header import without_header
from sc_core.formats._tables.splitting import text_table
from sc_core.formats.report import Account, quoted

_PARTS = "nverts|simplices|times|node[-_]labels|simplex[-_]labels"
_NAME = re.compile(rf"(.*)({_PARTS})([^/]*?)(?:\.gz|\.bz2|\.xz)?", re.IGNORECASE | re.DOTALL)
_ONE_NUMBER_A_LINE = re.compile(r"(?:-?[0-9.]*+ *+\n)++-?[0-9.]*+")
_LABEL = re.compile(r'^[ \t"]*+([0-9]{1,18})"?[ \t,;|]++(\S.*)', re.MULTILINE)
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')


def _set_name(name: str) -> str | None:
    match = _NAME.fullmatch(name[-300:])
    return match and f"{match[1]}*{match[3]}"


def _parts(document: Document) -> dict[str, Document]:
    """If a part is there both packed and plain, the file that was named counts."""
    named = ((_NAME.fullmatch(x.name[-300:]), x) for x in (*document.companions, document))
    return {match[2].lower().replace("_", "-"): each for match, each in named if match}


def _recognise(document: Document) -> Match:
    """Alone, one file of a set would open as so many isolated nodes."""
    parts = _parts(document)
    if {"nverts", "simplices"} <= parts.keys():
        return Match.SURE
    if parts.get("node-labels") is document:
        return sure_if(re.search(r"[-_]node[-_]labels\.txt", document.name))
    return sure_if(parts and _ONE_NUMBER_A_LINE.fullmatch(document.head[:10_000]))


def _read(document: Document, account: Account) -> Groups:
    parts = _parts(document)
    if missing := [part for part in ("nverts", "simplices") if part not in parts]:
        what = "one half of a pair" if len(missing) == 1 else "an addition to a pair of files"
        raise ValueError(f"this is {what}, and needs its {' and '.join(missing)} file with it")
    sizes, nodes = (_integers(parts[part], account) for part in ("nverts", "simplices"))
    total = sizes.sum(dtype=np.float64)  # a sum of integers could wrap round
    if total != len(nodes):
        raise ValueError(
            f"the sizes in the nverts file must add up to the {len(nodes):,} nodes in the "
            f"simplices file, got {total:,.0f}"
        )
    account.note("Read as a set of files: the size of each simplex, and all their nodes in a row.")
    account.parsed(0.5)
    ids, members = dense_codes(nodes)
    times = _times(parts["times"], len(sizes), account) if "times" in parts else None
    labels = parts.get("node-labels")
    names = _names(labels, int(ids.max(initial=0)), account) if labels else {}
    return Groups(ids.tolist(), owners_of(sizes), members, (), times, "the times file", names)


def _integers(part: Document, account: Account) -> Ints:
    with naming(part.name):
        if not account.options.header and (values := _plain_integers(part.text)) is not None:
            return values
        table = text_table(part.text, account)
        if not table.n_rows:
            raise ValueError("the file must hold one integer a line, got no row of data")
        return with_integers(without_header(table, account)[0], account).integers()


def _times(part: Document, n_simplices: int, account: Account) -> np.ndarray | None:
    if account.options.time is False:
        return None
    with naming(part.name):
        times = _plain_integers(part.text)
    if times is None:
        lines = [_bare(line) for line in part.text.split("\n")]
        lines = [line for line in lines if line and line[0] not in "#%`"]
        titles = lines[: max(len(lines) - n_simplices, 0)]
        times = time_array(lines if any(x[0].isdigit() for x in titles) else lines[len(titles) :])
    if times is not None and len(times) == n_simplices:
        return times
    account.caution(
        f"The times are left out: {quoted(part.name)} has {0 if times is None else len(times):,} "
        f"of them, for {n_simplices:,} simplices."
    )
    return None


def _names(part: Document, last: int, account: Account) -> dict[Label, str]:
    """Each line has an id and a name, or else just the name of the next node."""
    with naming(part.name):
        lines = [_bare(line) for line in part.text.strip().split("\n")]
    if 2 * len(found := _LABEL.findall("\n".join(lines))) > len(lines):
        return {int(node): _bare(name) for node, name in found}
    if len(lines) != last:
        account.caution(
            f"{quoted(part.name)} has {len(lines):,} lines, but the last node is {last:,}. Each "
            "line is taken to name the node of its number."
        )
    return {node: line for node, line in enumerate(lines, start=1) if line}


def _plain_integers(text: str) -> Ints | None:
    """The numbers of a text that holds nothing else, quickly; None for any other text."""
    if text.isascii() and text.strip() and not text.encode().translate(None, b"0123456789 \t\n"):
        values = np.fromstring(text, dtype=np.int64, sep=" ")
        return values if values.max() < 10**18 else None
    return None


def _bare(cell: str) -> str:
    """Without the quotes and the empty cells that a spreadsheet adds."""
    cell = tidy(cell).rstrip(",;|\t ")
    return match[1].replace('""', '"') if (match := _QUOTED.fullmatch(cell)) else cell


FORMAT = Format("benson", "Benson's set of files", (), _recognise, _read, set_name=_set_name)
