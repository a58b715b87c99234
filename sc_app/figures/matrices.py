"""A small signed matrix as a heat map, labelled with its simplices."""

from typing import Any

from sc_app import palette
from sc_app.figures.base import Figure, axis, figure
from sc_core import SimplicialComplex
from sc_core._types import Ints

ROSE, ICE = "#f0a3ab", "#a9c8e8"  # for −1: whichever is further from the dimension's colour
ZERO = "rgba(128,136,150,0.11)"
MAX_LABELS = 36


def matrix_figure(K: SimplicialComplex, matrix: Ints, row_dim: int, d: int, title: str) -> Figure:
    """A matrix with a row for each `row_dim`-simplex, and a column for each d-simplex."""
    rows, columns = _labels(K, row_dim), _labels(K, d)
    top = max(2, int(matrix.max(initial=0)))
    colour = palette.COLOURS[d]
    red, green, blue = bytes.fromhex(colour[1:])
    tint = f"rgb({128 + red // 2},{128 + green // 2},{128 + blue // 2})"
    stops = [(-1, ICE if red > blue else ROSE), (0, ZERO), (1, tint), (top, colour)]
    cells = {
        "type": "heatmap",
        "x": columns,
        "y": rows,
        "z": matrix,
        "zmin": -1,
        "zmax": top,
        "colorscale": [[(value + 1) / (top + 1), shade] for value, shade in stops],
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
        "text": [[f"{n or ''}".replace("-", "−") for n in row] for row in matrix.tolist()],
        "texttemplate": "%{text}" if max(matrix.shape) <= MAX_LABELS else "",
        "hovertemplate": "row %{y}, column %{x}: %{z}<extra></extra>",
    }
    heading = {"text": title, "xref": "paper", "yref": "paper", "x": 0.5, "y": 1}
    table = [[label, *row] for label, row in zip(rows, matrix.tolist(), strict=True)]
    return figure(
        [cells],
        _axis(d, columns, tickangle=-90 if d else None, constraintoward="center"),
        _axis(row_dim, rows, autorange="reversed", scaleanchor="x", constraintoward="top"),
        annotations=[heading | {"yanchor": "bottom", "yshift": 2}],
        margin={"t": 28, "l": 30, "r": 4},
        meta={"csv": [["simplex", *columns], *table]},
    )


def _labels(K: SimplicialComplex, d: int) -> list[str]:
    return ["·".join(map(str, nodes)) for nodes in K.simplices(d).tolist()]


def _axis(d: int, labels: list[str], **more: Any) -> dict[str, Any]:
    if len(labels) <= MAX_LABELS:
        more["dtick"] = 1
    plain = {"showgrid": False, "showline": False, "fixedrange": True, "constrain": "domain"}
    return axis(palette.plural(d), type="category", tickfont={"size": 9.5}, **plain, **more)
