"""Our binary format: the face tables as they are in memory, in a NumPy archive with no pickle."""

import re
from collections import Counter
from dataclasses import asdict
from itertools import count
from typing import IO, Any

import numpy as np

from sc_core._closure import check_closure_size
from sc_core.common import _checks
from sc_core.common._types import Ints, Label
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.convert import as_complex
from sc_core.formats import _json
from sc_core.formats._archives import Members, damage_means, zip_members
from sc_core.formats._complex_building import as_records, close, report_larger
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Groups, owners_of
from sc_core.formats.options import Options
from sc_core.formats.report import Account, quoted
from sc_core.growth import PARAMETERS, Growth, grow, grow_ngf
from sc_core.parts.tables import check_tables

_SIGNATURE = "sc-explorer complex"
FORMAT_VERSION = 2  # which adds settings beyond the paper's model; a file with none is version 1
_PAPER_SETTINGS = {name for name, each in PARAMETERS.items() if not each.extension}
_NGF_SETTINGS = {"dim", "flavor", "n_nodes", "seed"}
_NOT_AS_GROWN = "its tables are not those that its settings grow"

# NumPy's own parser evaluates this line as Python, and then allocates whatever it asks for.
_NPY = re.compile(
    rb"\x93NUMPY\x01\x00(..)\{'descr': '([<|][iu][14])', 'fortran_order': False, "
    rb"'shape': \((\d{1,10}),(?: (\d))?\), \} *\n",
    re.DOTALL,
)


def _recognise(document: Document) -> Match:
    return sure_if(document.extension == ".npz" or "header.npy" in (document.members or ()))


def _write(K: SimplicialComplex, stream: IO[bytes]) -> None:
    version = FORMAT_VERSION if K.growth and K.growth.arguments().keys() > _PAPER_SETTINGS else 1
    header = {"format": _SIGNATURE, "format_version": version, "f_vector": K.f_vector}
    texts: dict[str, Any] = {"header": header | _json.metadata(K)}
    if not isinstance(K.labels, range):
        texts["labels"] = K.labels
    arrays: dict[str, Any] = {
        name: np.frombuffer(_json.strict(value).encode(), dtype=np.uint8)
        for name, value in texts.items()
    }
    for d in range(1, K.dim + 1):
        arrays[f"faces_{d}"] = np.ascontiguousarray(K.faces(d), dtype="<i4")
    np.savez(stream, **arrays)


def _read(document: Document, account: Account) -> SimplicialComplex:
    archive = zip_members(document.data, account.options.max_bytes)
    header = _header(archive)
    counts = _counts(header, account.options)
    tables = [_face_table(archive, d, n) for d, n in enumerate(counts) if d]
    n_nodes = counts[0] if counts else 0
    account.note(f"Read as an sc-explorer .npz file, format version {header['format_version']}.")
    account.parsed(0.5)
    if "settings" in header or "ngf" in header:
        K = _regrown(header, counts, account.options)
        if K.dim != len(tables) or not all(map(np.array_equal, map(K.faces, count(1)), tables)):
            raise _damaged(_NOT_AS_GROWN)
        kind = "complex" if "settings" in header else "NGF complex"
        account.note(f"It is the {kind} that its settings grow, in order of birth.")
        _json.note_extensions(_json.strict(_json.metadata(K)), account)
    else:
        with damage_means("the .npz file is damaged"):
            check_tables(counts, tables)
        K = SimplicialComplex(n_nodes, tables, _labels(archive, n_nodes))
    return K if K.dim <= account.options.max_dim else _cut(K, account)


def _array(archive: Members, name: str, dtype: str) -> Ints:
    if f"{name}.npy" not in archive:
        raise _damaged(f"it has no array {name}")
    match = _NPY.match(data := archive[f"{name}.npy"]())
    if not match or match[2] != dtype.encode():
        raise _damaged(f"{name} must be an array of {np.dtype(dtype).name} in C order")
    shape = [int(size) for size in match.groups()[2:] if size]
    if len(data) - match.end() != np.prod(shape, dtype=np.int64) * np.dtype(dtype).itemsize:
        raise _damaged(f"{name} is not as long as its shape says")
    return np.frombuffer(data, dtype, offset=match.end()).reshape(shape)


def _json_in(archive: Members, name: str) -> Any:
    try:
        return _json.parse(_array(archive, name, "|u1").tobytes().decode())
    except UnicodeDecodeError:
        raise _damaged(f"{name} is not UTF-8") from None


def _face_table(archive: Members, d: int, n: int) -> Ints:
    table = _array(archive, f"faces_{d}", "<i4")
    if table.shape != (n, d + 1):
        raise _damaged(f"faces_{d} must have the shape {(n, d + 1)}, got {table.shape}")
    return np.require(table, np.int32, ["ALIGNED", "C_CONTIGUOUS"])


def _damaged(cause: str) -> ValueError:
    return ValueError(f"the .npz file is damaged: {cause}")


def _header(archive: Members) -> dict[str, Any]:
    header = _json_in(archive, "header") if "header.npy" in archive else None
    if not isinstance(header, dict) or header.get("format") != _SIGNATURE:
        raise ValueError(
            "an .npz file must be one that sc-explorer wrote, got one that holds "
            f"{quoted(', '.join(list(archive)[:5]))}; save its rows as text instead"
        )
    version = _checks.whole("format_version", header.get("format_version"), 1)
    if version > FORMAT_VERSION:
        raise ValueError(
            f"this release reads .npz files up to format version {FORMAT_VERSION}, got version "
            f"{_checks.shown(version)}; upgrade sc-explorer to open it"
        )
    return header


def _counts(header: dict[str, Any], options: Options) -> list[int]:
    given = _checks.listed("f_vector", header.get("f_vector"))
    _checks.whole("the length of f_vector", len(given), 0, _checks.MAX_DIM + 1)
    counts = [_checks.whole("an entry of f_vector", n, 1, 2**31 - 1) for n in given]
    check_closure_size({1: sum(counts)}, 0, options.max_simplices)
    return counts


def _labels(archive: Members, n_nodes: int) -> list[Label] | None:
    if "labels.npy" not in archive:
        return None
    labels = _json_in(archive, "labels")
    is_plain = isinstance(labels, list) and all(type(label) in (int, str) for label in labels)
    if not is_plain or not len(labels) == len(set(labels)) == n_nodes:
        raise _damaged(f"labels must be {n_nodes:,} distinct integers or strings")
    return list(labels)


def _regrown(header: dict[str, Any], counts: list[int], options: Options) -> SimplicialComplex:
    """Other code takes `K.growth` on trust. Growing again proves it, faster than other checks."""
    is_ngf, n_nodes = "settings" not in header, sum(counts[:1])
    settings = header["ngf" if is_ngf else "settings"]
    needed, allowed = (_NGF_SETTINGS,) * 2 if is_ngf else (_PAPER_SETTINGS, {*PARAMETERS})
    is_named = isinstance(settings, dict) and needed <= settings.keys() <= allowed
    if not is_named or settings["n_nodes"] != n_nodes:
        raise _damaged(f"its settings must be {', '.join(sorted(needed))} for {n_nodes:,} nodes")
    if is_ngf:  # it has no limit of its own, so the file must be as large as what would grow
        if settings["dim"] != len(counts) - 1 or min(counts, default=0) <= n_nodes - len(counts):
            raise _damaged(_NOT_AS_GROWN)
        return grow_ngf(**settings)
    if isinstance(start := settings["start"], list):
        sizes = Counter(len(simplex) for simplex in start if isinstance(simplex, list | dict))
        check_closure_size(sizes, _checks.MAX_DIM, options.max_simplices)
    return grow(**asdict(Growth.checked(**settings)), max_bytes=4 * options.max_bytes)


def _cut(K: SimplicialComplex, account: Account) -> SimplicialComplex:
    """Treat K as the list of its maximal simplices, so that all our formats agree."""
    max_dim = account.options.max_dim
    if account.options.larger == "drop":
        parts = list(maximal_simplices(K))
        sizes = np.concatenate([np.full(len(rows), rows.shape[1]) for rows in parts])
        members = np.concatenate([rows.ravel() for rows in parts])
        return close(as_records(Groups(K.labels, owners_of(sizes), members), account), account)
    n_larger = sum(np.count_nonzero(K.degrees(d) == 0) for d in range(max_dim + 1, K.dim + 1))
    report_larger(int(n_larger), K.dim, account)
    return as_complex(K, max_dim)


FORMAT = Format(
    "npz", "sc-explorer's NumPy archive", (".npz",), _recognise, _read, {".npz": _write}, True
)
