"""Lesson 7: why the spectral dimension matters for synchrony."""

from functools import cache

import numpy as np

from sc_app.features.learn.drawing import SHAPE_DIMENSIONS, SHAPES, decades, link, pure
from sc_app.features.learn.lesson import Lesson, Picture, Plot, Slide, choice, slider
from sc_app.kit.figure import Trace, figure, guide, labelled, points
from sc_app.kit.pinned import described
from sc_app.kit.plan import Reporter, grown
from sc_app.kit.view import View, with_error
from sc_app.panels.dynamics.oscillators import oscillator_motion
from sc_app.panels.dynamics.roughness import Series, measured
from sc_app.panels.scene.payload import scene_data
from sc_core import dynamics

COUPLING = 5
DURATION = 100
LAST_SIZE = 30_000


def _slide(crowd: int, figure: str, shape: str) -> Slide:
    growth = pure(SHAPE_DIMENSIONS[shape], crowd)
    K = grown(growth)
    motion = oscillator_motion(K, 0, growth.seed, settled_at=COUPLING)
    running = scene_data(K) | {"motion": motion}
    roughness = _roughness_plot(crowd)
    views: dict[str, View] = {
        "scene": {"data": running, "caption": described(growth)},
        "plot": {"figure": roughness["figure"], "caption": "m = 1, ε = 0, seed 1"},
        "next": link(growth, "Dynamics", process="roughness"),
    }
    if figure == "roughness":
        return Slide([roughness], _roughness_result(), views)
    (tree, low), (tetrahedra, high) = _clocks("tree", crowd), _clocks("tetrahedra", crowd)
    result = (
        f"Both began in step, with the order R = 1. Now R = {low:.2f} on the tree, which has "
        f"d_{{s}} < 4, and R = {high:.3f} on the tetrahedra, which have d_{{s}} > 4."
    )
    return Slide([tree, tetrahedra], result, views)


def _clocks(shape: str, size: int) -> tuple[Picture, float]:
    """The phases after a long run that began in step, and their order."""
    K = grown(pure(SHAPE_DIMENSIONS[shape], size))
    run = dynamics.kuramoto(K, 0, COUPLING, [DURATION], 1, phases=np.zeros(size), tolerance=1e-3)
    clocks = np.exp(1j * run.phases[0])
    # Only differences matter, so the mean phase has the same colour in every picture.
    phases = np.angle(-clocks / clocks.mean()) % (2 * np.pi)
    picture: Picture = {
        "title": f"{SHAPES[shape]}, {size:,} nodes",
        "data": scene_data(K),
        "field": {"values": phases, "ramp": "cyclic", "title": "Phase"},
    }
    return picture, float(abs(clocks.mean()))


@cache
def _series() -> list[Series]:
    return [
        measured(name, grown(pure(dim, LAST_SIZE)), Reporter(), 0, 1)
        for name, dim in SHAPE_DIMENSIONS.items()
    ]


def _dimension(series: Series) -> str:
    low = series.low
    return "" if isinstance(low, str) else f", d<sub>s</sub> = {with_error(low.value, low.error)}"


def _roughness_plot(size: int) -> Plot:
    traces: list[Trace] = []
    for series in _series():
        sizes, values, d = series.history.sizes, series.history.values, series.dim
        traces.append(labelled(points(sizes, values, d, series.name + _dimension(series))))
        if series.predicted is not None:
            ends = sizes[-1] / 100, sizes[-1]
            traces.append(guide(ends, values[-1], series.predicted, d, "slope in theory"))
    now = {"type": "line", "x0": size, "x1": size, "yref": "paper", "y0": 0, "y1": 1}
    band = {"layer": "below", "opacity": 0.15, "line": {"width": 14}}
    axes = (
        decades("number of nodes", 10, LAST_SIZE),
        decades("roughness W<sup>2</sup>", 0.01, 1e4, 2),
    )
    title = "The spread of the phases. Dashed lines have the slope of theory."
    return {"title": title, "figure": figure(traces, *axes, shapes=[now | band])}


def _roughness_result() -> str:
    def factor(series: Series) -> str:
        history = series.history
        ratio = history.values[-1] / history.values[abs(history.sizes - 100).argmin()]
        return f"{float(f'{ratio:.2g}'):,g}"

    tree, triangles, tetrahedra = map(factor, _series())
    return (
        f"From 100 to {LAST_SIZE:,} nodes the roughness is multiplied by {tree} for the tree, by "
        f"{triangles} for triangles and by {tetrahedra} for tetrahedra. In theory it stays "
        "bounded only if d_{s} > 4."
    )


LESSON = Lesson(
    name="Synchrony",
    premise="Linked clocks pull each other into step.",
    question="Each node is a clock, and its colour is its phase. With 30 nodes, both complexes "
    "keep in step. Which of them still does with 2,000 nodes?",
    guesses=("Both", "The tree", "The tetrahedra", "Neither"),
    answer="The tetrahedra",
    claim="Synchrony survives growth only if d_{s} is above 4.",
    controls=(
        slider("crowd", "Nodes N_{0}", (10, 30, 100, 300, 1000, 2000), 30),
        choice("figure", "Figure", {"phases": "Phases", "roughness": "Roughness"}, "phases"),
    ),
    extras=(choice("shape", "Shape", SHAPES, "tree"),),
    steps=({"crowd": "2000"}, {"crowd": "2000", "figure": "roughness"}),
    slide=_slide,
    notes=f"""
Give each node a clock with a phase θ_{{i}} and a random speed ω_{{i}}. In the **Kuramoto model**,
each clock is pulled by its neighbours j with a coupling σ:

    dθ_{{i}}/dt = ω_{{i}} + σ Σ_{{j}} sin(θ_{{j}} − θ_{{i}})

The pictures show the phases at t = {DURATION}, with σ = {COUPLING}. The **order** R is the length
of the mean of exp(iθ). It is 1 if all phases agree, and near 0 if they are scattered.

A strong coupling locks the clocks, but distant ones still differ. The variance of the phases is
W^{{2}}/σ^{{2}}, and the slowest modes of the Laplacian dominate this **roughness**:

    W^{{2}} = (1/N_{{0}}) Σ_{{λ>0}} 1/λ^{{2}}

If the spectral dimension is below 4, the roughness grows as a power of N_{{0}}, with the exponent
4/d_{{s}} − 1. A large enough complex then loses its synchrony at any fixed coupling. Above 4 the
roughness levels off, and synchrony survives growth.
""",
)
