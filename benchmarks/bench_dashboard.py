"""The dashboard as one user meets it: starting, moving a slider, playback and animations."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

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
# The dearest overlay: a new signal on every link at every frame, with arrows.
PAINT = _unpainted("""
    const values = new Float32Array(viewer.complex.count(1));
    const began = performance.now();
    for (let step = 0; step < 100; step++) {
        for (let i = 0; i < values.length; i++) values[i] = Math.sin(i + step / 10);
        viewer.overlay("a", { field: { values: { 1: values }, title: "Signal", arrows: true } });
        viewer.update();
    }
    return (performance.now() - began) / 100 / 1000;
""")


def _open(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("#content[data-run=done] [data-panel=spectrum] .main-svg")
    page.wait_for_timeout(1000)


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
            _open(page, server.url)
            times = [page.evaluate(SLIDE, position / 100) for position in range(25, 85, 3)]
            measured = f"median {duration(statistics.median(times))}, worst {duration(max(times))}"
            yield Row(
                "Slider release to new data in all views", measured, "0.5 s", max(times) <= 0.5
            )

            _open(page, server.url)
            rate = page.evaluate(DRAG)
            yield Row("Pictures while a slider is dragged", f"{rate:.1f} a second", "5", rate >= 5)

            _open(page, f"{server.url}/?p=0,0,1&n=2000")
            step = page.evaluate(STEP)
            yield Row(
                "A frame of playback at 2,000 nodes", duration(step), "16.7 ms", step <= 1 / 60
            )
            _open(page, f"{server.url}/?p=0,0,1&n=2000")
            frame = page.evaluate(PAINT)
            yield Row(
                "A frame of a signal on links at 2,000 nodes",
                duration(frame),
                "16 ms",
                frame <= 0.016,
            )
