"""The course in a browser: in the dashboard, from disk, and in a frame of another site."""

import pytest
from playwright.sync_api import expect

from sc_app.cli import main
from sc_app.features.learn.course import LESSONS
from tests.browser.visit import PROJECTOR

IS_DRAWN = """() => document.querySelector(".slide")?.ariaBusy === "false"
    && [...document.querySelectorAll(".pane-plot > div")].every((plot) => plot.data)"""
FAULTS = """() => {
    const faults = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const { data, parentElement: element } = texts.currentNode;
        if (!/[\\w]/.test(data) || !element.checkVisibility({ visibilityProperty: true })) continue;
        if (element.closest(".unseen, #js-plotly-tester")) continue;
        if (parseFloat(getComputedStyle(element).fontSize) < 18) faults.push(`small: ${data}`);
    }
    for (const box of [document.documentElement, document.querySelector(".slide > div")]) {
        if (box.scrollHeight > 768 || box.scrollWidth > 1024) faults.push("scrolls");
    }
    if (document.querySelector(".slide-figure").clientHeight < 430) faults.push("small figure");
    return faults;
}"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["lessons", "--out", str(folder / "week 3" / "course")]) == 0
    return folder


def drawn(frame):
    frame.wait_for_function(IS_DRAWN)
    return frame


def words(frame):
    return drawn(frame).locator(".slide-words").text_content().replace("\xa0", " ")


def unmarked(text):
    return text.replace("_{", "").replace("^{", "").replace("}", "")


def test_a_clicker_goes_through_the_whole_course_from_disk(visit, site):
    address = "/week%203/course/index.html?present=1"
    page = visit(address, url=site.as_uri(), wait=False, offline=True, size=PROJECTOR).page
    for lesson in LESSONS:
        assert unmarked(lesson.question) in words(page)
        expect(page.locator(".slide h2")).to_have_text(unmarked(lesson.premise))
        assert page.evaluate(FAULTS) == [], lesson.name
        for step in lesson.steps:
            page.keyboard.press("PageDown")
            assert (lesson.answer in words(page)) or step is not lesson.steps[0]
            expect(page.locator(".slide h2")).to_have_text(unmarked(lesson.claim))
            assert page.evaluate(FAULTS) == [], (lesson.name, step)
        page.keyboard.press("ArrowRight")
    expect(page.get_by_role("button", name="Next step")).to_be_disabled()


def test_a_slider_in_an_embedded_lesson_gives_what_the_dashboard_gives(visit, site):
    frame = '<iframe src="week 3/course/index.html?lesson=5&present=1&draws=1.4" height=600>'
    (site / "syllabus.html").write_text(frame.replace(">", " width=800></iframe>"))
    embedded = visit("/syllabus.html", url=site.as_uri(), wait=False).page.frames[1]
    served = visit("/learn?lesson=5&present=1&draws=1.5", size=PROJECTOR)
    assert served.page.evaluate(FAULTS) == []
    assert words(embedded) == words(served.page)
    for each in (embedded, served.page):
        each.get_by_role("slider").press("ArrowRight")
        assert "With m = 2 there are 26 holes" in words(each)
    # After a click on the slider, the arrow keys go back to turning the slides.
    served.page.get_by_role("slider").click()
    expect(served.page.locator(".slide")).to_be_focused()
    served.page.keyboard.press("ArrowLeft")
    assert words(served.page).startswith("Predict")
    served.page.keyboard.press("Escape")
    assert served.query == {"lesson": "5"}
    served.page.get_by_role("button", name="Present").press("Enter")
    served.page.keyboard.press("Space")
    assert "With m = 1.2 there are 5 holes" in words(served.page)
    assert served.query["present"] == "1"


def test_a_guess_is_judged_and_a_new_lesson_starts_clean(visit):
    page = visit("/learn?p=0,1&lesson=4")
    assert "measured" not in drawn(page.page).locator(".slide-figure").text_content()
    page.page.get_by_role("button", name="Halfway").click()
    assert words(page.page).startswith("No, the answer is C: Close to 2/3.")
    expect(page.page.locator(".slide-figure")).to_contain_text("measured")
    assert "theory gives 0.569" in words(page.type("Offset", "1").type("Triangles", "0.5").page)
    assert page.press("8. Exponents").query == {"p": "0,1", "lesson": "8"}
    page.page.go_back()
    assert "theory gives 0.569" in words(page.settle().page)


def test_a_released_link_opens_the_tools_of_the_3d_view(visit):
    page = visit("/learn?lesson=6&space=ring&node=0&heat=3", size=PROJECTOR, moving=True)
    expect(page.page.locator(".scene canvas").first).to_be_in_viewport()
    assert page.scene("[viewer.complex.count(0), viewer.options.node]") == [120, 0]
    assert page.query["heat"] == "3"
    page.page.goto(page.page.url.split("?")[0] + "?lesson=7&shape=tetrahedra&crowd=100&coupling=9")
    expect(page.page.locator(".gauge b").last).to_have_text("1.00")
