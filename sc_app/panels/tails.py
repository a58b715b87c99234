"""Whether each tail is a power law: the verdict, each rival's z, and the rivals' curves."""

import re
from collections.abc import Mapping

from sc_app.kit import palette
from sc_app.kit.figure import Dash, Figure, choice, figure, labelled, line, log_axis
from sc_app.kit.view import Cell, RichCell, View, brief_reason, dimension_table, explained, sentence
from sc_app.panels.degrees import LAWS, coordinates, data_trace, verdict_cell
from sc_core.degrees import CRITICAL_Z, Distribution, RivalFit, TailComparison, binned_fits

_DASHES: dict[str, Dash] = {
    "log-normal": "dash",
    "stretched exponential": "dashdot",
    "cut-off power law": "longdash",
    "exponential": "dot",
}
_FORMS = {
    "log-normal": "ln k has a normal distribution, with mean μ and standard deviation σ.",
    "stretched exponential": "The share of degrees above k falls as exp(−r k^{b}). "
    "With b above 1 it falls faster than an exponential.",
    "cut-off power law": "P(k) falls as k^{−a} exp(−r k).",
    "exponential": "P(k) falls as exp(−r k).",
}
_LIMITS = {  # each of these is a plain power law
    "log-normal": "σ → ∞",
    "stretched exponential": "b → 0",
    "cut-off power law": "a = {alpha:.3g}, r → 0",
}
_SYMBOLS = {"mu": "μ", "sigma": "σ", "beta": "b", "alpha": "a", "rate": "r"}
_CSV_HEAD = ("simplices", "verdict", "k_min", "tail", "rival", "z", *_SYMBOLS, "reason")


def tails_view(tails: Mapping[int, TailComparison | str], seen: Mapping[int, Distribution]) -> View:
    """`seen` holds the distribution of each dimension that has a comparison."""
    head: list[Cell] = [explained("verdict")]
    head += [{"text": name, "tip": form} for name, form in _FORMS.items()]
    rows: dict[int, list[Cell]] = {}
    csv: list[list[str | float | None]] = [list(_CSV_HEAD)]
    figures: dict[str, Figure] = {}
    notes = []
    for d, tail in tails.items():
        if isinstance(tail, str):
            rows[d] = [brief_reason(tail, len(head))]
            csv.append([palette.plural(d), *[None] * (len(_CSV_HEAD) - 2), sentence(tail)])
            continue
        extent = _unbroken(f"{tail.n_tail:,} degrees, k ≥ {tail.k_min:,}")
        verdict = verdict_cell(tail) | {"detail": extent}
        verdict["text"] = _unbroken(verdict["text"])
        rows[d] = [verdict, *map(_rival_cell, tail.rivals.values())]
        for rival in tail.rivals.values():
            about = palette.plural(d), tail.verdict, tail.k_min, tail.n_tail, rival.name
            csv.append([*about, rival.z, *map(rival.parameters.get, _SYMBOLS), tail.reason])
        lowest = min(rival.z for rival in tail.rivals.values())
        if tail.verdict == "undecided" and abs(lowest) > CRITICAL_Z:  # z alone would mislead
            notes.append(f"{palette.plural(d).capitalize()}. {tail.reason}")
        figures[str(d)] = _figure(tail, seen[d], d)
    view: View = {"table": dimension_table(head, rows) | {"csv": csv}, "notes": notes}
    return view | {"figure": choice("d", figures)} if figures else view


def _rival_cell(rival: RivalFit) -> RichCell:
    values = ", ".join(f"{_SYMBOLS[name]} = {x:.3g}" for name, x in rival.parameters.items())
    if rival.at_limit:
        values = _LIMITS[rival.name].format(**rival.parameters)
    z = f"z = {round(rival.z, 2) + 0.0:.2f}"
    return {"text": z.replace("-", "−"), "detail": _unbroken(_typeset(values))}


def _unbroken(text: str) -> str:
    return re.sub(r" ([=±→≥]) ", "\u00a0\\1\u00a0", text)


def _typeset(numbers: str) -> str:
    return re.sub(r"e\+?(-?)0*(\d+)", r"×10^{\1\2}", numbers).replace("-", "−")


def _figure(tail: TailComparison, seen: Distribution, d: int) -> Figure:
    """Always the CCDF, on which the laws differ most clearly. The rivals often lie on one
    another, so they are named in a legend.
    """
    data = data_trace(seen, "ccdf", d, hollow=True)
    data["marker"]["size"] = 5
    del data["meta"]
    curve = coordinates(binned_fits([tail], seen), "ccdf")
    traces = [data, labelled(line(*curve, d, "power law", width=2.4))]
    for name, rival in tail.rivals.items():
        curve = coordinates(binned_fits([rival], seen), "ccdf")
        traces.append(line(*curve, d, name, _DASHES[name], 1.3))
    axes = log_axis("degree k", data["x"]), log_axis(LAWS["ccdf"], data["y"])
    return figure(traces, *axes, showlegend=True)
