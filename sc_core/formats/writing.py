"""Saving a complex, in the format that the file's name asks for."""

import gzip
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, cast

import numpy as np

from sc_core.common import _checks
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.formats._format import Writer, extension, file_formats

_CHUNK_ROWS = 2**15


def write(K: SimplicialComplex, path: str | os.PathLike[str]) -> None:
    """Save a complex. The file is replaced whole or not at all.

    Parameters
    ----------
    K : SimplicialComplex
        The complex to save.
    path : str or path
        Its extension gives the format: HIF (.hif.json, .json, .hif), a simplex list (.txt, .csv,
        .tsv), the nodes and links alone (.graphml), or .npz, which is the fastest and the only
        one to keep the order of birth. Add .gz to compress any but .npz.

    Returns
    -------
    None
        The result is the file.

    Raises
    ------
    ValueError
        If the extension is none of these.
    OSError
        If the file cannot be written.

    See Also
    --------
    read : Open the file again.

    References
    ----------
    The schema of the Hypergraph Interchange Format is in pszufe/HIF-standard.

    Examples
    --------
    >>> import sc_core as sc
    >>> import tempfile
    >>> K = sc.grow((0, 1), 50)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sc.write(K, f"{folder}/run.npz")
    ...     sc.read(f"{folder}/run.npz").f_vector
    (50, 97, 48)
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
    """Write to a stream what `write` would put in a file of this name.

    Parameters
    ----------
    K : SimplicialComplex
        The complex to save.
    stream : binary file object
        It is left open.
    name : str
        A file name, whose extension gives the format.

    Raises
    ------
    ValueError
        If the name gives no format.

    Examples
    --------
    >>> import sc_core as sc
    >>> import io
    >>> stream = io.BytesIO()
    >>> sc.formats.write_stream(sc.grow((1,), 2), stream, "run.csv")
    >>> stream.getvalue().splitlines()[1]
    b'0,1'
    """
    require_complex(K)
    check_name(name)
    writer = _writers()[extension(name)]
    if name.lower().endswith(".gz"):
        with gzip.GzipFile("", "wb", compresslevel=4, fileobj=stream, mtime=0) as packed:
            writer(K, cast(IO[bytes], packed))
    else:
        writer(K, stream)


def check_name(name: Any) -> None:
    """Refuse a file name that gives no format, as a caller may want to do before a long run.

    Parameters
    ----------
    name : str
        The name that will be given to `write`.

    Raises
    ------
    ValueError
        If `write` would refuse it.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.check_name("run.hif.json.gz")
    """
    texts = [ending for ending in _writers() if ending != ".npz"]
    allowed = (".npz", *texts, *(f"{ending}.gz" for ending in texts))
    if not isinstance(name, str) or not name.lower().endswith(allowed):
        raise ValueError(
            f"a file's name must end in .npz, or in one of {', '.join(texts)} with or "
            f"without .gz, got {_checks.shown(name)}"
        )


def text_rows(template: str, *columns: np.ndarray) -> Iterator[bytes]:
    """Fill a %-template from each row, a few at a time, so that the text is never all in memory."""
    for start in range(0, len(columns[0]), _CHUNK_ROWS):
        cells = np.column_stack([column[start : start + _CHUNK_ROWS] for column in columns])
        yield (template * len(cells) % tuple(cells.ravel().tolist())).encode()


def _writers() -> dict[str, Writer]:
    return {end: writer for each in file_formats().values() for end, writer in each.writers.items()}
