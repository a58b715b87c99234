import os
import warnings

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.chromium import find_chromium, launch
from benchmarks.server import Server
from tests.browser.visit import Visit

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


@pytest.fixture
def visit(browser, server):
    """`visit(path)` opens a page in a new profile. Console errors and outside requests fail."""
    visits = []

    def open_page(path="/", *, url=server.url, wait=True, script=None, **options):
        defaults = {"viewport": {"width": 1440, "height": 900}, "color_scheme": "light"}
        context = browser.new_context(**defaults | options)
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        if script:
            context.add_init_script(script)
        visits.append(Visit(context.new_page(), url))
        visits[-1].page.goto(url + path)
        return visits[-1].settle() if wait else visits[-1]

    yield open_page
    for each in visits:
        each.page.context.close()
    assert [problem for each in visits for problem in each.problems] == []
