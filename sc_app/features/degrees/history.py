"""Growth over time: the figure for each dimension, and β beside its theory."""

from sc_app.features.degrees.runs import Runs, estimate_cell, range_text
from sc_app.features.degrees.trajectories import history_figure
from sc_app.kit import palette
from sc_app.kit.figure import Figure, choice
from sc_app.kit.view import Cell, RichCell, View, dimension_cell, explained, no_value
from sc_core import theory
from sc_core.degrees import usable_fits
from sc_core.growth import top_dimension
from sc_core.twin import attempt

_FIT: RichCell = {
    "text": "β fit (estimate)",
    "tip": "The log-log slope of the largest degree. It is too high in short runs.",
}
_SPAN: RichCell = {"text": "fit from time", "tip": "The fit runs from this time to the end."}


def history_view(runs: Runs) -> View:
    figures: dict[str, Figure] = {}
    rows: list[list[Cell]] = []
    for d, samples in runs.samples.items():
        beta = attempt(theory.of_run(runs.growth).beta, d)
        histories = [each.history for each in samples]
        if any(history.hub.any() for history in histories):
            figures[str(d)] = history_figure(histories, d, None if isinstance(beta, str) else beta)
        results = [each.beta for each in samples]
        predicted = no_value("none", beta) if isinstance(beta, str) else f"{beta:.3f}"
        rows.append([dimension_cell(d), predicted, estimate_cell(results, 2)])
        if fits := usable_fits(results):
            rows[-1].append(range_text([fit.window[0] for fit in fits]))
    if not (figures and runs.growth.steps):
        return {"reason": "Nothing has grown yet: this is the start complex. Add nodes."}
    return {
        "figure": choice("d", figures),
        "table": {
            "head": [explained("d", "simplices"), explained("β_{d}", "β theory"), _FIT, _SPAN],
            "rows": rows,
        },
        "notes": [_note(runs)],
    }


def _note(runs: Runs) -> str:
    top = palette.singular(top_dimension(runs.growth.p))
    thin = f"Each thin line follows a simplex that was born in a new {top}."
    if runs.done == 1:
        return (
            f"{thin} The degree of one simplex is noisy, so use several runs to see the slope. "
            "± estimates how much β varies between seeds."
        )
    return (
        f"{thin} Lines and β are means of {runs.caption}. The band is one standard deviation "
        "between runs, and ± is the standard error of the mean."
    )
