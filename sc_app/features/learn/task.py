"""Learn: the live figures of one lesson."""

from sc_app.features.learn.attachment import rule, transition
from sc_app.features.learn.diffusion import diffusion
from sc_app.features.learn.hubs import hubs
from sc_app.features.learn.synchrony import synchrony
from sc_app.features.learn.topology import holes, simplices
from sc_app.kit.plan import Plan, Request
from sc_app.kit.query import whole

_PLANS = (simplices, rule, hubs, transition, holes, diffusion, synchrony)


def plan(request: Request) -> Plan:
    lesson = whole("lesson", request.query.get("lesson", "1"), "The lesson", 1, len(_PLANS))
    return _PLANS[lesson - 1](request.query)
