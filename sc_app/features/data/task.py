"""Data: a file or an example, through the views of a grown complex, and against the model."""

from sc_app.features.data import comparison, guessing, reading, verdict
from sc_app.features.data.attachment import attachment_view, question_view
from sc_app.features.data.attachment_findings import measured_attachment
from sc_app.features.data.growth import growth_views
from sc_app.features.data.opened import Opened
from sc_app.features.data.playback import timed_scene
from sc_app.kit import data_source, limits, settings
from sc_app.kit.data_source import COAUTHORSHIP, GUESS, UPLOAD
from sc_app.kit.plan import Plan, Reporter, Request, Views, hidden
from sc_app.kit.query import one_of
from sc_app.kit.view import sentence
from sc_app.panels.counts import betti_view
from sc_app.panels.scene.data import data_scene
from sc_core.assessment import NULLS
from sc_core.common import Progress
from sc_core.temporal import Events

KEYS = (*data_source.KEYS, "null", "twinalpha")


PANELS = (
    *("reading", "counts", "hubs", "scene", "betti", "twin-picture", "verdict"),
    *("guess", "attachment", "growth", "hub-growth"),
    *("twin", "f-vector", "degrees", "spectrum", "tails", "topology"),
)
BUILT_IN = {COAUTHORSHIP: comparison.coauthorship_views, GUESS: guessing.views}
_SECONDS = {COAUTHORSHIP: 8.0, GUESS: limits.INLINE_SECONDS}
_ASSESSING_SECONDS = 1.0  # of a small example; so even that fills in, and can be cancelled


def plan(request: Request) -> Plan:
    query, source = request.query, data_source.from_request(request)
    seed = data_source.twin_seed(query)
    null = one_of("null", query.get("null", NULLS[0]), "The comparison", NULLS)
    alpha = one_of("twinalpha", query.get("twinalpha", "1"), "The twin's α", ("1", "fit"))

    def run(report: Reporter) -> Views:
        if source.name in BUILT_IN:
            yield from BUILT_IN[source.name](seed, report)
            return
        try:
            found = source.read(report.stage("Reading", 0, 0.05))
        except ValueError as error:
            yield "reading", reading.account_view("Nothing is open", error=sentence(error))
            return
        events = source.times.events(found, report.stage("Reading", 0.05, 0.1))
        yield from _views(Opened(source, found, events, seed, null, alpha == "fit"), report)

    is_lost = source.name == UPLOAD and not source.uploads
    seconds = _SECONDS.get(source.name, source.seconds + _ASSESSING_SECONDS)
    return Plan(
        lambda report: _with_the_rest_hidden(run(report)),
        limits.INLINE_SECONDS if is_lost else seconds,
        accepted={"source": source.name},
        cached=not source.is_file,
    )


def _views(opened: Opened, report: Reporter) -> Views:
    yield from reading.views(opened)
    yield from _scene(opened, report.stage("Laying out", 0.1, 0.17))
    progress = report.stage("Counting holes", 0.17, 0.19)
    yield "betti", betti_view(opened.complex, progress, cut=opened.is_cut)
    twin = None if isinstance(opened.twin, str) else opened.twin
    # The browser asks for the picture of these settings, unless the twin is hidden.
    growth = twin.growth if twin else None
    yield "twin-picture", {"data": {"twin": settings.to_query(growth)}} if growth else {}
    yield from verdict.views(opened, _part(report, 0.19, 0.73))
    if isinstance(events := opened.events, Events):
        progress = report.stage("Measuring attachment", 0.73, 0.78)
        found, factors = measured_attachment(events, opened.twin, progress)
        yield "attachment", attachment_view(events, found, factors)
        yield from growth_views(events, twin)
    yield from comparison.views(opened, _part(report, 0.78, 1))


def _scene(opened: Opened, progress: Progress) -> Views:
    """Data with no times also loses its panels on time, or gets a question there."""
    yield from hidden("guess")
    if isinstance(opened.events, Events):
        yield "scene", timed_scene(opened.events, opened, progress)
        return
    records = opened.reading.records
    can_ask = opened.source.is_file and records is not None and records.is_ordered
    asks = opened.events or can_ask
    yield "attachment", question_view(opened.events) if asks else {"hidden": True}
    yield from hidden("growth", "hub-growth")
    yield "scene", data_scene(opened.complex, progress, opened.is_cut, opened.reading.display_names)


def _part(report: Reporter, begin: float, end: float) -> Reporter:
    return Reporter(lambda label, share: report.send(label, begin + share * (end - begin)))


def _with_the_rest_hidden(views: Views) -> Views:
    filled = set()
    for panel, view in views:
        filled.add(panel)
        yield panel, view
    yield from hidden(*(panel for panel in PANELS if panel not in filled))
