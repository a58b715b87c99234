"""Learn: the live figures of one lesson."""

from sc_app.lessons.attachment import hubs, rule, transition
from sc_app.lessons.diffusion import diffusion
from sc_app.lessons.topology import holes, simplices
from sc_app.plan import Plan, Request
from sc_app.query import whole

_PLANS = (simplices, rule, hubs, transition, holes, diffusion)


def plan(request: Request) -> Plan:
    lesson = whole("lesson", request.query.get("lesson", "1"), "The lesson", 1, len(_PLANS))
    return _PLANS[lesson - 1](request.query)
