"""Playback, inspecting, diffusion and sharing, each against the library."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.linalg import expm

import sc_core as sc
from tests.core.growth import naive

P = (0.3, 0.5, 0.2)
DRAWN = """viewer.sight.picture.layers.map(({ members, count }, d) =>
    Array.from(members.subarray(0, count * (d + 1))))"""


def test_what_is_drawn_at_a_step_is_the_complex_grown_that_far(visit):
    page = visit("/?n=120&m=1.5&law=ccdf", moving=True)
    calls = page.record_requests()
    for t in (4, 5, 77):
        page.page.get_by_role("slider", name="Timeline").fill(str(t))
        K = sc.grow(P, t, 7, m=1.5)
        assert page.scene(DRAWN) == [K.simplices(d).ravel().tolist() for d in range(3)]
        assert page.counts == K.f_vector
    expect(page.panel("degrees")).to_contain_text("at 77 nodes")
    nodes = next(trace for trace in page.traces("degrees") if trace["name"] == "nodes")
    assert nodes["y"] == pytest.approx([(K.degrees(0) >= k).mean() for k in nodes["x"]])

    page.page.get_by_role("radio", name="PMF").check()
    expect(page.panel("degrees")).to_contain_text("log-binned")
    nodes = next(trace for trace in page.traces("degrees") if trace["name"] == "nodes")
    binned = sc.degree_distribution(K, 0).pmf
    assert nodes["y"] == pytest.approx(binned[binned > 0])

    frame = page.press("Options").scene("viewer.framing.frame")
    page.page.keyboard.press(".")
    assert page.counts[0] == 78
    page.page.keyboard.press(",")
    page.page.get_by_label("Steps a second").select_option("100")
    page.press("Play or pause (K)")
    expect(page.page.locator(".scene .clock")).to_have_text("120 / 120")
    assert page.scene("viewer.framing.frame") == frame
    assert calls == []


@pytest.mark.parametrize("epsilon", [0, "lower"])
def test_the_narrated_chance_is_the_rules(visit, epsilon):
    page = visit(f"/?n=16&t=4&epsilon={epsilon}")
    expect(page.page.locator(".scene .narration")).to_have_text(
        "Growth starts from one tetrahedron."
    )
    for node in range(4, 16):
        told = page.press("One step forward (full stop)").page.inner_text(".scene .narration")
        found = re.fullmatch(
            rf"Node {node} attaches with .* ([\d-]+)\. That \w+ has degree (\d+).* is ([\d.]+)%\.",
            told,
        )
        base = tuple(map(int, found[1].split("-")))
        before, after = (naive.as_set(sc.grow(P, n, 7, epsilon=epsilon)) for n in (node, node + 1))
        chance = naive.base_chances(before, P, naive.model_weight(epsilon))[base] / P[len(base) - 1]
        assert max(after - before, key=len) == (*base, node)
        assert int(found[2]) == naive.degree(before, base)
        assert float(found[3]) == pytest.approx(100 * chance, abs=0.5 if chance > 0.09 else 0.05)


def test_a_click_inspects_a_node_and_heat_spreads_from_it(visit):
    page = visit("/?n=40&material=glass")
    K = sc.grow(P, 40, 7)
    node = int(K.degrees(0).argmax())
    x, y = page.places()[node]
    canvas = page.page.locator("canvas")
    canvas.hover(position={"x": x, "y": y})
    expect(page.page.locator(".hover")).to_have_text(f"Node {node} degree {K.degrees(0)[node]}")
    canvas.click(position={"x": x, "y": y})
    card = page.page.locator(".inspector")
    expect(card).to_contain_text(f"Degree {K.degrees(0)[node]} ")
    expect(card).to_contain_text(f"{(K.simplices(2) == node).sum()} triangles")
    opacity = page.colours(0)[:, 3]
    assert set(np.flatnonzero(opacity == 255)) == {node, *K.to_networkx()[node]}

    time = float(page.press("Drop heat here").query["heat"])
    expected = expm(-time * K.laplacian(0).toarray())[node]
    heat = page.scene("Array.from(viewer.field.values[0])")
    assert heat == pytest.approx(expected, abs=1e-9)
    assert heat == pytest.approx(sc.dynamics.diffuse(K, 0, np.eye(40)[node], [time])[0], abs=1e-8)


def test_a_copied_link_restores_settings_options_and_moment(visit):
    page = visit("/?n=50&seed=3")
    page.press("Options").page.get_by_role("checkbox", name="Faces").uncheck()
    page.page.get_by_label("Colour", exact=True).select_option("age")
    page.page.get_by_role("slider", name="Timeline").fill("21")
    page.page.locator("canvas").press("ArrowLeft")
    page.press("Copy link").expect_message("Link copied")
    link = page.page.evaluate("navigator.clipboard.readText()")
    other = visit(link[link.index("/?") :])
    everything = f"[viewer.options, `${{viewer.camera}}`, {DRAWN}]"
    assert other.scene(everything) == page.scene(everything)
    assert other.scene("[viewer.options.t, viewer.options.colour]") == [21, "age"]


def test_settings_carry_between_pages_and_the_picture_that_is_left_is_freed(visit):
    page = visit("/?n=55&seed=4")
    page.scene("void (window.left = new WeakRef(viewer.complex.data))")
    page.page.get_by_role("link", name="Degrees").click()
    expect(page.page).to_have_title(re.compile("Degrees"))
    expect(page.page.get_by_role("textbox", name="Nodes")).to_have_value("55")
    page.settle().page.go_back()
    expect(page.page).to_have_title(re.compile("Explore"))
    assert page.settle().counts == sc.grow(P, 55, 4).f_vector
    page.page.request_gc()
    assert page.page.evaluate("left.deref() === undefined")


def test_presenting_fills_the_screen(visit):
    page = visit("/?n=30").press("Present")
    assert page.panel("scene").bounding_box() == {"x": 0, "y": 0, "width": 1440, "height": 900}
    page.page.keyboard.press("PageUp")
    expect(page.page.locator(".scene .narration")).to_contain_text("Node 29 attaches")
    page.page.keyboard.press("Escape")
    expect(page.panel("degrees")).to_be_visible()


def test_the_saved_view_plays_inspects_and_colours_offline(visit, browser, tmp_path):
    saved = tmp_path / "complex.html"
    saved.write_bytes(visit("/?n=12&material=glass").download("HTML", "scene"))
    with browser.new_context(offline=True, reduced_motion="reduce") as context:
        page = context.new_page()
        page.goto(saved.as_uri())
        expect(page.locator(".names span")).to_have_count(12)
        place = page.locator(".names span").last.get_attribute("style")
        page.locator("canvas").press("ArrowLeft")
        expect(page.locator(".names span").last).not_to_have_attribute("style", place)
        page.get_by_label("Colour").select_option("age")
        expect(page.locator(".legend")).to_contain_text("Age, in steps")
        page.get_by_role("slider", name="Timeline").fill("9")
        expect(page.locator(".narration")).to_contain_text("Node 8 attaches")
        x, y = page.evaluate(
            """async () => {
                const { Viewer } = await import("scene/viewer.mjs");
                const viewer = Viewer.of(document.querySelector(".stage"));
                viewer.update();
                return viewer.sight.centreOf({ d: 0, index: 2 });
            }"""
        )
        page.locator("canvas").first.click(position={"x": x, "y": y})
        degree = sc.grow(P, 9, 7).degrees(0)[2]
        expect(page.locator(".inspector")).to_contain_text(f"Node 2Degree {degree} (exact)")
