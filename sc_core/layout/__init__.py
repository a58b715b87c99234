"""Positions in space for the nodes of a complex."""

from sc_core.layout.force import force_layout

__all__ = ["force_layout"]
