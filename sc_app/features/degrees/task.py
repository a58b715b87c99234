"""Degrees: distributions, fits and growth over time, for one run or an ensemble."""

import time

from sc_app.features.degrees.condensation import condensation_view
from sc_app.features.degrees.fits import fits_view
from sc_app.features.degrees.flavours import flavours_seconds, flavours_view
from sc_app.features.degrees.history import history_view
from sc_app.features.degrees.laws import law_view
from sc_app.features.degrees.overview import overview_view, size_that_tells, tried_runs
from sc_app.features.degrees.runs import Runs
from sc_app.kit import limits, settings
from sc_app.kit.pinned import described
from sc_app.kit.plan import Plan, Reporter, Request, Views, growth_plan
from sc_app.kit.query import Query, QueryError, whole
from sc_app.kit.view import View
from sc_app.panels.tails import tails_view
from sc_core import theory
from sc_core.degrees import Distribution
from sc_core.growth import top_dimension

KEYS = (*settings.KEYS, "runs", "kmin")
MAX_RUNS = 200
MAX_ENSEMBLE_SECONDS = 600
REDRAW_SECONDS = 1.5


def plan(request: Request) -> Plan:
    growth = settings.from_query(request.query)
    k_mins = _k_mins(request.query)
    top = top_dimension(growth.p)
    each = 0.012 * top + 1.5e-8 * growth.estimated_bytes()
    wanted = _runs(request.query, each)
    measuring, comparing = wanted * each, flavours_seconds(growth)
    total = measuring + comparing

    def run(report: Reporter) -> Views:
        runs = Runs(growth, wanted, k_mins)
        first = runs.add(report.stage("Growing", 0, each / total))
        yield "condensation", condensation_view(first) | {"caption": described(growth)}
        del first  # the later runs need its memory
        if wanted == 1 or total > 2 * REDRAW_SECONDS:
            yield from _views(runs)
        own = {d: samples[0].seen for d, samples in runs.samples.items()}
        yield "tails", _tails_view(runs, own)
        progress = report.stage("Growing NGF", each / total, (each + comparing) / total)
        yield "flavours", flavours_view(growth, own, progress) | {"caption": described(growth)}
        drawn = time.monotonic()
        while runs.done < wanted:
            begin = (comparing + runs.done * each) / total
            label = f"Run {runs.done + 1} of {wanted}"
            runs.add(report.stage(label, begin, begin + each / total))
            if runs.done == wanted or time.monotonic() - drawn > REDRAW_SECONDS:
                yield from _views(runs)
                drawn = time.monotonic()
        if enough := size_that_tells(runs):
            yield "degrees", overview_view(runs, enough)

    trying = sum(4e-9 * larger.estimated_bytes() for larger in tried_runs(growth)[:2])
    return growth_plan(request, growth, run, total + trying)


def _views(runs: Runs) -> Views:
    yield "degrees", overview_view(runs)
    for d in range(limits.MAX_DIM):
        yield f"distribution-{d}", law_view(runs, d)
    yield "fits", fits_view(runs)
    yield "history", history_view(runs)


def _tails_view(runs: Runs, seen: dict[int, Distribution]) -> View:
    notes = [
        theory.of_run(runs.growth).summary
        or "In theory, every tail here is a power law for many nodes.",
        "The verdict uses only these degrees, as it would for real data.",
    ]
    if runs.wanted > 1:
        notes.append("Only the first run is tested.")
    # The verdict weighs the many small degrees, and can overlook the few hubs that refute it.
    refuted = {
        d: reason
        for d, tail in runs.tails.items()
        if (reason := theory.of_run(runs.growth).no_power_law(d))
        and not isinstance(tail, str)
        and tail.verdict == "power law"
    }
    view = tails_view(runs.tails | refuted, seen)
    return view | {"notes": [*view["notes"], *notes], "caption": described(runs.growth)}


def _runs(query: Query, seconds_each: float) -> int:
    runs = whole("runs", query.get("runs", "1"), "The number of runs", 1, MAX_RUNS)
    most = max(1, int(MAX_ENSEMBLE_SECONDS / seconds_each))
    if runs > most:
        raise QueryError("runs", f"At this size there can be up to {most} runs, not {runs}.")
    return runs


def _k_mins(query: Query) -> list[int | None]:
    """One k_min for each d, or None where the fit chooses. A single value serves for all."""
    parts = query.get("kmin", "").split(",")
    if len(parts) > limits.MAX_DIM:
        raise QueryError(
            "kmin", f"k_{{min}} can have 1 to {limits.MAX_DIM} entries, not {len(parts)}."
        )
    values = [
        None
        if part.strip() in ("", "auto")
        else whole("kmin", part, "Unless it is “auto”, k_{min}", 1, limits.MAX_NODES)
        for part in parts
    ]
    return values + [values[0] if len(values) == 1 else None] * (limits.MAX_DIM - len(values))
