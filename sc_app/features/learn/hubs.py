"""The live figures of the lesson on hubs. They follow the nodes alone."""

import numpy as np

from sc_app.features.learn import options
from sc_app.features.learn.common import explore_link, large_print, named, pure, tile
from sc_app.kit.figure import Figure, choice, figure, line, log_axis
from sc_app.kit.plan import Plan, Reporter, Views, grown
from sc_app.kit.query import Query
from sc_app.kit.view import View
from sc_app.panels.degrees import data_trace, degree_figure, degrees_seconds, limit, slope_trace
from sc_app.panels.scene.grown import grown_scene
from sc_core import SimplicialComplex, hub_history, theory
from sc_core.degrees import degree_distribution
from sc_core.growth import Growth

DRAWN_NODES = 300
LIFT = 2  # the line of theory ends this far above the hub, which would otherwise hide it


def hubs(query: Query) -> Plan:
    growth = pure(int(options.TOP.read(query)), int(options.SIZE.read(query)))

    def run(report: Reporter) -> Views:
        K = grown(growth)
        yield "scene", _scene(K)
        yield "hubs", named(_hubs_view(K, growth), growth)
        yield "next", explore_link(growth)

    return Plan(run, 0.05 + degrees_seconds(growth.expected_f_vector()))


def _scene(K: SimplicialComplex) -> View:
    """The start of the growth, with the links of its largest hub lit."""
    early = K.prefix(min(DRAWN_NODES, K.count(0)))
    assert early.growth is not None
    view = named(grown_scene(early), early.growth)
    links = np.flatnonzero((early.faces(1) == early.degrees(0).argmax()).any(axis=1))
    title = f"The {len(links)} links of the largest hub, at {early.count(0)} nodes"
    view["data"]["spotlight"] = {"simplices": {"1": links}, "title": title}
    return view


def _hubs_view(K: SimplicialComplex, growth: Growth) -> View:
    dim, degrees, seen = len(growth.p), K.degrees(0), degree_distribution(K, 0)
    law = limit(growth, 0, seen)
    tails = degree_figure(
        [seen],
        lambda form: [data_trace(seen, form, 0), *slope_trace(law.law, law.gamma, form, 0)],
        legend=True,
    )
    figures = {"growth": _growth_figure(K, growth), **tails["options"]}
    for trace in (trace for each in tails["options"].values() for trace in each["data"]):
        trace["name"] = trace["name"].replace("nodes, slope", "theory:")
    return {
        "figure": choice("law", {name: large_print(each) for name, each in figures.items()}),
        "tiles": [
            tile(dim, f"{degrees.max():,}", f"largest degree of {len(degrees):,} nodes"),
            tile(0, f"{np.median(degrees):g}", "median degree"),
        ],
    }


def _growth_figure(K: SimplicialComplex, growth: Growth) -> Figure:
    """The axes depend on the size alone, so that a steeper curve looks steeper."""
    hub, beta, n = hub_history(K, 0), theory.beta(growth.p, 0), growth.n_nodes
    ends = np.array((n / 30, n))
    slope = LIFT * hub.degrees[-1] * (ends / n) ** beta
    traces = [
        line(hub.times, hub.degrees, len(growth.p), "largest hub", width=4),
        line(ends, slope, 0, f"theory: slope β = {beta:.2f}", "dash", 2.4),
    ]
    axes = log_axis("time t, in nodes", [2, n]), log_axis("degree k", [1, n])
    return figure(traces, *axes, showlegend=True)
