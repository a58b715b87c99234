"""The live figures of the lessons on the growth rule and on the transition."""

from dataclasses import replace

import numpy as np

from sc_app.features.learn import options
from sc_app.features.learn.common import explore_link, large_print, named, tile
from sc_app.kit.figure import Trace, axis, figure, line, points
from sc_app.kit.plan import Plan, Reporter, Views, grown
from sc_app.kit.query import Query
from sc_app.kit.view import View, with_error
from sc_app.panels.counts import counts_view
from sc_app.panels.scene.grown import grown_scene
from sc_core import ensemble, fit_beta, theory
from sc_core.growth import Growth

RUNS = 6
RUN_NODES = 50_000


def _mixture(triangles: float, n_nodes: int, epsilon: float = 0) -> Growth:
    """With no triangles the growth starts from a link, so that the picture holds none at all."""
    p = (round(1 - triangles, 12), triangles)
    return Growth.checked(p, n_nodes, 1, epsilon=epsilon, start=2 if triangles else 1)


def rule(query: Query) -> Plan:
    growth = _mixture(options.SHARE.read(query), 20)

    def run(report: Reporter) -> Views:
        K = grown(growth)
        yield "scene", named(grown_scene(K), growth)
        yield "counts", counts_view(K)
        yield "next", explore_link(growth)

    return Plan(run, 0.05)


def transition(query: Query) -> Plan:
    growth = _mixture(options.RARE.read(query), RUN_NODES, options.OFFSET.read(query))

    def run(report: Reporter) -> Views:
        small = replace(growth, n_nodes=500)
        yield "scene", named(grown_scene(grown(small)), small)
        yield "transition", _transition_view(growth)
        yield "next", explore_link(small)

    return Plan(run, 0.3)


def _theory_curve(epsilon: float) -> Trace:
    """β_0 against p_2. The point at p_2 = 0 stands apart, since the curve may jump there."""
    shares = np.concatenate((np.geomspace(1e-4, 0.04, 12), np.linspace(0.05, 1, 20)))
    betas = [theory.beta((1 - share, share), 0, epsilon) for share in shares]
    return line(shares, betas, 2, f"theory, ε = {epsilon:g}", "solid" if epsilon else "dash", 3)


def _transition_view(growth: Growth) -> View:
    runs = ensemble(
        lambda K: fit_beta(K, 0).value,
        range(1, RUNS + 1),
        p=growth.p,
        n_nodes=growth.n_nodes,
        epsilon=growth.epsilon,
    )
    mean, error = float(runs.mean), float(runs.error)
    measured = points([growth.p[1]], [mean], 0, "measured")
    measured["marker"]["size"] = 16
    measured["error_y"] = {"array": [error], "color": measured["marker"]["color"]}
    alone = points([0], [theory.beta((1,), 0)], 1, "theory, links only")
    alone["marker"]["size"] = 22
    traces = [
        *map(_theory_curve, sorted({0, float(growth.epsilon)})),
        alone,
        measured,
    ]
    axes = (
        axis("share of triangles p<sub>2</sub>", range=[-0.03, 1.03]),
        axis("exponent β<sub>0</sub>", range=[0.43, 0.73]),
    )
    tiles = [
        tile(
            2 if growth.p[1] else 1,
            f"{theory.beta(growth.p, 0, growth.epsilon):.3f}",
            "β_{0} in theory",
        ),
        tile(0, with_error(mean, error), f"β_{{0}} measured in {RUNS} runs of {RUN_NODES:,} nodes"),
    ]
    view: View = {"figure": large_print(figure(traces, *axes, showlegend=True)), "tiles": tiles}
    return named(view, growth, f" to {RUNS}")
