"""The twin laid over the data: on the f-vector, and on the views of degrees and spectra."""

from collections.abc import Iterable, Mapping, Sequence

from sc_app.kit import palette
from sc_app.kit.figure import Trace, axis, figure, log_axis, points, when
from sc_app.kit.view import (
    Cell,
    Table,
    View,
    brief_reason,
    dimension_cell,
    explained,
    percent,
    with_error,
)
from sc_app.panels.degrees import Law, data_trace, degree_figure, degrees_view, orders
from sc_app.panels.measures import Estimate, Measures
from sc_app.panels.spectrum import Spectra, cdf_figure, cdf_traces, spectrum_view
from sc_core import ModelFit, SimplicialComplex
from sc_core.degrees import Distribution, degree_distribution


def f_vector_overlay(data: Sequence[int], twin: Sequence[int], fit: ModelFit, kind: str) -> View:
    """`kind` says how the data's counts are known."""
    traces: list[Trace] = []
    rows: list[list[Cell]] = []
    for d, (ours, theirs) in enumerate(zip(data, twin, strict=True)):
        pair = [
            points([d - 0.08], [ours], d, f"{palette.plural(d)}, data"),
            _optional(points([d + 0.08], [theirs], d, _twin_name(d), hollow=True)),
        ]
        traces += [
            trace | {"marker": trace["marker"] | {"size": 12}, "hovertemplate": "%{y:,}"}
            for trace in pair
        ]
        gap = f"{'+' if theirs > ours else '−' * (theirs < ours)}{percent(abs(theirs / ours - 1))}"
        rows.append([dimension_cell(d), f"{ours:,}", f"{fit.f_vector[d]:,.0f}", f"{theirs:,}", gap])
    dims = list(range(len(data)))
    saved = [["d", "data", "fit", "twin"], *zip(dims, data, fit.f_vector, twin, strict=True)]
    x = axis("dimension d", tickvals=dims, range=[-0.5, len(dims) - 0.5], showgrid=False)
    y = log_axis("count N<sub>d</sub>", [0.8 * min(*data, *twin), 1.2 * max(*data, *twin)])
    implied = (
        "The counts that p and m imply. A twin strays from them by chance, by its start, and "
        "because repeated draws merge."
    )
    head: list[Cell] = [explained("d"), explained("N_{d}", f"data ({kind})")]
    head += [{"text": "fit (theory)", "tip": implied}, "twin (exact)", "gap"]
    return {
        "figure": figure(traces, x, y, showlegend=False, meta={"csv": saved}),
        "table": {"head": head, "rows": rows},
    }


def degrees_overlay(K: SimplicialComplex, twin: SimplicialComplex, measured: Measures) -> View:
    """The data's own view, with the twin in hollow markers. `measured` is of the twin."""
    ours, theirs = _distributions(K), _distributions(twin)

    def traces(law: Law) -> list[Trace]:
        drawn = [_optional(_twin_trace(seen, law, d)) for d, seen in theirs.items()]
        return drawn + [data_trace(seen, law, d) for d, seen in ours.items()]

    view = degrees_view(K)
    column = _cells(measured.gammas, orders(K))
    return view | {
        "figure": degree_figure([*ours.values(), *theirs.values()], traces),
        "table": _widened(view["table"], explained("γ_{d}", "twin's γ"), column),
    }


def printed_overlay(twin: SimplicialComplex, printed: Sequence[float]) -> View:
    """The twin's own view, beside exponents that were printed for the data."""
    view = degrees_view(twin)
    for form in view["figure"]["options"].values():
        for trace in form["data"]:
            if "marker" in trace:
                trace["marker"]["symbol"] += "-open"
    heading = explained("γ_{d}", "data's γ (printed)")
    return view | {
        "table": _widened(view["table"], heading, [f"{gamma:.2f}" for gamma in printed]),
        "notes": ["The data's degrees are not known. Lines: the twin's exact law and slope γ."],
    }


def spectrum_overlay(ours: Spectra, theirs: Spectra, measured: Measures) -> View:
    """The data's own view, with the twin dotted. `measured` is of the twin."""
    view = spectrum_view(ours)
    column = _cells(measured.dimensions, ours)
    view["table"] = _widened(view["table"], explained("d_{s}", "twin's d_{s}"), column)
    if own := view.get("figure"):
        mine, twins = ([c for c in s.values() if not isinstance(c, str)] for s in (ours, theirs))
        added = [_optional(t) for cdf in twins for t in cdf_traces(cdf, _twin_name(cdf.d), "dot")]
        shapes = own["layout"]["shapes"]
        view["figure"] = cdf_figure([*mine, *twins], [*added, *own["data"]], shapes=shapes)
    return view


def _distributions(K: SimplicialComplex) -> dict[int, Distribution]:
    return {d: degree_distribution(K, d) for d in range(K.dim)}


def _twin_trace(seen: Distribution, law: Law, d: int) -> Trace:
    """Small hollow markers on a dotted line, which the eye can follow through the data."""
    trace = data_trace(seen, law, d, _twin_name(d), hollow=True)
    dotted = {"color": palette.COLOURS[d], "dash": "dot", "width": 1.3}
    return trace | {
        "mode": "lines+markers",
        "line": dotted,
        "marker": trace["marker"] | {"size": 5},
    }


def _twin_name(d: int) -> str:
    return f"{palette.plural(d)}, twin"


def _optional(trace: Trace) -> Trace:
    return when(trace, twin="show")


def _cells(estimates: Mapping[int, Estimate | str], dims: Iterable[int]) -> list[Cell]:
    found = [estimates.get(d, "the twin has none") for d in dims]
    return [
        brief_reason(each) if isinstance(each, str) else with_error(each.value, each.error)
        for each in found
    ]


def _widened(table: Table, heading: Cell, column: Sequence[Cell]) -> Table:
    rows = [[*row, cell] for row, cell in zip(table["rows"], column, strict=True)]
    return {"head": [*table["head"], heading], "rows": rows}
