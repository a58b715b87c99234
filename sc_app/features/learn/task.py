"""Learn: one slide of one lesson, and the panels under it."""

from sc_app.features.learn.course import LESSONS
from sc_app.kit import limits
from sc_app.kit.plan import Plan, Reporter, Request, Views
from sc_app.kit.query import whole
from sc_app.kit.view import View

_HIDDEN: View = {"hidden": True}


def plan(request: Request) -> Plan:
    number = whole("lesson", request.query.get("lesson", "1"), "The lesson", 1, len(LESSONS))
    lesson = LESSONS[number - 1]
    values = lesson.read(request.query)

    def run(report: Reporter) -> Views:
        slide = lesson.slide(**values)
        folded = {"plot": _HIDDEN, "boundary": _HIDDEN, **slide.views}
        yield "next", folded.pop("next")
        yield "slide", {"data": {"slide": slide.shown(), "folded": folded}}

    accepted = {"lesson": str(number)} if "lesson" in request.query else {}
    return Plan(run, limits.INLINE_SECONDS, accepted)
