from playwright.sync_api import expect

from sc_app.features.learn.text import LESSONS


def test_every_lesson_and_everything_to_try(visit):
    page = visit("/learn", reduced_motion="reduce")
    for lesson in LESSONS:
        article = page.page.locator("article:visible")
        expect(article.get_by_role("heading", level=2)).to_have_text(lesson.title)
        expect(article.locator("mjx-container[display] svg").first).to_be_visible()
        expect(article.locator("[data-mjx-error]")).to_have_count(0)
        for each in lesson.tries:
            assert each.values.items() <= page.press(each.button).settle().query.items()
            expect(page.page.locator("#message")).to_be_empty()
            expect(page.page.locator("[data-panel].stale:visible")).to_have_count(0)
        if lesson is not LESSONS[-1]:
            page.press("Next lesson →").settle()
    page.page.get_by_role("link", name="in Explore").click()
    expect(page.page.get_by_role("textbox", name="Nodes")).to_have_value("600")
    assert page.settle().query["p"] == "0,0,1"
