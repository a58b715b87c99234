"""All degree distributions of a complex in one panel, with theory where it was grown."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Literal

import numpy as np

from sc_app.kit import palette
from sc_app.kit.figure import (
    Dash,
    Figure,
    Trace,
    choice,
    figure,
    guide,
    labelled,
    line,
    log_axis,
    points,
    when,
)
from sc_app.kit.view import (
    Answer,
    Cell,
    RichCell,
    View,
    brief_reason,
    dimension_table,
    explained,
    fraction,
    no_value,
    percent,
    reason_cell,
    with_error,
)
from sc_app.panels.degree_answer import data_answer, grown_answer, slow_approach
from sc_core import SimplicialComplex, UndefinedError, fit_power_law, theory
from sc_core.common import Floats, Ints
from sc_core.degrees import (
    Distribution,
    PowerLawFit,
    TailComparison,
    binned_law,
    compare_tails,
    degree_distribution,
)
from sc_core.growth import Growth, top_dimension
from sc_core.twin import Estimate, Measures, attempt, measure_degrees

Law = Literal["pmf", "ccdf"]
LAWS: dict[Law, str] = {"pmf": "share P(k), log-binned", "ccdf": "share with degree ≥ k"}


IMPRECISE = "the error is too large: the tail is too short or too steep to give a value of γ"


def coordinates(distribution: Distribution, law: Law) -> tuple[Floats, Floats]:
    """The points of a distribution that log axes can show."""
    if law == "pmf":
        x, y = distribution.centres, distribution.pmf
    else:
        x, y = distribution.points.astype(float), distribution.ccdf
    return x[y > 0], y[y > 0]


def data_trace(seen: Distribution, law: Law, d: int, name: str = "", hollow: bool = False) -> Trace:
    """The data as markers. The timeline bins earlier moments by the grid in its `meta`."""
    grid = {"edges": seen.edges} if law == "pmf" else {"points": seen.points}
    trace = points(*coordinates(seen, law), d, name or palette.plural(d), hollow)
    return trace | {"meta": {"degrees": d, **grid}}


def curve_trace(curve: Distribution, law: Law, d: int, name: str, dash: Dash = "solid") -> Trace:
    return line(*coordinates(curve, law), d, name, dash)


def slope_trace(limit: Distribution, gamma: float, law: Law, d: int) -> list[Trace]:
    """The slope γ_d, through the far end of the exact law, which tends to it."""
    x, y = coordinates(limit, law)
    exponent = gamma if law == "pmf" else gamma - 1
    if len(x) < 2 or not np.isfinite(gamma):
        return []
    near = x[-1] * max(x[0] / x[-1], (y[-1] / 2) ** (1 / exponent))  # where it leaves the plot
    name = f"{palette.plural(d)}, slope γ = {gamma:.3g}"
    return [guide([near, x[-1]], y[-1], -exponent, d, name, 1.2)]


def degree_figure(seen: Sequence[Distribution], traces: Callable[[Law], list[Trace]]) -> Figure:
    """The PMF and the CCDF, for the URL's `law` to choose from, framed on the `seen` data."""
    options: dict[str, Figure] = {}
    for law, title in LAWS.items():
        x, y = np.concatenate([coordinates(each, law) for each in seen], axis=1)
        axes = log_axis("degree k", x), log_axis(title, y)
        options[law] = figure(traces(law), *axes, showlegend=False)
    return choice("law", options)


def theory_gamma(growth: Growth, d: int) -> float | None:
    with suppress(UndefinedError):
        return theory.of_run(growth).gamma(d)
    return None


def exact_law(growth: Growth, d: int, seen: Distribution) -> Distribution:
    """The law of d-simplices for many nodes, binned as `seen` is. It may be undefined."""
    return binned_law(*theory.of_run(growth).law(d, int(seen.edges[-1]) - 1))


def precise_fit(degrees: Ints) -> PowerLawFit | str:
    """The power law whose γ can be quoted, or the reason why there is none."""
    fit = attempt(fit_power_law, degrees)
    return fit if isinstance(fit, str) or fit.precise else IMPRECISE


def distributions(K: SimplicialComplex) -> dict[int, Distribution]:
    return {d: degree_distribution(K, d) for d in range(K.dim)}


def all_degrees_view(seen: Mapping[int, Distribution], growth: Growth | None) -> View:
    """Every dimension in one frame, named on its theory. Notes say why a theory is missing."""
    known = {d: attempt(exact_law, growth, d, each) for d, each in seen.items()} if growth else {}
    laws = {d: exact for d, exact in known.items() if not isinstance(exact, str)}

    def traces(law: Law) -> list[Trace]:
        drawn: list[Trace] = []
        for d, exact in laws.items():
            name = palette.plural(d)
            label = f"{name}: theory"
            short = name if drawn else label
            if growth and (gamma := theory_gamma(growth, d)):
                drawn += [when(each, slopes="1") for each in slope_trace(exact, gamma, law, d)]
                label += f", γ = {fraction(gamma)}"
            curve = curve_trace(exact, law, d, f"{name}, exact law")
            drawn.append(labelled(curve, label, short))
        markers = {d: data_trace(each, law, d) for d, each in seen.items()}
        return drawn + [trace if d in laws else labelled(trace) for d, trace in markers.items()]

    reasons = dict.fromkeys(each for each in known.values() if isinstance(each, str))
    return {"figure": degree_figure(list(seen.values()), traces), "notes": list(reasons)}


def orders(K: SimplicialComplex) -> range:
    """The dimensions that have degrees and an up Laplacian: every d < D."""
    return range(len(K.growth.p) if K.growth else K.dim)


def never_grown(growth: Growth, d: int) -> str:
    """Why d-simplices have no law, or nothing if they have one."""
    if d < top_dimension(growth.p):
        return ""
    return f"No {palette.plural(d + 1)} are added, since p_{{{d + 1}}} = 0."


def degrees_seconds(f_vector: tuple[float, ...]) -> float:
    """A rough cost of `degrees_view`."""
    return 0.005 * len(f_vector) + 5e-8 * sum(f_vector)


def degrees_view(K: SimplicialComplex, measured: Measures | None = None) -> View:
    """A grown complex has its γ beside theory. Any other has the verdict on each tail instead.

    `measured` saves comparing the tails again, where that is done already.
    """
    if K.growth:
        head = [explained("γ_{d}", "γ fit (estimate)"), explained("γ_{d}", "γ theory")]
    else:
        head, measured = [explained("verdict", "tail (estimate)")], measured or measure_degrees(K)
    head.append(explained("k", "degree 0 (exact)"))
    seen: dict[int, Distribution] = {}
    rows: dict[int, list[Cell]] = {}
    for d in orders(K):
        reason = K.growth and never_grown(K.growth, d)
        if reason or not K.count(d + 1):
            why = reason or f"There are no {palette.plural(d + 1)} yet."
            rows[d] = [reason_cell(why, len(head))]
            continue
        seen[d] = degree_distribution(K, d)
        fit = exponent_cell(measured, d) if measured else _fit_cell(K, d)
        predicted = [gamma_cell(K.growth, d)] if K.growth else []
        rows[d] = [fit, *predicted, percent(seen[d].zero_share)]
    if not seen:
        return {"reason": "There are no links, so every node has degree 0."}
    view, answer = all_degrees_view(seen, K.growth), _answer(K, measured)
    slow = slow_approach(K.growth) if K.growth else []
    notes = list(dict.fromkeys(filter(None, [answer.pop("support", ""), *slow, *view["notes"]])))
    return view | {"answer": answer, "table": dimension_table(head, rows), "notes": notes}


def _answer(K: SimplicialComplex, measured: Measures | None) -> Answer:
    tail = measured.tails[0] if measured else attempt(compare_tails, K.degrees(0))
    if not K.growth:
        return data_answer(tail)
    fit = None if isinstance(tail, str) else tail.fit
    return grown_answer(K.growth, tail, (fit.gamma, fit.error) if fit and fit.precise else None)


def gamma_cell(growth: Growth, d: int) -> Cell:
    """The γ of theory, or why there is none."""
    if isinstance(gamma := attempt(theory.of_run(growth).gamma, d), str):
        return no_value("none", gamma)
    return f"{gamma:.2f}" if gamma < 1000 else "> 1,000"


def verdict_cell(tail: TailComparison) -> RichCell:
    """The verdict, with γ only where the verdict allows it."""
    text = "no law fits" if tail.excluded and tail.verdict == "undecided" else tail.verdict
    tip = tail.reason
    if tail.gamma and tail.error:
        text += f", γ = {with_error(tail.gamma, tail.error)}"
    elif tail.fit and tail.fit.precise and not tail.excluded:
        tip += f" If it is a power law, γ = {with_error(tail.fit.gamma, tail.fit.error)}."
    return {"text": text, "tip": tip}


def exponent_cell(measured: Measures, d: int) -> RichCell:
    """The γ that the twin's verdict compares, or what stands in its way."""
    tail, gamma = measured.tails.get(d, "there are none"), measured.gammas.get(d)
    if isinstance(tail, str):
        return brief_reason(tail)
    if isinstance(gamma, Estimate) and tail.gamma is None:
        tip = f"The model's tail is a power law by theory. {tail.reason}"
        return {"text": f"γ = {with_error(*gamma)}", "tip": tip}
    return verdict_cell(tail)


def _fit_cell(K: SimplicialComplex, d: int) -> Cell:
    if K.growth and (reason := theory.of_run(K.growth).no_power_law(d)):
        return no_value("no power law", reason)
    if isinstance(fit := precise_fit(K.degrees(d)), str):
        return brief_reason(fit)
    detail = f"The shifted power law, fitted to the {fit.n_tail:,} degrees of at least {fit.k_min}."
    return {"text": with_error(fit.gamma, fit.error), "tip": detail}
