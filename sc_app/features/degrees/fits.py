"""The table of tail exponents: theory beside the shifted and the zeta fit."""

from collections.abc import Sequence
from statistics import median

from sc_app.features.degrees.runs import MODELS, Runs, estimate, estimate_cell, range_text, usable
from sc_app.kit import palette
from sc_app.kit.view import Cell, View, dimension_cell, explained, reason_cell, sentence
from sc_app.panels.degrees import never_grown, slow_approach
from sc_core import theory
from sc_core.degrees import PowerLawFit

_METHODS = {
    "shifted": "Maximum likelihood for P(k) ∝ Γ(k+a)/Γ(k+a+γ), which bends as the data do. Its "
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


def fits_view(runs: Runs, by_hand: bool) -> View:
    growth = runs.growth
    head: list[Cell] = [explained("d"), explained("γ_{d}", "γ theory")]
    for model in MODELS:
        head.append({"text": f"γ {model} fit (estimate)", "tip": _METHODS[model]})
        head += [explained("k_{min}"), explained("tail")]
    rows: list[list[Cell]] = []
    csv: list[list[str | float | None]] = [list(_CSV_HEAD)]
    for d in range(len(growth.p)):
        if reason := never_grown(growth, d):
            rows.append([dimension_cell(d), reason_cell(reason, len(head) - 1)])
            continue
        gamma = theory.gamma(growth.p, d, growth.epsilon)
        rows.append([dimension_cell(d), _gamma_text(gamma)])
        for model in MODELS:
            results = [each.fits[model] for each in runs.samples[d]]
            rows[-1] += _cells(results)
            csv.append([palette.plural(d), gamma, model, *_numbers(results)])
    notes = [_errors(runs), *slow_approach(growth)]
    if by_hand:
        notes.append("A k_{min} set by hand is used as it is: no test checks the law from there.")
    return {"table": {"head": head, "rows": rows, "csv": csv}, "notes": notes}


def _gamma_text(gamma: float) -> str:
    return f"{gamma:.2f}" if gamma < 1000 else "> 1,000"


def _cells(results: Sequence[PowerLawFit | str]) -> list[Cell]:
    cells = [estimate_cell(results, _FIT_COLUMNS)]
    if fits := usable(results):
        cells.append(range_text([fit.k_min for fit in fits]))
        cells.append(range_text([fit.n_tail for fit in fits]))
    return cells


def _numbers(results: Sequence[PowerLawFit | str]) -> list[str | float | None]:
    failures = [result for result in results if isinstance(result, str)]
    counts = [len(results) - len(failures), len(results)]
    if not (fits := usable(results)):
        return [None, None, None, None, *counts, sentence(failures[0])]
    tail = median(fit.k_min for fit in fits), median(fit.n_tail for fit in fits)
    return [*estimate(fits), *tail, *counts, None]


def _errors(runs: Runs) -> str:
    bias = "It leaves out the bias of a finite size."
    if runs.done == 1:
        return f"± is one standard error, from the likelihood. {bias}"
    return (
        f"{runs.caption}, each fitted alone: γ is their mean, k_{{min}} and the tail their range, "
        f"and ± the standard error of the mean. {bias}"
    )
