"""What the Degrees page keeps of each run, so that an ensemble need not hold its complexes."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from sc_app.kit.view import Cell, brief_reason, reason_cell, with_error
from sc_app.panels.history import Trajectories, trajectories
from sc_core import SimplicialComplex, UndefinedError, fit_beta, fit_power_law
from sc_core.degrees import (
    BetaFit,
    Distribution,
    Ensemble,
    Model,
    PowerLawFit,
    degree_distribution,
    summarise,
)
from sc_core.growth import Growth

MODELS: tuple[Model, ...] = ("shifted", "zeta")
Fit = TypeVar("Fit", PowerLawFit, BetaFit)


@dataclass(frozen=True)
class Sample:
    """One dimension of one run. Where a fit has no value, the reason stands in its place."""

    seen: Distribution
    fits: dict[Model, PowerLawFit | str]
    beta: BetaFit | str
    history: Trajectories


@dataclass(frozen=True)
class Runs:
    """The runs done so far, of `wanted` in all: for each d with a law, one sample a seed."""

    growth: Growth
    wanted: int
    samples: dict[int, list[Sample]]

    @property
    def done(self) -> int:
        return len(self.samples[0])

    @property
    def caption(self) -> str:
        count = f"{self.done} runs" if self.done > 1 else "1 run"
        return count if self.done == self.wanted else f"{count} so far, of {self.wanted}"


def sample(K: SimplicialComplex, d: int, k_min: int | None) -> Sample:
    """Measure d-simplices. The bins reach the number of nodes, and so suit every seed."""
    degrees = K.degrees(d)
    return Sample(
        degree_distribution(K, d, K.count(0)),
        {model: _attempt(partial(fit_power_law, degrees, k_min, model)) for model in MODELS},
        _attempt(partial(fit_beta, K, d)),
        trajectories(K, d),
    )


def across(rows: ArrayLike) -> Ensemble:
    """The mean, spread and error of one row a run."""
    values = np.array(rows, dtype=float)
    return summarise(values, tuple(range(len(values))), {})


def usable(results: Sequence[Fit | str]) -> list[Fit]:
    """The fits, or none unless most runs gave one: the steepest tails are the first to fail."""
    fits = [result for result in results if not isinstance(result, str)]
    return fits if 2 * len(fits) > len(results) else []


def estimate(fits: Sequence[Fit]) -> tuple[float, float]:
    """One fit's exponent with its own error, or the mean of several with its standard error."""
    values = [fit.value if isinstance(fit, BetaFit) else fit.gamma for fit in fits]
    if len(fits) == 1:
        return values[0], fits[0].error
    summary = across(values)
    return float(summary.mean), float(summary.error)


def estimate_cell(results: Sequence[Fit | str], span: int) -> Cell:
    """The exponent and its error, or the reason for having none over `span` columns."""
    fits = usable(results)
    failures = [result for result in results if isinstance(result, str)]
    if not failures:
        return with_error(*estimate(fits))
    if len(results) == 1:
        return brief_reason(failures[0], span)
    commonest = Counter(reason.split(": ")[0] for reason in failures).most_common(1)[0][0]
    left_out = f"No fit in {len(failures)} of {len(results)} runs: {commonest}."
    if not fits:
        return reason_cell(left_out, span)
    tip = f"{left_out} The mean of the rest may be biased."
    return {"text": f"{with_error(*estimate(fits))} ({len(fits)} runs)", "tip": tip}


def range_text(values: Sequence[int]) -> str:
    """One number where the runs agree, and otherwise the least and the greatest."""
    return "–".join(f"{value:,}" for value in sorted({min(values), max(values)}))


def _attempt(fit: Callable[[], Fit]) -> Fit | str:
    try:
        return fit()
    except UndefinedError as reason:
        return str(reason)
