"""What the Degrees page keeps of each run, so that an ensemble need not hold its complexes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from sc_app.kit.plan import grown
from sc_app.kit.view import Cell, brief_reason, reason_cell, with_error
from sc_app.panels.degrees import IMPRECISE
from sc_core import SimplicialComplex, degree_history, fit_beta, fit_power_law, hub_history, theory
from sc_core.common import Ints, Progress, counted, stage
from sc_core.degrees import (
    BetaFit,
    Distribution,
    Model,
    PowerLawFit,
    TailComparison,
    compare_tails,
    degree_distribution,
    is_precise,
    pooled_distribution,
    pooled_exponent,
    usable_fits,
)
from sc_core.growth import Growth, top_dimension
from sc_core.twin import attempt

MODELS: tuple[Model, ...] = ("shifted", "zeta")
Fit = TypeVar("Fit", PowerLawFit, BetaFit)
FOLLOWED = 4  # simplices of different ages


@dataclass(frozen=True)
class Trajectories:
    """Degrees at `times`, which are the same for every seed.

    `hub` is the largest degree. `followed` maps each of a few times to the degrees of a simplex
    born in the next D-simplex, if one comes. With ε = 0, one born in a smaller simplex grows
    more slowly than t^β, or not at all.
    """

    times: Ints
    hub: Ints
    followed: dict[int, Ints]


@dataclass(frozen=True)
class Sample:
    """One dimension of one run. Where a fit has no value, the reason stands in its place."""

    seen: Distribution
    fits: dict[Model, PowerLawFit | str]
    beta: BetaFit | str
    history: Trajectories


class Runs:
    """The runs done so far, of `wanted` in all: for each d with a law, one sample a seed.

    `tails` holds the comparisons with rival laws, which are made for the first run only.
    `k_mins` has for each d the one that the user typed, or None.
    """

    def __init__(self, growth: Growth, wanted: int, k_mins: list[int | None]) -> None:
        self.growth, self.wanted, self.k_mins = growth, wanted, k_mins
        self.samples: dict[int, list[Sample]] = {d: [] for d in range(top_dimension(growth.p))}
        self.tails: dict[int, TailComparison | str] = {}

    @property
    def done(self) -> int:
        return len(self.samples[0])

    @property
    def caption(self) -> str:
        count = counted(self.done, "run")
        return count if self.done == self.wanted else f"{count} so far, of {self.wanted}"

    def add(self, progress: Progress) -> SimplicialComplex:
        """Grow and measure the run of the next seed."""
        K = grown(replace(self.growth, seed=self.growth.seed + self.done), stage(progress, 0, 0.5))
        for d, samples in self.samples.items():
            if not samples:
                self.tails[d] = attempt(compare_tails, K.degrees(d), self.k_mins[d])
            samples.append(_sample(K, d, self.k_mins[d]))
            progress(0.5 + 0.5 * (d + 1) / len(self.samples))
        return K

    def fits(self, d: int, model: Model) -> list[PowerLawFit | str]:
        return [each.fits[model] for each in self.samples[d]]

    def pooled(self, d: int) -> tuple[Distribution, Distribution] | None:
        """The mean distribution and its spread, unless every degree is 0."""
        seen = [each.seen for each in self.samples[d]]
        return pooled_distribution(seen) if any(each.pmf.any() for each in seen) else None


def _sample(K: SimplicialComplex, d: int, k_min: int | None) -> Sample:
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
        _trajectories(K, d),
    )


def _trajectories(K: SimplicialComplex, d: int) -> Trajectories:
    spaced = hub_history(K, d).times
    between = np.geomspace(spaced[0], spaced[-1], FOLLOWED + 2)[1:-1]
    rounded = {int(float(f"{time:.0e}")) for time in between}
    marks = sorted(time for time in rounded if spaced[0] < time < spaced[-1])
    times = np.union1d(spaced, np.array(marks, dtype=int))
    chosen = _born_on_top(K, d, marks)
    followed = {mark: degree_history(K, d, index, times).degrees for mark, index in chosen.items()}
    return Trajectories(times, hub_history(K, d, times).degrees, followed)


def _born_on_top(K: SimplicialComplex, d: int, marks: list[int]) -> dict[int, int]:
    """For each time, the index of a new d-face of the next simplex of the top dimension."""
    assert K.growth is not None
    top = top_dimension(K.growth.p)
    if top > K.dim:
        return {}
    indices = np.searchsorted(K.birth_times(top), marks)
    indices = indices[indices < K.count(top)]
    for dim in range(top, d, -1):
        indices = K.faces(dim)[indices, 0]  # face 0 holds the newest node
    return dict(zip(marks, indices.tolist(), strict=False))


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
