"""The Data page's part on time: the 3D view with its playback, the attachment rule and growth."""

from sc_app.features.data.attachment import attachment_view, question_view
from sc_app.features.data.growth import growth_views
from sc_app.features.data.opened import Opened, hidden
from sc_app.features.data.playback import timed_scene
from sc_app.kit.plan import Reporter, Views
from sc_app.panels.attachment_report import compared, twin_of
from sc_app.panels.scene.data import data_scene

PANELS = ("guess", "attachment", "growth", "hub-growth")


def views(opened: Opened, report: Reporter) -> Views:
    yield from hidden("guess")
    options, events, failure = opened.source.times, None, None
    try:
        events = options.events(opened.reading, report.stage("Replaying the events", 0, 0.1))
    except ValueError as error:
        failure = error
    if events is None:
        records = opened.reading.records
        can_ask = opened.source.is_file and records is not None and records.is_ordered
        yield "attachment", question_view(failure) if failure or can_ask else {"hidden": True}
        yield from hidden("growth", "hub-growth")
        yield (
            "scene",
            data_scene(opened.complex, report.stage("Laying out", 0.1, 1), cut=opened.is_cut),
        )
        return
    yield "scene", timed_scene(events, opened, report.stage("Laying out", 0.1, 0.5))
    progress = report.stage("Measuring attachment", 0.5, 1)
    twin = twin_of(events, opened.seed)
    yield "attachment", attachment_view(events, compared(events, twin, progress))
    yield from growth_views(events, twin)
