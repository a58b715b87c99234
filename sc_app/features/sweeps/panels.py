"""The panels of the Sweeps page, from however many cells have finished."""

from collections.abc import Sequence
from dataclasses import dataclass

from sc_app.features.sweeps.curves import cut_figure, transition_figure
from sc_app.features.sweeps.maps import map_figure
from sc_app.features.sweeps.points import runs_text
from sc_app.features.sweeps.series import BETA_0, Results, Series
from sc_app.kit import palette
from sc_app.kit.figure import Figure, choice
from sc_app.kit.view import View
from sc_core.sweeps import Measure

MAPS = 3


@dataclass(frozen=True)
class Mapped:
    """A quantity that the maps can show. `term` is its entry in the glossary."""

    title: str
    term: str
    dimensions: tuple[int | None, ...]


MAPPED = {
    "ds": Mapped("Spectral dimension", "d_{s}", (0, 1, 2)),
    "beta": Mapped("Growth exponent", "β_{d}", (0, 1, 2)),
    "gamma": Mapped("Tail exponent", "γ_{d}", (0, 1, 2)),
    "count": Mapped("Number of simplices", "N_{d}", (1, 2, 3)),
    "betti": Mapped("Betti number", "b_{d}", (0, 1, 2)),
    "clustering": Mapped("Clustering", "C", (None,)),
}


def mapped_measures(*names: str) -> list[Measure]:
    return [(name, d) for name in names for d in MAPPED[name].dimensions]


def transition_view(sizes: Sequence[Series], results: Results) -> View:
    curves = {each.settings[0].n_nodes: results.points(each, BETA_0) for each in sizes}
    epsilon = sizes[0].settings[0].epsilon
    options = {"none": transition_figure(curves, epsilon)}
    if not epsilon:
        options["1"] = transition_figure(curves, epsilon, zoomed=True)
    return {"figure": choice("zoom", options), "notes": [_curve_note(sizes, results)]}


def map_view(slot: int, triangles: Sequence[Series], results: Results) -> View:
    """The map in one of the three places, of each quantity; the browser picks by `map`."""
    options = {}
    for name, mapped in MAPPED.items():
        if slot < len(mapped.dimensions):
            d = mapped.dimensions[slot]
            of = _measuring(triangles, (name, d))
            drawn = map_figure(of, (name, d), results.points(of, (name, d)))
            options[name] = _titled(drawn, "All nodes" if d is None else palette.plural(d))
    note = _unfinished(triangles, results)
    return {"figure": choice("map", options), "notes": [note] if note else []}


def cut_view(edges: Sequence[Series], results: Results) -> View:
    options = {}
    for name, mapped in MAPPED.items():
        measures = mapped_measures(name)
        of = _measuring(edges, measures[0])
        curves = {measure: results.points(of, measure) for measure in measures}
        options[name] = cut_figure(curves, f"{mapped.title}<br>{of.settings[0].n_nodes:,} nodes")
    return {"figure": choice("map", options), "notes": [_curve_note(edges, results)]}


def _measuring(candidates: Sequence[Series], measure: Measure) -> Series:
    return next(each for each in candidates if measure in each.measures)


def _titled(drawn: Figure, title: str) -> Figure:
    """Name the heading that the panel takes while it shows this figure."""
    drawn["layout"]["meta"]["title"] = title.capitalize()
    return drawn


def _unfinished(of: Sequence[Series], results: Results) -> str:
    finished, total = results.progress(*of)
    return f"Unfinished: {finished:,} of {total:,} runs." if finished < total else ""


def _curve_note(of: Sequence[Series], results: Results) -> str:
    runs = runs_text(of[-1].runs)
    if of[0].runs != of[-1].runs:
        runs += f" ({of[0].runs} at smaller sizes)"
    note = f"Estimates: means of {runs}, in a band of one standard error."
    return _unfinished(of, results) or note
