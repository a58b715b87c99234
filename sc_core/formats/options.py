"""What a caller may choose about reading, and the limits that it works under."""

import codecs
from dataclasses import dataclass
from typing import Any, Literal

from sc_core._closure import MAX_CLOSURE
from sc_core.common import _checks

Larger = Literal["skeleton", "drop"]
Layout = Literal["simplices", "links", "groups-first", "groups-second"]

SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "vertical bars",
    ",": "commas",
    " ": "spaces",
    "\n": "line ends only",
}
MAX_DEPTH = 100  # of JSON and XML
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

    def __post_init__(self) -> None:
        max_dim = _checks.whole("max_dim", self.max_dim, 0, _checks.MAX_DIM)
        object.__setattr__(self, "max_dim", max_dim)
        if self.header is not None:
            rows = int(self.header) if isinstance(self.header, bool) else self.header
            object.__setattr__(self, "header", _checks.whole("header", rows, 0, 1000))
        _one_of("larger", self.larger, "skeleton", "drop")
        _one_of("separator", self.separator, *SEPARATORS, None)
        _one_of("layout", self.layout, "simplices", "links", "groups-first", "groups-second", None)
        _one_of("all_columns", self.all_columns, True, False, None)
        _one_of("hash_labels", self.hash_labels, True, False, None)
        if self.encoding is not None and not is_encoding(self.encoding):
            raise ValueError(
                f'encoding must name one, such as "cp1252", got {_checks.shown(self.encoding)}'
            )
        if not isinstance(self.limits, Limits):
            raise ValueError(f"limits must be a Limits, got {_checks.shown(self.limits)}")


def is_encoding(name: Any) -> bool:
    """Whether text files may be saved in an encoding of this name."""
    try:
        "a".encode(name)
        return codecs.lookup(name).name not in _NOT_FOR_FILES
    except (LookupError, TypeError, ValueError):
        return False


def _one_of(name: str, value: Any, *allowed: object) -> None:
    if not any(isinstance(value, type(choice)) and value == choice for choice in allowed):
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} must be one of {choices}, got {_checks.shown(value)}")
