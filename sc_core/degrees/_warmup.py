"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.degrees import hub_history
from sc_core.growth import grow


def load_kernels() -> None:
    hub_history(grow((1,), 300), 0)
