"""Reporting how far long work has come."""

from sc_core.common import _checks
from sc_core.common._types import Progress


def stage(progress: Progress | None, begin: float = 0.0, end: float = 1.0) -> Progress:
    """The progress callback of the part of some work that lies between two shares of it."""
    _checks.callback(progress or None)

    def report(share: float) -> None:
        if progress:
            progress(min(end, begin + (end - begin) * share))

    return report
