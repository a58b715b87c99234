"""Saving a complex, in the format that the file's name asks for."""

import gzip
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

from sc_core.common import _checks
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.formats._graphml import write_graphml
from sc_core.formats._hif import write_hif
from sc_core.formats._npz import write_npz
from sc_core.formats._sources import extension
from sc_core.formats._text import write_list

_TEXT_WRITERS: dict[str, Callable[[SimplicialComplex], Iterator[bytes]]] = {
    ".json": write_hif,
    ".hif": write_hif,
    ".txt": partial(write_list, separator=" "),
    ".csv": partial(write_list, separator=","),
    ".tsv": partial(write_list, separator="\t"),
    ".graphml": write_graphml,
}


def write(K: SimplicialComplex, path: str | os.PathLike[str]) -> None:
    """Save a complex. The file is replaced whole or not at all.

    The extension gives the format: HIF (.hif.json, .json, .hif), a simplex list (.txt, .csv,
    .tsv), the nodes and links alone (.graphml), or .npz, which is the fastest and the only one to
    keep the order of birth. Add .gz to pack any but .npz.
    """
    require_complex(K)
    given = _checks.file_path(path)
    check_name(given.name)
    target = Path(os.path.realpath(given))  # write through a link, not over it
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as stream:
            write_stream(K, stream, given.name)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:  # name the file that was asked for, not the draft
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_stream(K: SimplicialComplex, stream: IO[bytes], name: str) -> None:
    """Write to a binary stream, left open, what `write` would put in a file of this name."""
    require_complex(K)
    check_name(name)
    if extension(name) == ".npz":
        write_npz(K, stream)
    elif name.lower().endswith(".gz"):
        with gzip.GzipFile("", "wb", compresslevel=4, fileobj=stream, mtime=0) as packed:
            packed.writelines(_TEXT_WRITERS[extension(name)](K))
    else:
        stream.writelines(_TEXT_WRITERS[extension(name)](K))


def check_name(name: Any) -> None:
    """Refuse a file name that gives no format, as a caller may want to do before a long run."""
    if not isinstance(name, str) or not (
        extension(name) in _TEXT_WRITERS or name.lower().endswith(".npz")
    ):
        raise ValueError(
            f"a file's name must end in .npz, or in one of {', '.join(_TEXT_WRITERS)} with or "
            f"without .gz, got {_checks.shown(name)}"
        )
