"""Degrees as distinct values with counts, which is all that fits and histograms need."""

from dataclasses import dataclass
from typing import Any, Protocol, Self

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


class Law(Protocol):
    """A distribution on the degrees of at least `k_min`."""

    @property
    def k_min(self) -> int: ...
    def pmf(self, k: Floats) -> Floats: ...
    def log_pmf(self, k: Floats) -> Floats: ...
    def ccdf(self, k: Floats) -> Floats: ...


@dataclass(frozen=True, eq=False)
class Tally:
    """Distinct degrees in ascending order, how often each occurs, and how many are no smaller.

    Equal tallies share their fits, since a verdict and an exponent often need the same one.
    """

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

    def __hash__(self) -> int:
        return hash(self.counts.tobytes())

    def __eq__(self, other: Any) -> bool:
        return np.array_equal((self.values, self.counts), (other.values, other.counts))

    @property
    def size(self) -> int:
        return int(self.at_least[0]) if len(self.values) else 0

    def tail(self, k_min: float) -> Self:
        """The degrees of at least k_min."""
        first = self.values.searchsorted(k_min)
        return type(self)(self.values[first:], self.counts[first:], self.at_least[first:])

    def log_likelihood(self, law: Law) -> float:
        return float(self.counts @ law.log_pmf(self.values))

    def reaching(self, k: Floats | Ints) -> Floats:
        """How many degrees are at least k."""
        return np.concatenate((self.at_least, [0.0]))[self.values.searchsorted(k)]
