"""The bytes of a file, unpacked under a limit."""

import gzip
import io
import zlib
from pathlib import Path
from typing import IO

from sc_core.errors import TooLargeError
from sc_core.formats.report import Account

_GZIP = b"\x1f\x8b"
_BLOCK = 2**22


def extension(name: str) -> str:
    """The lower-case extension that tells the format, with any .gz set aside."""
    _, dot, ending = name.lower().removesuffix(".gz").rpartition(".")
    return dot + ending if dot else ""


def check_bytes(n_bytes: int, limit: int) -> None:
    if n_bytes > limit:
        size = f"{limit / 2**20:,.0f} MiB" if limit >= 2**20 else f"{limit:,} bytes"
        raise TooLargeError(
            f"a file may hold at most {size} once unpacked, got {n_bytes:,} bytes or more"
        )


def load(path: Path, limit: int) -> bytes:
    check_bytes(path.stat().st_size, limit)
    with path.open("rb") as stream:
        return _drain(stream, limit)


def unpacked(data: bytes, account: Account) -> bytes:
    """Undo gzip, whatever the file's name; twice, since servers may pack a packed file."""
    limit = account.options.limits.max_bytes
    check_bytes(len(data), limit)
    for _ in range(2):
        if data.startswith(_GZIP):
            try:
                data = _drain(gzip.GzipFile(fileobj=io.BytesIO(data)), limit)
            except (OSError, EOFError, zlib.error) as error:
                raise ValueError(f"the gzip data is damaged or cut short ({error})") from None
            account.note("Unpacked from gzip.")
    return data


def _drain(stream: IO[bytes] | gzip.GzipFile, limit: int) -> bytes:
    whole = io.BytesIO()
    while block := stream.read(_BLOCK):
        check_bytes(whole.tell() + len(block), limit)
        whole.write(block)
    return whole.getvalue()
