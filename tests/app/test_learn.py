"""Each lesson's claim holds at every stop, and the static course shows what the dashboard shows."""

import json
import re
from collections import Counter
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.special import ive

import sc_core as sc
from sc_app.cli import main
from sc_app.features.learn import export
from sc_app.features.learn.course import LESSONS
from sc_app.server.shell import CARRIED
from tests.app.support import texts, views_of


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("site") / "new" / "course"
    assert main(["lessons", "--out", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def stops(folder):
    """`stops(number)` maps the values of a lesson's controls to its exported slide."""

    @cache
    def read(number):
        text = (folder / f"lesson-{number}.js").read_text(encoding="utf-8")
        stored = json.loads(text[text.index("{") : text.rindex(";")])
        for slide in stored["slides"].values():
            for pane in slide["panes"] + slide["unanswered"]:
                if "data" in pane:
                    pane["data"] = stored["complexes"][pane["data"]]
        assert len(stored["slides"]) == len([*LESSONS[number - 1].stops()])
        return {tuple(key.split("|")): slide for key, slide in stored["slides"].items()}

    return read


def said(slide, pattern):
    """The numbers in the slide's result, at the # signs of the pattern."""
    found = re.search(pattern.replace("#", r"(\d[\d,]*(?:\.\d+)?)"), slide["result"])
    assert found, slide["result"]
    numbers = [float(each.replace(",", "")) for each in found.groups()]
    return numbers if numbers[1:] else numbers[0]


def curve(slide, name):
    (trace,) = (t for t in slide["panes"][-1]["figure"]["data"] if re.match(name, t["name"]))
    return np.array(trace["x"]), np.array(trace["y"])


def pure(dim, n, **more):
    return sc.grow((0,) * (dim - 1) + (1,), n, 1, **more)


def test_a_complex_has_all_faces_of_its_simplices(stops):
    for (text,), slide in stops(1).items():
        for d, tile in enumerate(slide["panes"][1]["tiles"]):
            faces = {"".join(f) for word in text.split() for f in combinations(word, d + 1)}
            assert (set(tile["detail"].split()), tile["value"]) == (faces, str(len(faces)))
        assert ("stays empty" in slide["result"]) == (text in ("01 02 12", "012 013 023 123"))
    assert LESSONS[0].answer in stops(1)["0123",]["result"]


def test_a_base_has_the_probability_of_its_degree(stops):
    slides = stops(2)
    for (newest, share), slide in slides.items():
        new, p = int(newest), float(share)
        K = sc.grow((1 - p, p), new + 1, 1, start=2 if p else 1)
        base = tuple(sorted(K.to_networkx()[new]))
        old = [row for row in K.simplices(len(base)).tolist() if new not in row]
        degrees = Counter(face for row in old for face in combinations(row, len(base)))
        degree, total, chance = said(slide, "degree # out of a total of #: a probability of #%")
        assert f" {'–'.join(map(str, base))}, which" in slide["result"]
        assert (degree, total) == (degrees[base], degrees.total())
        assert chance == pytest.approx(100 * degree / total, abs=0.5) != 0
        bars = curve(slide, "probability")[1]
        assert total * bars[bars > 0] == pytest.approx(sorted(degrees.values(), reverse=True))
    assert re.search("with a triangle.*could not be chosen", slides["13", "0.5"]["result"])


def test_hubs_grow_faster_in_higher_dimensions(stops):
    slides, found = stops(3), []
    for top in range(1, 5):
        growing, degrees = slides[str(top), "growth"], pure(top, 10_000).degrees(0)
        largest, beta, error = said(growing, "has # links.* β = # ± #")
        assert (largest, degrees.argmax() < 10) == (degrees.max(), True)
        assert beta == pytest.approx(top / (top + 1), abs=2 * error)
        assert f"theory gives {top}/{top + 1}" in growing["result"]
        found.append((largest, beta, len(growing["panes"][0]["lit"]["simplices"]["1"])))
        assert found[-1][2] == pure(top, 300).degrees(0).max()
        for law in ("pmf", "ccdf"):
            gamma, error = said(slides[str(top), law], "γ = # ± #")
            assert gamma == pytest.approx(2 + 1 / top, abs=2 * error)
    assert (np.diff(found, axis=0) > 0).all()


def test_the_exponent_jumps_only_without_an_offset(stops):
    slides = stops(4)
    for (rare, offset), slide in slides.items():
        p2, epsilon = float(rare), float(offset)
        a, b = (1 - p2) / (2 + 2 * p2), p2 and p2 / (epsilon * (1 - p2) + (3 + 2 * epsilon) * p2)
        total = a + b * (2 + epsilon)
        exact = (total + np.sqrt(total**2 - 8 * a * b)) / 2  # the paper's closed form
        measured, theory = said(slide, "β = # ± [\\d.]+, and theory gives #")
        assert theory == pytest.approx(exact, abs=6e-4)
        assert (theory == 0.667) == (p2 > 0 and epsilon == 0)
        if "needs a larger complex" in slide["result"]:
            assert (0 < p2 < 0.1, epsilon, 0.5 < measured < exact) == (True, 0, True)
        else:
            assert measured == pytest.approx(exact, abs=0.025)
    assert said(slides["0.1", "0"], "β = #") > 0.64


def test_holes_need_more_than_one_base_and_every_hole_is_lit(stops):
    for (draws,), slide in stops(5).items():
        K, (single, shown) = sc.grow((0.2, 0.8), 40, 1, float(draws)), slide["panes"]
        ranks = [np.linalg.matrix_rank(K.boundary(d).toarray()) for d in (1, 2)]
        holes, nodes, links, triangles = said(slide, "# holes?.* # nodes − # links . # triangles")
        assert holes == K.count(1) - sum(ranks) == 1 - nodes + links - triangles
        assert (holes > 0) == (draws != "1") == ("lit" in shown)
        assert single["title"].endswith(": 0 holes")
        # Every loop is a sum of lit loops and of boundaries of triangles.
        lit = np.eye(K.count(1))[:, shown["lit"]["simplices"]["1"] if holes else [0]]
        loops = np.hstack((lit @ null_space(K.boundary(1) @ lit), K.boundary(2).toarray()))
        assert np.linalg.matrix_rank(loops) == K.count(1) - ranks[0]


def test_heat_leaves_its_source_with_the_slope_of_the_spectral_dimension(stops):
    slides, dimensions = stops(6), {}
    for (space, time), slide in slides.items():
        left, d_s, error, factor = said(slide, "about #%.* = # ± #, .* 1/#")
        times, heat = curve(slide, space)
        late = times > 3
        slope = np.polyfit(np.log(times[late]), np.log(heat[late]), 1)[0]
        assert -2 * slope == pytest.approx(d_s, rel=0.1)
        assert factor == pytest.approx(4**-slope, rel=0.3)
        assert left == pytest.approx(100 * curve(slide, "now")[1][0], rel=0.05)
        if space == "ring":  # on a line, the heat is a Bessel function
            assert left == pytest.approx(100 * ive(0, 2 * float(time)), rel=0.03)
        dimensions[space] = d_s, error
    for space, known in {"ring": 1, "torus": 2, "tree": 2}.items():
        assert dimensions[space][0] == pytest.approx(known, abs=2 * dimensions[space][1])
    assert 2 < dimensions["triangles"][0] < 4 < dimensions["tetrahedra"][0]
    early, later = (said(slides["torus", time], "about #%") for time in "14")
    assert later / early == pytest.approx(1 / 4, abs=0.03)


def test_only_tetrahedra_keep_their_synchrony(stops):
    for (crowd, figure), slide in stops(7).items():
        if figure == "roughness":
            tree, triangles, tetrahedra = said(slide, "by # for the tree, by # for .* by # for")
            assert tree > 100 > triangles > 4 > 2 > tetrahedra
            names = " ".join(each["name"] for each in slide["panes"][0]["figure"]["data"])
            assert [float(d) > 4 for d in re.findall(r"= ([\d.]+)", names)] == [False, False, True]
            continue
        orders = said(slide, "R = # on the tree.* R = # on the tetrahedra")
        drawn = [abs(np.exp(1j * np.array(p["field"]["values"])).mean()) for p in slide["panes"]]
        assert orders == pytest.approx(drawn, abs=0.006)
        assert orders[1] > 0.99
        assert (orders[0] > 0.9, orders[0] < 0.5) == (int(crowd) <= 30, int(crowd) >= 1000)


def test_each_dimension_has_its_own_exponent(stops):
    for (dimension,), slide in stops(8).items():
        top = int(dimension)
        for d in range(top):
            gamma, error = said(slide, rf"γ_\{{{d}\}} = # ± #")
            assert gamma == pytest.approx(1 + (top + 1) / (top - d), abs=2.5 * error)
        assert len(slide["unanswered"][0]["figure"]["data"]) == 2  # the nodes alone


def test_the_spectral_dimension_rises_with_the_order_as_in_the_paper(stops):
    for slide in stops(9).values():
        values = said(slide, "= # ± .* nodes, # ± .* and # ±")
        assert values == pytest.approx([4.88, 6.25, 8.1], abs=0.3)
        assert all(b - a > 1 for a, b in pairwise(values))


def test_only_linear_attachment_gives_a_power_law(stops):
    for (power, bases), slide in stops(10).items():
        alpha, largest = float(power), said(slide, "has degree #")
        degrees, shares = curve(slide, bases)
        assert degrees[-1] == largest
        assert ("straight line" in slide["result"]) == (alpha == 1)
        if alpha > 1:  # the hub stands apart from a tail that is far below the power law
            assert largest > 10 * said(stops(10)["1", bases], "has degree #")
            assert alpha < 1.5 or largest > 95_000
            continue
        k, law = curve(slide, "theory")
        common = shares > 1e-3
        between = np.exp(np.interp(np.log(degrees), np.log(k), np.log(law)))
        assert shares[common] == pytest.approx(between[common], rel=0.2)
        slopes = np.diff(np.log(law)) / np.diff(np.log(k))
        limit = 1 - (3 if bases == "nodes" else 4)  # the slope of the power law
        assert (
            slopes[-1] == pytest.approx(limit, abs=0.05) if alpha == 1 else slopes[-1] < 2 * limit
        )


@pytest.mark.parametrize("number", range(1, len(LESSONS) + 1))
def test_the_dashboard_and_the_static_course_agree_at_every_step(stops, number):
    lesson, exported = LESSONS[number - 1], stops(number)
    assert lesson.answer in lesson.guesses
    for step in ({}, *lesson.steps):
        served = views_of("learn", lesson=str(number), **step)["slide"]["data"]["slide"]
        assert served == exported[tuple(step.get(c.key, c.default) for c in lesson.controls)]


def test_each_key_belongs_to_one_lesson_and_to_no_other_page():
    keys = [each.key for lesson in LESSONS for each in (*lesson.controls, *lesson.extras)]
    assert len({*keys, *CARRIED, "step"}) == len(keys) + len({*CARRIED}) + 1


def test_typed_simplices_get_their_boundary_or_an_explanation():
    table = views_of("learn")["slide"]["data"]["folded"]["boundary"]["table"]
    assert texts(table)[1] == ["123", "·", "·", "+1", "−1", "·", "+1"]
    assert "1 node." in views_of("learn", simplices="7")["slide"]["data"]["slide"]["result"]
    with pytest.raises(ValueError, match="each digit names a node"):
        views_of("learn", simplices="01234")


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({"lesson": "2", "share": "0.35", "newest": "19"}, "Node 19 attaches"),
        ({"lesson": "3", "size": "100", "top": "4"}, "among 100 nodes"),
        ({"lesson": "4", "rare": "0.001"}, "needs a larger complex"),
        ({"lesson": "5", "draws": "2.7"}, "With m = 2.7"),
        ({"lesson": "7", "shape": "triangles", "crowd": "50"}, "on the tree"),
    ],
)
def test_a_link_may_give_values_between_the_stops(query, words):
    assert words in views_of("learn", **query)["slide"]["data"]["slide"]["result"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_folder_is_small(folder):
    assert sum(map(len, contents(folder).values())) < 30e6


@pytest.fixture
def write(monkeypatch):
    """Runs the command on a course of its first lessons."""

    def run(path, lessons=1):
        monkeypatch.setattr(export, "LESSONS", LESSONS[:lessons])
        return main(["lessons", "--out", str(path)])

    return run


def test_a_log_shows_the_progress_of_an_export(write, tmp_path, capsys):
    assert write(tmp_path, 2) == 0
    assert capsys.readouterr().err.splitlines() == [
        "  0% |                    | Lesson 1, Simplices",
        " 50% |##########          | Lesson 2, Growth",
    ]


def test_an_earlier_export_is_replaced_whole(write, tmp_path):
    assert write(tmp_path, 2) == write(tmp_path, 1) == 0
    assert [path.name for path in tmp_path.glob("lesson-*")] == ["lesson-1.js"]


@pytest.mark.parametrize("exported", [False, True])
@pytest.mark.parametrize("name", ["notes.txt", "index.html", "course.json", "week/plan.md"])
def test_a_folder_with_other_or_edited_files_is_left_alone(write, tmp_path, capsys, exported, name):
    assert not exported or write(tmp_path) == 0
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("[1, 2]")
    before = contents(tmp_path)
    assert write(tmp_path) == 2
    assert name.split("/")[0] in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("name", "message"), [("file", "is a file"), ("file/in", "cannot write")])
def test_a_folder_that_cannot_be_made_is_explained(write, tmp_path, capsys, name, message):
    (tmp_path / "file").write_text("mine")
    assert write(tmp_path / name) == 2
    assert message in capsys.readouterr().err
    assert [*contents(tmp_path).values()] == [b"mine"]


def test_a_full_disk_leaves_the_earlier_course_whole(write, tmp_path, capsys, monkeypatch):
    assert write(tmp_path) == 0
    before = contents(tmp_path)

    def fail(path, content):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(export.Path, "write_bytes", fail)
    assert write(tmp_path, 2) == 2
    assert "No space left" in capsys.readouterr().err
    assert contents(tmp_path) == before
