"""Degrees as distinct values with counts, which is all that fits and histograms need."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from sc_core.common import _checks
from sc_core.common._types import Floats, Ints

LARGEST = 2**63 - 1


def whole_numbers(name: str, given: Any, low: int = 0, high: int = LARGEST) -> Ints:
    """Return a flat sequence of whole numbers in [low, high] as an int64 array."""
    flat = isinstance(given, np.ndarray) and given.ndim == 1
    items = given if flat else _checks.listed(name, given)
    try:
        array = np.asarray(items)
    except ValueError:  # rows of unequal length
        array = np.empty((0, 0))
    if array.ndim == 1 and array.dtype.kind in "iuf":
        exact = array.dtype.kind != "f" or bool((array == np.floor(array)).all())
        if not array.size or (exact and low <= array.min().item() <= array.max().item() <= high):
            return array.astype(np.int64, copy=False)
    plain = given.tolist() if flat else items
    bound = None if high == LARGEST else high
    checked = [_checks.whole(f"each of {name}", item, low, bound) for item in plain]
    _checks.whole(f"each of {name}", max(checked, default=low), low, high)
    return np.array(checked, dtype=np.int64)


@dataclass(frozen=True)
class Tally:
    """Distinct degrees in ascending order, how often each occurs, and how many are no smaller."""

    values: Floats
    counts: Floats
    at_least: Floats

    @classmethod
    def checked(cls, degrees: Any) -> Self:
        plain = isinstance(degrees, np.ndarray) and degrees.ndim == 1 and degrees.dtype == np.int64
        array = degrees if plain else whole_numbers("degrees", degrees)
        # Read without a sign, a negative number is huge. So one pass checks both ends.
        if array.view(np.uint64).max(initial=0) <= 4 * len(array):
            counts = np.bincount(array)
            values = np.flatnonzero(counts)
            counts = counts[values]
        else:
            values, counts = np.unique(whole_numbers("degrees", array), return_counts=True)
        at_least = np.cumsum(counts[::-1])[::-1]
        return cls(values.astype(float), counts.astype(float), at_least.astype(float))

    @property
    def size(self) -> int:
        return int(self.at_least[0]) if len(self.values) else 0

    def tail(self, k_min: float) -> Self:
        """The degrees of at least k_min."""
        first = np.searchsorted(self.values, k_min)
        return type(self)(self.values[first:], self.counts[first:], self.at_least[first:])

    def reaching(self, k: Floats | Ints) -> Floats:
        """How many degrees are at least k."""
        return np.append(self.at_least, 0.0)[np.searchsorted(self.values, k)]
