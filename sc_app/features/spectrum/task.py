"""Spectrum: eigenvalue CDFs, the gap, diffusion, topology and the matrices of a complex."""

from sc_app.features.spectrum.convergence import convergence_view, plan_prefixes
from sc_app.features.spectrum.gap_survey import plan_survey
from sc_app.features.spectrum.gaps import gaps_view
from sc_app.features.spectrum.holes import holes_seconds, holes_view
from sc_app.features.spectrum.matrices import matrix_views
from sc_app.features.spectrum.windows import cdf_view, dimensions_view, return_view
from sc_app.kit import subject
from sc_app.kit.plan import Plan, Reporter, Request, Views, hidden
from sc_app.kit.view import View
from sc_app.panels.spectrum import Spectra, spectra, spectrum_seconds, spectrum_view
from sc_app.panels.topology import topology_view
from sc_core import SimplicialComplex
from sc_core.common import MAX_DIM
from sc_core.growth import Growth

OF_GROWTH = ("convergence", "gap", "holes")  # panels that data does not have
GAP_SHARE = 0.1  # the cost of the smallest eigenvalue, over that of a whole CDF


def plan(request: Request) -> Plan:
    chosen = subject.from_request(request)
    growth, size = chosen.growth, chosen.expected_f_vector()
    counting = spectrum_seconds(size, growth.m if growth else None)
    regrowing = _regrowing_seconds(growth) if growth else 0.0
    counted_at = 0.05 + 0.85 * (counting + 0.01) / (counting + regrowing + 0.01)

    def run(report: Reporter) -> Views:
        K = chosen.complex(report.stage(chosen.verb, 0, 0.05))
        unused = [f"spectrum-{d}" for d in range(len(growth.p) if growth else K.dim, MAX_DIM)]
        yield from hidden(*unused, *(() if growth else OF_GROWTH))
        shown: Spectra = {}
        for found in spectra(K, report, 0.05, counted_at):
            for d in (d for d in found if found[d] is not shown.get(d)):
                yield f"spectrum-{d}", cdf_view(found[d])
            shown = found
            yield "spectrum", _overview(found, can_grow=bool(growth))
        if not shown:
            yield "spectrum", _overview({}, can_grow=False)
        yield "dimensions", dimensions_view(shown)
        yield "return", return_view(shown)
        yield from matrix_views(K)
        progress = report.stage("Counting holes", counted_at, counted_at + 0.05)
        yield "topology", topology_view(K, progress, bars=True)
        if growth:
            yield from _growth_views(K, growth, shown, report, counted_at + 0.05)

    drawing = 0.005 * len(size) + 3e-7 * sum(size)
    return chosen.plan(run, counting + regrowing + drawing)


def _overview(found: Spectra, can_grow: bool) -> View:
    """The table and the notes are left to the panels under it."""
    view = spectrum_view(found, can_grow)
    if "figure" in view:
        return {"answer": view["answer"], "figure": view["figure"]}
    return {"answer": view["answer"]}


def _regrowing_seconds(growth: Growth) -> float:
    gaps = GAP_SHARE * plan_survey(growth).seconds
    return sum(plan_prefixes(growth).values()) + gaps + holes_seconds(growth)


def _growth_views(
    K: SimplicialComplex, growth: Growth, found: Spectra, report: Reporter, begin: float
) -> Views:
    first, second = begin + 0.5 * (1 - begin), begin + 0.6 * (1 - begin)
    progress = report.stage("Measuring smaller sizes", begin, first)
    yield "convergence", convergence_view(K, found, list(plan_prefixes(growth)), progress)
    yield "holes", holes_view(growth, report.stage("Varying m", first, second))
    progress = report.stage("Following the gap", second, 1)
    yield "gap", gaps_view(K, found, plan_survey(growth), progress)
