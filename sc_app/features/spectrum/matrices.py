"""B_d and L_d as heat maps: of the whole complex if it is small, or else of a few nodes."""

import html
from bisect import bisect_right
from typing import Any, Literal

import numpy as np

from sc_app.kit import limits, palette
from sc_app.kit.figure import Figure, axis, choice, figure
from sc_app.kit.plan import Views
from sc_core import SimplicialComplex
from sc_core.common import Ints
from sc_core.parts import induced

ROSE, ICE = "#f0a3ab", "#a9c8e8"  # for −1: whichever is further from the dimension's colour
ZERO = "rgba(128,136,150,0.11)"
MAX_LABELS = 36
NAME_LENGTH = 6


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
    names = [str(label) for label in K.labels]
    if not K.growth:
        names = [html.escape(name, quote=False) for name in _shortened(names)]
    return ["·".join(names[node] for node in nodes) for nodes in K.simplices(d).tolist()]


def _shortened(names: list[str]) -> list[str]:
    """Long names lose their ends. Those that then look alike get a number."""
    short = [name if len(name) <= NAME_LENGTH else f"{name[: NAME_LENGTH - 1]}…" for name in names]
    return [name + f"{i}" * (short.count(name) > 1) for i, name in enumerate(short)]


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
        small = _readable_prefix(K, d) if K.growth else _readable_part(K, d)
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
        yield "boundary", {"reason": "There are no links, so there is no boundary matrix."}
    yield "laplacian", {"figure": choice("d", laplacians)}


def _readable_prefix(K: SimplicialComplex, d: int) -> SimplicialComplex:
    """The longest prefix whose B_d has at most MAX_SIDE rows and columns, or else the start."""
    assert K.growth is not None
    sizes = range(K.growth.start_nodes, K.count(0) + 1)
    fitting = bisect_right(sizes, MAX_SIDE, key=lambda n_nodes: _side(K.prefix(n_nodes), d))
    return K.prefix(sizes[max(0, fitting - 1)])


def _readable_part(K: SimplicialComplex, d: int) -> SimplicialComplex:
    """For data: the first d-simplex, with as many of its neighbours as keep B_d that small."""
    if _side(K, d) <= MAX_SIDE:
        return K
    seed, links = K.simplices(d)[0].tolist(), K.simplices(1)
    near = np.bincount(links[np.isin(links, seed)[:, ::-1]], minlength=K.count(0))
    ranked = list(dict.fromkeys([*seed, *np.argsort(-near, kind="stable")[:MAX_SIDE].tolist()]))
    around, places = induced(K, ranked), np.argsort(np.argsort(ranked))
    sizes = range(len(seed), len(ranked) + 1)
    fitting = bisect_right(sizes, MAX_SIDE, key=lambda n: _side(induced(around, places[:n]), d))
    return induced(around, places[: sizes[max(0, fitting - 1)]])


def _side(K: SimplicialComplex, d: int) -> int:
    return max(K.count(max(d - 1, 0)), K.count(d))


def _scope(small: SimplicialComplex, K: SimplicialComplex) -> str:
    if small.count(0) == K.count(0):
        return "of the whole complex"
    return f"of {'the first ' * bool(K.growth)}{small.count(0):,} of {K.count(0):,} nodes"


def _laplacian(K: SimplicialComplex, d: int, part: Part, scope: str) -> Figure:
    matrix = K.laplacian(d, part).toarray().astype(int)
    symbol = f"L<sub>{d}</sub>" + ("" if part == "full" else f"<sup>{part}</sup>")
    return matrix_figure(K, matrix, d, d, f"{symbol} {scope}{'' if matrix.any() else ' is zero'}")
