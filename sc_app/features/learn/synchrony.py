"""The live figures of the lesson on why the spectral dimension matters."""

from sc_app.features.learn import options
from sc_app.features.learn.common import large_print, named, pure, tile
from sc_app.kit import settings
from sc_app.kit.plan import Plan, Reporter, Views, grown
from sc_app.kit.query import Query, one_of
from sc_app.kit.view import View, with_error
from sc_app.panels.dynamics.oscillators import oscillator_motion
from sc_app.panels.dynamics.roughness import Series, measured, roughness_figure, roughness_traces
from sc_app.panels.scene.grown import geometry
from sc_core import force_layout

LAST_SIZE = 20_000


def synchrony(query: Query) -> Plan:
    shape = one_of("shape", query.get("shape", "tree"), "The shape", options.SHAPES)
    growth = pure(options.SHAPE_DIMENSIONS[shape], int(options.CROWD.read(query)))

    def run(report: Reporter) -> Views:
        K = grown(growth)
        motion = oscillator_motion(K, 0, growth.seed, settled_at=options.COUPLING)
        yield "scene", named({"data": geometry(K, force_layout(K)) | {"motion": motion}}, growth)
        every = [
            measured(name, grown(pure(dim, LAST_SIZE)), report, (dim - 1) / 3, dim / 3)
            for name, dim in options.SHAPE_DIMENSIONS.items()
        ]
        yield "spread", _spread_view(every, growth.n_nodes)
        address = settings.link(growth, "/dynamics", process="roughness")
        yield "next", {"links": [{"text": "Open this setting in Dynamics", "href": address}]}

    return Plan(run, 0.6)


def _spread_view(every: list[Series], size: int) -> View:
    traces, tiles = [], []
    for series in every:
        data, *slope = roughness_traces(series)
        if series.dimensions and (low := series.dimensions.low):
            value = with_error(low.value, low.error)
            tiles.append(tile(series.dim, value, f"d_{{s}} of the {series.name}"))
        traces += [data, *(each | {"showlegend": False} for each in slope)]
    figure = large_print(roughness_figure(traces))
    now = {"type": "line", "x0": size, "x1": size, "yref": "paper", "y0": 0, "y1": 1}
    figure["layout"] |= {"shapes": [now | {"line": {"width": 2}}], "showlegend": False}
    caption = "p_{1} = 1, p_{2} = 1 and p_{3} = 1; m = 1, ε = 0, seed 1"
    return {"figure": figure, "tiles": tiles, "caption": caption}
