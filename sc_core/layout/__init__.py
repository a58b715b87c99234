"""Positions in space for the nodes of a complex."""
