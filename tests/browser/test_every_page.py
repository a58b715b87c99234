"""What holds on all pages: accessibility, both themes, and a phone's width."""

import pytest
from playwright.sync_api import expect

from sc_app.kit.page import find_pages
from tests.browser.visit import PHONE

QUICK = {"/sweeps": "?quality=quick", "/degrees": "?n=300", "/spectrum": "?n=300"}
PATHS = [page.path + QUICK.get(page.path, "") for page in find_pages()]
PATHS += ["/?n=40&t=30&node=1&m=2", "/learn?lesson=6"]


@pytest.mark.parametrize("path", PATHS)
def test_it_is_accessible_in_both_themes_and_fits_a_phone(visit, path):
    page = visit(path).unfold()
    assert page.serious_violations() == []
    page.unfold(False).press("Switch light and dark")  # folded plots wait, and are drawn once
    page.page.set_viewport_size(PHONE)
    expect(page.page.locator("html")).to_have_attribute("data-theme", "dark")
    assert page.unfold().serious_violations() == []
    assert page.page.evaluate("document.documentElement.scrollWidth") <= 390


def test_an_unknown_address_says_so(visit):
    expect(visit("/nowhere", wait=False).page.get_by_role("heading")).to_contain_text(
        "no such page"
    )
