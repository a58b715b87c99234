"""After a fault the user is told, the controls come back, and the next run works."""

from playwright.sync_api import expect

from benchmarks.server import Server
from tests.app.test_jobs import jobs


def test_a_killed_job(visit, server):
    page = visit("/?n=40&m=2")
    page.start_big_run()
    for job in jobs(server):
        job.kill()
    page.expect_message("was killed")
    expect(page.page.locator("#status")).to_be_hidden()
    assert page.type("Nodes", "50").counts[0] == 50


def test_a_server_restarted_under_an_open_page(visit, tmp_path):
    with Server(tmp_path) as first:
        page = visit("/?n=40&m=2", url=first.url)
        page.start_big_run()
        first.process.kill()
    page.expect_message("not answering")
    expect(page.page.locator("#status")).to_be_hidden()
    page.page.get_by_role("link", name="Degrees").click()
    page.expect_message("not answering")
    with Server(tmp_path, port=first.port):
        page.problems.clear()  # the browser logged its failed requests
        page.press("Run again")
        expect(page.page).to_have_title("Degrees · sc-explorer")
        page.page.get_by_role("link", name="Explore", exact=True).click()
        expect(page.page).to_have_title("Explore · sc-explorer")
        assert page.type("Nodes", "7000").counts[0] == 7000  # a job, on the new server
