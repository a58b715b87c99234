"""After a fault the run goes on, or the user is told and the next run works."""

import re
from collections import Counter

from playwright.sync_api import expect

import sc_core as sc
from benchmarks.server import Server
from tests.app.test_jobs import eventually, jobs
from tests.browser.proxy import proxy_for


def forgive_the_network(page):
    """The browser logs each failed request."""
    page.problems[:] = [text for text in page.problems if "Failed to load resource" not in text]


def test_a_killed_job_and_a_closed_tab(visit, server):
    page = visit("/?n=40&m=2")
    page.start_big_run()
    eventually(lambda: jobs(server))
    for job in jobs(server):
        job.kill()
    page.expect_message("was killed")
    expect(page.page.locator("#status")).to_be_hidden()
    assert page.type("Nodes", "50").counts[0] == 50

    page.start_big_run()
    eventually(lambda: jobs(server))
    # Chromium ends a tab that is busy for 0.5 s without `pagehide`, so the first picture must be
    # painted. The next one comes only when all the nodes are laid out.
    eventually(lambda: page.scene("viewer.surface.finish() ?? viewer.complex.size") > 50)
    page.page.evaluate("() => new Promise((done) => requestIdleCallback(done))")
    with page.page.expect_event("close"):
        page.page.close(run_before_unload=True)
    eventually(lambda: not jobs(server))  # a tab that is only silent keeps its job for an hour


def test_a_server_restarted_under_an_open_page(visit, tmp_path):
    """These servers get their requests with the prefix, as some proxies leave it."""
    with Server(tmp_path, "--prefix", "/lab") as first:
        page = visit("/?n=40&m=2", url=f"{first.url}/lab")
        page.start_big_run()
        first.process.kill()
    expect(page.page.locator("#status-label")).to_have_text("Reconnecting")
    page.expect_message("not answering")
    with Server(tmp_path, "--prefix", "/lab", port=first.port) as second:
        eventually(lambda: jobs(second))  # the run is taken up again, with no click
        expect(page.page.locator("#message")).to_be_empty()
        assert page.type("Nodes", "50").counts[0] == 50
    forgive_the_network(page)


def test_lost_answers_do_not_lose_the_run(visit, server):
    """Of every request's attempts, the first two fail after the server has answered them."""
    attempts, faults = Counter(), ["dropped", "cut", "502"]

    def fault(path, body):
        if "_dash-update" in path:
            request, failures = ("page", 1) if b"content.children" in body else (body, 2)
            attempts[path, request] += 1
            if attempts[path, request] <= failures:
                return faults[attempts.total() % 3]
        return None

    with proxy_for(server) as proxy:
        page = visit("/?p=1&n=40&seed=81", url=proxy.url)
        page.page.evaluate(
            """() => {
                const label = document.querySelector("#status-label");
                window.said = [];
                new MutationObserver(() => said.push(label.textContent))
                    .observe(label, { childList: true });
            }"""
        )
        proxy.fault = fault
        assert page.type("Nodes", "8000").counts == sc.grow((1,), 8000, 81).f_vector
        assert any("cacheKey" in path for path, _ in attempts)
        assert "Reconnecting" in page.page.evaluate("said")
        expect(page.page.locator("#content")).to_have_attribute("data-run", "done")
        expect(page.page.locator("[data-panel].stale")).to_have_count(0)
        expect(page.page.locator("#status")).to_be_hidden()
        forgive_the_network(page)
        assert page.problems == []
        page.page.get_by_role("link", name="Degrees").click()
        expect(page.page).to_have_title("Degrees · sc-explorer")
        page.page.close()
    page.problems.clear()  # Dash's renderer, which fetches the pages, throws when it loses one


def test_it_works_behind_a_proxy_that_the_server_knows_nothing_of(visit, server):
    """Any request outside the prefix is among the page's problems."""
    with proxy_for(server, "/user/ada/proxy/8050") as proxy:
        page = visit("/?n=60", url=proxy.url)
        assert page.counts[0] == 60
        assert page.traces("degrees")
        page.page.get_by_role("link", name="Learn").click()
        expect(page.page).to_have_url(re.compile(f"^{proxy.url}/learn"))
        expect(page.page.locator("nav [aria-current=page]").first).to_have_text("Learn")
        link = page.page.locator("#page-learn a.button[href*='n=']").first  # from a view
        link.hover()
        assert link.get_attribute("href").startswith(f"{proxy.url}/")
        link.click()
        expect(page.page).not_to_have_title("Learn · sc-explorer")
        page.settle().page.goto(f"{proxy.url}/degrees/?n=60")
        assert page.settle().traces("degrees")
        page.page.get_by_role("link", name="Explore", exact=True).click()
        page.page.wait_for_selector("#page-explore")
        assert page.settle().counts[0] == 60
        assert page.problems == []
        page.page.goto(f"{proxy.url}?n=70", wait_until="commit")  # without the last slash
        expect(page.page).to_have_url(re.compile(f"^{proxy.url}/\\?n=70"))
        page.page.close()
    page.problems.clear()  # the browser had begun to fetch scripts for the first address
