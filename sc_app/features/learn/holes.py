"""Lesson 5: holes and Betti numbers."""

import numpy as np

from sc_app.features.learn.drawing import link, scene
from sc_app.features.learn.lesson import Lesson, Pane, Picture, Slide, slider
from sc_app.kit.figure import axis, figure, line
from sc_app.kit.pinned import described
from sc_app.kit.plan import grown
from sc_app.kit.view import View
from sc_core import SimplicialComplex, betti_numbers, cycles
from sc_core.common import counted
from sc_core.growth import Growth

NODES = 40


def _growth(draws: float) -> Growth:
    return Growth.checked((0.2, 0.8), NODES, 1, draws)


def _slide(draws: float) -> Slide:
    growth = _growth(draws)
    K, single = grown(growth), grown(_growth(1))
    view = scene(K)
    plain: list[Picture] = [
        {"title": "One base for each node", "data": scene(single)["data"]},
        {"title": f"m = {draws:g} bases for each node", "data": view["data"]},
    ]
    panes: list[Pane] = [_with_holes(plain[0], single), _with_holes(plain[1], K)]
    pieces, loops, cavities = betti_numbers(K)
    nodes, links, triangles = K.f_vector
    holes = counted(loops, "hole")
    closed = f" + {counted(cavities, 'cavity', 'cavities')}" * bool(cavities)
    result = (
        f"With m = {draws:g} there {'is' if loops == 1 else 'are'} {holes}. The counts "
        f"agree with that: {nodes} nodes − {links} links + {triangles} triangles = "
        f"{pieces} component − {holes}{closed}."
    )
    history = _history_view(K) | {"caption": described(growth)}
    views = {"scene": view, "plot": history, "next": link(growth, show="holes")}
    return Slide(panes, result, views, list(plain))


def _with_holes(picture: Picture, K: SimplicialComplex) -> Picture:
    """With the shortest loop round each hole lit."""
    loops = cycles(K, 1)
    marked = picture.copy()
    marked["title"] += f": {counted(loops.shape[1], 'hole')}"
    if loops.shape[1]:
        links = np.unique(loops.nonzero()[0])
        marked["lit"] = {"simplices": {1: links}, "title": "a loop round each hole"}
    return marked


def _history_view(K: SimplicialComplex) -> View:
    times = np.arange(3, NODES + 1)
    betti = np.array([betti_numbers(K.prefix(int(t))) for t in times])
    traces = [
        line(times, betti[:, d], d, f"b<sub>{d}</sub>, {name}")
        for d, name in enumerate(("components", "holes", "cavities"))
    ]
    for trace in traces:
        trace["line"]["shape"] = "hv"
    axes = axis("number of nodes"), axis("Betti number (exact)")
    return {"figure": figure(traces, *axes, showlegend=True)}


LESSON = Lesson(
    name="Holes",
    premise="A hole is a loop of links that no triangles fill.",
    question="On the left, each new node takes one base. On the right, about one node in five "
    "takes a second base. Which complex has holes?",
    guesses=("Both", "Only the right one", "Neither"),
    answer="Only the right one",
    claim="A node makes a hole only if it takes more than one base.",
    controls=(slider("draws", "Bases for each node m", (1, 1.1, 1.2, 1.5, 2, 3), 1.2),),
    steps=({"draws": "1.2"}, {"draws": "2"}),
    slide=_slide,
    notes="""
A **hole** is a loop that no set of triangles fills, and a **cavity** is a closed surface that no
set of tetrahedra fills. The **Betti numbers** count them: there are b_{0} components, b_{1}
independent holes and b_{2} cavities. If there are N_{d} simplices of dimension d, then

    b_{d} = N_{d} − rank B_{d} − rank B_{d+1}.

A node that attaches to one base makes no hole, because its simplex can be collapsed onto that base.
If it takes m > 1 bases, it can connect distant places and close a loop. The picture lights the
shortest loop round each hole.

The counts and the Betti numbers always have the same alternating sum, the **Euler characteristic**:

    N_{0} − N_{1} + N_{2} = b_{0} − b_{1} + b_{2}
""",
)
