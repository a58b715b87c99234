"""Spectrum: eigenvalue CDFs, the gap, diffusion, topology and the matrices of a grown complex."""

from sc_app.features.spectrum.gap_survey import plan_survey
from sc_app.features.spectrum.gaps import gaps_view
from sc_app.features.spectrum.holes import holes_seconds, holes_view
from sc_app.features.spectrum.matrices import matrix_views
from sc_app.features.spectrum.windows import cdf_view, dimensions_view, return_view
from sc_app.kit import limits, settings
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown, growth_plan
from sc_app.panels.spectrum import Spectra, spectra, spectrum_seconds
from sc_app.panels.topology import topology_view


def plan(request: Request) -> Plan:
    growth = settings.from_query(request.query)
    survey = plan_survey(growth)
    counting = spectrum_seconds(growth.expected_f_vector(), growth.m)
    counted_at = 0.05 + 0.85 * (counting + 0.01) / (counting + survey.seconds + 0.02)

    def run(report: Reporter) -> Views:
        K = grown(growth, report.stage("Growing", 0, 0.05))
        for d in range(len(growth.p), limits.MAX_DIM):
            yield f"spectrum-{d}", {"hidden": True}
        found: Spectra = {}
        for found in spectra(K, report, 0.05, counted_at):
            yield f"spectrum-{max(found)}", cdf_view(found[max(found)])
        yield "dimensions", dimensions_view(found)
        yield "return", return_view(found)
        yield from matrix_views(K)
        progress = report.stage("Counting holes", counted_at, counted_at + 0.05)
        yield "topology", topology_view(K, progress, bars=True)
        progress = report.stage("Varying m", counted_at + 0.05, counted_at + 0.1)
        yield "holes", holes_view(growth, progress)
        progress = report.stage("Following the gap", counted_at + 0.1, 1)
        yield "gap", gaps_view(K, found, survey, progress)

    drawing = 0.02 * len(growth.p) + 1e-8 * growth.estimated_bytes()
    seconds = counting + survey.seconds + holes_seconds(growth) + drawing
    return growth_plan(request, growth, run, seconds)
