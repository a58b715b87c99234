"""Lesson 6: the spectral dimension, and what it does to diffusion."""

from functools import cache
from itertools import product

import numpy as np

from sc_app.features.learn.drawing import (
    SHAPE_DIMENSIONS,
    SHAPES,
    decades,
    link,
    pale,
    pure,
    scene,
    spotlit,
)
from sc_app.features.learn.lesson import Lesson, Picture, Plot, Slide, choice, slider
from sc_app.kit.figure import Trace, figure, labelled, line
from sc_app.kit.plan import grown
from sc_app.kit.view import View, with_error
from sc_app.panels.scene.payload import scene_data
from sc_core import SimplicialComplex, dynamics, eigenvalue_cdf, return_probability
from sc_core.common import Floats
from sc_core.spectra import EigenvalueCDF

SPACES = {"ring": "Ring", "torus": "Torus"} | SHAPES
DIMENSIONS = {"ring": 1, "torus": 2} | SHAPE_DIMENSIONS  # of their simplices, for the colour
TIMES = (0.1, 0.25, 0.5, 1, 2, 4, 8, 16)
HEAT_RANGE = (1e-4, 0.1)
TORUS_SOURCE = 58  # it faces the camera


def _ring(n: int) -> SimplicialComplex:
    return SimplicialComplex.from_simplices((i, (i + 1) % n) for i in range(n))


def _torus(long: int, short: int) -> SimplicialComplex:
    halves = (((0, 0), (1, 0), (1, 1)), ((0, 0), (0, 1), (1, 1)))
    return SimplicialComplex.from_simplices(
        [(i + a) % long * short + (j + b) % short for a, b in half]
        for i, j, half in product(range(long), range(short), halves)
    )


@cache
def _drawn(space: str) -> tuple[SimplicialComplex, View]:
    """A piece of the space that is small enough to look at."""
    if space in SHAPES:
        K = grown(pure(DIMENSIONS[space], 600))
        return K, scene(K)
    if space == "ring":
        K, angles = _ring(120), np.linspace(0, 2 * np.pi, 120, endpoint=False)
        places = np.cos(angles), np.sin(angles), 0 * angles
    else:
        K = _torus(36, 18)
        around, across = 2 * np.pi * np.indices((36, 18)).reshape(2, -1) / [[36], [18]]
        radius = 0.7 + 0.3 * np.cos(across)
        places = radius * np.cos(around), radius * np.sin(around), 0.3 * np.sin(across)
    caption = f"A {space} of {K.count(0):,} nodes"
    return K, {"data": scene_data(K, positions=np.column_stack(places)), "caption": caption}


@cache
def _spectrum(space: str) -> EigenvalueCDF:
    """Of a piece so large that the heat does not fill it in the times that are shown."""
    if space in SHAPES:
        return eigenvalue_cdf(grown(pure(DIMENSIONS[space], 100_000)), 0)
    return eigenvalue_cdf(_ring(5000) if space == "ring" else _torus(60, 60), 0)


def _heat_left(space: str, times: Floats) -> Floats:
    """At the source, on average over all sources. The zero mode keeps its share for ever."""
    cdf = _spectrum(space)
    return (1 + cdf.total * return_probability(cdf, times).values) / (1 + cdf.total)


def _slide(space: str, time: float) -> Slide:
    K, view = _drawn(space)
    start = np.arange(K.count(0)) == (TORUS_SOURCE if space == "torus" else 0)
    heat = dynamics.diffuse(K, 0, start.astype(float), [time])[0].clip(*HEAT_RANGE)
    field = {
        "values": heat,
        "ramp": "heat",
        "title": "Heat",
        "ends": ["0.01%", "10%"],
        "range": HEAT_RANGE,
        "log": True,
    }
    title = f"Heat from one of {K.count(0)} nodes, at t = {time:g}"
    picture: Picture = {"title": title, "data": view["data"], "field": field}

    d, left = DIMENSIONS[space], float(_heat_left(space, np.array([time]))[0])
    ring = [_curve("ring")]
    # A tree has the ring's colour and crosses its curve, but has the slope of the torus.
    compared = {"ring": [], "tree": [_curve("torus")]}.get(space, ring)
    traces = [*map(pale, compared), _curve(space), spotlit(time, left, d, "now")]
    result = f"At t = {time:g} a source keeps about {100 * left:.2g}%. "
    if low := _spectrum(space).dimensions().low:
        traces.append(_theory(space, low.value))
        result += (
            f"Here d_{{s}} = {with_error(low.value, low.error)}, so at long times, "
            f"waiting four times as long leaves about 1/{2**low.value:.0f} as much heat."
        )
    else:
        result += "This complex is too small to give d_{s}."
    plot = _plot(traces, f"The mean of {_spectrum(space).total + 1:,} sources")
    onward = link(pure(d, 2000), "Spectrum")
    views: dict[str, View] = {"scene": view, "next": onward if space in SHAPES else {}}
    views["plot"] = {"figure": plot["figure"], "caption": f"{SPACES[space]}. {plot['title']}"}
    return Slide([picture, plot], result, views, [picture, _plot(ring, "On a ring")])


def _curve(space: str) -> Trace:
    times = np.geomspace(TIMES[0], TIMES[-1], 30)
    return labelled(line(times, _heat_left(space, times), DIMENSIONS[space], space, width=2.6))


def _theory(space: str, d_s: float) -> Trace:
    """The slope −d_s/2, a little below the curve."""
    times, d = np.array((1.5, TIMES[-1])), DIMENSIONS[space]
    heights = 0.45 * _heat_left(space, times)[0] * (times / times[0]) ** (-d_s / 2)
    return labelled(line(times, heights, d, f"slope −{d_s / 2:.1f}", "dash"))


def _plot(traces: list[Trace], title: str) -> Plot:
    axes = decades("time t", TIMES[0], TIMES[-1]), decades("heat left at the source", 1e-4, 1, 2)
    return {"title": title, "figure": figure(traces, *axes)}


LESSON = Lesson(
    name="Diffusion",
    premise="Heat that is put on one node flows away along the links.",
    question="On a ring, waiting four times as long leaves half as much heat at the source. How "
    "much does it leave on this torus?",
    guesses=("One half", "One quarter", "One sixteenth"),
    answer="One quarter",
    claim="The spectral dimension d_{s} sets how fast heat spreads.",
    controls=(choice("space", "Space", SPACES, "torus"), slider("time", "Time t", TIMES, 1)),
    steps=(
        {"time": "4"},
        {"space": "ring", "time": "4"},
        {"space": "tree", "time": "4"},
        {"space": "tetrahedra", "time": "4"},
    ),
    slide=_slide,
    notes="""
The heat u on the nodes obeys du/dt = −L_{0} u, where L_{0} = B_{1} B_{1}^{T} is the **Laplacian**.
Each eigenvalue λ of L_{0} is the rate at which one pattern of heat decays.

Heat leaves its source slowly on a line, and quickly in a solid. The **spectral dimension** d_{s}
measures this on any complex. It is defined by the share ρ of the eigenvalues that lie below a small
λ. It also gives the heat P that is left at the source after a long time t:

    ρ(λ) ∼ λ^{s}  and  P(t) ∼ t^{−s},  with s = d_{s}/2.

A ring has d_{s} = 1 and a torus has 2. The tree also has 2, although it is made of links alone. The
complex of tetrahedra has more than 4, which no lattice in three dimensions can reach.

The plot and d_{s} come from a larger piece of the space than the picture shows, and d_{s} is
estimated from the lowest eigenvalues.
""",
)
