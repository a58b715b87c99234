"""The settings of the fitted model, and the way to its twin."""

from collections.abc import Sequence
from dataclasses import replace

from sc_app.kit import limits, palette, settings
from sc_app.kit.glossary import MEANINGS
from sc_app.kit.query import QueryError
from sc_app.kit.recipes import grow_command
from sc_app.kit.view import Tile, View
from sc_core import ModelFit
from sc_core.growth import Growth, written
from sc_core.twin import fit_sentence


def twin_view(fit: ModelFit, growth: Growth, f_vector: Sequence[int]) -> View:
    answer: View = {"answer": {"claim": fit_sentence(fit, f_vector)}}
    return answer | {"tiles": _tiles(growth)} | _way_to_explore(growth)


def _tiles(growth: Growth) -> list[Tile]:
    shown = [
        (q, share, f"p_{{{q}}}", palette.plural(q), "p_{q}")
        for q, share in enumerate(growth.p, start=1)
    ]
    shown.append((0, growth.m, "m", "attachments per node", "m"))
    if growth.alpha != 1:
        shown.append((0, growth.alpha, "α", "attachment exponent", "α"))
    return [
        {"dim": d, "value": written(x), "label": label, "detail": detail, "tip": MEANINGS[symbol]}
        for d, x, label, detail, symbol in shown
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
