"""Holes, modes, flows, filters and the links to the plots: what is drawn, against the library."""

import io
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import sc_core as sc
from sc_core import parts
from tests.browser.visit import PROJECTOR

HOLES = "/?p=0.3,0.7&m=1.4&n=40"
K = sc.grow((0.3, 0.7), 40, 7, m=1.4)
LIT = (216, 27, 96)
BAD_SHADER = """const real = WebGL2RenderingContext.prototype.shaderSource;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
        real.call(this, shader, text.replace("uniform vec2 view", "uniform vec9 view"));
    };"""


def visible(page, d):
    """The drawn d-simplices, each as the set of its labels."""
    rows = page.scene(f"Array.from(viewer.complex.rows({d}), (n) => viewer.complex.label(n))")
    return set(map(frozenset, np.reshape(rows, (-1, d + 1))[page.colours(d)[:, 3] > 0].tolist()))


def labelled(K, d):
    return {frozenset(str(K.labels[node]) for node in row) for row in K.simplices(d)}


def pixel(page, x, y):
    return page.scene(
        f"""(() => {{
            const copy = new OffscreenCanvas(1, 1).getContext("2d");
            copy.drawImage(viewer.canvas, {-int(x)}, {-int(y)});
            return Array.from(copy.getImageData(0, 0, 1, 1).data.slice(0, 3));
        }})()"""
    )


def arrow_signs(page, K):
    """For each link with an arrow, 1 if its tip points to the link's second node, or else -1."""
    at, signs = page.places(), {}
    for arrow in page.scene("viewer.annotations.marks.arrows"):
        first, second = at[K.simplices(1)[arrow["link"]]]
        tip = np.array(arrow["points"][:2]) - (first + second) / 2
        signs[arrow["link"]] = np.sign(tip @ (second - first))
    return signs


def search(page, label, text):
    page.page.get_by_label(label).fill(text)
    page.page.keyboard.press("Enter")
    return page


def says(page, text):
    expect(page.page.locator(".finding")).to_contain_text(text)


@pytest.mark.parametrize("script", [None, BAD_SHADER], ids=["WebGL", "2D"])
def test_a_betti_number_steps_through_the_holes(visit, script):
    page = visit(HOLES, script=script, size=PROJECTOR)
    loops = sc.cycles(K, 1).toarray()
    for nth in (1, 2):
        page.page.get_by_role("button", name=f"{loops.shape[1]} loops").click()
        says(page, f"Loop {nth}:")
        loop = {link: sign for link, sign in enumerate(loops[:, nth - 1]) if sign}
        assert set(np.flatnonzero((page.colours(1) == (*LIT, 255)).all(axis=1))) == set(loop)
        assert arrow_signs(page, K) == loop
    ends = page.places()[K.simplices(1)[list(loop)]]
    size = page.scene("[viewer.stage.clientWidth, viewer.stage.clientHeight]")
    assert ends.min((0, 1)) + ends.max((0, 1)) == pytest.approx(size, abs=2)  # it is in the middle
    assert pixel(page, *ends[0].T @ (0.7, 0.3)) == pytest.approx(LIT, abs=60)
    assert (page.query["show"], page.query["nth"]) == ("holes", "2")
    if script:
        expect(page.page.locator(".legend")).to_contain_text(re.compile("not compile: ERROR.*view"))
    else:
        for name in ("degrees", "spectrum"):
            expect(page.panel(name).locator(".plot")).to_be_in_viewport(ratio=1)


def test_modes_and_flows(visit):
    page = visit(HOLES, size=PROJECTOR)
    values, vectors = np.linalg.eigh(K.laplacian(1).toarray())
    third = np.flatnonzero(values > 1e-9)[2]
    curve = next(t for t in page.traces("spectrum") if t.get("meta", {}).get("cdf") == 1)
    page.panel("spectrum").locator(".plot").scroll_into_view_if_needed()
    point = np.flatnonzero(np.isclose(np.array(curve["y"]) * curve["meta"]["total"], 3))[0]
    page.page.mouse.click(*page.on_plot("spectrum", curve["x"][point], curve["y"][point]))
    says(page, f"λ = {values[third]:.3g}")
    expect(page.panel("spectrum")).to_contain_text("mode 3")
    signs, vector = arrow_signs(page, K), vectors[:, third]
    assert len(signs) > 5
    assert abs(sum(sign * np.sign(vector[link]) for link, sign in signs.items())) == len(signs)
    widths = page.scene("Array.from(viewer.sight.picture.layers[1].sizes)")
    assert np.corrcoef(widths, abs(vector))[0, 1] > 0.9999

    page.page.evaluate(
        """async () => {
            const [state, events] = await Promise.all(
                ["state", "events"].map((name) => import(`/assets/${name}.mjs`)));
            state.set({ of: "0", nth: "" });
            events.emit("cancel");
        }"""
    )
    says(page, "cancelled")
    assert page.scene("viewer.field") is None
    page.press("Try again")
    says(page, "Opposite colours")
    fiedler = np.linalg.eigh(K.laplacian(0).toarray())[1][:, 1]
    red, _, blue, _ = page.colours(0)[abs(fiedler) > 0.05].T
    assert abs(np.sign(red - blue) @ np.sign(fiedler[abs(fiedler) > 0.05])) == len(red)

    page.page.get_by_role("radio", name="Flow").check()
    says(page, "One unit flows along link")
    middles = page.places()[K.simplices(1)].mean(axis=1)
    link = np.argsort(np.linalg.norm(middles - middles[page.colours(1)[:, 3].argmax()], axis=1))[3]
    (x, y), (u, v) = middles[link], K.simplices(1)[link].tolist()
    page.page.locator("canvas").first.click(position={"x": x, "y": y})
    assert page.query["link"] == f"{u}-{v}"
    says(page, f"link {u}-{v}.")
    resistance = nx.resistance_distance(K.to_networkx(), u, v)  # the gradient's share
    shares = re.findall(r"(\w+) part \(([\d.]+)%", page.page.inner_text(".stages"))
    assert [name for name, _ in shares] == ["Gradient", "Curl", "Harmonic"]
    assert float(shares[0][1]) == pytest.approx(100 * resistance, abs=0.5)
    page.page.get_by_role("radio", name="Complex").check()
    expect(page.page.locator(".stage")).to_have_count(1)
    assert page.scene("viewer.sight.picture.legend.title") == "Added with"


def test_the_plot_and_the_picture_answer_each_other(visit):
    page = visit(HOLES, size=PROJECTOR)
    for d in range(K.dim + 1):
        assert page.scene(f"Array.from(viewer.complex.degrees({d}))") == K.degrees(d).tolist()
    page.press("Options").press("Select by degree").page.get_by_label(
        "Simplices to select"
    ).select_option("0")
    page.page.wait_for_function("document.querySelector('.plot').layout.dragmode === 'select'")
    page.drag(page.on_plot("degrees", 2.5), page.on_plot("degrees", 6.5))
    expect(page.page.get_by_label("Highest degree")).to_have_value("6")
    assert page.query["brush"] == "0,3,6"
    lit = (page.colours(0) == (*LIT, 255)).all(axis=1)
    assert np.array_equal(lit, (K.degrees(0) >= 3) & (K.degrees(0) <= 6))

    page.press("End the selection").type("Node to inspect", "5")
    expect(page.panel("degrees")).to_contain_text(f"node 5, k = {K.degrees(0)[5]}")
    stage, card = (page.page.locator(name).bounding_box() for name in (".stage", ".inspector"))
    assert stage["y"] + stage["height"] <= card["y"]
    page.press("Drop heat here").press("Play").press("Pause")
    paused = page.query["heat"]
    page.page.wait_for_timeout(150)
    assert page.query["heat"] == paused


def test_the_picture_follows_a_slider_that_is_still_held(visit):
    page = visit(HOLES + "&present=1", size=PROJECTOR, moving=True)
    slider = page.panel("scene").get_by_role("slider", name="p 2")
    box = slider.bounding_box()
    page.page.mouse.move(box["x"] + 0.2 * box["width"], box["y"] + box["height"] / 2)
    page.page.mouse.down()
    share = float(slider.input_value())
    dragged = sc.grow((round(1 - share, 3), share), 40, 7, m=1.4)
    expect(page.panel("counts").locator("b").last).to_have_text(str(dragged.count(2)))
    assert page.query["p"] == "0.3,0.7"
    assert visible(page, 2) == labelled(dragged, 2)
    page.page.mouse.up()
    assert page.settle().query["p"] == f"{1 - share:.3g},{share:.3g}"
    assert visible(page, 2) == labelled(dragged, 2)


def test_filters_search_and_holes_of_an_upload(visit):
    shell = ["Åsa Bo Cy", "Åsa Bo Dee", "Åsa Cy Dee", "Bo Cy Dee"]
    rows = [*shell, "Dee Eve", "Eve Flo", "Flo Gus", "Gus Dee", "Hal Ivy Jo"]
    data = sc.SimplicialComplex.from_simplices(row.split() for row in rows)
    page = visit("/data?source=upload", size=PROJECTOR)
    page.upload("friends.txt", "\n".join(rows))
    page.page.get_by_role("button", name="1 cavity").click()
    says(page, "Cavity 1: 4 triangles")
    lit = np.flatnonzero((page.colours(2)[:, :3] == LIT).all(axis=1))
    names = "viewer.complex.labels[node]"
    rows = page.scene(f"Array.from(viewer.complex.rows(2), (node) => {names})")
    assert set(np.reshape(rows, (-1, 3))[lit].ravel()) == {"Åsa", "Bo", "Cy", "Dee"}

    page.page.get_by_role("radio", name="Complex").check()
    assert search(page.press("Options"), "Node to inspect", "ASA").query["node"] == "Åsa"
    page.press("Stop inspecting")
    eve, triangles = data.labels.index("Eve"), np.unique(data.simplices(2))
    for change, part in [
        (page.page.get_by_label("Largest component").check, parts.largest_component(data)),
        (lambda: page.type("Least", "3"), parts.induced(data, np.where(data.degrees(0) >= 3)[0])),
        (lambda: search(page, "Centre", "ev"), parts.neighbourhood(data, eve)),
        (
            lambda: page.page.get_by_label("Dimension to keep").select_option("2"),
            parts.induced(data, triangles),
        ),
    ]:
        change()
        assert [visible(page, d) for d in range(3)] == [labelled(part, d) for d in range(3)]
        page.press("Clear")


def test_figures_are_on_white_with_legend_and_settings(visit):
    page = visit(HOLES + "&show=holes&figsize=100x80&dpi=150", dark=True, size=PROJECTOR)
    says(page, "Loop 1")
    svg = ElementTree.fromstring(page.download("SVG", "scene"))
    text = "".join(svg.itertext())
    assert all(part in text for part in ("Loop 1", "seed 7", "m = 1.4"))
    assert len(svg.findall(".//{*}polygon")) == K.count(2)
    assert svg.find(".//{*}path[@stroke='rgb(216,27,96)']") is not None
    png = Image.open(io.BytesIO(page.download("PNG", "scene"))).convert("RGB")
    assert png.size == pytest.approx((591, 472), abs=1)
    pixels = np.asarray(png, dtype=int)
    assert np.median(pixels) > 235
    assert (abs(pixels[:350] - LIT).max(axis=2) < 40).sum() > 300
