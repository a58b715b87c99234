"""Data: a file or an example, through the views of a grown complex, and against the model."""

from collections.abc import Callable
from functools import partial

from sc_app.features.data import comparison, guessing, history, reading, verdict
from sc_app.features.data.opened import Opened
from sc_app.kit import data_source, limits, settings
from sc_app.kit.data_source import COAUTHORSHIP, GUESS, UPLOAD
from sc_app.kit.plan import Plan, Reporter, Request, Views, hidden
from sc_app.kit.query import one_of
from sc_app.kit.view import sentence
from sc_app.panels.counts import betti_view
from sc_core.assessment import NULLS

KEYS = (*data_source.KEYS, "null", "twinalpha")


def _betti(opened: Opened, report: Reporter) -> Views:
    progress = report.stage("Counting holes", 0, 1)
    yield "betti", betti_view(opened.complex, progress, cut=opened.is_cut)


def _twin_picture(opened: Opened, report: Reporter) -> Views:
    """The browser asks for the picture of these settings, unless the twin is hidden."""
    growth = None if isinstance(opened.twin, str) else opened.twin.growth
    yield "twin-picture", {"data": {"twin": settings.to_query(growth)}} if growth else {}


# The parts of the page in the order of their work, each with its share of the progress bar.
STEPS: tuple[tuple[Callable[[Opened, Reporter], Views], float], ...] = (
    (reading.views, 0),
    (history.scene_views, 8),
    (_betti, 2),
    (_twin_picture, 0),
    (verdict.views, 60),
    (history.attachment_views, 5),
    (comparison.views, 25),
)
PANELS = (
    "scene",
    "betti",
    "twin-picture",
    *verdict.PANELS,
    *reading.PANELS,
    *history.PANELS,
    *comparison.PANELS,
)
BUILT_IN = {COAUTHORSHIP: comparison.coauthorship_views, GUESS: guessing.views}
_SECONDS = {COAUTHORSHIP: 8.0, GUESS: limits.INLINE_SECONDS}
_ASSESSING_SECONDS = 1.0  # of a small example; so even that fills in, and can be cancelled
_READING = 0.1


def plan(request: Request) -> Plan:
    query, source = request.query, data_source.from_request(request)
    seed = data_source.twin_seed(query)
    null = one_of("null", query.get("null", NULLS[0]), "The comparison", NULLS)
    alpha = one_of("twinalpha", query.get("twinalpha", "1"), "The twin's α", ("1", "fit"))

    def run(report: Reporter) -> Views:
        try:
            found = source.read(report.stage("Reading", 0, _READING / 2))
        except ValueError as error:
            yield "reading", reading.account_view("Nothing is open", error=sentence(error))
            yield from hidden(*PANELS)
            return
        events = source.times.events(found, report.stage("Reading", _READING / 2, _READING))
        yield from _steps(Opened(source, found, events, seed, null, alpha == "fit"), report)

    is_lost = source.name == UPLOAD and not source.uploads
    seconds = _SECONDS.get(source.name, source.seconds + _ASSESSING_SECONDS)
    return Plan(
        partial(_built_in, source.name, seed) if source.name in BUILT_IN else run,
        limits.INLINE_SECONDS if is_lost else seconds,
        accepted={"source": source.name},
        cached=not source.is_file,
    )


def _steps(opened: Opened, report: Reporter) -> Views:
    begin, scale = _READING, (1 - _READING) / sum(weight for _, weight in STEPS)
    for views, weight in STEPS:
        yield from views(opened, _part(report, begin, weight * scale))
        begin += weight * scale


def _built_in(name: str, seed: int, report: Reporter) -> Views:
    """Panels that the source leaves unfilled are hidden."""
    filled = set()
    for panel, view in BUILT_IN[name](seed, report):
        filled.add(panel)
        yield panel, view
    yield from hidden(*(panel for panel in ("reading", *PANELS) if panel not in filled))


def _part(report: Reporter, begin: float, width: float) -> Reporter:
    return Reporter(lambda label, share: report.send(label, min(begin + share * width, 1)))
