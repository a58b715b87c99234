"""The attachment rule of timed data, as the JSON and as the text of `sc-explorer analyze`."""

from dataclasses import asdict
from typing import Any

from sc_app.features.data.attachment_findings import (
    LIMIT,
    alpha_range,
    alpha_text,
    comparison_notes,
    exponent_text,
    factors_sentence,
    measured_attachment,
    own_warnings,
)
from sc_app.kit import palette
from sc_app.kit.time_options import reworded
from sc_app.kit.view import sentence
from sc_core.assessment import grow_twin
from sc_core.common import Progress, joined
from sc_core.temporal import AttachmentFit, Events
from sc_core.twin import attempt

_FLAGS = "--dates day-first or --dates month-first", "--merge-contacts"
_FIT = "alpha", "error", "event_error", "n_choices", "degrees", "kernel", "kernel_error", "warnings"


def attachment_summary(events: Events | ValueError, progress: Progress) -> dict[str, Any]:
    """It has only a "reason" if the times cannot be used."""
    if isinstance(events, ValueError):
        return {"reason": sentence(reworded(events, *_FLAGS))}
    twin = attempt(grow_twin, events.complex)
    found, factors = measured_attachment(events, twin, progress)
    return {
        "events": len(events),
        "timed": events.timed,
        "span": events.span,
        "f_vector": events.complex.f_vector,
        "notes": events.notes,
        "cautions": [reworded(caution, *_FLAGS) for caution in events.cautions],
        "verdict": found.sentence,
        "rule": factors_sentence(factors, events.timed),
        "orders": [
            {
                "d": order.d,
                "data": _fields(order.data, *_FIT),
                "twin": _fields(order.twin, *_FIT),
                "factors": _fields(factors.get(order.d, order.data), "exponents", "errors"),
                "alpha_with_ties_shuffled": order.shuffled,
                "verdict": order.verdict,
            }
            for order in found.orders
        ],
        "model_steps": asdict(found.steps),
        "fitted_p": found.fitted_p,
        "tied_share": found.tied_share,
        "findings": [
            *comparison_notes(found),
            *(
                f"{palette.plural(order.d).capitalize()}: {warning}"
                for order in found.orders
                for warning in own_warnings(order.data)
            ),
        ],
    }


def attachment_lines(summary: dict[str, Any] | None) -> list[str]:
    """The summary as lines of text, with no heading."""
    if summary is None:
        return []
    if "reason" in summary:
        return [summary["reason"]]
    span = " from {} to {}".format(*summary["span"]) if summary["timed"] else ""
    lines = [f"There are {summary['events']:,} events{span}.", *summary["cautions"]]
    for order in summary["orders"]:
        data, twin, name = order["data"], order["twin"], palette.plural(order["d"]).capitalize()
        if "reason" in data:
            lines.append(f"{name}: {data['reason']}")
            continue
        line = f"{name}: α = {_alpha(data)} from {data['n_choices']:,} choices"
        if shuffled := order["alpha_with_ties_shuffled"]:
            line += f" ({alpha_range(shuffled)} with the ties shuffled)"
        lines.append(line + ("." if "reason" in twin else f"; the twin has {_alpha(twin)}."))
        lines.append(f"{name}, with age and idle time: {_exponents(order['factors'])}")
    has_factors = any("exponents" in order["factors"] for order in summary["orders"])
    rule = [f"{summary['rule']} {LIMIT}"] * has_factors
    return [*lines, *summary["findings"], *rule, summary["verdict"]]


def _fields(fit: AttachmentFit | str, *names: str) -> dict[str, Any]:
    if isinstance(fit, str):
        return {"reason": sentence(fit)}
    return {name: getattr(fit, name) for name in names}


def _exponents(factors: dict[str, Any]) -> str:
    if "reason" in factors:
        return str(factors["reason"])
    texts = [
        f"{exponent_text(value, factors['errors'][name])} ({name})"
        for name, value in factors["exponents"].items()
    ]
    return f"the exponents are {joined(texts)}."


def _alpha(fit: dict[str, Any]) -> str:
    return alpha_text(fit["alpha"], fit["error"], fit["event_error"])
