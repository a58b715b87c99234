"""Reading the values of a URL's query, with errors that name the value at fault."""

import math
import re
import reprlib
from collections.abc import Collection, Mapping

Query = Mapping[str, str]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


class QueryError(ValueError):
    """A value cannot be used. `key` is the URL parameter that holds it."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def number(key: str, text: str, name: str, low: float, high: float = math.inf) -> float:
    """Read a finite number in [low, high]. `name` is what the user knows it as."""
    value = float(text) if _NUMBER.fullmatch(text.strip()) else math.nan
    if not (low <= value <= high and math.isfinite(value)):
        raise QueryError(key, f"{name} must be a number {_span(low, high)}, {_got(text)}")
    return value + 0.0


def whole(key: str, text: str, name: str, low: int, high: int) -> int:
    """Read a whole number in [low, high]; 1e6 is one."""
    value: float = math.nan
    if _NUMBER.fullmatch(text := text.strip()):
        value = int(text) if text.isdecimal() else float(text)
    if not (low <= value <= high and value == int(value)):
        raise QueryError(key, f"{name} must be a whole number {_span(low, high)}, {_got(text)}")
    return int(value)


def one_of(key: str, text: str, name: str, choices: Collection[str]) -> str:
    if text not in choices:
        raise QueryError(key, f"{name} must be one of {', '.join(choices)}, {_got(text)}")
    return text


def written(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value)).removesuffix(".0")


def _span(low: float, high: float) -> str:
    start, end = (f"{int(x):,}" if x % 1 == 0 else f"{x:g}" for x in (low, high))
    return f"of at least {start}" if high == math.inf else f"from {start} to {end}"


def _got(text: str) -> str:
    return f"not {reprlib.repr(text)}." if text.strip() else "but it is empty."
