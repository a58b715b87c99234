"""One unit of flow that is dropped on a link, and what diffusion leaves of it."""

from sc_app.features.dynamics.options import Options
from sc_app.features.dynamics.stage import Stage
from sc_app.kit.figure import axis, figure, labelled, line, log_axis
from sc_app.kit.plan import Reporter, Views
from sc_app.kit.view import View, percent
from sc_core.dynamics.fading import Fading, fading_signal


def views(stage: Stage, options: Options, report: Reporter) -> Views:
    K = stage.complex
    drop = fading_signal(K, options.drop, report.stage("Diffusing", 0.3, 1))
    ends = tuple(K.simplices(1)[drop.link])
    missing = () if ends == options.drop else options.drop
    detail = f"Signal dropped on the link from {K.labels[ends[0]]} to {K.labels[ends[1]]}"
    motion = {"process": "signal", "link": drop.link, "end": drop.times[-1], "stays": drop.harmonic}
    yield "scene", stage.scene(motion, detail)
    yield "fading", stage.captioned(_fading_view(drop, missing), detail)
    if K.growth and not drop.has_holes:
        yield "no-holes", {"notes": ["Holes form when a new node attaches more than once."]}


def _fading_view(drop: Fading, missing: tuple[int, ...]) -> View:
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
