"""Processes on a complex: the walk across dimensions, diffusion and synchronisation."""

from sc_core.dynamics._moments import Measurement
from sc_core.dynamics.diffusion import diffuse
from sc_core.dynamics.oscillators import OrderCurve, Oscillation, kuramoto, order_curve
from sc_core.dynamics.passage import mean_passage_time
from sc_core.dynamics.phase_spread import (
    RoughnessHistory,
    roughness,
    roughness_exponent,
    roughness_history,
)
from sc_core.dynamics.walks import Walk, walk

__all__ = [
    "Measurement",
    "OrderCurve",
    "Oscillation",
    "RoughnessHistory",
    "Walk",
    "diffuse",
    "kuramoto",
    "mean_passage_time",
    "order_curve",
    "roughness",
    "roughness_exponent",
    "roughness_history",
    "walk",
]
