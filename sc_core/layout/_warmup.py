"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.growth import grow
from sc_core.layout.force import force_layout


def load_kernels() -> None:
    force_layout(grow((1,), 300))
