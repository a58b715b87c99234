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
UPLOAD_LIMITS = {"max_bytes": 32 * 2**20, "max_simplices": 5_000_000}
_RANGES = {
    "max_dim": (0, _checks.MAX_DIM),
    "header": (0, 1000),
    "footer": (0, 1000),
    "max_bytes": (1, None),
    "max_simplices": (1, 2**31 - 1),
}
_CHOICES = {
    "larger": get_args(Larger),
    "separator": (*SEPARATORS, None),
    "list_separator": (*LIST_SEPARATORS, None),
    "layout": (*get_args(Layout), None),
    "fill": ("cliques", None),
    **dict.fromkeys(("all_columns", "hash_labels", "merge_names"), (True, False, None)),
}
_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape"}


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
    max_bytes: int = 2 * 2**30  # of a file once unpacked
    max_simplices: int = MAX_CLOSURE  # in the closure of what it lists

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not getattr(Options, name):  # a default needs no check
                object.__setattr__(self, name, _checked(name, value))
        if self.columns is not None and self.roles is not None:
            raise ValueError("give either roles or columns, got both")


def _checked(name: str, value: Any) -> Any:
    if name in _RANGES:
        is_yes_or_no = name in ("header", "footer") and type(value) is bool
        return _checks.whole(name, int(value) if is_yes_or_no else value, *_RANGES[name])
    if name in _CHOICES:
        return _checks.one_of(name, value, *_CHOICES[name])
    if name in ("time", "part"):
        return False if name == "time" and value is False else _column(name, value)
    if name == "columns":
        return _columns(value)
    if name == "roles":
        return _roles(value)
    if name == "encoding" and not is_encoding(value):
        raise ValueError(f'encoding must name one, such as "cp1252", got {_checks.shown(value)}')
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a name, got {_checks.shown(value)}")
    return value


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


def _roles(given: Any) -> dict[Column, Role]:
    if not isinstance(given, Mapping):
        raise ValueError(f"roles must map columns to roles, got {_checks.shown(given)}")
    roles = [_checks.one_of("each of the roles", role, *get_args(Role)) for role in given.values()]
    return {_column("each key of roles", key): role for key, role in zip(given, roles, strict=True)}
