"""The Data page and the export buttons, in a browser."""

import json
from itertools import pairwise

from playwright.sync_api import expect

import sc_core as sc
from sc_app.kit import limits
from tests.browser.visit import PHONE, PROJECTOR

MEMBERSHIPS = "p1,<b>Al_{x}</b>\np1,=Bo\np2,=Bo\np2,Cy\np2,Di\n"
DROP = """(text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def expect_counts(page, *counts):
    expect(page.panel("counts").locator(".tile b")).to_have_text([f"{count:,}" for count in counts])
    page.settle()


def test_the_page_opens_on_its_verdict_and_few_controls(visit):
    page = visit("/data")
    assert page.answer("verdict").startswith("The model fails for this data in its counts")
    assert len(page.controls()) <= 45
    expect(page.panel("verdict").locator(".plot")).to_be_in_viewport(ratio=1)
    page.page.get_by_role("radio", name="Against the model").press("ArrowRight")
    expect(page.panel("verdict")).to_contain_text("This data differs from chance in its counts")
    assert page.query["null"] == "shuffled"
    assert b'"count_1","shuffled","Number of links",254,' in page.download("CSV", "verdict")
    page.page.goto(page.page.url + "&maxdim=2&twinalpha=fit")
    expect(page.page.get_by_role("radiogroup", name="Max dimension")).to_be_visible()
    expect(page.page.get_by_role("radiogroup", name="The twin's α")).to_be_visible()


def test_the_verdict_keeps_its_labels_whole_and_apart_when_the_window_narrows(visit):
    page = visit("/data?source=florentine-families")
    plot = page.panel("verdict").locator(".plot")
    page.page.set_viewport_size(PHONE)
    expect(plot.locator(".xtick")).to_have_text(["below", "range", "above"])
    page.settle()
    boxes = "(texts) => texts.map((text) => text.getBoundingClientRect().toJSON())"
    rows, ticks = (plot.locator(f".{axis}tick text").evaluate_all(boxes) for axis in "yx")
    assert min(row["left"] for row in rows) >= plot.bounding_box()["x"] - 1
    assert all(first["right"] < second["left"] for first, second in pairwise(ticks))


def test_an_upload_is_questioned_kept_in_the_tab_and_lost_on_reload(visit):
    page = visit("/data?source=florentine-families", size=PROJECTOR)
    page.upload("papers.csv", MEMBERSHIPS)
    expect_counts(page, 4, 4, 1)
    assert page.serious_violations() == []
    assert ["<b>Al_{x}</b>", "1", "0"] in page.table("hubs")
    assert b'"\'=Bo",3,1' in page.download("CSV", "hubs")
    assert len(json.loads(page.download("HIF JSON"))["incidences"]) == 5

    page.page.get_by_role("button", name="links", exact=True).click()
    expect_counts(page, 6, 5)
    expect(page.page.get_by_role("button", name="links", exact=True, pressed=True)).to_be_focused()
    expect_counts(page.press("Florentine families"), 15, 20, 3)
    expect_counts(page.press("papers.csv"), 6, 5)

    page.unfold()
    twin = [row[3] for row in page.table("f-vector")]
    page.page.get_by_role("link", name="Open the twin in Explore").click()
    expect(page.page.locator("#page-explore")).to_be_visible()
    expect_counts(page, *map(int, twin))
    page.page.go_back()
    expect(page.panel("reading")).to_contain_text("papers.csv")
    page.page.reload()
    expect(page.panel("reading")).to_contain_text("has to be chosen again")
    expect(page.panel("scene")).to_be_hidden()


def test_a_click_changes_a_role_and_the_upload_goes_along_to_other_pages(visit):
    page = visit("/data?source=upload", size=PROJECTOR)
    page.upload("contacts.dat", "20 1 2\n40 2 3\n60 1 3\n60 3 4\n")
    expect_counts(page, 4, 4)
    menus = page.panel("reading").locator("select")
    assert [menu.input_value() for menu in menus.all()] == ["time", "node", "node"]
    expect(page.panel("reading").locator("td[data-role=time]")).to_have_text(
        ["20", "40", "60", "60"]
    )
    menus.first.focus()
    menus.first.select_option("group")
    expect_counts(page, 4, 5, 1)
    assert page.query["roles"] == "0:group,1:node,2:node"
    expect(menus.first).to_be_focused()

    page.page.get_by_role("link", name="Spectrum", exact=True).click()
    page.page.get_by_role("radio", name="Data", exact=True).check(force=True)
    expect(page.page.locator("#subject-name")).to_have_text("contacts.dat")
    page.page.get_by_role("link", name="Choose other data").click()
    expect_counts(page, 4, 5, 1)
    expect_counts(page.press("Undo my reading options"), 4, 4)
    expect_counts(page.press("Fill the cliques of this graph"), 4, 4, 1)


def test_an_oversized_file_is_refused_and_a_dropped_one_opens(visit, tmp_path):
    page = visit("/data?source=upload&header=1", size=PROJECTOR)
    (tmp_path / "big.txt").write_bytes(b"1" * (limits.MAX_UPLOAD_BYTES + 1))
    page.page.set_input_files("#upload", tmp_path / "big.txt")
    page.expect_message("sc-explorer serve --data FILE")
    page.page.evaluate(DROP, "1 2 3\n3 4\n")
    expect_counts(page, 4, 4, 1)
    assert page.query == {"source": "upload"}
    page.page.evaluate(DROP, "1 2 3 4\n")
    expect_counts(page, 4, 6, 4, 1)


def test_explore_gives_away_the_complex_on_screen(visit, tmp_path):
    page = visit("/?p=0.1,0.1,0.2,0.2,0.2,0.2&m=1.5&n=20&t=12")
    assert page.page.locator(".sidebar").evaluate("(bar) => bar.scrollHeight <= bar.clientHeight")
    page.press("Copy as Python").expect_message("Python code copied")
    exec(page.page.evaluate("navigator.clipboard.readText()"), scope := {})
    assert scope["K"].f_vector == page.counts
    assert page.counts[0] == 12
    (tmp_path / "a.npz").write_bytes(page.download("NumPy archive"))
    assert sc.read(tmp_path / "a.npz", max_dim=6).growth == scope["K"].growth
