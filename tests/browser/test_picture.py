"""What is on the canvas: depth, light, every node of a large complex, names, and two views."""

import itertools
import json
import re

import numpy as np
import pytest
from playwright.sync_api import expect

import sc_core as sc
from sc_app.kit.encoding import encode
from sc_app.panels.scene.payload import packed, scene_data
from sc_app.panels.scene.standalone import document
from sc_core.growth import attachment_probabilities
from tests.browser.visit import PROJECTOR
from tests.core.growth import naive

NO_WEBGL = """const real = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind.startsWith("webgl") ? null : real.call(this, kind, ...rest);
    };"""
SHOW = """async ([data, options, camera]) => {
    const { Viewer } = await import("scene/viewer.mjs");
    const { Complex } = await import("scene/model/complex.mjs");
    window.viewer = Viewer.of(document.querySelector(".stage"));
    viewer.show(new Complex(data), options);
    viewer.camera.read(camera);
    window.pixels = (simplices) => {
        viewer.update();
        viewer.surface.finish();
        const { width, height } = viewer.canvas;
        const copy = new OffscreenCanvas(width, height).getContext("2d");
        copy.drawImage(viewer.canvas, 0, 0);
        return simplices.map(([d, index]) => {
            const [x, y] = viewer.sight.centreOf({ d, index });
            return [...copy.getImageData(x - 1, y - 1, 3, 3).data];
        });
    };
}"""


class Canvas:
    """A viewer with no dashboard, which is given one complex after another."""

    def __init__(self, browser, script=None):
        self.context = browser.new_context(
            viewport={"width": 500, "height": 500}, reduced_motion="reduce"
        )
        self.context.add_init_script(script or "")
        self.page = self.context.new_page()
        self.page.goto("about:blank")
        self.page.set_content(document({"data": scene_data(sc.grow((1,), 3))}))
        self.page.wait_for_selector(".legend b")

    def show(self, K, positions=None, camera="", timeline=None, **options):
        data = json.loads(encode(scene_data(K, positions=positions) | {"timeline": timeline}))
        usual = {"t": None, "colour": "", "material": ""}
        self.page.evaluate(SHOW, [data, usual | options, camera])
        return self.page.evaluate

    def colours(self, *simplices):
        """The nine pixels round the centre of each simplex."""
        return np.reshape(self.page.evaluate("(list) => pixels(list)", simplices), (-1, 9, 4))[
            ..., :3
        ]


@pytest.fixture(scope="module")
def canvases(browser):
    made = {"WebGL": Canvas(browser), "2D": Canvas(browser, NO_WEBGL)}
    yield made
    for each in made.values():
        each.context.close()


@pytest.mark.parametrize("painter", ["WebGL", "2D"])
@pytest.mark.parametrize("first_is_near", [True, False])
def test_a_near_face_hides_a_far_one(canvases, painter, first_is_near):
    K = sc.as_complex([(0, 1, 2), (3, 4, 5)])
    corners = [(-0.5, -0.4), (0.5, -0.4), (0, 0.6)]
    depths = (0.1, -0.1) if first_is_near else (-0.1, 0.1)
    canvas = canvases[painter]
    evaluate = canvas.show(K, np.array([(*xy, z) for z in depths for xy in corners]), "0,0,1,0,0")
    assert ("2D" in evaluate("pixels([]), viewer.surface.painter.note")) == (painter == "2D")
    field = {"values": {2: [-1, 1]}, "title": "", "ramp": "diverging", "solid": True}  # blue, red
    evaluate("(field) => viewer.overlay('test', { field })", field)
    both = canvas.colours((2, 0))[0, 4]
    assert (both[2] > 2 * both[0]) if first_is_near else (both[0] > 2 * both[2])
    kept = [[1] * 6, [1] * 6, [first_is_near, not first_is_near]]
    evaluate("(kept) => viewer.overlay('filter', { kept })", kept)
    assert canvas.colours((2, 0))[0, 4] == pytest.approx(both, abs=2)  # nothing shone through


@pytest.mark.parametrize("painter", ["WebGL", "2D"])
def test_the_faces_of_a_solid_differ_in_brightness_and_its_edges_are_darker(canvases, painter):
    K, canvas = sc.as_complex([(0, 1, 2, 3)]), canvases[painter]
    tip_forward = np.array([(-0.6, -0.4, 0), (0.6, -0.4, 0), (0, 0.7, 0), (0, 0, 0.6)])
    canvas.show(K, tip_forward, "0,0,1,0,0", colour="dimension")
    faces, links = (np.flatnonzero(K.simplices(d)[:, -1] == 3).tolist() for d in (2, 1))
    brightness = canvas.colours(*((2, face) for face in faces)).sum(axis=2)[:, 4]
    assert all(abs(a - b) > 20 for a, b in itertools.combinations(brightness, 2))
    for link in links:
        beside = [link in K.faces(2)[face] for face in faces]
        assert canvas.colours((1, link)).sum(axis=2).min() < brightness[beside].min()


def test_a_face_is_darker_beside_a_nearer_one(canvases):
    K = sc.as_complex([(0, 1, 2), (3, 4, 5)])
    far = [(-0.9, -0.4, 0), (0.9, -0.4, 0), (0, 0.8, 0)]
    light = []
    for left in (0.03, 0.5):
        near = [(left, -0.3, 0.3), (left + 0.3, 0, 0.3), (left, 0.3, 0.3)]
        canvases["WebGL"].show(K, np.array(far + near), "0,0,1,0,0", colour="dimension")
        light.append(canvases["WebGL"].colours((2, 0))[0, 4].sum())
    assert light[0] < 0.95 * light[1]


@pytest.mark.parametrize(
    "settings",
    [
        {"p": (0.2, 0.2, 0.2, 0.2, 0.2), "m": 2.5, "epsilon": 1, "alpha": 0.5},
        {"p": (0.5, 0, 0.5), "m": 4, "alpha": 2, "start": [(0, 1, 2), (2, 3), (3, 0)]},
        {"p": (1,), "alpha": 0},
        {"p": (0.3, 0.5, 0.2)},
        {"p": (0.3, 0.5, 0.2), "epsilon": "lower"},
    ],
    ids=str,
)
def test_the_browser_rebuilds_the_librarys_complex_and_its_weights(canvases, settings):
    K = sc.grow(n_nodes=60, seed=5, **settings)
    evaluate = canvases["2D"].show(K)
    tables = evaluate("viewer.complex.faces.slice(1).map((table) => [...table])")
    assert tables == [K.faces(d).ravel().tolist() for d in range(1, K.dim + 1)]
    for d in range(K.dim):
        weights = f"const {{ weights, chance }} = viewer.complex.weights({d}, 40);"
        chances = evaluate(f"() => {{ {weights} return [...weights.keys()].map(chance); }}")
        assert chances == pytest.approx(attachment_probabilities(K.prefix(40), d))


def test_a_branch_is_a_large_subtree(canvases):
    K = sc.grow((0.3, 0.5, 0.2), 400, 2)
    evaluate = canvases["2D"].show(K, colour="branch")
    found = evaluate("pixels([]), [...viewer.complex.derived('branches')]")
    graph = K.to_networkx()
    ancestors = {node: [node] for node in range(4)}
    for node in range(4, 400):
        ancestors[node] = [node, *ancestors[max(other for other in graph[node] if other < node)]]
    sizes = np.bincount(np.concatenate(list(ancestors.values())))
    heads = [next(a for a in line if a < 4 or sizes[a] > 0.04 * 400) for line in ancestors.values()]
    assert found == np.unique(heads, return_inverse=True)[1].tolist()


@pytest.mark.parametrize("colour", ["degree", "chance"])
def test_solid_faces_do_not_hide_the_values_of_their_links_and_nodes(canvases, colour):
    canvas, K = canvases["WebGL"], sc.grow((0, 1), 200)  # every triangle has the value 0
    evaluate = canvas.show(K, colour=colour)
    seen = canvas.colours(*((1, link) for link in range(0, K.count(1), 10)))
    assert (np.ptp(seen, axis=2).max(axis=1) > 60).sum() > 10  # not grey
    painted = evaluate("viewer.sight.picture.layers.map(({ back }) => back.length)")
    assert painted == list(K.f_vector)


def test_colouring_by_chance_has_the_rules_range(canvases):
    canvas, p = canvases["2D"], (0.3, 0.5, 0.2)
    K = sc.grow(p, 30, 7)
    canvas.show(K, colour="chance")
    expect(legend := canvas.page.locator(".legend")).to_contain_text("%")
    chances = naive.base_chances(naive.as_set(K), p, naive.model_weight(0)).values()
    ends = [float(end) for end in re.findall(r"([\d.]+)%", legend.inner_text())]
    assert ends == pytest.approx([100 * min(chances), 100 * max(chances)], rel=0.05)


def test_without_webgl_there_is_a_flat_drawing_and_a_note(canvases):
    evaluate = canvases["2D"].show(sc.grow((0.3, 0.5, 0.2), 60, 7))
    expect(canvases["2D"].page.locator(".legend")).to_contain_text("no WebGL")
    data = "viewer.canvas.getContext('2d').getImageData(0, 0, 500, 500).data"
    assert evaluate(f"pixels([]), new Set(new Uint32Array({data}.buffer)).size") > 200


def test_ages_run_from_the_last_step_to_the_start_complex(canvases):
    evaluate = canvases["2D"].show(sc.grow((0, 0, 1), 14), colour="age")
    assert evaluate("pixels([]), viewer.sight.picture.legend.ends") == ["0", "10"]
    colours = np.reshape(evaluate("[...viewer.sight.picture.layers[0].colours]"), (-1, 4))
    assert len(np.unique(colours[:4], axis=0)) == 1
    assert len(np.unique(colours, axis=0)) == 11


def test_data_is_coloured_by_the_simplices_that_exist_at_the_moment(canvases):
    births = [[1, 1, 2], [1, 2, 2], [2]]  # a link, and then a triangle round it
    timeline = {"births": [packed(np.array(each, "<u4")) for each in births], "first": 1, "last": 2}
    evaluate = canvases["2D"].show(sc.as_complex([(0, 1, 2)]), timeline=timeline)
    named = "pixels([]), viewer.sight.picture.legend.entries.map(([, name]) => name)"
    assert evaluate(named) == ["triangles"]
    assert evaluate("viewer.set({ t: 1 }), " + named) == ["links", "new"]


def test_a_lost_context_comes_back_and_a_still_picture_is_not_drawn_again(canvases):
    canvas = canvases["WebGL"]
    evaluate = canvas.show(sc.grow((0, 0, 1), 30))
    before = canvas.colours((2, 5), (2, 40))
    evaluate("window.lost = viewer.canvas, viewer.surface.painter.release()")
    canvas.page.wait_for_function("viewer.canvas !== lost && viewer.surface.isDone")
    assert np.array_equal(canvas.colours((2, 5), (2, 40)), before)
    frames = """async () => {
        const { painter } = viewer.surface, real = painter.paint;
        let count = 0;
        painter.paint = () => count++;
        for (let i = 0; i < 20; i++) await new Promise(requestAnimationFrame);
        painter.paint = real;
        return count;
    }"""
    assert evaluate(frames) == 0


def test_a_device_that_cannot_hold_it_all_says_what_it_left_out(canvases):
    canvas, K = canvases["WebGL"], sc.grow((0, 1), 102)
    evaluate = canvas.show(K)
    evaluate("window.capacity = viewer.surface.painter.arrays.capacity")
    evaluate("viewer.surface.painter.arrays.capacity = 3 * 60; viewer.camera.turn(0.1, 0)")
    expect(canvas.page.locator(".legend")).to_contain_text("40 triangles are left out")
    evaluate("viewer.surface.painter.arrays.capacity = capacity")


def test_every_node_of_a_large_complex_is_drawn_and_zoom_brings_the_solids_back(canvases):
    canvas, K = canvases["WebGL"], sc.grow((0.7, 0.3), 40_000, 1)
    positions = sc.force_layout(K) / 2
    positions[-2:] = (-0.95, 0, 0), (0.95, 0, 0)  # the last nodes stand clear of the rest
    evaluate = canvas.show(K, positions)
    link = K.count(1) - 1
    assert canvas.colours((1, link)).min() < 235
    assert evaluate("viewer.sight.picture.style") == "density"
    expect(canvas.page.locator(".clock")).to_have_text("40,000 / 40,000")
    evaluate("viewer.set({ t: 39999, step: false })")
    assert canvas.colours((1, link)).min() == 255
    assert (
        evaluate("viewer.camera.magnify(5), viewer.update(), viewer.sight.picture.style") == "solid"
    )
    canvas.show(sc.grow((1,), 3))


def test_hubs_carry_their_hif_names_without_overlap(visit):
    K = sc.grow((0.5, 0.5), 60, 3)
    hif = {
        "nodes": [{"node": f"n{i}", "attrs": {"name": f"Person {i}"}} for i in range(60)],
        "incidences": [
            {"edge": f"{d}-{edge}", "node": f"n{node}"}
            for d in (1, 2)
            for edge, row in enumerate(K.simplices(d).tolist())
            for node in row
        ],
    }
    page, hub = visit("/data?source=upload&twin=hide", size=PROJECTOR), K.degrees(0).argmax()
    page.upload("people.json", json.dumps(hif))
    names = page.page.locator(".scene .names span")
    expect(names.first).to_have_text(f"Person {hub}")
    boxes = names.evaluate_all("(spans) => spans.map((span) => span.getBoundingClientRect())")
    assert len(boxes) > 5
    for a, b in itertools.combinations(boxes, 2):
        across, down = (
            min(a[high], b[high]) - max(a[low], b[low])
            for low, high in (("left", "right"), ("top", "bottom"))
        )
        assert min(across, down) < 0.5
    page.press("Options").page.get_by_label("Node to inspect").fill("person 17")
    page.page.keyboard.press("Enter")
    expect(page.page.locator(".inspector h2")).to_have_text("Person 17")
    assert page.query["node"] == "n17"
    expect(page.page.get_by_label("Node to inspect")).to_have_value("Person 17")


def test_a_pinned_run_stands_beside_the_live_one_and_turns_with_it(visit):
    page = visit("/?p=1&n=40&pin=p_0,1_n_30", size=PROJECTOR)
    headings = page.page.locator(".stage .heading small")
    expect(headings).to_have_text(["40 nodes, 39 links", "30 nodes, 57 links, 28 triangles"])
    seen = "[...viewer.camera.viewers].map((one) => (one.update(), one.sight.projection.rotation))"
    before = page.scene(seen)
    page.page.locator(".stage canvas").last.press("ArrowLeft")
    ours, theirs = page.scene(seen)
    assert ours == theirs != before[0]
    page.press("Options").type("Least degree", "3")
    kept = page.scene("[...viewer.camera.viewers].map(({ kept }) => [...kept[0]].map(Boolean))")
    runs = sc.grow((1,), 40, 7), sc.grow((0, 1), 30, 7)
    assert kept == [(K.degrees(0) >= 3).tolist() for K in runs]
    page.page.locator("[data-action=unpin]").click()
    expect(page.page.locator(".stage")).to_have_count(1)
