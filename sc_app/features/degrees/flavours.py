"""The three flavours of NGF over a grown complex, at its size and top dimension."""

import math
from collections.abc import Mapping

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import Dash, Figure, choice, figure, labelled, log_axis
from sc_app.kit.view import Cell, View, dimension_cell, explained
from sc_app.panels.degrees import LAWS, curve_trace, data_trace, distributions
from sc_core import grow_ngf
from sc_core.common import Progress
from sc_core.degrees import Distribution, ngf_gamma
from sc_core.growth import Growth, top_dimension
from sc_core.twin import attempt

_NAMES = {-1: "s = −1", 0: "s = 0", 1: "s = 1"}
_DASHES: dict[int, Dash] = {-1: "dot", 0: "dash", 1: "solid"}


def flavours_seconds(growth: Growth) -> float:
    """A rough cost of `flavours_view`."""
    top = top_dimension(growth.p)
    pure = Growth.checked((0,) * (top - 1) + (1,), max(growth.n_nodes, top + 1))
    return len(_NAMES) * (0.003 * top + 1e-8 * pure.estimated_bytes())


def flavours_view(growth: Growth, own: Mapping[int, Distribution], progress: Progress) -> View:
    """`own` holds the distribution in each dimension of the complex that `growth` gives."""
    top = top_dimension(growth.p)
    if growth.n_nodes <= top:
        return {"reason": f"NGF starts from a {palette.singular(top)}, of {top + 1} nodes."}
    found = {}
    for done, flavour in enumerate(_NAMES, start=1):
        found[flavour] = distributions(grow_ngf(top, flavour, growth.n_nodes, growth.seed))
        progress(done / len(_NAMES))
    figures = {
        str(d): _figure(own[d], {flavour: each[d] for flavour, each in found.items()}, d)
        for d in range(top)
    }
    head: list[Cell] = [explained("γ_{d}", "tail (theory)")]
    head += [explained("NGF", name) for name in _NAMES.values()]
    rows = [[dimension_cell(d), *(_tail(top, s, d) for s in _NAMES)] for d in range(top)]
    return {
        "figure": choice("d", figures),
        "table": {"head": head, "rows": rows},
        "notes": _notes(top),
    }


def _figure(own: Distribution, seen: Mapping[int, Distribution], d: int) -> Figure:
    """Always the CCDF: the PMFs of four small runs are too noisy to tell apart."""
    traces = [
        labelled(curve_trace(each, "ccdf", d, f"NGF {_NAMES[flavour]}", _DASHES[flavour]))
        for flavour, each in seen.items()
    ]
    traces.append(labelled(data_trace(own, "ccdf", d, "this model", hollow=True)))
    x, y = (np.concatenate([trace[axis] for trace in traces]) for axis in "xy")
    return figure(traces, log_axis("degree k", x), log_axis(LAWS["ccdf"], y), showlegend=False)


def _tail(top: int, flavour: int, d: int) -> Cell:
    if isinstance(gamma := attempt(ngf_gamma, top, flavour, d), str):
        return "k ≤ 2"
    return f"γ = {gamma:.2f}" if math.isfinite(gamma) else "exponential"


def _notes(top: int) -> list[str]:
    base, new = palette.singular(top - 1), palette.singular(top)
    return [
        f"With s = −1, a new {new} attaches only to a {base} of degree 1, so a manifold grows.",
        f"With s = 0, every {base} is equally likely to be chosen.",
        f"With s = 1, the probability is proportional to k, as for p_{{{top}}} = 1 and α = 1.",
        "Stronger preference gives a longer tail. The curves separate more in a larger complex.",
    ]
