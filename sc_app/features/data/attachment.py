"""The Attachment panel: the kernel A_k of each dimension, and the exponents of its factors."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sc_app.features.data.attachment_findings import (
    LIMIT,
    FactorFits,
    alpha_range,
    alpha_text,
    comparison_notes,
    exponent_text,
    factors_sentence,
    own_warnings,
)
from sc_app.kit import palette
from sc_app.kit.figure import Figure, Trace, axis, line, log_axis, points, when
from sc_app.kit.time_options import reworded
from sc_app.kit.view import (
    Answer,
    Cell,
    Table,
    View,
    brief_reason,
    dimension_cell,
    explained,
    sentence,
)
from sc_core.temporal import (
    FACTORS,
    AmbiguousDateError,
    AttachmentComparison,
    AttachmentFit,
    Events,
)

Pair = tuple[AttachmentFit | str, AttachmentFit | str]
"""Two fits of one dimension. The first is drawn filled, and the second hollow."""

VERDICTS = {
    "alike": "like the twin",
    "weaker": "weaker",
    "stronger": "stronger",
    "unknown": "cannot tell",
}
_CONTROLS = "“Dates” under “How to read the file”", "“Merge contacts”"


def attachment_view(events: Events, found: AttachmentComparison, factors: FactorFits) -> View:
    """assets/pages/attachment.mjs draws the `cautions`."""
    span = " from {} to {}".format(*events.span) if events.timed else ""
    order_warnings = [
        f"{palette.plural(order.d).capitalize()}{whose}: {' '.join(warnings)}"
        for order in found.orders
        if isinstance(order.data, AttachmentFit)
        for whose, fit in (("", order.data), (" of the twin", order.twin))
        if (warnings := own_warnings(fit))
    ]
    # The panel on the reading tells of larger groups already.
    cautions = [each for each in events.cautions if not each.startswith(("Cut ", "Dropped"))]
    view: View = {
        "answer": _answer(events, found, factors),
        "notes": [found.sentence, *comparison_notes(found), *order_warnings],
        "verbatim": [" ".join([f"There are {len(events):,} events{span}.", *events.notes])],
        "data": {"cautions": [reworded(each, *_CONTROLS) for each in cautions]},
    }
    if found.orders:
        view["table"] = _table(found, factors)
    pairs = {o.d: (o.data, o.twin) for o in found.orders if isinstance(o.data, AttachmentFit)}
    if pairs:
        view["figure"] = kernel_figure(pairs, ("data", "twin"), twin="show")
        if fits := [fit for fit in factors.values() if isinstance(fit, AttachmentFit)]:
            _add_factors(view["figure"], fits)
    return view


def _answer(events: Events, found: AttachmentComparison, factors: FactorFits) -> Answer:
    if not factors:
        reason = found.orders[0].data if found.orders else "there is no link"
        claim = "The attachment rule cannot be measured in this data."
        return {"claim": claim, "support": sentence(str(reason))}
    reasons = [sentence(fit) for fit in factors.values() if isinstance(fit, str)]
    support = reasons[0] if len(reasons) == len(factors) else LIMIT
    return {"claim": factors_sentence(factors, events.timed), "support": support}


def question_view(failure: ValueError | None) -> View:
    """Why nothing is measured, with buttons where an answer would help."""
    answers: dict[str, dict[str, str]] = {}
    if failure is None:
        text = (
            "The file has no times. If its rows stand in the order in which they happened, that "
            "order is enough to play the growth and to measure the attachment rule."
        )
        answers = {"Use the order of the rows": {"order": "file"}}
    elif isinstance(failure, AmbiguousDateError):
        text = sentence(reworded(failure, "these buttons", ""))
        answers = {
            "The day stands first": {"dates": "day-first"},
            "The month stands first": {"dates": "month-first"},
        }
    else:
        text = f"The attachment rule is not measured. {sentence(reworded(failure, *_CONTROLS))}"
    return {"data": {"question": text, "answers": answers}}


def alpha_cell(fit: AttachmentFit | str, span: int = 1) -> Cell:
    if isinstance(fit, str):
        return brief_reason(fit, span)
    text = alpha_text(fit.alpha, fit.error, fit.event_error)
    warnings = own_warnings(fit)
    return {"text": f"{text} (uncertain)", "tip": " ".join(warnings)} if warnings else text


def kernel_figure(pairs: Mapping[int, Pair], names: Sequence[str], **second_when: str) -> Figure:
    """One plot for each dimension. The browser arranges them to suit the width."""
    traces: list[Trace] = []
    titles = []
    layout: dict[str, Any] = {"grid": {"rows": 1, "columns": len(pairs), "pattern": "independent"}}
    for place, (d, pair) in enumerate(pairs.items(), start=1):
        suffix, own = str(place) if place > 1 else "", []
        fits = [fit for fit in pair if isinstance(fit, AttachmentFit)]
        for is_second, (fit, name) in enumerate(zip(pair, names, strict=True)):
            if isinstance(fit, AttachmentFit):
                drawn = _kernel(fit, f"{palette.plural(d)}, {name}", bool(is_second))
                own += [when(t, **second_when) if is_second else t for t in drawn]
        traces += [trace | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"} for trace in own]
        degrees = np.concatenate([fit.degrees for fit in fits])
        heights = np.concatenate([[0.7, 1.5], *(fit.kernel for fit in fits)])
        layout[f"xaxis{suffix}"] = log_axis("degree k", degrees)
        layout[f"yaxis{suffix}"] = log_axis("" if suffix else "A<sub>k</sub>", heights)
        heading = palette.plural(d).capitalize() + " (uncertain)" * bool(own_warnings(pair[0]))
        titles.append(_title(suffix, heading, _key(pair, names)))
    margin = {"t": 46}
    return {
        "data": traces,
        "layout": layout | {"showlegend": False, "annotations": titles, "margin": margin},
    }


def _title(suffix: str, heading: str, below: str) -> dict[str, Any]:
    corner = {"xref": f"x{suffix} domain", "yref": f"y{suffix} domain", "x": 0, "y": 1}
    placed = {"yanchor": "bottom", "yshift": 2, "align": "left"}
    return {"text": f"<b>{heading}</b><br>{below}"} | corner | placed


def _key(pair: Pair, names: Sequence[str]) -> str:
    """Such as "● data: α = 0.37  ○ twin: 1.05". The table has the errors."""
    parts = [
        f"{mark} {name}: {symbol}{alpha_range([fit.alpha])}"
        for mark, symbol, name, fit in zip("●○", ("α = ", ""), names, pair, strict=True)
        if isinstance(fit, AttachmentFit)
    ]
    return "\N{EN SPACE}".join(parts)


def _add_factors(figure: Figure, fits: Sequence[AttachmentFit]) -> None:
    """One more plot, with a row for each factor and a point for each dimension."""
    layout = figure["layout"]
    layout["grid"]["columns"] += 1
    suffix, rows = str(layout["grid"]["columns"]), np.arange(len(FACTORS))
    for place, fit in enumerate(fits):
        heights = rows + (place - (len(fits) - 1) / 2) * 0.55 / len(fits)
        name = f"{palette.plural(fit.d)}, exponents"
        dots = points(list(fit.exponents.values()), heights, fit.d, name)
        bars = {"color": palette.COLOURS[fit.d], "thickness": 1.5, "width": 0}
        dots["error_x"] = {"array": list(fit.errors.values())} | bars
        dots["text"] = [_exponent(fit, factor) for factor in FACTORS]
        dots["hovertemplate"] = "%{text}"
        figure["data"].append(dots | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"})
    reach = max(1, *(abs(fit.exponents[f]) + fit.errors[f] for fit in fits for f in FACTORS))
    layout[f"xaxis{suffix}"] = axis("exponent", range=[-1.15 * reach, 1.15 * reach], zeroline=True)
    layout[f"yaxis{suffix}"] = axis(
        "", tickvals=rows, ticktext=FACTORS, range=[2.5, -0.5], showgrid=False, zeroline=False
    )
    rule = "A = k<sup>a</sup> · age<sup>b</sup> · idle<sup>c</sup>"
    layout["annotations"].append(_title(suffix, "Degree, age or habit?", rule))


def _exponent(fit: AttachmentFit, factor: str) -> str:
    return exponent_text(fit.exponents[factor], fit.errors[factor])


def _kernel(fit: AttachmentFit, name: str, hollow: bool) -> list[Trace]:
    """The free kernel with its errors, and the line k^α through its weighted middle."""
    relative = fit.kernel_error / fit.kernel
    dots = points(fit.degrees, fit.kernel, fit.d, name, hollow)
    dots["error_y"] = {
        "array": fit.kernel_error,
        "arrayminus": fit.kernel_error / (1 + relative),  # as long, on a log axis
        "color": palette.translucent(palette.COLOURS[fit.d], 0.5),
        "thickness": 1,
        "width": 0,
    }
    ends = fit.degrees[[0, -1]]
    label = f"{name}: α = {fit.alpha:.2f}"
    slope = line(ends, fit.amplitude * ends**fit.alpha, fit.d, label, "dot")
    if hollow:
        slope["line"] = {"color": palette.translucent(palette.COLOURS[fit.d], 0.25), "width": 5}
    return [slope | {"hoverinfo": "name"}, dots]


def _table(found: AttachmentComparison, factors: FactorFits) -> Table:
    ranges = [order.shuffled for order in found.orders if order.shuffled]
    has_ties = any(high - low >= 0.01 for low, high in ranges)
    head: list[Cell] = ["chosen", explained("α", "α, data"), explained("α", "α, twin")]
    head += ["the data's preference", explained("choices")]
    head += [explained("ties", "α, ties shuffled")] * has_ties
    head += [explained(f"{name} exponent", name) for name in FACTORS]
    rows: list[list[Cell]] = []
    for order in found.orders:
        row: list[Cell] = [dimension_cell(order.d)]
        if isinstance(order.data, str):
            rows.append([*row, alpha_cell(order.data, len(head) - 1)])
            continue
        row += [alpha_cell(order.data), alpha_cell(order.twin), VERDICTS[order.verdict]]
        row.append(f"{order.data.n_choices:,}")
        row += [alpha_range(order.shuffled or ()) or "no α"] * has_ties
        if isinstance(fit := factors[order.d], str):
            rows.append([*row, brief_reason(fit, len(FACTORS))])
        else:
            rows.append([*row, *(_exponent(fit, name) for name in FACTORS)])
    return {"head": head, "rows": rows}
