"""The first start against the release's, and the image's kernels against those of a native install.

SC_EXPLORER_RELEASE may name a folder with the release's source. By default git unpacks it.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.chromium import launch
from benchmarks.harness import Row, duration
from benchmarks.server import Server
from tools import image_processor

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "7a057f2"
KERNELS = """
import json, time, sc_core as sc
def best(work):
    times = []
    for _ in range(4):
        began = time.process_time(); work(); times.append(time.process_time() - began)
    return min(times)
small, large = sc.grow((0.3, 0.5, 0.2), 5000), sc.grow((0.3, 0.5, 0.2), 100000)
print(json.dumps({
    "layout": best(lambda: sc.force_layout(small)),
    "spectrum": best(lambda: sc.eigenvalue_cdf(large, 0)),
}))
"""


def _release(folder: Path) -> Path:
    if given := os.environ.get("SC_EXPLORER_RELEASE"):
        return Path(given)
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", str(folder)], input=archive, check=True)
    return folder


def _first_start(browser: Browser, source: Path, opens_at_once: bool) -> tuple[float, float]:
    """Seconds until the page is on screen, and until the complex is. No kernel is on disk."""
    with tempfile.TemporaryDirectory() as name:
        page, began = browser.new_page(), time.perf_counter()
        page.set_default_timeout(400_000)
        server = Server(Path(name), PYTHONPATH=str(source), NUMBA_CACHE_DIR=f"{name}/kernels")
        try:
            if not opens_at_once:  # the release opens the browser when it has compiled everything
                server.wait_for("Ready")
            page.goto(server.url)
            page.wait_for_selector("#page-explore")
            opened = time.perf_counter() - began
            page.wait_for_selector("#content[data-run] [data-panel=scene]:not(.stale) canvas")
            return opened, time.perf_counter() - began
        finally:
            page.close()
            server.stop()


def _kernel_times(**environment: str) -> dict[str, float]:
    printed = subprocess.check_output([sys.executable, "-c", KERNELS], env=os.environ | environment)
    return dict(json.loads(printed))


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        browser = launch(playwright)
        opened, ours = _first_start(browser, ROOT, True)
        _, theirs = _first_start(browser, _release(Path(name)), False)
    yield Row("The first start, until the page is on screen", duration(opened))
    measured = f"{ours / theirs:.2f}: {duration(ours)} against {duration(theirs)} for {RELEASE}"
    yield Row(
        "The first start, until the complex is on screen", measured, "0.5", ours <= theirs / 2
    )

    level = image_processor.supported()[0]
    with tempfile.TemporaryDirectory() as name:
        image = image_processor.settings(level, name)
        # They take turns, since a shared machine's speed drifts by more than the target allows.
        rounds = [(_kernel_times(), _kernel_times(**image)) for _ in range(4)]
    for work in rounds[0][0]:
        native, built = (min(each[work] for each in side) for side in zip(*rounds, strict=True))
        measured = f"{built / native:.2f}x the time of a native install"
        yield Row(
            f"The image's kernels for {level}: {work}", measured, "1.2x", built <= 1.2 * native
        )
