"""Measuring a grid of settings, on the cores of this machine or on a Dask cluster."""

from sc_core.sweeps import grids
from sc_core.sweeps.cells import Cell, Setting, cell_of, checked_setting
from sc_core.sweeps.grids import P
from sc_core.sweeps.local import on_this_machine
from sc_core.sweeps.quantities import QUANTITIES, Task
from sc_core.sweeps.run import sweep
from sc_core.sweeps.table import Average, Measure, Row, SweepTable, average

__all__ = [
    "QUANTITIES",
    "Average",
    "Cell",
    "Measure",
    "P",
    "Row",
    "Setting",
    "SweepTable",
    "Task",
    "average",
    "cell_of",
    "checked_setting",
    "grids",
    "on_this_machine",
    "sweep",
]
