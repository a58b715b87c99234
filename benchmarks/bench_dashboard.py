"""The dashboard as one user meets it: starting, moving a slider, and playback."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.chromium import launch
from benchmarks.harness import Row, duration
from benchmarks.server import Server, Tab

# Software WebGL is no measure of a real machine, so both scripts stop short of painting.
SLIDE = """async (position) => {
    const { viewer } = (await import("/assets/scene/panel.mjs")).scene;
    const { on } = await import("/assets/events.mjs");
    viewer.painter.paint = () => {};
    const slider = document.querySelector("[data-q='3'] [type=range]");
    const [before, drawn, began] = [viewer.complex, new Set(), performance.now()];
    const finished = new Promise((done) => on("plot", (plot) => {
        if (drawn.add(plot).size === 2 && viewer.complex !== before) done(performance.now());
    }));
    slider.value = position;
    slider.dispatchEvent(new Event("change", { bubbles: true }));
    return ((await finished) - began) / 1000;
}"""
STEP = """async () => {
    const { viewer } = (await import("/assets/scene/panel.mjs")).scene;
    const state = await import("/assets/state.mjs");
    viewer.painter.paint = () => {};
    const began = performance.now();
    for (let t = 1901; t <= 2000; t++) {
        state.set({ t }, "view");
        viewer.paint();
    }
    return (performance.now() - began) / 100 / 1000;
}"""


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

            _open(page, f"{server.url}/?p=0,0,1&n=2000")
            step = page.evaluate(STEP)
            yield Row(
                "A frame of playback at 2,000 nodes", duration(step), "16.7 ms", step <= 1 / 60
            )
