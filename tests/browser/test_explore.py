"""The main job: move a slider, and see the complex, its degrees and its spectrum."""

import pytest
from playwright.sync_api import expect

import sc_core as sc

LINKS = "Array.from(viewer.complex.rows(1))"


def views(page):
    return page.scene(LINKS), page.traces("degrees"), page.traces("spectrum")


def drag(page, label, share):
    slider = page.page.get_by_role("slider", name=label)
    box = slider.bounding_box()
    slider.hover()
    page.page.mouse.down()
    page.page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=3)
    page.page.mouse.up()


def test_it_opens_finished_and_fits_one_screen(visit):
    page = visit()
    assert page.counts == sc.grow((0.3, 0.5, 0.2), 300, 7).f_vector
    assert page.page.evaluate("document.documentElement.scrollHeight") <= 900
    for name in ("scene", "counts", "degrees", "spectrum"):
        expect(page.panel(name)).to_be_in_viewport(ratio=1)
    colours = """(() => {
        const copy = new OffscreenCanvas(200, 200).getContext("2d");
        copy.drawImage(viewer.canvas, 0, 0, 200, 200);
        return new Set(new Uint32Array(copy.getImageData(0, 0, 200, 200).data.buffer)).size;
    })()"""
    assert page.scene(colours) > 500
    assert page.scene("viewer.surface.painter.note") == ""  # WebGL did it


def test_a_slider_changes_all_three_views_and_the_link_brings_them_back(visit):
    page = visit(moving=True)
    before = views(page)
    drag(page, "p 3", 0.8)
    after = views(page.settle())
    assert all(old != new for old, new in zip(before, after, strict=True))
    p = [float(share) for share in page.query["p"].split(",")]
    assert sum(p) == pytest.approx(1, abs=1e-12)
    assert p[2] > 0.7
    assert p[0] / p[1] == pytest.approx(0.3 / 0.5, rel=0.02)
    assert after[0] == sc.grow(p, 300, 7).simplices(1).ravel().tolist()
    page.page.reload()
    assert views(page.settle()) == after


def test_typed_values_presets_and_dimension(visit):
    page = visit("/?n=60")
    assert page.type("p 1", "0.0005").query["p"].startswith("0.0005,")
    assert page.choose("Preset", "Barabási–Albert tree").counts == (60, 59)
    assert page.choose("Highest dimension D", "2").query["p"] == "0.5,0.5"
    expect(page.page.get_by_label("Preset")).to_have_value("")
    assert page.press("New seed").settle().query["seed"] != "7"
    page.choose("Preset", "Holes")
    expect(page.page.get_by_role("textbox", name="Attachments per node")).to_have_value("1.2")


@pytest.mark.parametrize("p", ["0.3,0.5,0.2", "0,0.2,0.2,0.2,0.2,0.2"])
def test_a_projector_hides_no_row_of_a_table(visit, p):
    page = visit(f"/?p={p}&n=80", size={"width": 1280, "height": 720}).unfold()
    hidden = "(boxes) => boxes.map((box) => box.scrollHeight - box.clientHeight > 1)"
    assert page.page.locator(".explore .table").evaluate_all(hidden) == [False, False]


def test_back_restores_the_settings(visit):
    page = visit("/?n=50")
    page.type("Nodes", "80")
    page.page.go_back()
    expect(page.page.get_by_role("textbox", name="Nodes")).to_have_value("50")
    assert page.settle().counts[0] == 50


def test_the_camera_stays_where_it_was_put(visit):
    page = visit("/?n=60", moving=True)
    page.drag((600, 400), (700, 450))
    turned = page.scene("`${viewer.camera}`")
    assert turned
    assert page.type("Seed", "3").scene("`${viewer.camera}`") == turned


def test_bad_input_is_explained_and_the_last_view_stays(visit):
    page = visit("/?n=60")
    before = views(page)
    for label, text, message in [
        ("Nodes", "", "is empty"),
        ("p 2", "-1", "from 0 to 1"),
        ("Nodes", "2", "from 4 to 1,000,000"),
        ("Nodes", "1e9", "from 4 to 1,000,000"),
    ]:
        page.type(label, text).expect_message(message)
        assert views(page) == before
    assert page.type("Nodes", "70").counts[0] == 70
    expect(page.page.locator("#message")).to_be_empty()


def test_a_mangled_link_keeps_what_it_can(visit):
    page = visit("/?p=0.5,nan&n=40&seed=%00&m=&t=x&camera=1,2&colour=constructor&law=7")
    page.expect_message("p2 must be a number")
    page.expect_message("The seed must be")
    assert page.counts == sc.grow((0.3, 0.5, 0.2), 40, 7).f_vector


def test_a_big_run_can_be_cancelled_and_is_replaced_by_a_newer_one(visit):
    page = visit("/?n=50")
    page.start_big_run()
    page.press("Cancel").expect_message("Cancelled")
    expect(page.page.locator("#status")).to_be_hidden()
    expect(page.panel("spectrum")).to_contain_class("stale")
    page.type("Nodes", "60")
    page.start_big_run()
    page.type("Nodes", "70")
    page.page.wait_for_timeout(1500)  # long enough for an old view to arrive, if any could
    assert page.counts[0] == page.scene("viewer.complex.size") == 70


def test_plots_save_as_pictures_and_numbers(visit):
    page = visit("/?n=100&law=ccdf")
    assert page.download("SVG", "degrees").startswith(b"<svg")
    assert page.download("PNG", "spectrum").startswith(b"\x89PNG")
    rows = [line.split(",") for line in page.download("CSV", "degrees").decode().splitlines()]
    degrees = sc.grow((0.3, 0.5, 0.2), 100, 7).degrees(0)
    saved = {int(row[1]): float(row[2]) for row in rows if row[0] == '"nodes"'}
    assert len(saved) > 5
    assert saved == pytest.approx({k: (degrees >= k).mean() for k in saved})
