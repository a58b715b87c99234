"""Betti numbers and the sizes of the Hodge decomposition, for any complex."""

from collections.abc import Sequence
from typing import Any

from sc_app.kit import palette
from sc_app.kit.figure import Figure, axis, figure
from sc_app.kit.view import Cell, Table, View, dimension_cell, explained, sentence
from sc_core import SimplicialComplex, hodge_sizes
from sc_core.common import Progress
from sc_core.homology import HodgeSizes
from sc_core.twin import attempt

_OPACITIES = {"gradient": 0.2, "curl": 0.5, "harmonic": 1.0}
MIN_LABELLED_SHARE = 0.17


def hodge_figure(sizes: Sequence[HodgeSizes], **layout: Any) -> Figure:
    totals = [each.gradient + each.curl + each.harmonic for each in sizes]
    colours = palette.COLOURS[: len(sizes)]
    bars = []
    for part, opacity in _OPACITIES.items():
        counts = [getattr(each, part) for each in sizes]
        # Nothing circulates on nodes. Their nonzero part is the divergence of a flow on links.
        names = ["divergence" if (part, d) == ("curl", 0) else part for d in range(len(sizes))]
        shares = [count / total for count, total in zip(counts, totals, strict=True)]
        bars.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": part,
                "x": shares,
                "y": [palette.plural(d) for d in range(len(sizes))],
                "marker": {"color": [palette.translucent(c, opacity) for c in colours]},
                "text": [
                    n if s >= MIN_LABELLED_SHARE else "" for n, s in zip(names, shares, strict=True)
                ],
                "textposition": "inside",
                "insidetextanchor": "middle",
                "customdata": counts,
                "hovertemplate": [f"{name}: %{{customdata:,}}<extra></extra>" for name in names],
            }
        )
    x = axis("share of N<sub>d</sub>", range=[0, 1], tickformat=".0%", fixedrange=True)
    y = {"autorange": "reversed", "showline": False, "fixedrange": True, "ticklabelstandoff": 4}
    return figure(bars, x, y, barmode="stack", showlegend=False, margin={"r": 18}, **layout)


_HOLES = (("component", "components"), ("loop", "loops"), ("cavity", "cavities"))


def topology_view(
    K: SimplicialComplex, progress: Progress | None = None, *, bars: bool = False
) -> View:
    """A table, and with `bars` a figure of the same numbers."""
    if isinstance(sizes := attempt(hodge_sizes, K, progress=progress), str):
        return {"reason": sentence(sizes)}
    if not sizes:
        return {"reason": "The complex is empty."}
    holes = [_holes(d, part.harmonic) for d, part in enumerate(sizes) if part.harmonic]
    summary = ", ".join(holes) + (" and no hole" if len(holes) == 1 else "")
    table = _table(K, sizes)
    view: View = {"table": table, "notes": [f"The complex has {summary}. All counts are exact."]}
    return view | {"figure": hodge_figure(sizes, meta={"csv": table["csv"]})} if bars else view


def holes_name(d: int, count: int = 2) -> str:
    """What b_d counts."""
    names = _HOLES[d] if d < len(_HOLES) else (f"hole of dimension {d}", f"holes of dimension {d}")
    return names[count != 1]


def _holes(d: int, count: int) -> str:
    return f"{count:,} {holes_name(d, count)}"


def _table(K: SimplicialComplex, sizes: tuple[HodgeSizes, ...]) -> Table:
    head: list[Cell] = [
        explained("d"),
        explained("N_{d}"),
        explained("gradient"),
        explained("curl", "curl (nodes: divergence)"),
        explained("b_{d}", "harmonic, b_{d}"),
    ]
    counts = [(K.count(d), s.gradient, s.curl, s.harmonic) for d, s in enumerate(sizes)]
    csv: list[list[str | float | None]] = [["d", "simplices", "N_d", "gradient", "curl", "betti"]]
    csv += [[d, palette.plural(d), *row] for d, row in enumerate(counts)]
    return {
        "head": head,
        "rows": [[dimension_cell(d), *(f"{n:,}" for n in row)] for d, row in enumerate(counts)],
        "csv": csv,
    }
