"""The twin laid over the data: on the f-vector, and on the views of degrees and spectra."""

from collections.abc import Sequence

from sc_app.kit import palette
from sc_app.kit.figure import Trace, axis, connected, figure, log_axis, points, when
from sc_app.kit.view import Cell, Table, View, dimension_cell, explained, percent
from sc_app.panels.degrees import (
    Law,
    coordinates,
    data_trace,
    degree_figure,
    degrees_view,
    distributions,
    exponent_cell,
    orders,
)
from sc_app.panels.spectrum import Spectra, cdf_figure, cdf_traces, known_cdfs, spectrum_view
from sc_core import ModelFit, SimplicialComplex
from sc_core.degrees import Distribution
from sc_core.twin import Measures


def f_vector_overlay(data: Sequence[int], twin: Sequence[int], fit: ModelFit, kind: str) -> View:
    """`kind` says how the data's counts are known."""
    traces: list[Trace] = []
    rows: list[list[Cell]] = []
    for d, (ours, theirs) in enumerate(zip(data, twin, strict=True)):
        pair = [
            points([d - 0.08], [ours], d, f"{palette.plural(d)}, data", size=12),
            _optional(points([d + 0.08], [theirs], d, _twin_name(d), hollow=True, size=12)),
        ]
        traces += [trace | {"hovertemplate": "%{y:,}"} for trace in pair]
        gap = f"{'+' if theirs > ours else '−' * (theirs < ours)}{percent(abs(theirs / ours - 1))}"
        rows.append([dimension_cell(d), f"{ours:,}", f"{fit.f_vector[d]:,.0f}", f"{theirs:,}", gap])
    dims = list(range(len(data)))
    saved = [["d", "data", "fit", "twin"], *zip(dims, data, fit.f_vector, twin, strict=True)]
    x = axis("dimension d", tickvals=dims, range=[-0.5, len(dims) - 0.5], showgrid=False)
    y = log_axis("count N<sub>d</sub>", [0.8 * min(*data, *twin), 1.2 * max(*data, *twin)])
    implied = (
        "The mean counts that p and m give. A twin differs from them by chance. Where the model is "
        "far from the data, they also leave out that repeated draws merge."
    )
    head: list[Cell] = [explained("d"), explained("N_{d}", f"data ({kind})")]
    head += [{"text": "fit (mean)", "tip": implied}, "twin (exact)", "difference"]
    return {
        "figure": figure(traces, x, y, showlegend=False, meta={"csv": saved}),
        "table": {"head": head, "rows": rows},
    }


def degrees_overlay(
    K: SimplicialComplex, twin: SimplicialComplex, of_data: Measures, of_twin: Measures
) -> View:
    """The data's own view, with the twin in hollow markers."""
    ours, theirs = distributions(K), distributions(twin)

    def traces(law: Law) -> list[Trace]:
        drawn = [_optional(_twin_trace(seen, law, d)) for d, seen in theirs.items()]
        return drawn + [data_trace(seen, law, d) for d, seen in ours.items()]

    view = degrees_view(K, of_data)
    column: list[Cell] = [exponent_cell(of_twin, d) for d in orders(K)]
    return view | {
        "figure": degree_figure([*ours.values(), *theirs.values()], traces),
        "table": _widened(view["table"], explained("verdict", "twin's tail (estimate)"), column),
    }


def printed_overlay(twin: SimplicialComplex, printed: Sequence[float]) -> View:
    """The twin's own view, beside exponents that were printed for the data."""
    view = degrees_view(twin)
    view.pop("answer", None)  # it is about the twin, and would be read as about the data
    for form in view["figure"]["options"].values():
        for trace in form["data"]:
            if "marker" in trace:
                trace["marker"]["symbol"] += "-open"
    heading = explained("γ_{d}", "data's γ (printed)")
    note = (
        "The data's degrees are not known, so its tails cannot be tested. The lines are the "
        "twin's exact laws."
    )
    return view | {
        "table": _widened(view["table"], heading, [f"{gamma:.2f}" for gamma in printed]),
        "notes": [note],
    }


def spectrum_overlay(ours: Spectra, theirs: Spectra) -> View:
    """The data's own view, with the twin dotted, and in rows of its own."""
    view = spectrum_view(ours)
    for d, (_, *cells) in zip(theirs, spectrum_view(theirs)["table"]["rows"], strict=True):
        view["table"]["rows"].append([dimension_cell(d) | {"text": _twin_name(d)}, *cells])
    if own := view.get("figure"):
        mine, twins = known_cdfs(ours), known_cdfs(theirs)
        added = [_optional(t) for cdf in twins for t in cdf_traces(cdf, _twin_name(cdf.d), "dot")]
        shapes = own["layout"].get("shapes", [])
        view["figure"] = cdf_figure([*mine, *twins], [*added, *own["data"]], shapes=shapes)
    return view


def _twin_trace(seen: Distribution, law: Law, d: int) -> Trace:
    """Small hollow markers on a dotted line, which the eye can follow through the data."""
    markers = points(*coordinates(seen, law), d, _twin_name(d), hollow=True, size=5)
    return connected(markers, dash="dot", width=1.3)


def _twin_name(d: int) -> str:
    return f"{palette.plural(d)}, twin"


def _optional(trace: Trace) -> Trace:
    """A trace of the twin. It loses the `meta` by which a click or a brush reaches the data."""
    return when(trace | {"meta": {}}, twin="show")


def _widened(table: Table, heading: Cell, column: Sequence[Cell]) -> Table:
    rows = [[*row, cell] for row, cell in zip(table["rows"], column, strict=True)]
    return {"head": [*table["head"], heading], "rows": rows}
