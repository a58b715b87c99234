"""What the three methods of counting have in common."""

from typing import Any, Literal, Protocol

import numpy as np

from sc_core.common._jit import compiled, unsigned
from sc_core.common._types import Floats, Ints, Progress

Method = Literal["inertia", "dense", "estimate"]
Band = tuple[Ints, Ints, Ints]
"""Counts, with a lower and an upper bound on each."""

EPSILON = float(np.finfo(np.float64).eps)


class Counter(Protocol):
    """One Laplacian, made ready to be asked for counts many times."""

    @property
    def method(self) -> Method: ...

    @property
    def total(self) -> int:
        """The number of nonzero eigenvalues."""

    def count(self, thresholds: Floats, progress: Progress) -> Band:
        """The nonzero eigenvalues up to each threshold; these are positive and ascending."""


@compiled()
def margin(thresholds: Any, norm: float) -> Any:
    """How far above a threshold an eigenvalue may be computed, and still count as equal to it."""
    return 1e-10 * thresholds + 32 * EPSILON * norm


@compiled()
def largest_degree(faces: Ints, n: int) -> int:
    """How often the most frequent of n rows occurs in a face table. `K.degrees` takes longer."""
    degrees = np.zeros(n, dtype=np.int32)
    for row in faces.reshape(-1):
        degrees[unsigned(row)] += 1
    return degrees.max() if n else 0
