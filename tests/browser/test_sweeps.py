from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from sc_app.cli import main
from tests.browser.visit import PHONE

QUICK = "/sweeps?quality=quick"


def expect_opened(visited, link):
    expect(visited.page.locator("#page-explore")).to_be_attached()
    assert dict(parse_qsl(urlsplit(link).query)).items() <= visited.query.items()


def test_a_click_opens_the_complex_of_a_point(visit):
    visited = visit(QUICK)
    visited.choose("Quantity on the maps", "Number of simplices")
    expect(visited.panel("map0").get_by_role("heading")).to_have_text("Links")
    link = visited.traces("map0")[-1]["customdata"][15]
    seed = dict(parse_qsl(urlsplit(link).query))["seed"]
    assert f'"{seed}"' in visited.download("CSV", "map0").decode().splitlines()[16]
    visited.panel("map0").scroll_into_view_if_needed()
    box = visited.panel("map0").locator(".trace").last.locator(".point").nth(15).bounding_box()
    visited.page.mouse.move(box["x"] + 5, box["y"] + 5)
    expect(visited.panel("map0").locator(".hovertext")).to_contain_text("Exact")
    visited.page.mouse.click(box["x"] + 5, box["y"] + 5)
    expect_opened(visited, link)


def test_the_keyboard_reads_a_reason_and_opens_a_complex(visit):
    visited = visit(QUICK)
    links, spoken = visited.traces("map2")[-1]["customdata"], visited.page.locator("#point-spoken")
    visited.panel("map2").locator(".term").last.focus()
    visited.page.keyboard.press("Tab")
    expect(spoken).to_contain_text("adds no 3-simplices")
    expect(visited.panel("map2").locator(".hovertext")).to_contain_text("undefined")
    for key in ("ArrowUp", "ArrowRight", "Enter"):
        visited.page.keyboard.press(key)
    expect_opened(visited, links[8])


def test_a_link_to_a_costly_quantity_maps_it(visit):
    visited = visit(f"{QUICK}&map=roughness")
    expect(visited.panel("map0").get_by_role("heading")).to_have_text("Whole complex")
    expect(visited.panel("map1")).to_be_hidden()
    texts = visited.settle().traces("map0")[-1]["hovertext"]
    assert [text.startswith("<b>W<sup>2</sup> = ") for text in texts] == [True] * 28
    visited.choose("Quantity on the maps", "Betti number")
    assert "extra" not in visited.query
    expect(visited.panel("map1")).to_be_visible()


def test_a_first_tap_explains_a_point_and_a_second_opens_it(visit):
    visited = visit(QUICK, size=PHONE, has_touch=True, is_mobile=True)
    panel, link = visited.panel("map1"), visited.traces("map1")[-1]["customdata"][15]
    panel.scroll_into_view_if_needed()
    box = panel.locator(".trace").last.locator(".point").nth(15).bounding_box()
    visited.page.touchscreen.tap(box["x"] + 5, box["y"] + 5)
    visited.page.wait_for_timeout(500)
    expect(panel.locator(".hovertext")).to_contain_text("Seed of run 1")
    visited.page.touchscreen.tap(box["x"] + 5, box["y"] + 5)
    expect_opened(visited, link)


def test_cancel_keeps_what_has_been_drawn(visit):
    visited = visit("/sweeps?quality=large", wait=False)
    expect(visited.panel("map0")).to_contain_text("Unfinished", timeout=90_000)
    visited.press("Cancel").settle().expect_message("Cancelled")
    expect(visited.panel("map0").locator(".main-svg").first).to_be_visible()


def test_the_report_draws_every_figure_with_no_network(visit, tmp_path):
    path = tmp_path / "report.html"
    assert main(["reproduce", "--quick", "-o", str(path)]) == 0
    visited = visit("", url=path.as_uri(), wait=False, offline=True)
    expect(visited.page.locator(".plot:has(.trace)")).to_have_count(14)
    assert visited.serious_violations() == []
