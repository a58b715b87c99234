"""Lesson 8: the exponent γ_d of each dimension."""

from sc_app.features.learn.drawing import (
    beside_theory,
    closer_look,
    decades,
    measured_gamma,
    pure,
    scene,
)
from sc_app.features.learn.lesson import Lesson, Plot, Slide, slider
from sc_app.kit import palette
from sc_app.kit.figure import Trace, figure
from sc_app.kit.plan import grown
from sc_app.kit.view import fraction
from sc_core import theory
from sc_core.common import joined

NODES = 100_000


def _slide(dimension: int) -> Slide:
    growth = pure(dimension, NODES)
    K = grown(growth)
    traces, fits = [], []
    for d in range(dimension):
        gamma = fraction(theory.gamma(growth.p, d))
        traces += beside_theory(K, d, "ccdf", f"{palette.plural(d)}: γ<sub>{d}</sub> = {gamma}")
        fitted = measured_gamma(K.degrees(d))
        fits.append(f"γ_{{{d}}} = {fitted}" if fitted else f"no γ_{{{d}}}")
    plot = _plot(traces)
    result = f"The tails get steeper with d. This run gives {joined(fits)}."
    views = closer_look(scene(K.prefix(300)), plot, growth, "Degrees")
    return Slide([plot], result, views, [_plot(traces[:2])])


def _plot(traces: list[Trace]) -> Plot:
    axes = decades("degree k", 1, 20_000), decades("share with degree ≥ k", 1e-6, 1, 2)
    title = f"Points are one run of {NODES:,} nodes. Lines and their exponents are theory."
    return {"title": title, "figure": figure(traces, *axes)}


LESSON = Lesson(
    name="Exponents",
    premise="Links and triangles have degrees too.",
    question="In a complex of tetrahedra, the degrees of the nodes follow a power law. What do "
    "the degrees of its links and triangles follow?",
    guesses=("The same power law", "Steeper power laws", "No power law"),
    answer="Steeper power laws",
    claim="Each dimension d has its own exponent γ_{d}.",
    controls=(slider("dimension", "Dimension of the new simplices D", (2, 3, 4), 3),),
    steps=({"dimension": "3"}, {"dimension": "2"}, {"dimension": "4"}),
    slide=_slide,
    notes="""
The degree of a link is the number of triangles that contain it, and the degree of a triangle is the
number of tetrahedra. A simplex gains degree whenever a base that contains it is chosen.

A D-simplex has D + 1 faces that can be bases, and D − d of them contain a given d-simplex. So the
degree of a d-simplex grows with the exponent

    β_{d} = (D − d) / (D + 1),

and its distribution has a power-law tail with the exponent

    γ_{d} = 1 + (D + 1) / (D − d).

This is the central result of the model. It holds for any mixture of dimensions, where D is the
highest one that is ever added. If that one is rare, the tails reach their slopes only in very large
complexes.
""",
)
