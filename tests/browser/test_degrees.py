import csv
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect

import sc_core as sc
from sc_app.kit import palette


def drawn_trace(tab, panel, name):
    return tab.page.wait_for_function(
        """([panel, name]) => document.querySelector(`[data-panel=${panel}] .plot`)
            ?.data?.find((trace) => trace.name === name)""",
        arg=[panel, name],
    ).json_value()


def saved_rows(tab, panel):
    return list(csv.reader(tab.download("CSV", panel).decode("utf-8-sig").splitlines()))


def test_curves_form_and_dimension_switch_without_the_server(visit):
    tab = visit("/degrees?p=0,1&n=2000&seed=1").unfold()
    requests = tab.record_requests()
    tab.page.get_by_role("checkbox", name="Slope").uncheck()
    tab.page.get_by_role("checkbox", name="Zeta fit").check()
    tab.page.get_by_role("radio", name="CCDF").check()
    tab.page.get_by_label("Simplices followed").select_option("Links")
    expect(tab.panel("history")).to_contain_text("links born later")
    drawn = tab.traces("distribution-0")
    assert [each["meta"]["when"]["curves"] for each in drawn] == ["law", "shifted", "zeta", "data"]
    degrees = sc.grow((0, 1), 2000, 1).degrees(0)
    data = [row for row in saved_rows(tab, "distribution-0") if row[0] == "nodes"]
    assert data
    for _, k, share in data:
        assert float(share) == pytest.approx((degrees >= float(k)).mean(), rel=1e-5)
    fold, plot = tab.page.get_by_text("Each dimension and its fits"), tab.panel("distribution-0")
    fold.click()
    tab.page.get_by_role("radio", name="PMF").check()  # while the plot is folded away
    fold.click()
    expect(plot.locator(".ytitle")).to_contain_text("log-binned")
    assert requests == []
    assert b"exact law" in tab.download("SVG", "distribution-1")


def test_k_min_and_runs_are_typed_in(visit):
    tab = visit("/degrees?p=0,1&n=2000&seed=1&d=4").unfold().type("k min", "3")
    expect(tab.page.get_by_label("Simplices followed")).to_have_value("0")
    fit = sc.fit_power_law(sc.grow((0, 1), 2000, 1).degrees(0), 3)
    assert tab.table("fits")[0][3:5] == ["3", f"{fit.n_tail:,}"]
    assert float(saved_rows(tab, "fits")[1][3]) == pytest.approx(fit.gamma)
    tab.type("Runs", "3")
    expect(tab.panel("distribution-0")).to_contain_text("Mean of 3 runs")
    expect(tab.page.get_by_text("The bands show one standard deviation")).to_be_visible()
    assert b"3 runs" in (svg := tab.download("SVG", "distribution-0"))
    assert b"seeds 1 to 3" in svg


def test_a_pinned_run_stays_as_ghosts_and_is_saved_with_its_settings(visit):
    tab = visit("/?p=0,1&n=200&seed=3&law=ccdf", dark=True)
    tab.press("Pin this run to compare").type("Seed", "4")
    assert tab.query["pin"] == "p_0,1_n_200_seed_3_m_1_epsilon_0"
    for name in ("degrees", "spectrum"):
        expect(tab.panel(name).locator(".pin-key")).to_have_text("This run: seed 4Pinned: seed 3")
    ghost = drawn_trace(tab, "degrees", "nodes, pinned")
    degrees = sc.grow((0, 1), 200, 3).degrees(0)
    assert ghost["y"] == pytest.approx([(degrees >= k).mean() for k in ghost["x"]], rel=1e-5)

    svg = ElementTree.fromstring(tab.download("SVG", "degrees"))
    text = " ".join("".join(each.itertext()) for each in svg.iterfind(".//{*}text"))
    assert (svg.get("width"), svg.get("height")) == ("178mm", "120mm")
    for part in ("links, exact law", "links, pinned", "N0 = 200, m = 1, ε = 0, seed 4.", "seed 3."):
        assert part in text

    tab.panel("degrees").locator(".menu summary").click()
    tab.press("Size…").type("Width", "10")
    expect(tab.page.get_by_role("button", name="Save as PNG")).to_be_disabled()
    tab.type("Width", "101,6").page.get_by_label("Resolution").select_option("150")
    with tab.page.expect_download() as saved:
        tab.press("Save as PNG")
    image = Image.open(saved.value.path())
    assert (image.size, round(image.info["dpi"][0])) == ((600, 709), 150)
    colours = {colour: n for n, colour in image.convert("RGB").getcolors(10**6)}
    assert colours[255, 255, 255] > 0.8 * 600 * 709
    assert colours[ImageColor.getrgb(palette.COLOURS[1])] > 100
    assert (tab.query["figsize"], tab.query["dpi"]) == ("101.6x120", "150")

    tab.press("Swap").settle().page.get_by_role("link", name="Degrees").click()
    expect(tab.page.locator("#page-degrees")).to_be_attached()
    ghost = drawn_trace(tab, "degrees", "nodes, pinned")
    assert ghost["meta"] == {"ghost": True}
    assert (tab.query["seed"], tab.query["pin"]) == ("3", "p_0,1_n_200_seed_4_m_1_epsilon_0")
    tab.press("Copy as Python").expect_message("copied")
    exec(tab.page.evaluate("navigator.clipboard.readText()"), made := {})
    assert (made["K"].growth.seed, made["pinned"].growth.seed) == (3, 4)
    tab.press("Unpin")
    expect(tab.page.locator(".pin-key")).to_have_count(0)


def test_a_zoom_outlasts_a_redraw_and_has_a_way_back(visit):
    tab = visit("/degrees?p=0,1&n=500&pin=nonsense")
    tab.expect_message("The pinned run must list settings")
    plot = tab.panel("degrees").locator(".plot")
    shown, back = "(plot) => plot._fullLayout.xaxis.range", plot.get_by_role("button")
    whole, box = plot.evaluate(shown), plot.bounding_box()
    for leave in (back.click, lambda: tab.page.keyboard.press("Escape")):
        tab.drag((box["x"] + 150, box["y"] + 50), (box["x"] + 300, box["y"] + 200))
        expect(back).to_have_text("Reset zoom")
        tab.page.evaluate("async () => (await import('/assets/plots.mjs')).redraw()")
        low, high = plot.evaluate(shown)
        assert whole[0] < low < high < whole[1]
        leave()
        expect(back).to_be_hidden()
        assert plot.evaluate(shown) == whole


def test_a_caption_names_the_complex_that_is_shown_and_not_the_other(visit):
    def caption():
        svg = ElementTree.fromstring(tab.download("SVG", "spectrum"))
        return "".join(list(svg.iterfind(".//{*}text"))[-1].itertext()).partition(": ")[2]

    tab = visit("/spectrum?p=1&n=20&source=florentine-families&maxdim=1")
    assert caption() == "p = (1), N0 = 20, m = 1, ε = 0, seed 7."
    tab.page.get_by_role("radio", name="Data").check()
    tab.settle()
    assert caption() == "Florentine families, dimensions up to 1."
