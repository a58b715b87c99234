"""Validation of arguments. Every message names the rule and the offending value."""

import math
import os
import reprlib
from collections.abc import Mapping, Set
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np

from sc_core.common._types import Epsilon

MAX_DIM = 8
MAX_DRAWS = 1000
MAX_EPSILON = 1e9
SUM_TOLERANCE = 1e-9


def shown(value: object) -> str:
    """A short repr of a value for an error message."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value) if abs(int(value)) < 10**30 else "a number of over 30 digits"
    return reprlib.repr(float(value) if isinstance(value, float) else value)


def whole(name: str, value: Any, low: int = 0, high: int | None = None) -> int:
    """Return `value` as an int in [low, high]. A float that is whole, such as 1e6, passes."""
    if isinstance(value, np.floating):
        value = float(value)
    exact = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not exact or value < low or (high is not None and value > high):
        rule = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
        raise ValueError(f"{name} must be a whole number {rule}, got {shown(value)}")
    return int(value)


def real(name: str, value: Any, low: float = 0.0, high: float = 1e300) -> float:
    """Return `value` as a finite float in [low, high]."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not low <= (value if isinstance(value, int) else float(value)) <= high:
        rule = f"of at least {low:g}" if high == 1e300 else f"from {low:g} to {high:g}"
        raise ValueError(f"{name} must be a finite number {rule}, got {shown(value)}")
    return float(value) + 0.0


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
        raise ValueError(f"p must sum to 1, got {values} with sum {math.fsum(values):.12g}")
    return values


def draws(m: Any) -> float:
    """Return the mean number of draws per node."""
    return real("m", m, 1, MAX_DRAWS)


def offset(epsilon: Any) -> Epsilon:
    """Return ε: a non-negative float, or "lower"."""
    if isinstance(epsilon, str):
        if epsilon != "lower":
            raise ValueError(f'epsilon must be a number or "lower", got {shown(epsilon)}')
        return "lower"
    return real("epsilon", epsilon, 0, MAX_EPSILON)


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
