"""Kuramoto oscillators, and their order against the coupling."""

import numpy as np

from sc_app.features.dynamics.options import Options
from sc_app.features.dynamics.stage import Stage
from sc_app.kit import palette
from sc_app.kit.figure import axis, connected, figure, labelled, log_axis, points
from sc_app.kit.plan import Reporter, Views
from sc_app.kit.view import View
from sc_app.panels.dynamics.oscillators import MAX_COUPLING, oscillator_motion
from sc_core import UndefinedError
from sc_core.common import Floats
from sc_core.dynamics import OrderCurve, order_curve

SYNCHRONISED = 0.9
COUPLINGS = (0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.25, 0.4, 0.6, 1, 2, 4, 10, MAX_COUPLING)


def views(stage: Stage, options: Options, report: Reporter) -> Views:
    K, d = stage.complex, options.carrier
    if not K.count(d):
        raise UndefinedError(f"this complex has no {palette.plural(d)} that could oscillate")
    detail = f"Oscillators on the {palette.plural(d)}"
    yield "scene", stage.scene(oscillator_motion(K, d, options.seed), detail)
    progress = report.stage("Running each coupling", 0.3, 1)
    curve = order_curve(K, d, COUPLINGS, options.seed, progress=progress)
    yield "order", stage.captioned(_order_view(curve, d), detail)


def _order_view(curve: OrderCurve, d: int) -> View:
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
