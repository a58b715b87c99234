"""What the Degrees page keeps of each run, so that an ensemble need not hold its complexes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from sc_app.features.degrees.trajectories import Trajectories, trajectories
from sc_app.kit.view import Cell, brief_reason, reason_cell, with_error
from sc_app.panels.degrees import IMPRECISE
from sc_core import SimplicialComplex, fit_beta, fit_power_law, theory
from sc_core.degrees import (
    BetaFit,
    Distribution,
    Model,
    PowerLawFit,
    TailComparison,
    degree_distribution,
    is_precise,
    pooled_exponent,
    usable_fits,
)
from sc_core.growth import Growth
from sc_core.twin import attempt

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
    """The runs done so far, of `wanted` in all: for each d with a law, one sample a seed.

    `tails` holds the comparisons with rival laws, which are made for the first run only.
    `k_min` is the one that the user typed for the nodes, if any.
    """

    growth: Growth
    wanted: int
    samples: dict[int, list[Sample]]
    k_min: int | None = None
    tails: dict[int, TailComparison | str] = field(default_factory=dict)

    @property
    def done(self) -> int:
        return len(self.samples[0])

    @property
    def caption(self) -> str:
        count = f"{self.done} runs" if self.done > 1 else "1 run"
        return count if self.done == self.wanted else f"{count} so far, of {self.wanted}"


def sample(K: SimplicialComplex, d: int, k_min: int | None) -> Sample:
    """Measure d-simplices. The bins reach the number of nodes, and so suit every seed."""
    assert K.growth is not None
    degrees, predicted = K.degrees(d), theory.of_run(K.growth)
    return Sample(
        degree_distribution(K, d, K.count(0)),
        {
            model: predicted.no_power_law(d) or attempt(fit_power_law, degrees, k_min, model)
            for model in MODELS
        },
        predicted.no_growth_exponent(d) or attempt(fit_beta, K, d),
        trajectories(K, d),
    )


def shown_fits(results: Sequence[PowerLawFit | str]) -> list[PowerLawFit]:
    """The fits of some runs, or none if their mean γ is not to be quoted."""
    fits = usable_fits(results)
    return fits if fits and is_precise(*pooled_exponent(fits)) else []


def estimate_cell(results: Sequence[Fit | str], span: int) -> Cell:
    """The exponent and its error, or the reason for having none over `span` columns."""
    fits = usable_fits(results)
    failures = [result for result in results if isinstance(result, str)]
    if fits and isinstance(fits[0], PowerLawFit) and not is_precise(*pooled_exponent(fits)):
        return brief_reason(IMPRECISE, span)
    if not failures:
        return with_error(*pooled_exponent(fits))
    if len(results) == 1:
        return brief_reason(failures[0], span)
    commonest = Counter(reason.split(": ")[0] for reason in failures).most_common(1)[0][0]
    left_out = f"No fit in {len(failures)} of {len(results)} runs: {commonest}."
    if not fits:
        return reason_cell(left_out, span)
    tip = f"{left_out} The mean of the rest may be biased."
    return {"text": f"{with_error(*pooled_exponent(fits))} ({len(fits)} runs)", "tip": tip}


def range_text(values: Sequence[int]) -> str:
    """One number where the runs agree, and otherwise the least and the greatest."""
    return "–".join(f"{value:,}" for value in sorted({min(values), max(values)}))
