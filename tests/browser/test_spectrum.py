import csv
import io
import json

import numpy as np
import pytest
from playwright.sync_api import expect

import sc_core as sc
from sc_app.kit.encoding import encode
from sc_app.kit.view import with_error

PATH = "/spectrum?p=0,0,1&n=200&seed=1"


@pytest.fixture(scope="module")
def links():
    return sc.eigenvalue_cdf(sc.grow((0, 0, 1), 200, 1), 1)


def window_of(tab, d):
    return tuple(map(float, tab.query["window"].split(",")[d].split("-")))


def saved(tab, panel):
    return list(csv.DictReader(io.StringIO(tab.download("CSV", panel).decode("utf-8-sig"))))


def centre(tab, grip):
    box = tab.panel("spectrum-1").locator(f"[data-grip={grip}]").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(tab, x, y, pixels):
    tab.drag((x, y), (x + pixels, y))


def expect_fit(tab, cdf, window):
    fit = cdf.fit(window)
    for panel in ("spectrum-1", "dimensions"):
        expect(tab.panel(panel)).to_contain_text(with_error(fit.value, fit.error))
    return fit


def test_the_fit_in_the_browser_is_the_librarys(visit, links):
    page = visit("/nowhere", wait=False).page
    estimated = sc.eigenvalue_cdf(sc.grow((0.3, 0.5, 0.2), 6000, 7, m=3), 0)
    assert not estimated.exact
    ends = np.sort(np.random.default_rng(0).uniform(0, 8, (30, 2))).tolist()
    windows = [(0, 3), (3, 4), (0, 2.99999), (0, 1e-9), (2.99999, 3.00001), *ends]
    for cdf in (links, estimated):
        results = page.evaluate(
            """async ([bins, windows]) => {
                const { fit } = await import("/assets/pages/spectrum/fit.mjs");
                const numbers = (f) => (f.reason ? null : [f.value, f.error, f.count, f.line(2)]);
                return windows.map((window) => numbers(fit({ bins }, window)));
            }""",
            json.loads(encode([vars(cdf.bins), windows])),
        )
        for window, result in zip(windows, results, strict=True):
            if result is None:
                with pytest.raises(sc.UndefinedError):
                    cdf.fit(window)
            else:
                fit = cdf.fit(window)
                expected = [fit.value, fit.error, fit.n_eigenvalues, fit.line([2])[0]]
                assert result == pytest.approx(expected, rel=1e-8)


def test_a_dragged_window_moves_every_fit_without_the_server(visit, links):
    tab = visit(PATH).unfold()
    tab.panel("spectrum-1").scroll_into_view_if_needed()
    expect_fit(tab, links, None)
    requests = tab.record_requests()
    drag(tab, *centre(tab, "low"), 40)
    low, high = window_of(tab, 1)
    assert 0 < low < high == 3
    x, y = centre(tab, "high")
    drag(tab, x - 30, y, 25)  # the band, on the plot itself
    window = window_of(tab, 1)
    assert window[0] > low
    assert window[1] / window[0] == pytest.approx(high / low, rel=0.04)
    fit = expect_fit(tab, links, window)
    for panel, exponent in (("gap", -2 / fit.value), ("return", -fit.value / 2)):
        rows = [list(row.values()) for row in saved(tab, panel)]
        ends = [row[1:] for row in rows if row[0].startswith("links") and "d_s" in row[0]]
        (x0, y0), (x1, y1) = np.log(np.array(ends, dtype=float))
        assert (y1 - y0) / (x1 - x0) == pytest.approx(exponent)
    row = next(row for row in saved(tab, "spectrum-1") if row["fitted_share"])
    assert float(row["fitted_share"]) == pytest.approx(fit.line([float(row["lambda"])])[0])
    assert float(saved(tab, "dimensions")[1]["d_s"]) == pytest.approx(fit.value)
    assert f"{fit.value:.3f}".encode() in tab.download("SVG", "spectrum-1")
    tab.page.go_back()
    expect_fit(tab, links, (low, high))
    tab.press("Reset the window on links")
    expect_fit(tab, links, None)
    assert "window" not in tab.query
    assert requests == []


def test_a_window_comes_from_a_link_a_box_a_key_or_a_finger(visit, links):
    tab = visit(f"{PATH}&window=3-1,1-4&d=0", has_touch=True)
    tab.expect_message("replaced by the default")
    assert tab.query["window"] == ",1-4"
    expect_fit(tab, links, (1, 4))
    expect(tab.page.get_by_label("Boundary of")).to_have_value("1")
    tab.type("Window on links, to", "0.5").expect_message("It is still 1 to 4")
    tab.type("Window on links, to", "1.000001")
    expect(tab.panel("spectrum-1")).to_contain_text("Widen or move it")
    tab.type("Window on links, to", "2")
    expect_fit(tab, links, (1, 2))
    tab.panel("spectrum-1").get_by_role("slider", name="lower end").press("Home")
    expect_fit(tab, links, (0, 2))
    tab.panel("spectrum-1").scroll_into_view_if_needed()
    x, y = centre(tab, "high")
    touch = tab.page.context.new_cdp_session(tab.page)
    for kind, shift in (("touchStart", 0), ("touchMove", 25), ("touchMove", 50)):
        points = [{"x": x + shift, "y": y}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert centre(tab, "high")[0] == pytest.approx(x + 50, abs=2)
    expect_fit(tab, links, window_of(tab, 1))


def test_growing_enough_keeping_a_window_and_opening_a_mode(visit):
    tab = visit("/spectrum?p=0,1&n=150&seed=1").unfold()
    tab.type("Window on nodes, to", "1/3")
    expect(tab.panel("spectrum-0")).to_contain_text("Too uncertain")
    expect(tab.panel("dimensions").locator("tbody tr").first).not_to_contain_text("±")
    tab.type("Window on nodes, to", "1,5")
    tab.panel("spectrum").get_by_role("button", name="Grow to").click()
    n_nodes = int(tab.settle().query["n"])
    cdf = sc.eigenvalue_cdf(sc.grow((0, 1), n_nodes, 1), 0)
    low = cdf.fit("low")
    for fit in (low, cdf.fit((0, 1.5))):
        for panel in ("spectrum-0", "dimensions"):
            expect(tab.panel(panel)).to_contain_text(with_error(fit.value, fit.error))
    tab.settle()
    curve = next(each for each in tab.traces("convergence") if each["name"] == "nodes, low end")
    assert (curve["x"][-1], curve["y"][-1]) == (n_nodes, pytest.approx(low.value, rel=1e-4))

    tab.type("Nodes N", "150")
    tab.panel("spectrum-0").locator(".plot").scroll_into_view_if_needed()
    third, fourth = np.linalg.eigvalsh(sc.grow((0, 1), 150, 1).laplacian(0).toarray())[3:5]
    tab.page.mouse.click(*tab.on_plot("spectrum-0", np.sqrt(third * fourth), 3 / 149))
    expect(tab.panel("scene")).to_be_visible()
    assert [tab.query[key] for key in ("show", "of", "nth", "n")] == ["modes", "0", "3", "150"]
    tab.page.get_by_role("navigation").get_by_role("link", name="Spectrum").click()
    expect(tab.page.get_by_role("textbox", name="Window on nodes, to")).to_have_value("1.5")
