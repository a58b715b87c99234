"""What the Data page opens on: one sentence, and each measure of the data against its band."""

import time
from math import copysign, log2
from typing import Any

from sc_app.features.data.opened import Opened
from sc_app.kit.figure import Figure, Trace, figure
from sc_app.kit.plan import Reporter, Views
from sc_app.kit.view import Answer, Cell, View, sentence, vector
from sc_core import TooLargeError, UndefinedError
from sc_core.assessment import RUN_NAMES, RUNS, Assessment, AssessmentRow, assessing, rounded

REDRAW_SECONDS = 0.25
FEW_NODES = 50
COLUMNS = ("label", "value", "low", "high", "verdict", "fixed", "exact", "reason")

# The range of the runs is drawn from -1 to 1. Beyond it distances are compressed, up to EDGE.
EDGE, CLEAR, SLIVER = 3.6, 0.12, 0.03
GREY, RED, BAND = "#7a8598", "#dc4055", "rgba(122,133,152,0.2)"  # they read on both themes
MARKERS = {
    "alike": {"color": GREY, "symbol": "circle", "size": 11},
    "unlike": {"color": RED, "symbol": "diamond", "size": 11},
    "unknown": {"color": GREY, "symbol": "circle-open", "size": 10, "line": {"width": 1.5}},
}


def views(opened: Opened, report: Reporter) -> Views:
    """The bands fill in as the runs arrive. There is no verdict before the last."""
    label = "Growing and measuring twins" if opened.null == "model" else "Shuffling the data"
    alpha = opened.alpha if opened.null == "model" else 1.0
    work = assessing(
        opened.data, opened.null, RUNS, opened.seed, alpha=alpha, progress=report.stage(label, 0, 1)
    )
    drawn = 0.0
    try:
        for so_far in work:
            if time.monotonic() - drawn > REDRAW_SECONDS:
                yield "verdict", _unfinished_view(so_far())
                drawn = time.monotonic()
    except (UndefinedError, TooLargeError) as reason:
        yield "verdict", {"answer": {"claim": sentence(reason)}}
    else:
        yield "verdict", verdict_view(so_far(), opened)


def verdict_view(found: Assessment, opened: Opened) -> View:
    head: list[Cell] = ["measure", "data", "lowest run", "highest run", "verdict", "reason"]
    rows: list[list[Cell]] = [
        [row.label, *_numbers(row), row.verdict, row.reason] for row in found.values()
    ]
    answer: Answer = {"claim": found.sentence, "support": " ".join(_support(found, opened))}
    view: View = {"answer": answer, "table": {"head": head, "rows": rows}}
    if not found.runs:
        return view
    return view | {"figure": _figure(found, is_final=True)}


def assessment_rows(found: Assessment) -> dict[str, dict[str, Any]]:
    return {name: {key: getattr(row, key) for key in COLUMNS} for name, row in found.items()}


def assessment_csv(found: Assessment) -> list[list[Any]]:
    """A heading, and one line for each row, which ends with the value of each run."""
    runs = range(1, found.runs + 1)
    lines: list[list[Any]] = [["name", "against", *COLUMNS, *(f"run_{run}" for run in runs)]]
    for name, row in assessment_rows(found).items():
        lines.append(
            [name, found.against, *row.values(), *(found[name].runs or [None] * len(runs))]
        )
    return lines


def _unfinished_view(found: Assessment) -> View:
    claim = f"No verdict yet: {found.runs} of {RUNS} {RUN_NAMES[found.against]}s are measured."
    return {"answer": {"claim": claim}, "figure": _figure(found, is_final=False)}


def _support(found: Assessment, opened: Opened) -> list[str]:
    K, said = opened.data.complex, []
    if not found.runs:
        said.append("The data's own values are under Details.")
    elif growth := found.growth:
        alpha = "" if growth.alpha == 1 else f", α = {growth.alpha:g}"
        said.append(
            f"The model was fitted to the data's counts, with p = {vector(growth.p, '.2g')}{alpha} "
            f"and m = {growth.m:.3g}. It then grew {_runs(found)}: complexes of the same size."
        )
    else:
        said.append(
            f"The data's groups were dealt out again at random, in {_runs(found)}. Each group "
            "keeps its size, and each node its number of groups."
        )
    if found.growth and opened.asks_alpha and opened.alpha != "fit":
        said.append("No α can be measured on this data, so the twins have α = 1.")
    if found.growth and opened.alpha == "fit" and not _is_alpha_matched(found):
        said.append("No α gives twins with the data's measured α, so this one is the nearest.")
    if K.count(0) < FEW_NODES:
        said.append("With so few nodes the ranges are wide, so agreement says little.")
    if K.f_vector != opened.complex.f_vector:
        said.append("Only the groups that have a time are compared.")
    if opened.source.is_file and opened.reading.ambiguities:
        said.append("Reading the file needed a guess, so check the question above.")
    return said


def _is_alpha_matched(found: Assessment) -> bool:
    rows = [row for name, row in found.items() if name.startswith("alpha_")]
    return any(row.fixed for row in rows) or not any(row.verdict == "unlike" for row in rows)


def _figure(found: Assessment, is_final: bool) -> Figure:
    rows, name = list(found.values()), RUN_NAMES[found.against]
    banded = [(y, row) for y, row in enumerate(rows) if row.low is not None]
    ticks = [(_place(x, row), y) for y, row in banded for x in set(row.runs) if x is not None]
    traces = [_trace(ticks, f"{name}s", hoverinfo="skip")]
    traces[0]["marker"] = {"symbol": "line-ns", "size": 8, "line": {"color": BAND, "width": 1.5}}
    for verdict, marker in MARKERS.items():
        shown = [(y, r) for y, r in banded if (r.verdict if is_final else "unknown") == verdict]
        places = [(_place(row.value or 0, row), y) for y, row in shown]
        texts = [f"{row.label}: {_beside(row)}" for _, row in shown]
        traces.append(_trace(places, verdict, marker=marker, hovertext=texts, hoverinfo="text"))
        if verdict == "unlike":
            stems = _stems([(x, y, rows[y]) for x, y in places])
    fixed = {"fixedrange": True, "showline": False}
    x = fixed | {"range": [-EDGE - 0.2, EDGE + 0.2], "side": "top", "showgrid": False}
    x |= {"tickvals": [-3.1, 0, 3.1], "tickangle": 0}
    x |= {"ticktext": ["below", f"range of the {name}s", "above"]}
    y = fixed | {"range": [len(rows) - 0.5, -0.6], "tickvals": list(range(len(rows)))}
    numbers = y | {"overlaying": "y", "side": "right", "showgrid": False, "ticklabelstandoff": 8}
    heading = {"text": f"<b>data</b> (range of the {name}s)", "xref": "paper", "yref": "paper"}
    return figure(
        [*traces, stems, _trace([], "numbers", yaxis="y2")],  # Plotly draws no axis without a trace
        x,
        y | {"ticktext": [row.label for row in rows], "ticklabelstandoff": 8},
        yaxis2=numbers | {"ticktext": [_beside(row) for row in rows]},
        annotations=[
            heading | {"x": 1, "y": 1, "xanchor": "left", "yanchor": "bottom", "xshift": 7}
        ],
        shapes=[_band(y, row) for y, row in banded],
        showlegend=False,
        margin={"l": 200, "r": 235, "t": 26, "b": 4},
        meta={"csv": assessment_csv(found)} if is_final else {},
    )


def _place(value: float, row: AssessmentRow) -> float:
    """Where a value is drawn, in half widths of the range from its middle."""
    low, high = row.low or 0, row.high or 0
    offset, is_outside = value - (low + high) / 2, row.verdict == "unlike" and value == row.value
    if _is_point(row):
        return copysign(EDGE, offset) if is_outside else 0.0
    place = 2 * offset / (high - low)
    return copysign(min(1 + CLEAR + 0.7 * log2(abs(place)), EDGE), place) if is_outside else place


def _is_point(row: AssessmentRow) -> bool:
    """Whether all the runs have one value, up to rounding."""
    return (row.high or 0) - (row.low or 0) <= 1e-6 * abs(row.high or 0)


def _band(y: int, row: AssessmentRow) -> dict[str, object]:
    half = SLIVER if _is_point(row) else 1
    box = {"type": "rect", "x0": -half, "x1": half, "y0": y - 0.32, "y1": y + 0.32}
    return box | {"fillcolor": BAND, "line": {"width": 0}, "layer": "below"}


def _stems(misses: list[tuple[float, int, AssessmentRow]]) -> Trace:
    """A line from each band to the point that lies outside it."""
    ends = [(copysign(SLIVER if _is_point(row) else 1, x), x, None) for x, _, row in misses]
    x, y = [x for end in ends for x in end], [y for _, y, _ in misses for _ in range(3)]
    style = {"mode": "lines", "line": {"color": RED, "width": 1.5}, "showlegend": False}
    return _trace([], "misses", hoverinfo="skip") | style | {"x": x, "y": y}


def _trace(places: list[tuple[float, int]], name: str, **style: object) -> Trace:
    x, y = [round(x, 3) for x, _ in places], [y for _, y in places]
    whole = {"cliponaxis": False}  # on a phone, a marker at the edge is wider than its room
    return {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": name, **whole, **style}


def _beside(row: AssessmentRow) -> str:
    value, low, high = _numbers(row)
    if row.low is None:
        return "not compared" if row.value is None else f"<b>{value}</b> (not compared)"
    if row.fixed:
        return f"<b>{value}</b> (fixed, so no evidence)"
    always = f"always {low}" if len(row.runs) == RUNS else low
    return f"<b>{value}</b> ({always if low == high else f'{low} to {high}'})"


def _numbers(row: AssessmentRow) -> list[str]:
    """An estimate is marked as one."""
    value, low, high = (text.replace("-", "−") for text in rounded(row))
    return [value if row.exact or row.value is None else f"≈ {value}", low, high]


def _runs(found: Assessment) -> str:
    return f"{found.runs} {RUN_NAMES[found.against]}s"
