"""β_0 against p_1: the abrupt transition and the smooth one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sc_app.features.sweeps.curves import transition_figure
from sc_app.features.sweeps.series import ABRUPT, SMOOTH, Point, transition
from sc_app.kit.figure import Figure, guide, line
from sc_app.kit.view import fraction
from sc_app.reproduction.exponents import hub_figure, mean_hub
from sc_app.reproduction.findings import (
    BETA_TOLERANCE,
    Comparison,
    Exhibit,
    Section,
    agree,
    off_theory,
    with_spread,
)
from sc_app.reproduction.measuring import Scale, measured
from sc_core import theory
from sc_core.common import Progress
from sc_core.sweeps import Average, checked_setting

PLATEAU_END = 0.9
HISTORIES = ((0.0, 1.0), (0.9, 0.1), (0.99, 0.01), (1.0, 0.0))
GAP = 2  # a slope ends this far from its history, which would otherwise hide it
_BAND = (
    "Markers are means over runs, in a band of one standard error. The smaller sizes have more "
    "runs. The ring is the theory at p_{1} = 1."
)


def abrupt(scale: Scale, progress: Progress) -> Section:
    curves = _curves(ABRUPT, scale, progress)
    at = {point.average.p[0]: point.average for point in curves[scale.sizes[-1]]}
    plateau = [found for share, found in at.items() if share <= PLATEAU_END]
    halfway = "; ".join(f"{_halfway(found):g} for {n:,} nodes" for n, found in curves.items())
    rounded = replace(
        _at(at[0.99], "falling"),
        with_paper=not agree("beta", at[0.99].mean, 2 / 3),
        remark="A finite run rounds the jump off: triangles are too rare here to have taken over "
        f"yet. The first p_{{1}} that is over halfway down is {halfway}.",
    )
    rows = [
        _furthest(plateau, f"p_{{1}} ≤ {PLATEAU_END}", "2/3"),
        rounded,
        _at(at[1], "1/2"),
    ]
    exhibits = [
        Exhibit(transition_figure(curves, 0), _BAND),
        Exhibit(transition_figure(curves, 0, zoomed=True), "The same, stretched towards the jump."),
        Exhibit(_histories(scale), "The largest degree, as the geometric mean over runs."),
    ]
    return Section("Abrupt transition", _setting("ε = 0", scale), rows, exhibits)


def smooth(scale: Scale, progress: Progress) -> Section:
    curves = _curves(SMOOTH, scale, progress)
    found = [point.average for point in curves[scale.sizes[-1]]]
    rows = [_furthest(found, "any p_{1}", "the closed form")]
    exhibits = [Exhibit(transition_figure(curves, SMOOTH["epsilon"]), _BAND)]
    return Section("Smooth transition", _setting("ε = 1, m = 3", scale), rows, exhibits, columns=1)


def _curves(model: dict[str, int], scale: Scale, progress: Progress) -> dict[int, list[Point]]:
    sizes = transition(scale.sizes, scale.runs, model)
    return measured(progress, *sizes).by_size(sizes)


def _setting(model: str, scale: Scale) -> str:
    return f"D = 2, {model}, {scale.sizes[-1]:,} nodes, {scale.runs} runs"


def _at(found: Average, printed: str) -> Comparison:
    """A point at which the paper's claim is the theory."""
    verdict = _gap(found) <= BETA_TOLERANCE
    name = f"β_{{0}} at p_{{1}} = {found.p[0]:g}"
    remark = "" if verdict else off_theory(found)
    theirs = f"{found.theory:.3f}"
    return Comparison(name, printed, with_spread(found), theirs, verdict, verdict, remark)


def _halfway(curve: Sequence[Point]) -> float:
    middle = (2 / 3 + 1 / 2) / 2
    return next((f.average.p[0] for f in curve if (f.average.mean or 1) < middle), np.nan)


def _gap(found: Average) -> float:
    assert found.theory is not None
    return np.inf if found.mean is None else abs(found.mean - found.theory)


def _furthest(curve: Sequence[Average], where: str, printed: str) -> Comparison:
    """A whole curve is judged by its worst point."""
    worst = max(curve, key=_gap)
    within = sum(_gap(found) <= BETA_TOLERANCE for found in curve)
    remark = (
        f"{within} of {len(curve)} points are within {BETA_TOLERANCE} of theory. The worst, at "
        f"p_{{1}} = {worst.p[0]:g}, is off by {_gap(worst):.3f}, and its mean has a standard "
        f"error of {worst.error or 0:.3f}."
    )
    if within < len(curve):
        remark += " Besides that noise, the largest degree of a finite run is still settling."
    return replace(_at(worst, printed), result=f"β_{{0}}, worst point for {where}", remark=remark)


def _histories(scale: Scale) -> Figure:
    """Each curve is named at its end. The two pure cases have their slopes, on the outside."""
    traces = []
    for p in HISTORIES:
        times, degrees = mean_hub(checked_setting(p, 2 * scale.sizes[-1]), 0, scale.runs)
        traces.append(line(times, degrees, 0, f"p<sub>1</sub> = {p[0]:g}", width=2.2))
        if 1 in p:
            beta, lift = theory.beta(p, 0), 1 / GAP if p[0] else GAP
            traces.append(guide(times, lift * degrees[-1], beta, 0, f"slope {fraction(beta)}"))
    names = [
        {"x": np.log10(each["x"][-1]), "y": np.log10(each["y"][-1]), "text": each["name"]}
        | {"xanchor": "left", "xshift": 4}
        for each in traces
    ]
    names[-2]["yshift"] = -7  # p_1 = 1 may end just below p_1 = 0.99
    return hub_figure(traces, annotations=names, showlegend=False, margin={"r": 60})
