"""Compressed files and archives. All is unpacked in memory, under the limit on size."""

import io
import re
import stat
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import IO, Any

from sc_core.errors import TooLargeError
from sc_core.formats.report import Account, quoted, shortened

Members = dict[str, Callable[[], bytes]]
"""The files of an archive by name, each with the function that unpacks it."""

MAX_MEMBERS = 10_000
_BLOCK = 2**22
_MAX_TAR_HEADER = 2**14  # tarfile takes quadratic time over an extended header
_PACKED = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9]1AY&SY)|(?P<xz>\xfd7zXZ)")
_MODULES = {"gzip": "gzip", "bzip2": "bz2", "xz": "lzma"}  # a Python may be built without some


def check_bytes(n_bytes: int, limit: int) -> None:
    if n_bytes > limit:
        size = f"{limit / 2**20:,.0f} MiB" if limit >= 2**20 else f"{limit:,} bytes"
        raise TooLargeError(
            f"a file may hold at most {size} once unpacked, got {n_bytes:,} bytes or more"
        )


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise TooLargeError("a file must fit in memory, got a larger one; use a part") from None


@contextmanager
def damage_means(message: str) -> Iterator[None]:
    """Another library's parser may raise anything, and a panic in Rust is not even an Exception."""
    try:
        yield
    except (TooLargeError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise ValueError(f"{message} ({shortened(error, 120)})") from None


@within_memory()
def load(path: Path, limit: int) -> bytes:
    check_bytes(path.stat().st_size, limit)
    with path.open("rb") as stream:
        return _drain(stream, limit)


def unpacked(data: bytes, account: Account) -> bytes:
    """Undo compression, whatever the file's name; twice, since servers may pack a packed file."""
    limit = account.options.max_bytes
    check_bytes(len(data), limit)
    for _ in range(2):
        if packed := _PACKED.match(data):
            stream = import_module(_MODULES[str(packed.lastgroup)]).open(io.BytesIO(data))
            with damage_means(f"the {packed.lastgroup} data is damaged or cut short"):
                data = _drain(stream, limit)
            account.note(f"Unpacked from {packed.lastgroup}.")
    return data


def members(data: bytes, limit: int) -> Members | None:
    """The regular files of a zip or tar archive, or None if the data is neither."""
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return zip_members(data, limit)
    return _tar_members(data, limit) if data[257:262] == b"ustar" and b"\0" in data[:265] else None


def zip_members(data: bytes, limit: int) -> Members:
    with damage_means("the file is damaged: it is not a whole zip archive"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    entries = archive.infolist()
    _check_entries([entry.file_size for entry in entries], limit)
    files = (x for x in entries if not x.filename.endswith("/"))
    regular = (x for x in files if not stat.S_ISLNK(x.external_attr >> 16))
    return {each.filename: partial(_from_zip, archive, each) for each in regular}


def _from_zip(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    name = quoted(entry.filename)
    if entry.flag_bits & 1:
        raise ValueError(f"an archive must open with no password, got the encrypted file {name}")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile cannot bound what the other methods unpack to
        raise ValueError(f"{name} must be stored or deflated, got another method; unpack it first")
    with damage_means(f"the file is damaged: {name} cannot be unpacked"), archive.open(entry) as f:
        return f.read(entry.file_size)  # the size that was checked, and no more


def _tar_members(data: bytes, limit: int) -> Members:
    import tarfile  # rarely needed

    class Checked(tarfile.TarInfo):
        @classmethod
        def frombuf(cls, *arguments: Any) -> Any:
            entry = super().frombuf(*arguments)
            if entry.size < 0 or (entry.type in b"xXgLK" and entry.size > _MAX_TAR_HEADER):
                raise tarfile.ReadError("an entry has an impossible size")
            return entry

    with damage_means("the file is damaged: it is not a whole tar archive"):
        archive = tarfile.TarFile(fileobj=io.BytesIO(data), tarinfo=Checked)
        entries = list(islice(archive, MAX_MEMBERS + 1))
    _check_entries([abs(entry.size) for entry in entries], limit)
    files = (entry for entry in entries if entry.isreg() and not entry.issparse())
    return {x.name: partial(lambda at, n: data[at : at + n], x.offset_data, x.size) for x in files}


def _check_entries(sizes: list[int], limit: int) -> None:
    if len(sizes) > MAX_MEMBERS:
        raise TooLargeError(f"an archive may hold at most {MAX_MEMBERS:,} files, got more")
    check_bytes(sum(sizes), limit)


def _drain(stream: IO[bytes], limit: int) -> bytes:
    whole = io.BytesIO()
    while block := stream.read(min(_BLOCK, limit + 1)):
        check_bytes(whole.tell() + len(block), limit)
        whole.write(block)
    return whole.getvalue()
