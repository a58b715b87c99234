"""What the lessons claim is what their figures show."""

import re

import pytest

import sc_core as sc
from tests.app.support import texts, views_of


def values(view):
    return [tile["value"] for tile in view["tiles"]]


def numbers(view):
    return [float(text) for text in re.findall(r"\d+\.\d+", " ".join(values(view)))]


def test_the_closure_and_boundary_of_the_worked_case():
    views = views_of("learn")
    assert texts(views["closure"]["table"])[1] == ["links", "01 02 12 13 14 23", "6"]
    assert texts(views["boundary"]["table"])[1] == ["123", "·", "·", "+1", "−1", "·", "+1"]


def test_mistyped_simplices_are_explained():
    with pytest.raises(ValueError, match="each digit names a node"):
        views_of("learn", simplices="01234")


@pytest.mark.parametrize(
    ("rare", "offset", "beta"), [("0", "0", 1 / 2), ("0.5", "0", 2 / 3), ("0.5", "1", 0.569)]
)
def test_the_jump_is_measured_near_theory(rare, offset, beta):
    theory, measured, _ = numbers(
        views_of("learn", lesson="4", rare=rare, offset=offset)["transition"]
    )
    assert theory == pytest.approx(beta, abs=1e-3)
    assert measured == pytest.approx(beta, abs=0.05)


def test_holes_need_more_than_one_draw():
    def betti(draws):
        return [
            t["y"][-1]
            for t in views_of("learn", lesson="5", draws=draws)["holes"]["figure"]["data"]
        ]

    assert betti("1") == [1, 0, 0]
    assert 0 < betti("1.1")[1] < betti("3")[1]
    assert betti("3")[2] < betti("3")[1] / 10


def test_spaces_have_the_dimensions_that_the_lesson_says():
    def dimension(space):
        return numbers(views_of("learn", lesson="6", space=space)["modes"])[0]

    assert dimension("ring") == pytest.approx(1, abs=0.2)
    assert dimension("torus") == pytest.approx(2, abs=0.3)
    assert dimension("tetrahedra") > 3


@pytest.mark.parametrize("query", [{"lesson": "2", "share": "0"}, {"lesson": "4", "rare": "0"}])
def test_no_triangles_means_not_even_one_at_the_start(query):
    assert len(views_of("learn", **query)["scene"]["data"]["faces"]) == 1


def test_every_hole_is_lit():
    views, K = views_of("learn", lesson="5"), sc.grow((0.2, 0.8), 40, 1, 1.2)
    lit = K.simplices(1)[views["scene"]["data"]["spotlight"]["simplices"]["1"]]
    # Coning off the lit links fills every hole, and makes no new one if they are connected.
    filled = [*K.simplices(1), *K.simplices(2), *((a, b, 40) for a, b in lit)]
    assert sc.betti_numbers(sc.SimplicialComplex.from_simplices(filled))[1] == 0
    assert values(views["holes"]) == [str(b) for b in sc.betti_numbers(K)] != ["1", "0", "0"]
    assert "spotlight" not in views_of("learn", lesson="5", draws="1")["scene"]["data"]


def test_the_hub_grows_with_the_dimension_and_each_plot_has_two_traces():
    low, high = (views_of("learn", lesson="3", top=top) for top in "14")
    lit = [len(views["scene"]["data"]["spotlight"]["simplices"]["1"]) for views in (low, high)]
    assert lit == [sc.grow(p, 300, 1).degrees(0).max() for p in ((1,), (0, 0, 0, 1))]
    assert lit[1] > 3 * lit[0]
    assert values(high["hubs"])[0] == f"{sc.grow((0, 0, 0, 1), 10_000, 1).degrees(0).max():,}"
    plots = high["hubs"]["figure"]["options"]
    assert {name: len(plot["data"]) for name, plot in plots.items()} == dict.fromkeys(
        ("growth", "pmf", "ccdf"), 2
    )


def test_only_the_roughness_of_tetrahedra_levels_off():
    view = views_of("learn", lesson="7")["spread"]
    traces = view["figure"]["data"]
    tree, triangles, tetrahedra = (each["y"][-1] / each["y"][-11] for each in traces[::2])
    assert tree > 30 > triangles > 3 > 1.5 > tetrahedra
    dimensions = numbers(view)[::2]
    assert dimensions[0] < dimensions[1] < 4 < dimensions[2]
