"""Matrix Market, which SciPy parses. A square matrix is a graph, and any other lists groups."""

import io
import re

import numpy as np

from sc_core.errors import TooLargeError
from sc_core.formats._archives import damage_means
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups, check_nodes
from sc_core.formats._matrices import LAYOUTS, Matrix, matrix_groups
from sc_core.formats._numbered_nodes import first_row
from sc_core.formats.options import Layout
from sc_core.formats.report import Account, line_at, quoted

_BANNER = re.compile(r"\s*+%++ ?MatrixMarket(.*)", re.IGNORECASE)
_OF_GROUPS = re.compile("incidence|bipartite|hypergraph", re.IGNORECASE)  # in the comments
_STRAY = re.compile(r"[^0-9eE.\- \t\n]")
_AS_SCIPY_WRITES = str.maketrans("dD", "ee", "+")  # Fortran has +1.0D+00


def _recognise(document: Document) -> Match:
    """The Network Repository leaves the banner out, or writes it with one %."""
    if document.account.options.header:  # the line of sizes is to be skipped as a table's header
        return Match.NO
    sizes, end = first_row(document.head)
    if banner := _BANNER.match(document.head):  # with no line of sizes, it is a list of links
        return sure_if(len(sizes) != 2 or "matrix coordinate" not in banner[1].lower())
    if len(sizes) != 3 or document.extension != ".mtx":
        return Match.NO
    is_shorter = len(document.head[end:].lstrip().partition("\n")[0].split()) == 2
    return sure_if(is_shorter or sizes[0] == sizes[1] or sizes[2] == _n_lines(document.text[end:]))


def _read(document: Document, account: Account) -> Groups:
    banner = match[1].lower().split() if (match := _BANNER.match(document.head)) else []
    sizes, end = first_row(document.text)
    is_dense = "array" in banner
    if len(sizes) != 3 - is_dense:
        raise ValueError("a Matrix Market file must give its sizes on its first line, got others")
    check_nodes(max(sizes[:2]), account)
    rows, columns, values = _entries(document.text, end, sizes, banner)
    matrix = Matrix((sizes[0], sizes[1]), rows, columns, values, first=1)
    guess: Layout = "adjacency" if matrix.is_square else "nodes-by-groups"
    is_graph = matrix.is_square and not _OF_GROUPS.search(document.text, 0, end)
    layout = account.ask("layout", "What does the matrix hold?", matrix.layouts, guess, is_graph)
    if layout not in LAYOUTS:
        raise ValueError(f"layout must be one of {', '.join(matrix.layouts)} here, got {layout!r}")
    account.note("The format is Matrix Market.")
    return matrix_groups(matrix, layout, account)


def _entries(text: str, end: int, sizes: list[int], banner: list[str]) -> tuple[np.ndarray, ...]:
    """SciPy gets a banner of our own, and only sizes that the file is long enough to hold."""
    from scipy.io import mmread  # slow to import

    body = re.sub(r"%.*", "", text[end:]).translate(_AS_SCIPY_WRITES)
    if stray := _STRAY.search(body):
        line = line_at(text, end) + line_at(body, stray.start()) - 1
        raise ValueError(f"line {line}: expected a number, got {quoted(stray[0])}")
    symmetry = next((word for word in banner[3:] if "symm" in word or "herm" in word), "general")
    if symmetry != "general" and sizes[0] != sizes[1]:
        raise ValueError(f"a symmetric matrix must be square, got {sizes[0]:,} by {sizes[1]:,}")
    if len(sizes) == 2 and sizes[0] * sizes[1] > 2 * len(body) + 2:
        raise TooLargeError(f"the matrix must have all its entries, got too few for {sizes}")
    if len(sizes) == 3 and sizes[2] != (n_lines := _n_lines(body)):
        raise ValueError(f"the matrix must have its {sizes[2]:,} entries, got {n_lines:,}")
    if not min(sizes):
        return np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64), np.zeros(0)
    n_values = len(body.lstrip().partition("\n")[0].split()) - 2 * (len(sizes) == 3)
    field = "complex" if "complex" in banner else "real" if n_values > 0 else "pattern"
    layout = "coordinate" if len(sizes) == 3 else "array"
    head = f"%%MatrixMarket matrix {layout} {field} {symmetry}\n{' '.join(map(str, sizes))}"
    with damage_means("the matrix is damaged"):
        found = mmread(io.BytesIO(f"{head}\n{body.strip()}\n".encode()), spmatrix=False)
    rows, columns = found.nonzero()
    values = found[rows, columns] if isinstance(found, np.ndarray) else found.data[found.data != 0]
    return rows.astype(np.int64), columns.astype(np.int64), abs(values)


def _n_lines(body: str) -> int:
    return len(re.findall(r"^[ \t]*+[^\s%]", body, re.MULTILINE))


FORMAT = Format("matrix-market", "Matrix Market", (".mtx",), _recognise, _read)
