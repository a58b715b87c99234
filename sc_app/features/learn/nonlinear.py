"""Lesson 10: why only linear attachment gives a power law."""

from dataclasses import replace

import numpy as np

from sc_app.features.learn.drawing import (
    ccdf_points,
    closer_look,
    decades,
    measured_gamma,
    pale,
    pure,
    scene,
    spotlit,
)
from sc_app.features.learn.lesson import Lesson, Picture, Plot, Slide, choice, slider
from sc_app.kit import palette
from sc_app.kit.figure import Trace, figure, labelled, line
from sc_app.kit.plan import grown
from sc_app.kit.view import percent
from sc_core import SimplicialComplex, theory
from sc_core.growth import Growth

NODES = 100_000
DRAWN_NODES = 400
BASES = {"nodes": "Links on nodes", "links": "Triangles on links"}


def _slide(power: float, bases: str) -> Slide:
    d = list(BASES).index(bases)
    linear = pure(d + 1, NODES)
    growth = replace(linear, alpha=power)
    K = grown(growth)
    view = scene(K.prefix(DRAWN_NODES))
    picture: Picture = {"title": f"The first {DRAWN_NODES} nodes", "data": view["data"]}
    traces = [] if power == 1 else [pale(_law(linear, d, "α = 1"))]
    if power <= 1:
        traces.append(_law(growth, d, "theory"))
    traces.append(seen := ccdf_points(K.degrees(d), d))
    if power > 1:
        traces.append(spotlit(seen["x"][-1], seen["y"][-1], d, "largest hub", "top left"))
    axes = decades("degree k", 1, NODES, 2), decades("share with degree ≥ k", 2e-6, 1, 2)
    title = f"The degrees of {K.count(d):,} {bases}"
    plot: Plot = {"title": title, "figure": figure(traces, *axes)}
    return Slide([picture, plot], _result(K, d, power), closer_look(view, plot, growth, "Degrees"))


def _law(growth: Growth, d: int, name: str) -> Trace:
    _, ccdf = theory.of_run(growth).law(d, 2000)
    degrees = np.unique(np.geomspace(1, 2000, 60).astype(int))
    degrees = degrees[ccdf[degrees] > 1e-8]
    return labelled(line(degrees, ccdf[degrees], d, name))


def _result(K: SimplicialComplex, d: int, alpha: float) -> str:
    degrees = K.degrees(d)
    largest, brought = int(degrees.max()), palette.plural(d + 1)
    hub = f"The largest hub has degree {largest:,}"
    if alpha > 1:
        return (
            f"{hub}: it holds {percent(largest / K.count(d + 1))} of all {brought}. In theory one "
            "hub takes nearly all of them in the end, which is called condensation."
        )
    if alpha < 1:
        advantage = "too little" if alpha else "no"
        return (
            f"{hub}. A high degree gives {advantage} advantage, so the tail bends down and "
            "falls faster than any power law."
        )
    fitted = measured_gamma(degrees)
    assert K.growth is not None
    return (
        f"{hub}. There are hubs of all sizes, and the tail is a straight line. Theory gives "
        f"γ = {theory.of_run(K.growth).gamma(d):g}{f', and this run {fitted}' if fitted else ''}."
    )


LESSON = Lesson(
    name="Nonlinear",
    premise="So far a base was chosen in proportion to its degree k.",
    question="That gave this power law. Now give each base the weight k^{α}, with α = 1.5. What "
    "happens to the degrees?",
    guesses=("One giant hub", "Flatter power law", "Steeper power law"),
    answer="One giant hub",
    claim="Only α = 1 gives the bases a power law.",
    controls=(
        slider("power", "Exponent α", (0, 0.5, 0.8, 1, 1.2, 1.5, 2, 3), 1),
        choice("bases", "Bases", BASES, "nodes"),
    ),
    steps=({"power": "1.5"}, {"power": "0.5"}, {"power": "0"}, {"power": "1"}),
    slide=_slide,
    notes="""
Give a base of degree k the weight k^{α}. For α ≤ 1 the sum of all weights grows in proportion to
the time t, so a degree grows as

    dk/dt ∝ k^{α} / t.

Only for **α = 1** does every base gain at the same relative rate, whatever its degree. Then k is a
power of t, no degree is special, and the distribution is a power law.

For **α < 1** a hub gains at a lower relative rate than the others. Its degree grows only as a power
of ln t. The tail is a stretched exponential, and for α = 0 a plain exponential. The solid line is
the exact law of Krapivsky and Redner.

For **α > 1** the leader gains at the highest relative rate, so its lead keeps growing. In the end
it takes nearly every new simplex. This is **condensation**. Close to α = 1, both effects show only
in very large complexes.

All this concerns the bases. Smaller faces can keep a power law: a node gains new links through each
link that it already has, so the nodes of a complex of triangles have one even for α = 0.
""",
)
