"""The panels of the Sweeps page, from however many cells have finished."""

from collections.abc import Mapping, Sequence

from sc_app.features.sweeps.curves import condensation_figure, cut_figure, transition_figure
from sc_app.features.sweeps.maps import map_figure
from sc_app.features.sweeps.series import Point, Results, Series
from sc_app.kit import palette
from sc_app.kit.figure import Figure, choice
from sc_app.kit.view import Answer, View, fraction, with_error
from sc_core import theory
from sc_core.common import counted
from sc_core.growth import written
from sc_core.sweeps import QUANTITIES, Measure

MAPS = 3
FIRST = "ds"
QUOTED_SHARE = 0.8  # the p_1 at which the answer quotes β_0
MAPPED = sorted(QUANTITIES, key=lambda name: not name.startswith(FIRST))


def mapped_measures(name: str) -> list[Measure]:
    """A quantity has one map for each of three dimensions, or one map if it has no dimension."""
    first = QUANTITIES[name].first_mapped
    orders = [None] if QUANTITIES[name].orders == "none" else range(first, first + MAPS)
    return [(name, d) for d in orders]


def transition_view(sizes: Sequence[Series], results: Results) -> View:
    curves = results.by_size(sizes)
    epsilon = sizes[0].settings[0].epsilon
    options = {"none": transition_figure(curves, epsilon)}
    if not epsilon:
        options["1"] = transition_figure(curves, epsilon, zoomed=True)
    view = _view(choice("zoom", options), sizes, results)
    return view if epsilon else view | {"answer": _jump_answer(curves)}


def _jump_answer(curves: Mapping[int, Sequence[Point]]) -> Answer:
    """β_0 on each side of the jump, at the largest size that has both so far."""
    mixed, pure = (fraction(theory.beta((share, 1 - share), 0)) for share in (QUOTED_SHARE, 1))
    predicted = f"In theory, β is {mixed} for any share of triangles, and {pure} with none."
    for n_nodes, found in reversed(list(curves.items())):
        values = {
            round(each.p[0], 9): with_error(each.mean, each.error)
            for each in (point.average for point in found)
            if each.mean is not None and each.error
        }
        if values.keys() >= {QUOTED_SHARE, 1}:
            return {
                "claim": f"Hubs grow as t^{{β}}, with β = {values[QUOTED_SHARE]} for "
                f"{1 - QUOTED_SHARE:.0%} triangles and {values[1]} for none.",
                "support": f"{predicted} That is the limit for many nodes, and these runs have "
                f"{n_nodes:,}.",
            }
    return {"claim": predicted, "support": "The largest degree grows with time as t^{β}."}


def condensation_view(sizes: Sequence[Series], results: Results) -> View:
    return _view(condensation_figure(results.by_size(sizes)), sizes, results)


def map_view(slot: int, triangles: Sequence[Series], results: Results) -> View:
    """The map in one of the three places, of each quantity; the browser picks by `map`."""
    options = {}
    for name, of in _by_quantity(triangles).items():
        if slot < len(measures := mapped_measures(name)):
            d = measures[slot][1]
            drawn = options[name] = map_figure(of, (name, d), results.points(of, (name, d)))
            heading = "Whole complex" if d is None else palette.plural(d).capitalize()
            drawn["layout"]["meta"]["title"] = heading  # the panel's, while it shows this figure
    if not options:
        return {}
    return _view(choice("map", options), triangles, results, has_bands=False)


def cut_view(edges: Sequence[Series], results: Results) -> View:
    options = {}
    for name, of in _by_quantity(edges).items():
        curves = {measure: results.points(of, measure) for measure in mapped_measures(name)}
        title = f"{QUANTITIES[name].title}, {of.settings[0].n_nodes:,} nodes"
        options[name] = cut_figure(curves, title.replace(", ", "<br>"))
    return _view(choice("map", options), edges, results)


def _view(figure: Figure, of: Sequence[Series], results: Results, has_bands: bool = True) -> View:
    finished, total = results.progress(*of)
    notes = [f"Points are means of {_runs(of)}, and bands are standard errors."] * has_bands
    if finished < total:
        notes = [f"Unfinished: {finished:,} of {total:,} runs are done."]
    return {"figure": figure, "notes": notes, "caption": _caption(of)}


def _caption(of: Sequence[Series]) -> str:
    """The settings for a saved figure. The figure itself names its sizes."""
    setting = of[0].settings[0]
    model = f"m = {written(setting.m)}, ε = {written(setting.epsilon)}"
    if len(exponents := {each.alpha for each in of[0].settings}) == 1 and 1 not in exponents:
        model += f", α = {written(setting.alpha)}"
    return f"{model}, {_runs(of)} per point. The panel's CSV file lists the seed of every run."


def _runs(of: Sequence[Series]) -> str:
    smaller = f" ({of[0].runs} at smaller sizes)" if of[0].runs != of[-1].runs else ""
    return counted(of[-1].runs, "run") + smaller


def _by_quantity(candidates: Sequence[Series]) -> dict[str, Series]:
    return {name: each for each in candidates for name, _ in each.measures}
