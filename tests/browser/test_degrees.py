import csv

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import sc_core as sc


def saved_rows(tab, panel):
    return list(csv.reader(tab.download("CSV", panel).decode("utf-8-sig").splitlines()))


def test_curves_form_and_dimension_switch_without_the_server(visit):
    tab = visit("/degrees?p=0,1&n=2000&seed=1")
    requests = []
    tab.page.on("request", lambda r: r.url.startswith("http") and requests.append(r.url))
    tab.page.get_by_role("checkbox", name="Slope").uncheck()
    tab.page.get_by_role("checkbox", name="Zeta fit").check()
    tab.page.get_by_role("radio", name="CCDF").check()
    tab.page.get_by_label("Simplices followed").select_option("Links")
    expect(tab.panel("history")).to_contain_text("links born later")
    drawn = tab.traces("distribution-1")
    assert [each["meta"]["when"]["curves"] for each in drawn] == ["law", "shifted", "zeta", "data"]
    degrees = sc.grow((0, 1), 2000, 1).degrees(1)
    data = [row for row in saved_rows(tab, "distribution-1") if row[0] == "links"]
    assert data
    for _, k, share in data:
        assert float(share) == pytest.approx((degrees >= float(k)).mean(), rel=1e-5)
    # Chromium asks for the tab's icon again whenever the address changes.
    assert [url for url in requests if not url.endswith("/logo.svg")] == []
    assert b"exact law" in tab.download("SVG", "distribution-1")


def test_k_min_and_runs_are_typed_in(visit):
    tab = visit("/degrees?p=0,1&n=2000&seed=1&d=4").type("k min", "3")
    expect(tab.page.get_by_label("Simplices followed")).to_have_value("0")
    fit = sc.fit_power_law(sc.grow((0, 1), 2000, 1).degrees(0), 3)
    assert tab.table("fits")[0][3:5] == ["3", f"{fit.n_tail:,}"]
    assert float(saved_rows(tab, "fits")[1][3]) == pytest.approx(fit.gamma)
    tab.type("Runs", "3")
    expect(tab.panel("distribution-0")).to_contain_text("Mean of 3 runs")
    expect(tab.page.get_by_text("Bands: one standard deviation")).to_be_visible()


def test_the_page_fits_a_phone_and_is_accessible(visit):
    tab = visit("/degrees", viewport={"width": 390, "height": 844})
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 390
    found = Axe().run(tab.page).response["violations"]
    assert [each["id"] for each in found if each["impact"] in ("serious", "critical")] == []
