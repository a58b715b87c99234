import os
import warnings

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.chromium import find_chromium, launch
from benchmarks.server import Server
from tests.browser.visit import DESKTOP, Visit

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            message = "NO CHROMIUM, so the browser tests cannot run. Install one, or set CHROMIUM."
            if os.environ.get("CI") == "true":
                pytest.fail(message)
            warnings.warn(message, stacklevel=1)
            pytest.skip(message)
        yield launch(playwright)


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="package")
def spare_tabs():
    """A tab that has shown the dashboard keeps its compiled scripts, and so loads a page faster."""
    return []


@pytest.fixture
def visit(browser, server, spare_tabs):
    """`visit(path)` opens a page. Console errors and outside requests fail the test.

    Pictures do not glide unless `moving`, since every frame is painted in software. Another `url`,
    a `script` to run first, or `options` for the browser's context give the page a new profile.
    """
    visits, borrowed = [], []

    def new_tab(url, script=None, **options):
        context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options)
        if script:
            context.add_init_script(script)
        return Visit(context.new_page(), url)

    def open_page(
        path="/", *, wait=True, size=DESKTOP, dark=False, moving=False, url=server.url, **options
    ):
        if url != server.url or any(options.values()):
            tab = new_tab(url, **options)
        else:
            borrowed.append(tab := spare_tabs.pop() if spare_tabs else new_tab(url))
        visits.append(tab)
        tab.page.set_viewport_size(size)
        tab.page.emulate_media(
            color_scheme="dark" if dark else "light",
            reduced_motion="no-preference" if moving else "reduce",
        )
        tab.page.goto(url + path)
        return tab.settle() if wait else tab

    yield open_page
    problems = [problem for tab in visits for problem in tab.problems]
    for tab in visits:
        if tab in borrowed and not tab.page.is_closed():
            spare_tabs.append(tab.clear())
        else:
            tab.page.context.close()
    assert problems == []
