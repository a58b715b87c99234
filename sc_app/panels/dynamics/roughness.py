"""Roughness against the number of nodes, beside the slope that the spectral dimension predicts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sc_app.kit.figure import Figure, Trace, figure, guide, labelled, log_axis, points
from sc_app.kit.plan import Reporter
from sc_app.kit.view import Cell, Table, brief_reason, explained, typeset, with_error
from sc_core import SimplicialComplex, UndefinedError, eigenvalue_cdf
from sc_core.dynamics import RoughnessHistory, roughness, roughness_exponent, roughness_history
from sc_core.growth import top_dimension
from sc_core.spectra import Dimensions

CRITICAL = 4


@dataclass(frozen=True)
class Series:
    """One complex. Its `name` is plain text, and `dim` gives it its colour."""

    name: str
    dim: int
    history: RoughnessHistory
    dimensions: Dimensions | None = None
    reason: str = ""  # why there are no dimensions

    @property
    def predicted(self) -> float | None:
        """The slope in theory. With a gap the roughness is bounded, as it is above d_s = 4."""
        if self.dimensions and self.dimensions.low:
            return roughness_exponent(self.dimensions.low.value)
        return 0.0 if self.dimensions and self.dimensions.verdict == "gap" else None


def measured(name: str, K: SimplicialComplex, report: Reporter, begin: float, end: float) -> Series:
    """The whole curve of a grown complex, or the one point of any other."""
    middle = (begin + end) / 2
    progress = report.stage("Measuring the roughness", begin, middle)
    if K.growth is not None:
        history = roughness_history(K, progress=progress)
    else:
        one = roughness(K, progress=progress)
        size, value, error = (np.array([each]) for each in (K.count(0), one.value, one.error))
        history = RoughnessHistory(size, value, error, one.exact, None)
    dim = top_dimension(K.growth.p) if K.growth else K.dim
    try:
        cdf = eigenvalue_cdf(K, 0, progress=report.stage("Counting eigenvalues", middle, end))
    except UndefinedError as reason:
        return Series(name, dim, history, reason=str(reason))
    return Series(name, dim, history, cdf.dimensions())


def roughness_traces(series: Series, hollow: bool = False) -> list[Trace]:
    """The values, and the predicted slope drawn through the last of them."""
    history = series.history
    data = points(history.sizes, history.values, series.dim, series.name, hollow)
    data["marker"]["size"] = 10 if len(history.sizes) > 1 else 15
    if not history.exact:
        data["error_y"] = {"array": history.errors, "color": data["marker"]["color"], "width": 0}
    if (slope := series.predicted) is None:
        return [data]
    shares = np.array((0.01, 1) if len(history.sizes) > 1 else (1 / 3, 3))
    sizes, last = history.sizes[-1] * shares, history.values[-1] * shares[-1] ** slope
    theory = guide(sizes, last, slope, series.dim, f"predicted slope {slope:.2f}", 2)
    return [data, labelled(theory | {"showlegend": False}, f"theory: slope {slope:.2f}")]


def roughness_figure(traces: list[Trace]) -> Figure:
    sizes, values = (np.concatenate([trace[key] for trace in traces]) for key in "xy")
    # A decade at least, or the last digits of a level curve would fill the plot.
    middle = np.sqrt(values.min() * values.max())
    axes = (
        log_axis("number of nodes N<sub>0</sub>", sizes),
        log_axis("roughness W<sup>2</sup>", [*values, middle / 3, middle * 3]),
    )
    return figure(traces, *axes, showlegend=True)


def roughness_table(every: Sequence[Series]) -> Table:
    head: list[Cell] = [
        "complex",
        explained("W^{2}", "last W^{2}"),
        explained("low end", "d_{s}, low end"),
        explained("predicted slope", "slope in theory"),
        explained("measured slope", "slope of this run"),
    ]
    return {"head": head, "rows": [_row(series) for series in every]}


def _row(series: Series) -> list[Cell]:
    history, both = series.history, series.dimensions
    value, error = history.values[-1], history.errors[-1]
    last = f"{value:,.0f}" if value >= 1000 else f"{value:#.3g}".rstrip(".")
    cells: list[Cell] = [
        {"text": series.name, "dim": series.dim, "verbatim": True},
        f"{last} ± {error:.1g}" if error else f"{last} (exact)",
    ]
    if both and both.low:
        d_s, spread = both.low.value, both.low.error
        least, most = (roughness_exponent(d_s + sign * spread) for sign in (1, -1))
        span = f" ({least:.2f} to {most:.2f})" if most else ""
        cells += [with_error(d_s, spread), f"{series.predicted:.2f}{span}"]
    elif series.predicted is not None:
        cells += [{"text": "The spectrum has a gap.", "reason": True}, f"{series.predicted:.2f}"]
    else:
        cells.append(brief_reason(typeset(both.low_reason if both else series.reason), 2))
    if history.slope is not None:
        return [*cells, f"{history.slope:z.2f}".replace("-", "−")]
    why = "It needs 1,000 nodes." if len(history.sizes) > 1 else "There is only one size."
    return [*cells, {"text": why, "reason": True}]


def verdict(series: Series) -> str:
    """What the spectral dimension says of synchrony, in a sentence."""
    low = series.dimensions.low if series.dimensions else None
    if series.predicted is None:
        return "Theory makes no prediction here, because the spectral dimension cannot be measured."
    if low is None:
        return "The spectrum has a gap, so synchrony survives growth."
    value = f"The spectral dimension {with_error(low.value, low.error)}"
    if abs(low.value - CRITICAL) < 2 * low.error:
        return f"{value} is too close to 4 to tell whether synchrony survives growth."
    if low.value > CRITICAL:
        return f"{value} is above 4, so synchrony survives growth."
    return f"{value} is below 4, so a large complex loses its synchrony."
