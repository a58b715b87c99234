"""What the lessons claim is what their figures show."""

import re

import pytest

from tests.app.support import texts, views_of


def numbers(view):
    return [float(text) for text in re.findall(r"\d+\.\d+", view["notes"][0])]


def test_the_closure_and_boundary_of_the_worked_case():
    views = views_of("learn")
    assert texts(views["closure"]["table"])[1] == ["links", "01 02 12 13 14 23", "6"]
    assert texts(views["boundary"]["table"])[1] == ["123", "·", "·", "+1", "−1", "·", "+1"]


def test_mistyped_simplices_are_explained():
    with pytest.raises(ValueError, match="one digit a node"):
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
