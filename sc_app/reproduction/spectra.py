"""The three spectral dimensions of a complex of tetrahedra, and their maps over p."""

from collections.abc import Callable, Sequence

import numpy as np

from sc_app.features.sweeps.curves import cut_figure
from sc_app.features.sweeps.maps import map_figure
from sc_app.features.sweeps.series import Point, cut, series
from sc_app.kit import palette
from sc_app.panels.spectrum import cdf_figure, cdf_traces, fit_trace
from sc_app.reproduction.findings import (
    Comparison,
    Exhibit,
    Section,
    agree,
    counts_text,
    mean_and_spread,
)
from sc_app.reproduction.measuring import Scale, complexes, measured
from sc_core import eigenvalue_cdf
from sc_core.common import Progress
from sc_core.spectra import RESOLUTION, EigenvalueCDF
from sc_core.sweeps import checked_setting, grids

PRINTED = ((4.88, 0.18), (6.25, 0.11), (8.1, 0.2))
PRINTED_COUNTS = (2000, 5994, 5992, 1997)
ORDERS = range(len(PRINTED))
TETRAHEDRA = (0, 0, 1)
PLATEAU = 3.0
LARGE_RUNS = 3

Runs = list[list[EigenvalueCDF]]
"""For each d, the CDF of each run."""


def dimensions(scale: Scale, progress: Progress) -> Section:
    sizes = {}
    for n_nodes in scale.spectrum_sizes:
        first = n_nodes == scale.spectrum_sizes[0]
        sizes[n_nodes] = _cdfs(n_nodes, scale.spectrum_runs if first else LARGE_RUNS)
        progress(len(sizes) / len(scale.spectrum_sizes))
    n_nodes, runs = next(iter(sizes.items()))
    counts = next(complexes(checked_setting(TETRAHEDRA, n_nodes), 1)).f_vector
    rows = [
        Comparison(
            "f-vector",
            counts_text(PRINTED_COUNTS),
            counts_text(counts),
            with_paper=counts == PRINTED_COUNTS,
        ),
        *(_compared(d, runs[d]) for d in ORDERS),
    ]
    shown = [each[0] for each in runs]
    traces = [trace for cdf in shown for trace in (*cdf_traces(cdf), fit_trace(cdf, cdf.fit()))]
    caption = "The share of nonzero eigenvalues up to λ in the first run, with the fits."
    notes = [
        "The windows are the paper's: λ ≤ 2.5 for nodes, and λ ≤ 3 for links and triangles. "
        "Eigenvalues are counted exactly. The paper's table calls these orders 1, 2 and 3.",
        "λ = 3 can be an eigenvalue many times over, so it matters whether a window that ends "
        "there includes it. Ours does. The curves are also bent, so these values describe this "
        "window and this size, and are not the slope as λ goes to 0. The table measures both "
        f"effects, with {LARGE_RUNS} runs at each larger size.",
    ]
    return Section(
        "Spectral dimensions",
        f"p_{{3}} = 1, {n_nodes:,} nodes, {scale.spectrum_runs} runs",
        rows,
        [Exhibit(cdf_figure(shown, traces, showlegend=True), caption)],
        notes,
        _sensitivity(sizes),
        columns=1,
    )


def maps(scale: Scale, progress: Progress) -> Section:
    measures = [("ds", d) for d in ORDERS]
    triangle = series(grids.lattice(3, scale.steps), scale.map_nodes, scale.map_runs, measures)
    edge = series(cut(scale.steps), scale.map_nodes, scale.runs, measures[:1])
    results = measured(progress, triangle, edge)
    rows, exhibits = [], []
    for measure in measures:
        found, d = results.points(triangle, measure), measure[1]
        rows.append(_summed_up(f"{_symbol(d)} over the triangle", found))
        caption = f"{_symbol(d)}, of {palette.plural(d)}."
        exhibits.append(Exhibit(map_figure(triangle, measure, found), caption))
    along = results.points(edge, measures[0])
    rows.append(_summed_up(f"{_symbol(0)} along p_{{1}} = 0", along))
    caption = f"The edge p_{{1}} = 0: means of {scale.runs} runs, within one standard error."
    exhibits.append(Exhibit(cut_figure({measures[0]: along}, "spectral dimension"), caption))
    note = (
        "The paper prints these as pictures, so there is no number to compare. Hatched cells have "
        "no spectral dimension; point at one for the reason."
    )
    setting = f"D = 3, {scale.map_nodes:,} nodes, p in steps of 1/{scale.steps}"
    return Section("Maps", setting, rows, exhibits, [note], columns=3)


def _cdfs(n_nodes: int, runs: int) -> Runs:
    grown = list(complexes(checked_setting(TETRAHEDRA, n_nodes), runs))
    return [[eigenvalue_cdf(K, d) for K in grown] for d in ORDERS]


def _symbol(d: int) -> str:
    return f"d_{{s}}^{{({d})}}"


def _compared(d: int, cdfs: Sequence[EigenvalueCDF]) -> Comparison:
    value, error = PRINTED[d]
    ours = [cdf.fit().value for cdf in cdfs]
    verdict = agree("ds", float(np.mean(ours)), value)
    remark = "" if verdict else f"Our runs range from {min(ours):.2f} to {max(ours):.2f}."
    return Comparison(
        _symbol(d), f"{value} ± {error}", mean_and_spread(ours), "", verdict, None, remark
    )


def _sensitivity(sizes: dict[int, Runs]) -> list[list[str]]:
    """How the three values move with the end of the window and with the size."""

    def row(name: str, n_nodes: int, value: Callable[[EigenvalueCDF], float]) -> list[str]:
        spreads = (mean_and_spread([value(cdf) for cdf in runs]) for runs in sizes[n_nodes])
        return [name, f"{n_nodes:,}", *spreads]

    first = next(iter(sizes))
    copies = (np.mean([dict(cdf.degenerate).get(PLATEAU, 0) for cdf in c]) for c in sizes[first])
    return [
        ["Fit", "Nodes", *map(_symbol, ORDERS)],
        *(row("The paper's window", n, lambda cdf: cdf.fit().value) for n in sizes),
        row("The same without λ = 3", first, _open_ended),
        ["Copies of the eigenvalue 3", f"{first:,}", *(f"{mean:.0f}" for mean in copies)],
        *(["The low end", f"{n:,}", *map(_low_end, runs)] for n, runs in sizes.items()),
    ]


def _open_ended(cdf: EigenvalueCDF) -> float:
    return cdf.fit((0, min(cdf.fit().window[1], PLATEAU * (1 - 3 * RESOLUTION)))).value


def _low_end(cdfs: Sequence[EigenvalueCDF]) -> str:
    """A mean over only the runs that have a value would be biased, so all must have one."""
    values = [fit.value for cdf in cdfs if (fit := cdf.dimensions().low)]
    missing = len(cdfs) - len(values)
    return f"no value in {missing} of {len(cdfs)} runs" if missing else mean_and_spread(values)


def _summed_up(name: str, found: Sequence[Point]) -> Comparison:
    means = [point.average.mean for point in found if point.average.mean is not None]
    gaps = len(found) - len(means)
    remark = f"Undefined at {gaps} of {len(found)} points." if gaps else ""
    return Comparison(name, "a picture", f"{min(means):.2f} to {max(means):.2f}", remark=remark)
