"""The table of tail exponents: theory beside the shifted and the zeta fit."""

from collections.abc import Sequence
from statistics import median

from sc_app.features.degrees.runs import MODELS, Runs, estimate_cell, range_text, shown_fits
from sc_app.kit import palette
from sc_app.kit.view import Cell, View, dimension_table, explained, reason_cell, sentence
from sc_app.panels.degree_answer import slow_approach
from sc_app.panels.degrees import IMPRECISE, gamma_cell, never_grown, theory_gamma
from sc_core.degrees import PowerLawFit, pooled_exponent

_METHODS = {
    "shifted": "Maximum likelihood for P(k) ∝ Γ(k+a)/Γ(k+a+γ), which is curved at small k. Its "
    "automatic k_{min} is the smallest that the data do not reject.",
    "zeta": "Maximum likelihood for P(k) ∝ k^{−γ}, the usual fit. Its automatic k_{min} has the "
    "least Kolmogorov–Smirnov distance.",
}
_FIT_COLUMNS = 3
_CSV_HEAD = (
    "simplices",
    "gamma theory",
    "fit",
    "gamma",
    "error",
    "median k_min",
    "median tail",
    "runs with a fit",
    "runs",
    "why none",
)


def fits_view(runs: Runs) -> View:
    growth = runs.growth
    head: list[Cell] = [explained("γ_{d}", "γ theory")]
    for model in MODELS:
        head.append({"text": f"γ {model} fit (estimate)", "tip": _METHODS[model]})
        head += [explained("k_{min}"), explained("tail", "size of the tail")]
    rows: dict[int, list[Cell]] = {}
    csv: list[list[str | float | None]] = [list(_CSV_HEAD)]
    for d in range(len(growth.p)):
        if reason := never_grown(growth, d):
            rows[d] = [reason_cell(reason, len(head))]
            continue
        gamma = theory_gamma(growth, d)
        rows[d] = [gamma_cell(growth, d)]
        for model in MODELS:
            results = runs.fits(d, model)
            rows[d] += _cells(results)
            csv.append([palette.plural(d), gamma, model, *_numbers(results)])
    notes = [_errors(runs), *slow_approach(growth)]
    if any(runs.k_mins[d] for d in runs.samples):
        notes.append(
            "A k_{min} that you type is used as it is, even if the data reject the law there."
        )
    return {"table": dimension_table(head, rows) | {"csv": csv}, "notes": notes}


def _cells(results: Sequence[PowerLawFit | str]) -> list[Cell]:
    cells = [estimate_cell(results, _FIT_COLUMNS)]
    if fits := shown_fits(results):
        cells.append(range_text([fit.k_min for fit in fits]))
        cells.append(range_text([fit.n_tail for fit in fits]))
    return cells


def _numbers(results: Sequence[PowerLawFit | str]) -> list[str | float | None]:
    failures = [result for result in results if isinstance(result, str)]
    counts = [len(results) - len(failures), len(results)]
    if not (fits := shown_fits(results)):
        why = failures[0] if 2 * len(failures) >= len(results) else IMPRECISE
        return [None, None, None, None, *counts, sentence(why)]
    tail = median(fit.k_min for fit in fits), median(fit.n_tail for fit in fits)
    return [*pooled_exponent(fits), *tail, *counts, None]


def _errors(runs: Runs) -> str:
    shift = "It includes how much γ changes with the range and the form of the fit."
    if runs.done == 1:
        return f"± is one standard error. {shift}"
    return (
        f"Each run is fitted alone ({runs.caption}). The table gives the mean of γ, and the range "
        f"of k_{{min}} and of the tail. ± is the error of that mean. {shift}"
    )
