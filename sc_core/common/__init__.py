"""What every part of the library builds on: types, checks, progress, threads and compiling."""

from sc_core.common._checks import MAX_DIM, MAX_DRAWS, MAX_EPSILON, SUM_TOLERANCE, shown
from sc_core.common._machine import memory_limit
from sc_core.common._threads import cores
from sc_core.common._types import Epsilon, Floats, Ints, Progress

__all__ = [
    "MAX_DIM",
    "MAX_DRAWS",
    "MAX_EPSILON",
    "SUM_TOLERANCE",
    "Epsilon",
    "Floats",
    "Ints",
    "Progress",
    "cores",
    "memory_limit",
    "shown",
]
