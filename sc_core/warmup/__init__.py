"""Compiling, or loading, every kernel before anyone waits for it.

A package that has kernels has a `_warmup.py`, whose `load_kernels()` makes small calls to them.
"""

from importlib import import_module
from pathlib import Path

__all__ = ["load_kernels"]


def load_kernels() -> None:
    for path in sorted(Path(__file__).parents[1].glob("*/_warmup.py")):
        import_module(f"sc_core.{path.parent.name}._warmup").load_kernels()
