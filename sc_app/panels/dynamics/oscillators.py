"""Kuramoto oscillators: what the browser needs to run them, and their order against coupling."""

from typing import Any

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import axis, connected, figure, labelled, log_axis, points
from sc_app.kit.view import View
from sc_app.panels.scene.payload import packed
from sc_core import SimplicialComplex
from sc_core.common import Floats
from sc_core.dynamics import OrderCurve, kuramoto

MAX_COUPLING = 30
SETTLING_TIME = 10
SYNCHRONISED = 0.9
COUPLINGS = (0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.25, 0.4, 0.6, 1, 2, 4, 10, MAX_COUPLING)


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


def order_view(curve: OrderCurve, d: int) -> View:
    found = {d - 1: curve.order_down, d + 1: curve.order_up} if d else {0: curve.order}
    traces, findings = [], []
    for dim, values in found.items():
        if values is not None:
            name = f"projected on {palette.plural(dim)}" if d else "order of the nodes"
            traces.append(
                labelled(connected(points(curve.couplings, values, dim, name), width=1.6))
            )
            who = f"Projected on {palette.plural(dim)}, the" if d else "The"
            findings.append(f"{who} {palette.plural(d)} {_finding(curve.couplings, values)}.")
    axes = (
        log_axis("coupling σ", np.array(COUPLINGS)),
        axis("order parameter R (estimate)", range=[-0.03, 1.05]),
    )
    notes = [
        f"Each marker is a new run from the same random phases, averaged from "
        f"t = {curve.duration / 2:g} to {curve.duration:g}. The running oscillators "
        "depend on their earlier couplings too, so their ring can lie off the curve."
    ]
    if d:
        notes.append(
            f"The sign of a phase on a {palette.singular(d)} depends on its orientation, so the "
            "order is measured after projecting the phases one dimension down or up."
        )
    findings.append("Each oscillator has its own frequency, and pulls its neighbours' phases.")
    return {
        "answer": {"claim": findings[0], "support": findings[1]},
        "figure": figure(traces, *axes, showlegend=False),
        "notes": notes,
    }


def _finding(couplings: Floats, order: Floats) -> str:
    if order[-1] <= SYNCHRONISED:
        return (
            f"do not synchronise: R is only {order[-1]:.2f} at the coupling σ = {couplings[-1]:g}"
        )
    below = np.flatnonzero(order <= SYNCHRONISED)
    first = couplings[below[-1] + 1 if below.size else 0]
    return f"synchronise: R is above {SYNCHRONISED} at a coupling of σ = {first:g} or more"
