"""The Data page's part on time: the 3D view with its playback, the attachment rule and growth."""

from sc_app.features.data.attachment import attachment_view, question_view
from sc_app.features.data.attachment_findings import measured_attachment
from sc_app.features.data.growth import growth_views
from sc_app.features.data.opened import Opened
from sc_app.features.data.playback import timed_scene
from sc_app.kit.plan import Reporter, Views, hidden
from sc_app.panels.scene.data import data_scene
from sc_core.temporal import Events

PANELS = ("guess", "attachment", "growth", "hub-growth")


def scene_views(opened: Opened, report: Reporter) -> Views:
    yield from hidden("guess")
    progress = report.stage("Laying out", 0, 1)
    if isinstance(opened.events, Events):
        yield "scene", timed_scene(opened.events, opened, progress)
        return
    records = opened.reading.records
    can_ask = opened.source.is_file and records is not None and records.is_ordered
    asks = opened.events or can_ask
    yield "attachment", question_view(opened.events) if asks else {"hidden": True}
    yield from hidden("growth", "hub-growth")
    yield "scene", data_scene(opened.complex, progress, opened.is_cut, opened.reading.display_names)


def attachment_views(opened: Opened, report: Reporter) -> Views:
    if isinstance(events := opened.events, Events):
        progress = report.stage("Measuring attachment", 0, 1)
        found, factors = measured_attachment(events, opened.twin, progress)
        yield "attachment", attachment_view(events, found, factors)
        yield from growth_views(events, None if isinstance(opened.twin, str) else opened.twin)
