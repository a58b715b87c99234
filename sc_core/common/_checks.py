"""Validation of arguments. Every message names the rule and the offending value."""

import math
import os
import reprlib
from collections.abc import Mapping, Set
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from sc_core.common._types import Ints

MAX_DIM = 8
MAX_DRAWS = 1000
MAX_EPSILON = 1e9
SUM_TOLERANCE = 1e-9


def plain(value: Any) -> Any:
    """A NumPy scalar, or an array of no dimension, as Python's own; anything else as it is."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, np.floating):
        return float(value)
    if isinstance(value, np.generic) and value.dtype.kind in "biuU":
        return value.item()
    return value


def shown(value: object) -> str:
    """Return a short repr of a value, for an error message."""
    if type(value := plain(value)) is int:
        return str(value) if abs(value) < 10**30 else "a number of over 30 digits"
    return reprlib.repr(value)


def whole(name: str, value: Any, low: int = 0, high: int | None = None) -> int:
    """Return `value` as an int in [low, high]. A float that is whole, such as 1e6, passes."""
    exact = type(value) is int or (_is_number(value := plain(value)) and value % 1 == 0)
    if not exact or value < low or (high is not None and value > high):
        rule = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
        raise ValueError(f"{name} must be a whole number {rule}, got {shown(value)}")
    return int(value)


def whole_array(name: str, values: Any, low: int, high: int) -> Ints:
    """Return `values` as an int64 array of the same shape, with entries in [low, high]."""
    array = np.asarray(values, dtype=None if isinstance(values, np.ndarray) else object)
    if array.dtype.kind not in "iu" or not ((low <= array) & (array <= high)).all():
        for value in array.flat:
            whole(name, value, low, high)
    return array.astype(np.int64)


def real(name: str, value: Any, low: float = 0.0, high: float = 1e300) -> float:
    """Return `value` as a finite float in [low, high]."""
    if not _is_number(value := plain(value)) or not low <= value <= high:
        rule = f"of at least {low:g}" if high == 1e300 else f"from {low:g} to {high:g}"
        raise ValueError(f"{name} must be a finite number {rule}, got {shown(value)}")
    return float(value) + 0.0


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool | np.timedelta64)


def one_of(name: str, value: Any, *allowed: object) -> Any:
    """Return `value` if it is among the choices, and of that choice's type: 1 is not True."""
    if not any(isinstance(value, type(choice)) and value == choice for choice in allowed):
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} must be one of {choices}, got {shown(value)}")
    return value


def listed(name: str, value: Any) -> list[Any]:
    """Return the items of an ordered collection; text, sets and mappings are refused."""
    if np.iterable(value) and not isinstance(value, str | bytes | Mapping | Set):
        return list(value)
    raise ValueError(f"{name} must be a sequence, got {shown(value)}")


def probabilities(p: Any) -> tuple[float, ...]:
    """Return p_1 … p_D as floats: non-negative, with sum 1, and at most MAX_DIM of them."""
    items = listed("p", p)
    if not 1 <= len(items) <= MAX_DIM:
        raise ValueError(f"p must have 1 to {MAX_DIM} entries, got {len(items)}")
    values = tuple(real(f"p_{q}", item) for q, item in enumerate(items, start=1))
    if abs(math.fsum(values) - 1) > SUM_TOLERANCE:
        values = _without_rounding(items, values)
    if abs(math.fsum(values) - 1) > SUM_TOLERANCE:
        raise ValueError(f"p must sum to 1, got {values} with sum {math.fsum(values):.12g}")
    return values


def _without_rounding(items: list[Any], values: tuple[float, ...]) -> tuple[float, ...]:
    """Undo the rounding of float32 or float16 entries, which keeps their sum from being 1.

    They are read as the decimals that they print as, so that float32's 0.2 is 0.2. If the sum is
    then still off, by no more than rounding can explain, they are rescaled.
    """
    arrays = [np.asarray(item) for item in items]
    narrow = [each.dtype in (np.float16, np.float32) for each in arrays]
    if not any(narrow):
        return values
    parts = list(zip(arrays, values, narrow, strict=True))
    values = tuple(float(str(each[()])) + 0.0 if is_narrow else x for each, x, is_narrow in parts)
    slack = 2 * max(float(np.finfo(each.dtype).eps) for each, _, is_narrow in parts if is_narrow)
    total = math.fsum(values)
    return tuple(x / total for x in values) if SUM_TOLERANCE < abs(total - 1) <= slack else values


def draws(m: Any) -> float:
    """Return the mean number of draws per node."""
    return real("m", m, 1, MAX_DRAWS)


def dimension(d: Any) -> int:
    """Return a dimension, which may be above that of any complex."""
    return whole("d", d, 0, 1000)


def random_seed(seed: Any) -> int:
    return whole("seed", seed)


def callback(progress: Any) -> None:
    """Refuse a `progress` that is neither None nor a function."""
    if progress is not None and not callable(progress):
        raise ValueError(f"progress must be a function, got {shown(progress)}")


def file_path(path: Any) -> Path:
    """Return the path, with ~ as the home folder. A name such as ~draft.csv stays as it is."""
    try:
        return Path(os.path.expanduser(path))  # Path's own raises where there is no such user
    except TypeError:
        raise ValueError(f"path must be the name of a file, got {shown(path)}") from None
