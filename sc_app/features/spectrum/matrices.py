"""B_d and L_d as heat maps: of the whole complex if it is small, or else of its first nodes."""

from bisect import bisect_right
from typing import Any, Literal

from sc_app.kit import limits, palette
from sc_app.kit.figure import Figure, axis, choice, figure
from sc_app.kit.plan import Views
from sc_core import SimplicialComplex
from sc_core.common import Ints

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


Part = Literal["up", "down", "full"]
PARTS: tuple[Part, ...] = ("full", "up", "down")
MAX_SIDE = 28


def matrix_views(K: SimplicialComplex) -> Views:
    boundaries, laplacians = {}, {}
    for d in range(min(K.dim, limits.MAX_DIM) + 1):
        small = _readable_prefix(K, d)
        scope = _scope(small, K)
        if not small.count(d):
            continue
        if d:
            matrix = small.boundary(d).toarray().astype(int)
            boundaries[str(d)] = matrix_figure(small, matrix, d - 1, d, f"B<sub>{d}</sub> {scope}")
        parts = {str(part): _laplacian(small, d, part, scope) for part in PARTS}
        laplacians[str(d)] = choice("part", parts)
    if boundaries:
        yield "boundary", {"figure": choice("d", boundaries)}
    else:
        yield "boundary", {"reason": "A single node has no boundary."}
    yield "laplacian", {"figure": choice("d", laplacians)}


def _readable_prefix(K: SimplicialComplex, d: int) -> SimplicialComplex:
    """The longest prefix whose B_d has at most MAX_SIDE rows and columns, or else the start."""
    assert K.growth is not None

    def side(n_nodes: int) -> int:
        return max(map(K.prefix(n_nodes).count, (max(d - 1, 0), d)))

    sizes = range(K.growth.start_nodes, K.count(0) + 1)
    return K.prefix(sizes[max(0, bisect_right(sizes, MAX_SIDE, key=side) - 1)])


def _scope(small: SimplicialComplex, K: SimplicialComplex) -> str:
    if small.count(0) == K.count(0):
        return "of the whole complex"
    return f"of the first {small.count(0):,} of {K.count(0):,} nodes"


def _laplacian(K: SimplicialComplex, d: int, part: Part, scope: str) -> Figure:
    matrix = K.laplacian(d, part).toarray().astype(int)
    symbol = f"L<sub>{d}</sub>" + ("" if part == "full" else f"<sup>{part}</sup>")
    return matrix_figure(K, matrix, d, d, f"{symbol} {scope}{'' if matrix.any() else ' is zero'}")
