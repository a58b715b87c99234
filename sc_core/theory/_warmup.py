"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.theory.law import degree_law


def load_kernels() -> None:
    degree_law((0.5, 0.5), 0, 10)
