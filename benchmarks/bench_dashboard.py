"""The dashboard as one user meets it: starting, moving a slider, playback and animations."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from playwright.sync_api import Page, sync_playwright

from benchmarks.bench_picture import VIEWER
from benchmarks.chromium import launch
from benchmarks.harness import Row, duration
from benchmarks.server import Server, Tab


def _unpainted(body: str) -> str:
    """A script that stops short of painting, since software WebGL is no measure of a device."""
    return f"async (argument) => {{ {VIEWER} viewer.surface.painter.paint = () => {{}}; {body} }}"


SLIDE = _unpainted("""
    const { on } = await import("/assets/events.mjs");
    const slider = document.querySelector("[data-q='3'] [type=range]");
    const [before, drawn, began] = [viewer.complex, new Set(), performance.now()];
    const finished = new Promise((done) => on("plot", (plot) => {
        if (drawn.add(plot).size === 2 && viewer.complex !== before) done(performance.now());
    }));
    slider.value = argument;
    slider.dispatchEvent(new Event("change", { bubbles: true }));
    return ((await finished) - began) / 1000;
""")
STEP = _unpainted("""
    const state = await import("/assets/state.mjs");
    const began = performance.now();
    for (let t = 1901; t <= 2000; t++) {
        state.set({ t }, "view");
        viewer.update();
    }
    return (performance.now() - began) / 100 / 1000;
""")
# A hand that moves a slider at every frame. It returns how many complexes are shown a second.
DRAG = _unpainted("""
    const slider = document.querySelector("[data-q='3'] [type=range]");
    const [seen, began] = [new Set([viewer.complex]), performance.now()];
    while (performance.now() - began < 3000) {
        slider.value = 0.2 + (performance.now() - began) / 4000;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await frame();
        seen.add(viewer.complex);
    }
    slider.dispatchEvent(new Event("change", { bubbles: true }));
    return (seen.size - 1) / 3;
""")
# The first ten seconds of an animation, as the browser computes and lays them out.
FRAMES = _unpainted("""
    const dynamics = await import("/assets/pages/dynamics.mjs");
    while (!dynamics.player.process) await frame();
    document.querySelector("[data-action=motion-play]").click();
    return Array.from({ length: 600 }, () => {
        const began = performance.now();
        dynamics.frame(1 / 60);
        viewer.update();
        document.body.offsetHeight;
        return (performance.now() - began) / 1000;
    });
""")
ANIMATIONS = {
    "200 walkers": "walkers=200",
    "a signal on links": "process=signal",
    "oscillators on nodes": "process=oscillators&coupling=1",
    "oscillators on links": "process=oscillators&carrier=1&coupling=30",
}


def _open(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("#content[data-run=done] .plot .main-svg", timeout=120_000)
    page.wait_for_timeout(1000)


def _explore(page: Page, url: str) -> Iterator[Row]:
    _open(page, url)
    times = [page.evaluate(SLIDE, position / 100) for position in range(25, 85, 3)]
    measured = f"median {duration(float(np.median(times)))}, worst {duration(max(times))}"
    yield Row("Slider release to new data in all views", measured, "0.5 s", max(times) <= 0.5)

    _open(page, url)
    rate = page.evaluate(DRAG)
    yield Row("Pictures while a slider is dragged", f"{rate:.1f} a second", "5", rate >= 5)

    _open(page, f"{url}/?p=0,0,1&n=2000")
    step = page.evaluate(STEP)
    yield Row("A frame of playback at 2,000 nodes", duration(step), "16.7 ms", step <= 1 / 60)


def _animations(page: Page, url: str) -> Iterator[Row]:
    page.emulate_media(reduced_motion="reduce")  # so that each process waits at its start
    for name, query in ANIMATIONS.items():
        _open(page, f"{url}/dynamics?p=0,0,1&n=2000&{query}")
        median, slow = np.percentile(page.evaluate(FRAMES), (50, 95))
        measured = f"median {duration(median)}, 95% within {duration(slow)}"
        yield Row(f"A frame of {name} at 2,000 nodes", measured, "16 ms", slow <= 0.016)


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        with Server(Path(folder)):
            pass  # so that the next start is a later one
        began = time.perf_counter()
        server = Server(Path(folder))
        Tab(server.port).views("explore")
        start = time.perf_counter() - began
        yield Row("A later start, to the first computed answer", duration(start), "4 s", start <= 4)

        with server, sync_playwright() as playwright:
            page = launch(playwright).new_page(viewport={"width": 1440, "height": 900})
            yield from _explore(page, server.url)
            yield from _animations(page, server.url)
