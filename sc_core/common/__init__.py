"""What every part of the library builds on: types, checks, progress, threads and compiling."""

from sc_core.common._checks import MAX_DIM, MAX_DRAWS, MAX_EPSILON, SUM_TOLERANCE, shown
from sc_core.common._machine import memory_limit
from sc_core.common._progress import stage
from sc_core.common._threads import cores
from sc_core.common._types import Epsilon, Floats, Ints, Progress
from sc_core.common._wording import counted, joined, plural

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
    "counted",
    "joined",
    "memory_limit",
    "plural",
    "shown",
    "stage",
]
