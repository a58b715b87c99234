"""The sentence over the picture: whether growth has made hubs, and by what rule."""

import numpy as np

from sc_app.kit import palette
from sc_app.kit.view import Answer, percent
from sc_core import SimplicialComplex, theory
from sc_core.common import counted
from sc_core.growth import Growth, top_dimension

HUB_RATIO = 5  # a hub has at least this many times the median degree


def growth_answer(K: SimplicialComplex) -> Answer:
    assert K.growth is not None
    if not K.growth.steps:
        return {"claim": "This is the start simplex. Add nodes to see it grow."}
    degrees = K.degrees(0)
    largest, median = int(degrees.max()), int(np.quantile(degrees, 0.5, method="lower"))
    links = counted(largest, "link")
    found = "Hubs emerge" if largest >= HUB_RATIO * median else "No large hub yet"
    if K.growth.alpha < 1 and theory.of_run(K.growth).no_power_law(0):
        found = "Hubs grow only slowly"
    if K.growth.alpha > 1 and largest >= max(HUB_RATIO * median, len(degrees) / 2):
        found = "Growth condenses on one hub"
    return {
        "claim": f"{found}: among {len(degrees):,} nodes, the largest has {links} and a typical "
        f"one has {median:,}.",
        "support": _rule(K.growth),
    }


def _rule(growth: Growth) -> str:
    kinds = [
        f"a {palette.singular(q)}" + (f" ({percent(share)})" if share < 1 else "")
        for q, share in enumerate(growth.p, start=1)
        if share
    ]
    choice = " or ".join(filter(None, (", ".join(kinds[:-1]), kinds[-1])))
    times = (
        ""
        if growth.m == 1
        else f" {growth.m:g} times{' on average' * bool(growth.m % 1)}, each time"
    )
    if growth.alpha == 0:
        return f"Each new node attaches{times} with {choice}, and ignores the degrees."
    strength = "" if growth.alpha == 1 else f" (α = {growth.alpha:g})"
    preference = f"prefers simplices of high degree{strength}"
    rule = f"Each new node attaches{times} with {choice}, and {preference}."
    if growth.epsilon and top_dimension(growth.p) > 1:  # nodes get no offset
        rule += " The offset ε weakens that preference."
    return rule
