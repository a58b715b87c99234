"""What every figure of a sweep says about a point: on hover, on a click and in its CSV."""

import html
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from sc_app.features.sweeps.series import Point
from sc_app.kit.view import as_html, sentence, vector, with_error
from sc_core.sweeps import QUANTITIES, SWEPT, Measure

_COLUMNS = (*SWEPT[1:], "quantity", "d", "mean", "error", "spread", "theory")


def symbol(measure: Measure) -> str:
    """A quantity's symbol in Plotly's markup."""
    return as_html(QUANTITIES[measure[0]].symbol_of(measure[1]))


def clickable(points: Sequence[Point]) -> dict[str, Any]:
    """The parts of a trace that explain its points, and that assets/pages/sweeps.mjs opens."""
    return {
        "hovertext": [_described(point) for point in points],
        "hoverinfo": "text",
        "hoverlabel": {"align": "left"},
        "customdata": [point.link for point in points],
    }


def csv_rows(points: Iterable[Point], dim: int) -> list[list[Any]]:
    """One row for each point. Its settings and any one of its seeds give that run in `grow`."""
    head = [*(f"p_{q}" for q in range(1, dim + 1)), *_COLUMNS, "runs_with_value", "runs", "reason"]
    rows: list[list[Any]] = [[*head, "seeds", "seeds_with_value"]]
    for point in points:
        values = (getattr(point.average, name) for name in (*_COLUMNS, "count", "runs", "reason"))
        seeds = (" ".join(map(str, each)) for each in (point.seeds, point.counted))
        rows.append([*point.average.p, *values, *seeds])
    return rows


def _described(point: Point) -> str:
    found = point.average
    name = symbol((found.quantity, found.d))
    lines = [f"p = {vector(found.p, '.4g')}, {found.n_nodes:,} nodes"]
    if found.alpha != 1:
        lines[0] += f", α = {found.alpha:g}"
    if found.mean is None:
        lines.insert(0, f"<b>{name} is undefined</b>")
    else:
        lines.insert(0, f"<b>{name} = {_value(found.mean, found.error or point.first.error)}</b>")
        lines.append(_provenance(point))
    if found.reason:
        lines += map(html.escape, textwrap.wrap(sentence(found.reason), 42))
    if found.theory is not None:
        lines.append(f"Theory: {_value(found.theory)}")
    return "<br>".join([*lines, f"Seed of run {point.first.run}: {point.first.seed}"])


def _provenance(point: Point) -> str:
    found = point.average
    if found.runs == 1:
        return f"{point.first.status.capitalize()}, from 1 run"
    if found.count < found.runs:
        return (
            f"Only {found.count} of {found.runs} runs have a value,<br>so this mean may be biased."
        )
    return f"Estimate: the mean of {found.runs} runs"


def _value(value: float, error: float | None = None) -> str:
    if abs(value) >= 100:
        return f"{value:,.0f}" + (f" ± {error:,.0f}" if error else "")
    return with_error(value, error) if error else f"{value:.3g}"
