"""Kuramoto oscillators: what the browser needs to run them."""

from typing import Any

from sc_app.panels.scene.payload import packed
from sc_core import SimplicialComplex
from sc_core.dynamics import kuramoto

MAX_COUPLING = 30
SETTLING_TIME = 10


def oscillator_motion(
    K: SimplicialComplex, d: int, seed: int, settled_at: float | None = None
) -> dict[str, Any]:
    """The frequencies and phases of this seed: random, or after a while at some coupling."""
    time = 0 if settled_at is None else SETTLING_TIME
    start = kuramoto(K, d, settled_at or 0, [time], seed, tolerance=1e-2)
    return {
        "process": "oscillators",
        "d": d,
        "frequencies": packed(start.frequencies.astype("<f4")),
        "phases": packed(start.phases[0].astype("<f4")),
        "maxCoupling": MAX_COUPLING,
    }
