"""The exponents of nodes and of links, and those of the co-authorship twin."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from sc_app.features.sweeps.series import series
from sc_app.kit import palette
from sc_app.kit.figure import Figure, Trace, figure, guide, log_axis, points
from sc_app.kit.paper import COAUTHOR_GAMMAS, COAUTHORS
from sc_app.kit.view import vector
from sc_app.panels.degrees import coordinates, curve_trace, data_trace, exact_law, theory_gamma
from sc_app.reproduction.findings import (
    Comparison,
    Exhibit,
    Section,
    agree,
    counts_text,
    mean_and_spread,
    off_theory,
    with_spread,
)
from sc_app.reproduction.measuring import Scale, complexes, measured
from sc_core import SimplicialComplex, fit_model, fit_power_law, hub_history, theory
from sc_core.common import Floats, Ints, Progress
from sc_core.degrees import degree_distribution
from sc_core.sweeps import Average, Setting

COUNT_TOLERANCE = 0.01
SHORT_RUN = 2000
_SYMBOLS = {"beta": "β", "gamma": "γ"}

Printed = tuple[float, float]


def nodes(scale: Scale, progress: Progress) -> Section:
    return _pure((0, 1), 0, {"beta": (0.67, 0.01), "gamma": (2.52, 0.03)}, scale, progress)


def links(scale: Scale, progress: Progress) -> Section:
    return _pure((0, 0, 1), 1, {"beta": (0.52, 0.03), "gamma": (2.85, 0.10)}, scale, progress)


def coauthorship(scale: Scale, progress: Progress) -> Section:
    twin, n_nodes = fit_model(COAUTHORS), round(COAUTHORS[0] * scale.twin_share)
    gammas = [("gamma", d) for d in range(len(COAUTHOR_GAMMAS))]
    counts = [("count", d) for d in range(len(COAUTHORS))]
    of = series([twin.p], n_nodes, scale.runs, gammas + counts, m=twin.m)
    results = measured(progress, of)
    found = {measure: results.points(of, measure)[0].average for measure in of.measures}
    grown = np.array([found[measure].mean for measure in counts]) * COAUTHORS[0] / n_nodes
    gap = np.abs(grown / COAUTHORS - 1).max()
    rows = [
        Comparison(
            "f-vector" if scale.twin_share == 1 else "f-vector, scaled up",
            counts_text(COAUTHORS),
            counts_text(grown.tolist()),
            with_paper=bool(gap <= COUNT_TOLERANCE),
            remark=f"The twin is fitted to these counts. The largest gap is {gap:.2%}.",
        ),
        *(_against_data(found[each], COAUTHOR_GAMMAS[each[1]]) for each in gammas),
    ]
    note = (
        "The paper measures γ on co-authorships that Benson et al. (2018) collected, and sets it "
        "beside the model's. That data set is not measured again here. We fit p and m to its "
        "printed f-vector, grow this twin, and measure the twin."
    )
    drawn = _degrees_figure(next(complexes(of.settings[0], 1)), range(len(gammas)))
    p = vector(twin.p, ".3f")
    return Section(
        "Co-authorship",
        f"the twin with p = {p} and m = {twin.m:.3f}; {n_nodes:,} nodes, {scale.runs} runs",
        rows,
        [Exhibit(drawn, "Degrees in the twin's first run, with the exact laws for many nodes.")],
        [note],
        columns=1,
    )


def mean_hub(setting: Setting, d: int, runs: int) -> tuple[Ints, Floats]:
    """The largest degree against time, as the geometric mean over runs."""
    histories = [hub_history(K, d) for K in complexes(setting, runs)]
    logs = np.log([history.degrees for history in histories])
    return histories[0].times, np.exp(logs.mean(axis=0))


def hub_figure(traces: list[Trace], **layout: Any) -> Figure:
    x, y = (np.concatenate([trace[key] for trace in traces]) for key in "xy")
    return figure(traces, log_axis("time t, in nodes", x), log_axis("largest degree", y), **layout)


def _pure(
    p: tuple[int, ...], d: int, printed: dict[str, Printed], scale: Scale, progress: Progress
) -> Section:
    of = series([p], scale.sizes[-1], scale.runs, [(name, d) for name in printed])
    results, setting = measured(progress, of), of.settings[0]
    rows = [
        _against_printed(results.points(of, (name, d))[0].average, value)
        for name, value in printed.items()
    ]
    if not rows[-1].with_paper:
        rows[-1] = _remarked(rows[-1], _short_runs(setting, d, scale.runs, printed["gamma"][0]))
    times, degrees = mean_hub(setting, d, scale.runs)
    beta = theory.beta(p, d)
    history = [
        points(times[::3], degrees[::3], d, palette.plural(d)),
        guide(times, degrees[-1], beta, d, f"theory, slope {beta:.3g}"),
    ]
    distribution = _degrees_figure(next(complexes(setting, 1)), [d])
    return Section(
        palette.plural(d).capitalize(),
        f"p_{{{len(p)}}} = 1, {setting.n_nodes:,} nodes, {scale.runs} runs",
        rows,
        [
            Exhibit(hub_figure(history), "The largest degree, as the geometric mean over runs."),
            Exhibit(distribution, "Degrees in the first run, with the exact law for many nodes."),
        ],
    )


def _compared(found: Average, printed: float, text: str) -> Comparison:
    assert found.theory is not None
    with_theory = agree(found.quantity, found.mean, found.theory)
    return Comparison(
        f"{_SYMBOLS[found.quantity]}_{{{found.d}}}",
        text,
        with_spread(found),
        f"{found.theory:.3f}",
        agree(found.quantity, found.mean, printed),
        with_theory,
        "" if with_theory else off_theory(found),
    )


def _against_printed(found: Average, printed: Printed) -> Comparison:
    value, error = printed
    row = _compared(found, value, f"{value:.2f} ± {error:.2f}")
    if row.with_paper or found.mean is None:
        return row
    gap = abs(found.mean - value) / error
    return _remarked(row, f"The gap is {gap:.1f} times the printed error.")


def _short_runs(setting: Setting, d: int, runs: int, printed: float) -> str:
    """Whether a short run and the usual fit are enough to explain a printed γ."""
    short = complexes(replace(setting, n_nodes=SHORT_RUN), runs)
    gammas = [fit_power_law(K.degrees(d), model="zeta").gamma for K in short]
    verb = "can" if agree("gamma", float(np.mean(gammas)), printed) else "do not"
    return (
        f"Short runs scatter: on {SHORT_RUN:,} nodes a plain power law gives us "
        f"{mean_and_spread(gammas)}. Size and the form of the fit alone {verb} account for the "
        "printed value."
    )


def _against_data(found: Average, printed: float) -> Comparison:
    row = _compared(found, printed, f"{printed:.2f} (data)")
    remark = (
        "The printed value is of the data. The twin matches only its counts, and with D = 3 the "
        f"model's γ for this dimension is {found.theory:.3g} whatever p and m are."
    )
    return row if row.with_paper else _remarked(row, remark)


def _remarked(row: Comparison, remark: str) -> Comparison:
    return replace(row, remark=f"{row.remark} {remark}".strip())


def _degrees_figure(K: SimplicialComplex, orders: Iterable[int]) -> Figure:
    assert K.growth is not None
    traces, frames = [], []
    for d in orders:
        seen = degree_distribution(K, d)
        exact, name = exact_law(K.growth, d, seen), f"theory, γ = {theory_gamma(K.growth, d):.3g}"
        traces += [data_trace(seen, "pmf", d), curve_trace(exact, "pmf", d, name)]
        frames.append(coordinates(seen, "pmf"))
    x, y = np.concatenate(frames, axis=1)
    return figure(traces, log_axis("degree k", x), log_axis("share P(k), log-binned", y))
