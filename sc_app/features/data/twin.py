"""The fitted model, and the verdicts on its twin."""

from dataclasses import replace

from sc_app.kit import limits, palette, settings
from sc_app.kit.glossary import MEANINGS
from sc_app.kit.query import QueryError, written
from sc_app.kit.recipes import grow_command
from sc_app.kit.view import Cell, Tile, View
from sc_app.panels.spectrum import typeset
from sc_core import ModelFit
from sc_core.growth import Growth
from sc_core.twin import Comparison, judge_fit

_TITLES = {
    "fit": "Fit",
    "counts": "Counts",
    "tails": "Tails",
    "hub": "Hub",
    "holes": "Holes",
    "spectra": "Paper's d_{s}",
    "low_end": "Low-end d_{s}",
}


def twin_view(fit: ModelFit, growth: Growth, found: Comparison) -> View:
    verdicts = {"fit": judge_fit(fit, found.data.f_vector), **found.verdicts}
    rows: list[list[Cell]] = [
        [_TITLES[name], each.verdict, typeset(each.reason)] for name, each in verdicts.items()
    ]
    view: View = {
        "tiles": _tiles(growth),
        "table": {"head": ["what", "verdict", "why"], "rows": rows},
    }
    return view | _way_to_explore(growth)


def _tiles(growth: Growth) -> list[Tile]:
    shown = [
        (q, share, f"p_{{{q}}}", palette.plural(q), "p_{q}")
        for q, share in enumerate(growth.p, start=1)
    ]
    return [
        {"dim": d, "value": written(x), "label": label, "detail": detail, "tip": MEANINGS[symbol]}
        for d, x, label, detail, symbol in [*shown, (0, growth.m, "m", "draws per node", "m")]
    ]


def _way_to_explore(growth: Growth) -> View:
    """A link. Where that cannot show the whole twin, also the command that grows it."""
    shown = replace(growth, n_nodes=min(growth.n_nodes, limits.MAX_NODES))
    command: View = {"data": {"command": grow_command(growth, "twin.npz")}}
    try:
        settings.from_query(settings.to_query(shown))
    except QueryError:
        return command | {"notes": ["This twin is too large for Explore. This command grows it:"]}
    link: View = {"links": [{"text": "Open the twin in Explore", "href": settings.link(shown)}]}
    if shown == growth:
        return link
    note = (
        f"Explore stops at {shown.n_nodes:,} nodes, so the link opens this twin as it was at that "
        "size. This command grows all of it:"
    )
    return link | command | {"notes": [note]}
