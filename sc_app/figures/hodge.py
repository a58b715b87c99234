"""The three parts of the Hodge decomposition, as shares of each dimension's simplices."""

from collections.abc import Sequence
from typing import Any

from sc_app import palette
from sc_app.figures.base import Figure, axis, figure
from sc_core.homology.betti import HodgeSizes

_OPACITIES = {"gradient": 0.2, "curl": 0.5, "harmonic": 1.0}
MIN_LABELLED_SHARE = 0.17


def hodge_figure(sizes: Sequence[HodgeSizes], **layout: Any) -> Figure:
    totals = [each.gradient + each.curl + each.harmonic for each in sizes]
    colours = palette.COLOURS[: len(sizes)]
    bars = []
    for part, opacity in _OPACITIES.items():
        counts = [getattr(each, part) for each in sizes]
        shares = [count / total for count, total in zip(counts, totals, strict=True)]
        bars.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": part,
                "x": shares,
                "y": [palette.plural(d) for d in range(len(sizes))],
                "marker": {"color": [palette.translucent(c, opacity) for c in colours]},
                "text": [part if share >= MIN_LABELLED_SHARE else "" for share in shares],
                "textposition": "inside",
                "insidetextanchor": "middle",
                "customdata": counts,
                "hovertemplate": f"{part}: %{{customdata:,}}<extra></extra>",
            }
        )
    x = axis("share of N<sub>d</sub>", range=[0, 1], tickformat=".0%", fixedrange=True)
    y = {"autorange": "reversed", "showline": False, "fixedrange": True, "ticklabelstandoff": 4}
    return figure(bars, x, y, barmode="stack", showlegend=False, margin={"r": 18}, **layout)
