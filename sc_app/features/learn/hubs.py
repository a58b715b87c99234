"""Lesson 3: why hubs form. It follows the nodes alone."""

import numpy as np

from sc_app.features.learn.drawing import (
    beside_theory,
    closer_look,
    decades,
    measured_gamma,
    pale,
    pure,
    scene,
)
from sc_app.features.learn.lesson import Lesson, Picture, Plot, Slide, choice, slider
from sc_app.kit import palette
from sc_app.kit.figure import figure, guide, labelled, line
from sc_app.kit.plan import grown
from sc_app.kit.view import fraction, with_error
from sc_app.panels.degrees import Law
from sc_core import SimplicialComplex, fit_beta, hub_history, theory
from sc_core.twin import attempt

DRAWN_NODES = 300
COMPARED = 2  # the dimension that the question starts from
GAP = 2  # the line of theory ends this far from the hub, which would otherwise hide it


def _slide(top: int, law: str, size: int) -> Slide:
    growth = pure(top, size)
    K = grown(growth)
    early = K.prefix(min(DRAWN_NODES, size))
    links = np.flatnonzero((early.faces(1) == early.degrees(0).argmax()).any(axis=1))
    view = scene(early)
    title = f"The largest hub at {early.count(0)} nodes: {len(links)} links"
    lit = {"simplices": {1: links}, "title": "the links of that hub"}
    picture: Picture = {"title": title, "data": view["data"], "lit": lit}
    plot, result = _growth(K) if law == "growth" else _tail(K, "pmf" if law == "pmf" else "ccdf")
    return Slide([picture, plot], result, closer_look(view, plot, growth))


def _growth(K: SimplicialComplex) -> tuple[Plot, str]:
    """The axes depend on the size alone, so that a steeper curve looks steeper."""
    top, n = K.dim, K.count(0)
    hub, beta = hub_history(K, 0), theory.beta(pure(top, n).p, 0)
    lift = GAP if top >= COMPARED else 1 / GAP  # away from the curve that is compared
    slope = guide(
        (n / 100, n), lift * hub.degrees[-1], beta, top, f"theory: slope {fraction(beta)}"
    )
    traces = [line(hub.times, hub.degrees, top, "largest hub", width=2.6), labelled(slope)]
    if top != COMPARED:
        other = hub_history(grown(pure(COMPARED, n)), 0)
        traces.insert(0, pale(labelled(line(other.times, other.degrees, COMPARED, "triangles"))))
    axes = decades("time t, in nodes", 2, n), decades("degree k", 1, n)
    measured = "This run is too short to give β"
    if not isinstance(fit := attempt(fit_beta, K, 0), str):
        measured = f"This run gives β = {with_error(fit.value, fit.error)}"
    result = (
        f"With {palette.plural(top)}, the largest hub among {n:,} nodes has {hub.degrees[-1]:,} "
        f"links, and the median node has {np.median(K.degrees(0)):g}. {measured}, and theory "
        f"gives {fraction(beta)}."
    )
    return {"title": "The degree of the largest hub", "figure": figure(traces, *axes)}, result


def _tail(K: SimplicialComplex, law: Law) -> tuple[Plot, str]:
    top, n = K.dim, K.count(0)
    gamma = fraction(theory.gamma(pure(top, n).p, 0))
    traces = beside_theory(K, 0, law, f"theory: γ = {gamma}")
    name, least = ("P(k)", n**-1.8) if law == "pmf" else ("share with degree ≥ k", 1 / n)
    axes = decades("degree k", 1, n), decades(name, least, 1, 2)
    fitted = measured_gamma(K.degrees(0))
    measured = f"This run gives γ = {fitted}" if fitted else "This run is too short to give γ"
    result = (
        "There are hubs of all sizes: the tail of the degrees is a power law. "
        f"{measured}, and theory gives {gamma} for {palette.plural(top)}."
    )
    return {"title": f"The degrees of {n:,} nodes", "figure": figure(traces, *axes)}, result


LESSON = Lesson(
    name="Hubs",
    premise="The oldest nodes become hubs: their degree grows as t^{β}.",
    question="Here each new node brings a triangle. If it brings a 4-simplex instead, how does "
    "the largest hub grow?",
    guesses=("Faster", "Equally fast", "More slowly"),
    answer="Faster",
    claim="The higher the dimension, the faster the hubs grow.",
    controls=(
        slider("top", "Dimension D", (1, 2, 3, 4), COMPARED),
        choice("law", "Plot", {"growth": "Growth", "pmf": "PMF", "ccdf": "CCDF"}, "growth"),
    ),
    extras=(slider("size", "Nodes N_{0}", (100, 10**5), 10**4),),
    steps=({"top": "4"}, {"top": "1"}, {"top": "3", "law": "ccdf"}),
    slide=_slide,
    notes="""
A simplex that is chosen gains degree, and so it is more likely to be chosen again. The oldest
simplices profit most, and become **hubs**. If new simplices have dimensions up to D, the degree of
a node grows with the time t as

    k ∼ t^{β},  with β = D / (D + 1).

The exponent rises with D because a new simplex has D + 1 faces that can be bases, and each of its
nodes lies in D of them.

Only the oldest nodes, a fraction of about k^{−1/β}, have had the time to reach degree k. So the
degree distribution P(k), or PMF, has a power-law tail, which is a straight line on logarithmic
axes:

    P(k) ∼ k^{−γ},  with γ = 1 + 1/β.

The CCDF is the share of nodes with a degree of at least k. Its slope is 1 − γ.
""",
)
