"""Compiling, or loading, every kernel before anyone waits for it.

A package that has kernels has a `_warmup.py`, whose `load_kernels()` makes small calls to them.
"""

from importlib import import_module
from pathlib import Path

from sc_core.common._kernel_cache import ensure_store, when_missing

__all__ = ["ensure_store", "kernel_packages", "load_kernels", "when_missing"]


def kernel_packages() -> list[str]:
    """Return the names of the library's packages that have kernels."""
    return sorted(path.parent.name for path in Path(__file__).parents[1].glob("*/_warmup.py"))


def load_kernels(*packages: str) -> None:
    """Load the kernels of these packages, or of all, and compile those that are not on disk."""
    for package in packages or kernel_packages():
        import_module(f"sc_core.{package}._warmup").load_kernels()
