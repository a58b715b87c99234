"""Opening a file as a complex, with an account of how it was understood."""

import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields
from os import PathLike
from typing import Any

from sc_core.common import _checks
from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats import _pairs
from sc_core.formats._decoding import decode
from sc_core.formats._graphml import read_graphml
from sc_core.formats._groups import Groups, close
from sc_core.formats._hif import read_hif
from sc_core.formats._npz import read_npz
from sc_core.formats._sources import extension, load, unpacked
from sc_core.formats._text import read_text
from sc_core.formats.options import (
    DEFAULT_LIMITS,
    UPLOAD_LIMITS,
    Larger,
    Layout,
    Limits,
    Options,
)
from sc_core.formats.report import Account, Reading, ReadWarning, quoted

_JSON = re.compile(r'\s*+(?:\{\s*+"[^"\n]*+"\s*+:|\[\s*+[\[{])')
_XML = re.compile(r"\s*+<(?:\?xml|!|graphml|html)", re.IGNORECASE)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook; save it as CSV",
    b"%PDF-": "a PDF document",
    b"BZh91AY": "bzip2 data; unpack it, or use gzip",
    b"\xfd7zXZ": "xz data; unpack it, or use gzip",
}


def read(
    path: str | PathLike[str],
    max_dim: int = 3,
    larger: Larger = "skeleton",
    *,
    encoding: str | None = None,
    separator: str | None = None,
    header: int | None = None,
    layout: Layout | None = None,
    all_columns: bool | None = None,
    hash_labels: bool | None = None,
    max_bytes: int = DEFAULT_LIMITS.max_bytes,
    max_simplices: int = DEFAULT_LIMITS.max_simplices,
    progress: Progress | None = None,
) -> SimplicialComplex:
    """Open HIF, a simplex list, a membership table, an nverts/simplices pair, GraphML or .npz.

    Any of them may be gzipped. Each guess, and each thing left out, gives a `ReadWarning`; the
    options that are None by default settle the guesses.

    Args:
        path: The file, or either file of a pair.
        max_dim: The highest dimension to keep, up to 8.
        larger: Cut larger simplices to their "skeleton", or "drop" them.
        encoding: Such as "cp1252". A byte-order mark overrules it.
        separator: A comma, semicolon, tab, space or vertical bar; a newline for one cell a line.
        header: How many rows to skip, comments and blank lines aside. True is 1.
        layout: "simplices", "links", or memberships as "groups-first" or "groups-second".
        all_columns: Whether columns that look like weights or dates hold nodes.
        hash_labels: Whether "#word" is a name, and not a comment.
        max_bytes: Refuse a file that is larger once unpacked.
        max_simplices: Refuse a file whose closure could be larger.
        progress: Called with the finished share, from 0 to 1.
    """
    limits = Limits(max_bytes, max_simplices)
    options = Options(
        max_dim, larger, encoding, separator, header, layout, all_columns, hash_labels, limits
    )
    reading = _from_disk(path, Account(options, progress))
    for message in (*reading.ambiguities, *reading.cautions):
        warnings.warn(f"{_checks.file_path(path).name}: {message}", ReadWarning, stacklevel=2)
    return reading.complex


def read_file(
    path: str | PathLike[str], *, progress: Progress | None = None, **options: Any
) -> Reading:
    """As `read`, with the fields of `Options`, but return an account and warn of nothing."""
    return _from_disk(path, Account(_options(options), progress))


def read_bytes(
    files: Mapping[str, bytes], *, progress: Progress | None = None, **options: Any
) -> Reading:
    """As `read_file`, for {name: content} of one file or a pair, under `UPLOAD_LIMITS` by default.

    Names only hint at the format. Nothing is opened by them.

    >>> reading = read_bytes({"papers.csv": b"paper;author\\n1;Ann\\n1;Bo\\n2;Bo\\n2;Cy"})
    >>> reading.complex.f_vector, reading.complex.labels
    ((3, 2), ('Ann', 'Bo', 'Cy'))
    """
    if not isinstance(files, Mapping) or not all(
        isinstance(name, str) and isinstance(data, bytes) for name, data in files.items()
    ):
        raise ValueError(f"files must map names to bytes, got {_checks.shown(files)}")
    return _understand(
        dict(files), Account(_options({"limits": UPLOAD_LIMITS} | options), progress)
    )


def _options(given: dict[str, Any]) -> Options:
    known = [field.name for field in fields(Options)]
    if unknown := given.keys() - known:
        raise ValueError(f"the options are {', '.join(known)}, got {_checks.shown(min(unknown))}")
    return Options(**given)


def _from_disk(path: Any, account: Account) -> Reading:
    paths, limit = [_checks.file_path(path)], account.options.limits.max_bytes
    if other := _pairs.partner(paths[0]):
        paths.append(other)
    return _understand({path.name: load(path, limit) for path in paths}, account)


def _understand(files: dict[str, bytes], account: Account) -> Reading:
    """Empties `files`, so that the bytes are freed before the closure needs the memory."""
    found = _one_file(files, account) if len(files) == 1 else _pair(files, account)
    return account.finish(close(found, account) if isinstance(found, Groups) else found)


def _one_file(files: dict[str, bytes], account: Account) -> Groups | SimplicialComplex:
    name, data = files.popitem()
    data, ending = unpacked(data, account), extension(name)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")) or ending == ".npz":
        return read_npz(data, account)
    for mark, what in _OTHER_FORMATS.items():
        if data.startswith(mark):
            raise ValueError(f"the file must be text or .npz, got {what}")
    text = decode(data, account)
    del data
    if ending in (".json", ".hif") or _JSON.match(text):
        return read_hif(text, account)
    if ending in (".graphml", ".xml") or _XML.match(text):
        return read_graphml(text.lstrip() or " ", account)
    _pairs.refuse_lone_half(name, text)
    return read_text(text, ending, account)


def _pair(files: dict[str, bytes], account: Account) -> Groups:
    names = {_pairs.half(name): name for name in files}
    if len(files) != 2 or names.keys() != {"nverts", "simplices"}:
        raise ValueError(
            "give one file, or a pair named NAME-nverts.txt and NAME-simplices.txt, "
            f"got {quoted(', '.join(files)) if files else 'none'}"
        )
    halves = []
    for name in (names["nverts"], names["simplices"]):
        with _naming(name):
            text = decode(unpacked(files.pop(name), account), account)
            halves.append(_pairs.integers(text, account))
    return _pairs.pair_groups(halves[0], halves[1], account)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Say which file of two an error is about."""
    try:
        yield
    except ValueError as error:
        kind = TooLargeError if isinstance(error, TooLargeError) else ValueError
        raise kind(f"in {quoted(name)}, {error}") from None
