"""Condensation: the share of steps that the largest hub takes, against time."""

from sc_app.kit import palette
from sc_app.kit.figure import axis, figure, labelled, line, log_axis
from sc_app.kit.view import Answer, View, percent
from sc_core import SimplicialComplex, theory
from sc_core.growth import Growth, HubShare, hub_share, top_dimension

CONDENSED = 0.5  # of the hub's final share
FIRST_STEP = 10  # any hub has a large share of fewer steps


def condensation_view(K: SimplicialComplex) -> View:
    """One curve for each dimension that is attached to. It is hidden unless α > 1."""
    assert K.growth is not None
    predicted = theory.of_run(K.growth)
    if predicted.regime != "superlinear" or not K.growth.steps:
        return {"hidden": True}
    top, limit = top_dimension(K.growth.p) - 1, predicted.hub_share()
    found = {d: hub_share(K, d) for d in range(top + 1)}
    shown = found[top].times >= K.growth.start_nodes + min(FIRST_STEP, K.growth.steps // 10)
    times = found[top].times[shown]
    theory_line = line(
        times[[0, -1]], [limit, limit], top, f"{palette.singular(top)}: theory", "dash"
    )
    curves = [
        line(times, each.shares[shown], d, palette.singular(d), width=2.6)
        for d, each in found.items()
    ]
    shares = axis("hub's share of the steps", range=[-0.03, 1.08], tickformat=".0%")
    traces = [labelled(trace) for trace in (theory_line, *curves)]
    return {
        "answer": _answer(K.growth, found[top], top, limit),
        "figure": figure(traces, log_axis("time t, in nodes", times), shares, showlegend=False),
    }


def _answer(growth: Growth, found: HubShare, d: int, limit: float) -> Answer:
    share = found.shares[-1]
    claim = f"One {palette.singular(d)} has taken {percent(share)} of all {growth.steps:,} steps."
    support = f"For many nodes, theory gives {percent(limit)}."
    if share < CONDENSED * limit:
        support += " The nearer α is to 1, the longer that takes."
    return {"claim": claim, "support": support}
