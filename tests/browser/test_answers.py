"""Pages open on their answer: few controls, their own size, and folds that links open."""

from playwright.sync_api import expect

MOST_CONTROLS = 45
HIDDEN_MARKERS = """(plot) => [...plot.querySelectorAll(".annotation-text")].flatMap((label) => {
    const [box, inverse] = [label.getBBox(), label.getScreenCTM().inverse()];
    return [...plot.querySelectorAll(".point")].filter((marker) => {
        const { x, y, width, height } = marker.getBoundingClientRect();
        const at = new DOMPoint(x + width / 2, y + height / 2).matrixTransform(inverse);
        const [across, down] = [at.x - box.x, at.y - box.y];
        return across > 0 && across < box.width && down > 0 && down < box.height;
    });
}).length"""


def follow(tab, title):
    tab.page.get_by_role("navigation").get_by_role("link", name=title).click()
    expect(tab.page.locator(f"#page-{title.lower()}")).to_be_attached()
    return tab.settle()


def test_a_newcomer_gets_an_answer_on_each_page_and_a_chosen_complex_is_kept(visit):
    tab = visit("/degrees")
    assert tab.answer("degrees").startswith("Node degrees follow a power law: γ = 2.3")
    assert len(tab.controls()) <= MOST_CONTROLS
    plot = tab.panel("degrees").locator(".plot")
    expect(plot.locator(".annotation-text").first).to_have_text("nodes: theory, γ = 7/3")
    assert plot.evaluate(HIDDEN_MARKERS) == 0

    tab.page.get_by_role("radio", name="CCDF").check()
    assert follow(tab, "Explore").counts[0] == 300
    assert tab.answer().startswith("Hubs emerge")
    assert len(tab.controls()) <= MOST_CONTROLS
    tab.page.reload()
    assert "smallest eigenvalues give" in follow(tab.settle(), "Spectrum").answer("spectrum")
    assert len(tab.controls()) <= MOST_CONTROLS

    tab.type("Nodes N", "300")
    assert follow(tab, "Degrees").query["n"] == "300"
    offer = tab.panel("degrees").get_by_role("button", name="Grow to")
    offer.hover()
    assert tab.serious_violations() == []  # its text can be read under the pointer
    offer.press("Enter")
    expect(tab.panel("degrees")).to_contain_text("Node degrees follow a power law")


def test_a_link_keeps_its_complex_and_shows_the_controls_that_it_sets(visit):
    tab = visit("/degrees?kmin=2")
    assert tab.query["n"] == "300"
    expect(tab.page.get_by_role("textbox", name="k min")).to_be_visible()
    expect(tab.panel("history")).to_be_hidden()
    tab.page.get_by_text("Hubs over time").locator("..").press("Enter")
    expect(tab.panel("history")).to_contain_text("theory, β = 3/4")
