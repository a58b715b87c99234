"""The table of file formats. Each file in _readers/ adds one, as its `FORMAT`."""

import importlib
import pkgutil
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache, cached_property
from pathlib import Path
from types import MappingProxyType
from typing import IO

from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats._archives import Members, members
from sc_core.formats._decoding import decode
from sc_core.formats._groups import Groups
from sc_core.formats.report import Account, quoted

Writer = Callable[[SimplicialComplex, IO[bytes]], None]
_HEAD = 2**16


class Match(IntEnum):
    """How well a file fits a format. The best match is read."""

    NO = 0
    POSSIBLE = 1  # another reading, which is offered as a question
    PLAIN = 2  # rows of cells, which most text is
    LIKELY = 3  # a better reading than as plain rows, but still a question
    FAMILY = 4  # of a family, such as JSON, in which a more exact format may match
    SURE = 5


@dataclass
class Document:
    """One unpacked file, with the other files of its set. Its text is decoded when first needed."""

    name: str
    data: bytes
    account: Account
    companions: list["Document"] = field(default_factory=list)

    @property
    def extension(self) -> str:
        return extension(self.name)

    @cached_property
    def members(self) -> Members | None:
        """The files in it, if it is an archive."""
        return members(self.data, self.account.options.max_bytes)

    @cached_property
    def text(self) -> str:
        text, self.data = decode(self.data, self.account), b""
        return text

    @cached_property
    def head(self) -> str:
        """The start of the text, which is enough to recognise most formats."""
        return self.text[:_HEAD]

    def tried(self, read: Callable[["Document", Account], Groups]) -> Groups | None:
        """What a reader makes of the file, or None if it refuses. Nothing goes on the account."""
        with suppress(ValueError):
            return read(self, Account(self.account.options))
        return None


@dataclass(frozen=True, repr=False)
class Format:
    """One file format, as `file_formats` lists it.

    Attributes
    ----------
    name : str
        The value of the `format` option of `read`.
    title : str
        What the format is called in messages.
    extensions : tuple of str
        The usual endings of its files' names.
    recognise : callable
        Tells from a file's content and name how well the file fits the format.
    read : callable
        Gives the groups of nodes that a file lists.
    writers : dict
        For each ending that `write` accepts, the function that writes such a file.
    is_binary : bool
        Whether its files are recognised by their bytes, before any text is decoded.
    set_name : callable or None
        For a format of several files: gives the name that the files of one set share.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.file_formats()["pajek"]
    Format('pajek': Pajek)
    """

    name: str
    title: str
    extensions: tuple[str, ...]
    recognise: Callable[[Document], Match]
    read: Callable[[Document, Account], Groups | SimplicialComplex]
    writers: Mapping[str, Writer] = field(default_factory=dict)
    is_binary: bool = False
    set_name: Callable[[str], str | None] | None = None

    def __repr__(self) -> str:
        return f"Format({self.name!r}: {self.title})"


@cache
def file_formats() -> Mapping[str, Format]:
    """Return the table of the formats that can be read or written.

    Returns
    -------
    mapping
        Each `Format`, by its name.

    Examples
    --------
    >>> import sc_core as sc
    >>> [name for name, each in sc.formats.file_formats().items() if each.writers]
    ['graphml', 'hif', 'npz', 'table']
    """
    modules = pkgutil.iter_modules([str(Path(__file__).with_name("_readers"))])
    found = (importlib.import_module(f"{__package__}._readers.{m.name}").FORMAT for m in modules)
    return MappingProxyType({each.name: each for each in sorted(found, key=lambda f: f.name)})


def sure_if(fits: object) -> Match:
    return Match.SURE if fits else Match.NO


def by_mark(*marks: re.Pattern[str], ending: str | None = None) -> Callable[[Document], Match]:
    """Recognise a format by all of these marks near the start of its text, or by its name."""
    return lambda file: sure_if(file.extension == ending or all(x.search(file.head) for x in marks))


def extension(name: str) -> str:
    """The lower-case extension that tells the format, with any .gz, .bz2 or .xz set aside."""
    bare = name.lower().removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
    _, dot, ending = bare.rpartition("/")[2].rpartition(".")
    return dot + ending if dot else ""


def set_of(name: str) -> str | None:
    """The name of the set of files that this one is part of, if any format has such sets."""
    names = (each.set_name(name) for each in file_formats().values() if each.set_name)
    return next((found for found in names if found is not None), None)


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Say which file of several an error is about."""
    try:
        yield
    except ValueError as error:
        kind = TooLargeError if isinstance(error, TooLargeError) else ValueError
        raise kind(f"in {quoted(name.rpartition('/')[2])}, {error}") from None
