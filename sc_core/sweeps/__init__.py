"""Measuring a grid of settings, on the cores of this machine or on a Dask cluster."""

from sc_core.sweeps import grids
from sc_core.sweeps.cells import SWEPT, Cell, Setting, cell_of, checked_setting
from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.sweeps.grids import P
from sc_core.sweeps.local import on_this_machine
from sc_core.sweeps.measuring import Task
from sc_core.sweeps.quantities import QUANTITIES, STANDARD
from sc_core.sweeps.quantity import Assessed, Measured, Quantity, Sample
from sc_core.sweeps.run import sweep
from sc_core.sweeps.table import Average, Measure, Row, SweepTable, average, quotable

__all__ = [
    "QUANTITIES",
    "STANDARD",
    "SWEPT",
    "Assessed",
    "Average",
    "Cell",
    "Measure",
    "Measured",
    "P",
    "Quantity",
    "Row",
    "Sample",
    "Setting",
    "SweepTable",
    "Task",
    "average",
    "cell_of",
    "checked_setting",
    "clustering_coefficient",
    "grids",
    "on_this_machine",
    "quotable",
    "sweep",
]
