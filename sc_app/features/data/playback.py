"""Timed data in the 3D view, with what assets/scene/timeline/moments.mjs needs to play it."""

import numpy as np

from sc_app.features.data.opened import Opened
from sc_app.kit.view import View
from sc_app.panels.scene.data import data_scene, drawn_nodes
from sc_app.panels.scene.payload import packed
from sc_core.common import Floats, Progress
from sc_core.parts import simplices_among
from sc_core.temporal import Events


def timed_scene(events: Events, opened: Opened, progress: Progress) -> View:
    """The events may lack some of the complex that the other panels show."""
    K = events.complex
    view = data_scene(K, progress, opened.is_cut, opened.reading.display_names)
    births = [K.birth_steps(d) for d in range(K.dim + 1)]
    nodes = drawn_nodes(K)
    drawn = [born[kept] for born, kept in zip(births, simplices_among(K, nodes), strict=True)]
    stops, times = np.unique(np.concatenate(drawn)), plain_times(events)
    view["data"]["timeline"] = {
        "births": [packed((born + 1).astype("<u4")) for born in drawn if len(born)],
        "first": int(stops[0]) + 1,
        "last": int(stops[-1]) + 1,
        "stops": packed((stops + 1).astype("<u4")),
        "counts": [packed(np.searchsorted(born, stops, "right").astype("<u4")) for born in births],
        "times": packed(times[stops].astype("<f8")),
        "end": float(times[-1]),
        "unit": time_unit(events),
    }
    if missing := max(sum(opened.complex.f_vector) - sum(K.f_vector), 0):
        view.setdefault("notes", []).append(
            f"This view leaves out the simplices that belong to no timed event: {missing:,} in all."
        )
    return view


def plain_times(events: Events) -> Floats:
    """The times as the browser takes them: dates are milliseconds since 1970."""
    if events.dates is None:
        return events.times.astype(float)
    return (events.dates - np.datetime64(0, "ms")) / np.timedelta64(1, "ms")


def time_unit(events: Events) -> str:
    if events.dates is not None:
        return "date"
    return "number" if events.timed else "order"
