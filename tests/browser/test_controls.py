"""Typing and dragging the growth settings."""

from itertools import permutations

import pytest
from playwright.sync_api import expect

import sc_core as sc
from sc_core.growth import read_number
from tests.browser.visit import PROJECTOR
from tests.core.growth.test_parameters import SPELLINGS


def box(page, name):
    return page.page.locator(".sidebar").get_by_role("textbox", name=name)


def enter(page, name, text, key="Enter"):
    box(page, name).fill(text)
    box(page, name).press(key)


def p_of(page):
    return tuple(map(float, page.query["p"].split(",")))


def choose(page, dimension):
    page.page.get_by_label("Highest dimension D").select_option(str(dimension))


def is_marked(page, name):
    return box(page, name).get_attribute("aria-invalid") == "true"


def test_a_p_can_be_typed_in_any_order(visit):
    page = visit("/?n=20", size=PROJECTOR)
    note = page.page.locator(".sidebar .sum")
    vectors = [(0.2, 0.3, 0.5), (0.7, 0.3, 0), (0.1, 0.15, 0.75), (0, 1, 0), (0.6, 0.3, 0.1)]
    for order, p in zip(permutations(range(3)), [*vectors, vectors[0]], strict=True):
        for index in order:
            enter(page, f"p {index + 1}", str(p[index]), "Tab" if index else "Enter")
        assert p_of(page) == p
    assert page.settle().counts == sc.grow((0.2, 0.3, 0.5), 20, 7).f_vector

    for index, text in enumerate(["0,2", "0,5", "0,1"], start=1):  # the first is there already
        enter(page, f"p {index}", text)
    expect(note).to_contain_text("The sum is 0.8, but it must be 1")
    assert (p_of(page), is_marked(page, "p 3")) == ((0.2, 0.5, 0.3), True)
    page.press("Rescale")
    assert (p_of(page), is_marked(page, "p 3")) == ((0.25, 0.625, 0.125), False)

    enter(page, "p 1", "0.8")
    enter(page, "p 2", "0.9")
    expect(note).to_contain_text("The sum is 1.7")
    enter(page, "p 1", "0.1")
    expect(note).to_be_empty()
    assert p_of(page) == (0.1, 0.9, 0)

    for index in (1, 2, 3):
        enter(page, f"p {index}", "1/3")
    assert p_of(page) == (1 / 3, 1 / 3, 1 / 3)
    expect(box(page, "p 1")).to_have_value("1/3")
    enter(page, "p 2", "(0.1, 0.2, 0.3, 0.4)")
    assert p_of(page) == (0.1, 0.2, 0.3, 0.4)


def test_dimensions_spellings_and_marks(visit):
    page = visit("/?n=20&p=0.1234,0.3,0.5766&start=2", size=PROJECTOR)
    for dimension in (1, 2):
        choose(page, dimension)
    assert p_of(page) == (0.291, 0.709)
    for dimension in (5, 3):
        choose(page, dimension)
    assert (p_of(page), page.query["start"]) == ((0.1234, 0.3, 0.5766), "2")

    for name, text in [("Attachments per node", "1,5"), ("Offset", "1/3"), ("Nodes", "100/4")]:
        enter(page, name, text)
    expected = sc.grow((0.1234, 0.3, 0.5766), 25, 7, 1.5, 1 / 3, 2)
    assert page.settle().counts == expected.f_vector
    assert float(page.query["epsilon"]) == 1 / 3

    page.choose("Preset", "Mixture")
    slider = page.page.locator(".sidebar").get_by_role
    for name, text, replace in [
        ("p 2", "x", lambda: page.choose("Preset", "Mixture")),  # which changes no setting
        ("Attachments per node", "", lambda: page.choose("Preset", "Mixture")),
        ("p 2", "2", lambda: slider("slider", name="p 1").press("ArrowRight")),
        ("p 1", "-1", lambda: box(page, "p 1").press("Escape")),
        ("Nodes", "2", lambda: slider("slider", name="Nodes").press("ArrowRight")),
        ("Nodes", "2", page.page.go_back),
        ("Seed", "x", lambda: page.press("New seed")),
        ("Offset", "-1", lambda: page.press("lower")),
    ]:
        enter(page, name, text)
        expect(box(page, name)).to_have_attribute("aria-invalid", "true")
        replace()
        expect(box(page, name)).not_to_have_attribute("aria-invalid", "true")
        expect(box(page, name)).not_to_have_value(text)
        expect(page.settle().page.locator("#message")).to_be_empty()

    read = """async (texts) => {
        const { readNumber } = await import("/assets/numbers.mjs");
        return texts.flatMap((text) => [readNumber(text), readNumber(text, true)]);
    }"""
    expected = [_or_nan(text, whole) for text in SPELLINGS for whole in (False, True)]
    assert page.page.evaluate(read, list(SPELLINGS)) == pytest.approx(expected, 0, 0, nan_ok=True)

    _check_dragging(page)


def _or_nan(text, whole):
    try:
        return read_number(text, whole)
    except ValueError:
        return float("nan")


def _check_dragging(page):
    """Each move is announced before the state changes, and the end after it has."""
    page.page.evaluate("""async () => {
        const [{ on }, state] = await Promise.all(
            ["events", "state"].map((name) => import(`/assets/${name}.mjs`)));
        window.heard = [];
        on("drag", ({ changes }) => heard.push([changes.p ?? changes.n, state.get("p")]));
        on("dragend", () => heard.push(["end", state.get("p")]));
    }""")
    before, mouse = page.query["p"], page.page.mouse
    track = page.page.locator(".sidebar").get_by_role("slider", name="p 3").bounding_box()
    mouse.move(track["x"] + 0.4 * track["width"], track["y"] + 10)
    mouse.down()
    mouse.move(track["x"] + 0.7 * track["width"], track["y"] + 10, steps=3)
    mouse.up()
    *moves, end = page.page.evaluate("heard")
    assert len({p for p, _ in moves}) >= 3
    assert {state for _, state in moves} == {before}
    assert end == ["end", moves[-1][0]]
