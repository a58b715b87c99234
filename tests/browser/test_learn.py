import numpy as np
from playwright.sync_api import expect
from scipy.spatial import ConvexHull

from sc_app.features.learn.text import LESSONS

LIT = "viewer.overlay.lit?.simplices[1]?.length ?? 0"


def order(page):
    return float(page.page.locator(".gauge b").last.inner_text())


def heated(page):
    return page.scene("viewer.options.heat.filter((h) => h > 0.1 / viewer.complex.size).length")


def outline(page):
    page.page.wait_for_function(
        "async () => !(await import('/assets/scene/panel.mjs')).scene.viewer.moving"
    )
    corners = np.reshape(page.scene("[...viewer.screen]"), (-1, 4))[:, :2]
    whole = ConvexHull(corners).volume
    return max(ConvexHull(np.delete(corners, i, 0)).volume for i in range(4)) / whole


RESULTS = {
    "Tetrahedron": lambda page: outline(page) < 0.8,  # no three corners fill the outline
    "No triangles": lambda page: page.scene("viewer.picture.layers[2].count") == 0,
    "D = 4": lambda page: page.scene(LIT) > 100,
    "m = 1": lambda page: page.scene(LIT) == 0,
    "m = 2": lambda page: page.scene(LIT) > 40,
    "Heat a ring": lambda page: heated(page) < 20,
    "Heat a torus": lambda page: 250 < heated(page) < 350,  # a Gaussian patch has about 300
    "Heat tetrahedra": lambda page: heated(page) == 600,
    "Large tree": lambda page: order(page) < 0.5,
    "Large tetrahedra": lambda page: order(page) > 0.95,
}


def test_every_lesson_and_everything_to_try(visit):
    page = visit("/learn?p=0,1", reduced_motion="reduce")
    assert set(RESULTS) <= {each.button for lesson in LESSONS for each in lesson.tries}
    for number, lesson in enumerate(LESSONS, 1):
        clean = {"p": "0,1"} | ({"lesson": str(number)} if number > 1 else {})
        assert page.query == clean
        article = page.page.locator("article:visible")
        expect(article.get_by_role("heading", level=2)).to_have_text(lesson.title)
        expect(article.locator("mjx-container[display] svg").first).to_be_visible()
        expect(article.locator("[data-mjx-error]")).to_have_count(0)
        for each in lesson.tries:
            query = page.press(each.button).settle().query
            query.pop("camera", None)
            assert query == clean | each.values
            expect(article.locator("[aria-pressed=true]")).to_have_text([each.button])
            expect(page.page.locator("#message")).to_be_empty()
            expect(page.page.locator("[data-panel].stale:visible")).to_have_count(0)
            assert each.button not in RESULTS or RESULTS[each.button](page), each.button
        if lesson is not LESSONS[-1]:
            page.press("Next lesson →").settle()
    page.page.get_by_role("link", name="in Dynamics").click()
    expect(page.page.get_by_role("textbox", name="Nodes", exact=False).first).to_have_value("2000")
    assert page.query["p"] == "0,0,1"
