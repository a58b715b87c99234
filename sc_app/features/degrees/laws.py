"""The degree distribution of one dimension: data, exact law, slope and fits."""

import numpy as np

from sc_app.features.degrees.runs import MODELS, Runs, shown_fits
from sc_app.kit import palette
from sc_app.kit.figure import Dash, Trace, band, labelled, line, when
from sc_app.kit.view import View, fraction, percent, sentence, with_error
from sc_app.panels.degrees import (
    Law,
    coordinates,
    curve_trace,
    data_trace,
    degree_figure,
    exact_law,
    slope_trace,
    theory_gamma,
)
from sc_core.degrees import Distribution, Model, binned_fits, pooled_exponent
from sc_core.twin import attempt

CROWDED = 30  # more markers than this run together at full size, and hide the curves
_DASHES: dict[Model, Dash] = {"shifted": "dot", "zeta": "dashdot"}


def law_view(runs: Runs, d: int) -> View:
    if d not in runs.samples:
        return {"hidden": True}
    if not (pooled := runs.pooled(d)):
        return {"reason": f"No {palette.singular(d)} has a degree yet. Add nodes."}
    (mean, spread), name = pooled, palette.plural(d)
    exact, gamma = attempt(exact_law, runs.growth, d, mean), theory_gamma(runs.growth, d)
    fits = {model: shown_fits(runs.fits(d, model)) for model in MODELS}
    curves = {model: binned_fits(found, mean) for model, found in fits.items() if found}

    def traces(law: Law) -> list[Trace]:
        many = runs.done > 1
        data = data_trace(mean, law, d, f"{name}, mean of {runs.done} runs" if many else name)
        if law == "ccdf" and len(data["x"]) > CROWDED:
            data["marker"]["size"] = 4
        layers = [("data", trace) for trace in (_band(mean, spread, law, d) if many else [])]
        if not isinstance(exact, str):
            if gamma:
                slopes = slope_trace(exact, gamma, law, d)
                layers += [
                    ("slope", labelled(each, f"slope γ = {fraction(gamma)}")) for each in slopes
                ]
            theory = curve_trace(exact, law, d, f"{name}, exact law")
            layers.append(("law", labelled(theory, "theory")))
        for model, curve in curves.items():
            label = f"{name}, {model} fit γ = {with_error(*pooled_exponent(fits[model]))}"
            layers.append((model, line(*coordinates(curve, law), d, label, _DASHES[model], 2.4)))
        return [when(trace, curves=layer) for layer, trace in [*layers, ("data", data)]]

    return {"figure": degree_figure([mean], traces), "notes": [_note(runs, mean, exact)]}


def _band(mean: Distribution, spread: Distribution, law: Law, d: int) -> list[Trace]:
    x, y = coordinates(mean, law)
    width = spread.pmf[mean.pmf > 0] if law == "pmf" else spread.ccdf[mean.ccdf > 0]
    return band(x, np.maximum(y - width, 0), y + width, d, "one standard deviation")


def _note(runs: Runs, seen: Distribution, law: Distribution | str) -> str:
    note = "The markers are exact shares." if runs.wanted == 1 else f"Mean of {runs.caption}."
    if isinstance(law, str):
        return f"{note} {percent(seen.zero_share)} have degree 0. {sentence(law)}"
    if seen.zero_share:
        note += f" {percent(seen.zero_share)} have degree 0 (theory: {percent(law.zero_share)})."
    return note
