"""Dynamics: one process on a grown complex or on data. With `format`, its Python code."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from sc_app.features.dynamics import growing, oscillators, signal, walkers
from sc_app.features.dynamics.options import Options
from sc_app.features.dynamics.recipe import recipe
from sc_app.features.dynamics.stage import MAX_SOLVED_NODES, Stage, require_playable
from sc_app.kit import subject
from sc_app.kit.pinned import described, pinned
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown, hidden
from sc_app.kit.view import View, sentence
from sc_app.panels.scene.grown import scene_seconds
from sc_app.panels.scene.payload import scene_data
from sc_core import SimplicialComplex, TooLargeError, UndefinedError
from sc_core.growth import Growth
from sc_core.parts import largest_component

ANIMATED = {"walk": walkers.views, "signal": signal.views, "oscillators": oscillators.views}

PANELS = {
    "walk": ("shares", "passage"),
    "signal": ("fading",),
    "oscillators": ("order",),
    "roughness": ("roughness",),
}


def plan(request: Request) -> Plan:
    chosen, options = subject.from_request(request), Options.read(request.query)
    growth, pin = chosen.growth, None
    if options.process == "roughness":
        growth = growth and growing.continued(growth, options.reach)
        pin = (pin := pinned(request.query)) and growing.continued(pin, options.reach)

    def run(report: Reporter) -> Views:
        progress = report.stage(chosen.verb, 0, 0.1)
        reading = chosen.source.read(progress) if isinstance(chosen, subject.Data) else None
        whole = reading.complex if reading else grown(cast(Growth, growth), progress)
        main = whole if growth else largest_component(whole)
        K = main if options.largest else whole
        if "format" in request.query:
            code = recipe(chosen, K, options, pin)
            yield "file", {"data": {"name": "Python code", "text": code}}
            return
        yield "components", _components_view(whole, main, options.largest)
        yield from hidden("no-holes")
        caption = described(growth) if growth else f"{chosen.title}, seed {options.seed}"
        caption += ", largest component" if K.count(0) < whole.count(0) else ""
        caption += f". Pinned: {described(pin)}" if pin else ""
        stage = None
        try:
            if options.process == "roughness":
                yield "scene", {}
                yield from growing.roughness_views(K, pin, caption, report)
            else:
                require_playable(K, options.process)
                names = reading.display_names(K) if reading else None
                picture = scene_data(K, report.stage("Laying out", 0.1, 0.3), names=names)
                stage = Stage(K, picture, caption)
                yield from ANIMATED[options.process](stage, options, report)
        except (UndefinedError, TooLargeError) as reason:
            yield "scene", stage.scene(None) if stage else {}
            first, *others = PANELS[options.process]
            yield first, {"reason": sentence(reason)}
            yield from hidden(*others)

    sizes = growth.expected_f_vector() if growth else chosen.expected_f_vector()
    seconds = _seconds(options.process, sizes, growth)
    seconds += _seconds(options.process, pin.expected_f_vector(), pin) if pin else 0
    made = chosen.plan(run, seconds)
    return replace(made, cached=False) if "format" in request.query else made


def _seconds(process: str, f_vector: Sequence[float], growth: Growth | None) -> float:
    """A rough cost."""
    size, entangled = sum(f_vector), 1 if growth and growth.m == 1 else 3
    if process == "walk":  # each further dimension makes the fronts of the elimination larger
        passage = 1e-6 * entangled**2 * size * 3.5 ** max(0, len(f_vector) - 4)
        return 0.05 + scene_seconds(f_vector) + passage
    if process == "roughness":
        return 0.05 + 8e-6 * entangled**2 * size
    solved = size if f_vector[0] <= MAX_SOLVED_NODES else 0
    return 0.05 + entangled * solved * (4e-5 if process == "signal" else 2e-4)


def _components_view(whole: SimplicialComplex, main: SimplicialComplex, largest: bool) -> View:
    if main.count(0) == whole.count(0):
        return {"hidden": True}
    share = f"{main.count(0):,} of its {whole.count(0):,} nodes"
    if largest:
        return {"notes": [f"Only the largest component of the data is used, with {share}."]}
    return {"notes": [f"The data is disconnected. The largest component has {share}."]}
