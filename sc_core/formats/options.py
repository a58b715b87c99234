"""What a caller may choose about reading, and the limits that it works under."""

import codecs
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal, get_args

from sc_core._closure import MAX_CLOSURE
from sc_core.common import _checks

Larger = Literal["skeleton", "drop"]
Layout = Literal[
    "simplices",
    "links",
    "groups-first",
    "groups-second",
    "adjacency",
    "nodes-by-groups",
    "groups-by-nodes",
]
Role = Literal["node", "group", "time", "weight", "ignored"]
Column = int | str
"""A column's name, or its number, counted from 0."""

SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "vertical bars",
    ",": "commas",
    " ": "spaces",
    "\n": "line ends only",
}
LIST_SEPARATORS = {
    ";": "semicolons",
    "|": "vertical bars",
    "\n": "line breaks",
    "and": "the word “and”",
    ",": "commas",
    " ": "spaces",
    "none": "nothing: a cell is one name",
}
MAX_DEPTH = 100  # of JSON, XML and GML
MAX_LINE = 2**20  # characters
_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape"}


@dataclass(frozen=True)
class Limits:
    """`max_bytes` bounds a file once unpacked, and `max_simplices` the closure of what it lists."""

    max_bytes: int = 2 * 2**30
    max_simplices: int = MAX_CLOSURE

    def __post_init__(self) -> None:
        for name, high in (("max_bytes", None), ("max_simplices", 2**31 - 1)):
            object.__setattr__(self, name, _checks.whole(name, getattr(self, name), 1, high))


DEFAULT_LIMITS = Limits()
UPLOAD_LIMITS = Limits(max_bytes=32 * 2**20, max_simplices=5_000_000)


@dataclass(frozen=True)
class Options:
    """The checked options of `read`. None leaves a question to the file."""

    max_dim: int = 3
    larger: Larger = "skeleton"
    encoding: str | None = None
    separator: str | None = None
    header: int | None = None
    layout: Layout | None = None
    all_columns: bool | None = None
    hash_labels: bool | None = None
    limits: Limits = DEFAULT_LIMITS
    columns: Sequence[Column] | None = None
    fill: Literal["cliques"] | None = None
    time: Column | Literal[False] | None = None
    roles: Mapping[Column, Role] | None = None
    format: str | None = None
    member: str | None = None
    part: int | str | None = None
    footer: int | None = None
    list_separator: str | None = None
    merge_names: bool | None = None

    def __post_init__(self) -> None:
        checked: dict[str, Any] = {
            "max_dim": _checks.whole("max_dim", self.max_dim, 0, _checks.MAX_DIM)
        }
        for name in ("header", "footer"):
            if (rows := getattr(self, name)) is not None:
                checked[name] = _checks.whole(
                    name, int(rows) if type(rows) is bool else rows, 0, 1000
                )
        for name in ("time", "part"):
            value = getattr(self, name)
            if value is not None and not (name == "time" and value is False):
                checked[name] = _column(name, value)
        if self.columns is not None:
            checked["columns"] = _columns(self.columns)
        if self.roles is not None:
            checked["roles"] = self._roles()
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        self._check_words()

    def _roles(self) -> dict[Column, Role]:
        if not isinstance(self.roles, Mapping):
            raise ValueError(f"roles must map columns to roles, got {_checks.shown(self.roles)}")
        if self.columns is not None:
            raise ValueError("give either roles or columns, got both")
        for role in self.roles.values():
            _one_of("each of the roles", role, *get_args(Role))
        return {_column("each key of roles", key): role for key, role in self.roles.items()}

    def _check_words(self) -> None:
        _one_of("larger", self.larger, *get_args(Larger))
        _one_of("separator", self.separator, *SEPARATORS, None)
        _one_of("list_separator", self.list_separator, *LIST_SEPARATORS, None)
        _one_of("layout", self.layout, *get_args(Layout), None)
        _one_of("fill", self.fill, "cliques", None)
        for name in ("all_columns", "hash_labels", "merge_names"):
            _one_of(name, getattr(self, name), True, False, None)
        for name in ("format", "member"):
            if not isinstance(value := getattr(self, name), str | None):
                raise ValueError(f"{name} must be a name, got {_checks.shown(value)}")
        if self.encoding is not None and not is_encoding(self.encoding):
            raise ValueError(
                f'encoding must name one, such as "cp1252", got {_checks.shown(self.encoding)}'
            )
        if not isinstance(self.limits, Limits):
            raise ValueError(f"limits must be a Limits, got {_checks.shown(self.limits)}")


def is_encoding(name: Any) -> bool:
    """Tell whether text files may be saved in an encoding of this name.

    Parameters
    ----------
    name : str
        Such as ``"cp1252"``.

    Returns
    -------
    bool
        True if `read` accepts it as its `encoding`.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.is_encoding("cp1252"), sc.formats.is_encoding("zip")
    (True, False)
    """
    try:
        "a".encode(name)
        return codecs.lookup(name).name not in _NOT_FOR_FILES
    except (LookupError, TypeError, ValueError):
        return False


def _column(name: str, value: Any) -> Column:
    if isinstance(value, str):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool) and 0 <= int(value) < 2**31:
        return int(value)
    raise ValueError(f"{name} must be a name, or a number from 0, got {_checks.shown(value)}")


def _columns(given: Any) -> tuple[Column, ...]:
    is_many = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    chosen = tuple(_column("each of the columns", each) for each in (given if is_many else [given]))
    if not chosen:
        raise ValueError("columns must name at least one column, got none")
    return chosen


def _one_of(name: str, value: Any, *allowed: object) -> None:
    if not any(isinstance(value, type(choice)) and value == choice for choice in allowed):
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} must be one of {choices}, got {_checks.shown(value)}")
