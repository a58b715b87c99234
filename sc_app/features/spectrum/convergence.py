"""Both spectral dimensions against the number of nodes, over the prefixes of one complex."""

from itertools import accumulate
from typing import Any

from sc_app.features.spectrum.gap_survey import prefix_seconds
from sc_app.kit import palette
from sc_app.kit.figure import Trace, axis, connected, figure, labelled, log_axis, points
from sc_app.kit.view import View
from sc_app.panels.spectrum import Spectra, known_cdfs
from sc_core import SimplicialComplex
from sc_core.common import Progress, stage
from sc_core.growth import Growth
from sc_core.spectra import Dimensions, SpectralDimension, dimensions_by_size

SIZES = tuple(digit * 10**power for power in range(2, 7) for digit in (1, 2, 5))
LEAST_BUDGET_SECONDS = 2.0
BUDGET_SHARE = 0.5  # of the cost of the whole complex


def plan_prefixes(growth: Growth) -> dict[int, float]:
    """The sizes below the whole that the budget allows, each with a forecast of its cost."""
    sizes = [n for n in SIZES if growth.start_nodes < n <= growth.n_nodes / 1.5]
    costs = [prefix_seconds(growth, n) for n in sizes]
    budget = max(LEAST_BUDGET_SECONDS, BUDGET_SHARE * prefix_seconds(growth, growth.n_nodes))
    spent = zip(sizes, costs, accumulate(costs), strict=True)
    return {n: cost for n, cost, total in spent if total <= budget}


def convergence_view(
    K: SimplicialComplex, found: Spectra, sizes: list[int], progress: Progress
) -> View:
    cdfs = [cdf for cdf in known_cdfs(found) if not cdf.undefined]
    series = {}
    for done, cdf in enumerate(cdfs):
        own = stage(progress, done / len(cdfs), (done + 1) / len(cdfs))
        smaller = dimensions_by_size(K, cdf.d, sizes, progress=own)
        series[cdf.d] = smaller | {K.count(0): cdf.dimensions()}
    traces = []
    for d, by_size in series.items():
        traces += _curve(d, {n: both.paper for n, both in by_size.items()}, is_low=False)
        traces += _curve(d, {n: both.low for n, both in by_size.items()}, is_low=True)
    if not traces:
        return {"reason": "Neither value can be measured at any of these sizes."}
    x = log_axis("nodes N<sub>0</sub>", [*sizes, K.count(0)])
    y = axis("spectral dimension d<sub>s</sub>")
    note = (
        "The error bars show one standard error. A size at which a value cannot be measured has no "
        "marker. Only the low end tends to the limit that defines d_{s}."
    )
    shown = figure(traces, x, y, showlegend=False, meta={"csv": _rows(series)})
    return {"figure": shown, "notes": [note]}


def _curve(d: int, fits: dict[int, SpectralDimension | None], is_low: bool) -> list[Trace]:
    if not (given := {n: fit for n, fit in fits.items() if fit}):
        return []
    name = f"{palette.plural(d)}, " + ("low end" if is_low else "paper's window")
    colour, values = palette.COLOURS[d], [fit.value for fit in given.values()]
    bars = {"array": [fit.error for fit in given.values()], "thickness": 1, "width": 0}
    markers = points(list(given), values, d, name, hollow=not is_low)
    markers["error_y"] = bars | {"color": palette.translucent(colour, 0.55)}
    style = {"width": 2.2} if is_low else {"width": 1.3, "dash": "dash"}
    return [labelled(connected(markers, **style))]


def _rows(series: dict[int, dict[int, Dimensions]]) -> list[list[Any]]:
    def cells(fit: SpectralDimension | None, reason: str) -> list[Any]:
        return [fit.value, fit.error, None] if fit else [None, None, reason]

    kinds = ("d_s", "error", "reason")
    head = [f"{kind}_{window}" for window in ("paper", "low_end") for kind in kinds]
    return [
        ["d", "n_nodes", *head],
        *(
            [d, n, *cells(both.paper, both.paper_reason), *cells(both.low, both.low_reason)]
            for d, by_size in series.items()
            for n, both in by_size.items()
        ),
    ]
