"""One unit of flow that is dropped on a link, and what diffusion leaves of it."""

from typing import Any

from sc_app.kit.figure import axis, figure, labelled, line, log_axis
from sc_app.kit.view import View, percent
from sc_core.dynamics.fading import Fading


def signal_motion(drop: Fading) -> dict[str, Any]:
    return {"process": "signal", "link": drop.link, "end": drop.times[-1], "stays": drop.harmonic}


def fading_view(drop: Fading, missing: tuple[int, ...]) -> View:
    """`missing` holds the two nodes that the user chose, if they have no link."""
    times = drop.times
    traces = [
        line(times, drop.gradient + drop.curl + drop.harmonic, 1, "whole signal", width=3),
        line(times, drop.gradient, 1, "gradient part", "dashdot"),
        line(times, drop.curl, 1, "curl part", "dot"),
        line(times[[0, -1]], [drop.harmonic] * 2, 1, "harmonic part", "dash", 2),
    ]
    axes = (
        log_axis("time t", times),
        axis("share of the squared norm (exact)", tickformat=".0%", range=[-0.03, 1.03]),
    )
    if drop.harmonic:
        claim = f"{percent(drop.harmonic)} of the signal flows around the holes, and never fades."
    elif drop.has_holes:
        claim = "This link lies on no hole, so the whole signal fades."
    else:
        claim = "This complex has no holes, so the whole signal fades."
    support = "The signal starts as one unit of flow on one link, and diffuses from link to link."
    if missing:
        support = f"Nodes {missing[0]} and {missing[1]} have no link here, so another link is used."
    return {
        "answer": {"claim": claim, "support": support},
        "figure": figure(list(map(labelled, traces)), *axes, showlegend=False),
        "notes": ["The gradient part fades through nodes, and the curl part through triangles."],
    }
