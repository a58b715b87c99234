"""Signals on the simplices of one dimension: the slowest modes, and the Hodge decomposition."""

from sc_core.signals._checks import checked_signal
from sc_core.signals.hodge import HodgeParts, hodge_decompose
from sc_core.signals.modes import Eigenmodes, eigenmodes

__all__ = ["Eigenmodes", "HodgeParts", "checked_signal", "eigenmodes", "hodge_decompose"]
