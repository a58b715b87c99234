"""The pairs of Benson et al.: NAME-nverts gives each simplex's size, NAME-simplices the nodes."""

import re
from pathlib import Path

import numpy as np

from sc_core._closure import ranks
from sc_core.common._types import Ints
from sc_core.formats._groups import Groups
from sc_core.formats._header import without_header
from sc_core.formats._syntax import find_syntax
from sc_core.formats._table import split
from sc_core.formats._text import with_integers
from sc_core.formats.report import Account, quoted

_HALF = re.compile(r"(.*)(nverts|simplices)(.*)", re.IGNORECASE | re.DOTALL)
_LARGEST = 10**18


def half(name: str) -> str | None:
    """Which half of a pair a file's name says that it is: "nverts", "simplices" or None."""
    match = _HALF.fullmatch(name[-300:])
    return match[2].lower() if match else None


def partner(path: Path) -> Path | None:
    """The other half of a pair, beside this one, packed or not."""
    match = _HALF.fullmatch(path.name)
    if not match:
        return None
    other = match[1] + ("simplices" if half(path.name) == "nverts" else "nverts") + match[3]
    names = (other, other.removesuffix(".gz"), other + ".gz")
    return next((found for name in names if (found := path.with_name(name)).is_file()), None)


def refuse_lone_half(name: str, text: str) -> None:
    """Alone, half a pair would open as so many isolated nodes."""
    if half(name) and re.fullmatch(r"(?:[0-9]*+ *+\n)++[0-9]*+", text[:10_000]):
        other = "simplices" if half(name) == "nverts" else "nverts"
        raise ValueError(f"this is one half of a pair, and needs its {other} file with it")


def integers(text: str, account: Account) -> Ints:
    """Return the integers of one half."""
    if text.isascii() and text.strip() and not text.encode().translate(None, b"0123456789 \n"):
        values = np.fromstring(text, dtype=np.int64, sep=" ")
        if values.max() < _LARGEST and not account.options.header:
            return values
    table = split(find_syntax(text, "", False, account), False, account)
    if not table.n_rows:
        raise ValueError("the file must hold one integer a line, got no row of data")
    table = with_integers(without_header(table, account)[0], account)
    values = np.array([x if isinstance(x, int) and 0 <= x < _LARGEST else -1 for x in table.labels])
    if (wrong := values[table.cells] < 0).any():
        place = wrong.argmax()
        raise ValueError(
            f"line {table.lines[place]}: expected a whole number from 0 to 10^18, "
            f"got {quoted(table.labels[table.cells[place]])}"
        )
    return values[table.cells]


def pair_groups(sizes: Ints, nodes: Ints, account: Account) -> Groups:
    total = sizes.sum(dtype=np.float64)  # a sum of integers could wrap round
    if total != len(nodes):
        raise ValueError(
            f"the sizes in the nverts file must add up to the {len(nodes):,} nodes in the "
            f"simplices file, got {total:,.0f}"
        )
    account.note("Read as a pair of files: the size of each simplex, and all their nodes in a row.")
    account.parsed(0.5)
    first, members = ranks(nodes)
    owners = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return Groups(nodes[first].tolist(), owners, members)
