"""Complexes from other libraries' objects. The way back is the `to_` methods of a complex."""

from sc_core.convert.cliques import fill_cliques
from sc_core.convert.conversion import as_complex

__all__ = ["as_complex", "fill_cliques"]
