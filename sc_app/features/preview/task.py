"""The picture and the counts alone, which are quick enough to follow a slider that is dragged."""

from sc_app.kit import settings
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown
from sc_app.panels.counts import counts_view
from sc_app.panels.scene.grown import grown_scene, scene_seconds

MAX_SECONDS = 0.05


def plan(request: Request) -> Plan:
    """A complex that is too large to update during a drag gets no view."""
    growth = settings.from_query(request.query)
    seconds = scene_seconds(growth.expected_f_vector())
    is_quick = seconds <= MAX_SECONDS

    def run(report: Reporter) -> Views:
        if is_quick:
            K = grown(growth)
            yield "counts", counts_view(K)
            yield "scene", grown_scene(K)

    return Plan(run, seconds if is_quick else 0, cached=False)
