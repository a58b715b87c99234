"""Learn: six short lessons, each with a live figure."""

from typing import Any

from dash import dcc, html

from sc_app.features.learn import options
from sc_app.features.learn.text import LESSONS, Lesson
from sc_app.kit.components.controls import number_field
from sc_app.kit.components.inputs import box, field, radios, setter, shown_when
from sc_app.kit.components.panels import law_switch, panel, strip
from sc_app.kit.components.text import term
from sc_app.kit.page import Page
from sc_app.kit.query import written
from sc_app.panels.scene.card import scene_panel


def _dials(*dials: options.Dial) -> list[Any]:
    return [number_field(d.key, d.label, d.symbol, d.stops, written(d.default)) for d in dials]


def _live_parts() -> list[tuple[list[Any], list[Any]]]:
    """Each lesson's controls and panels."""
    typed = field("Simplices, one digit a node", box("simplices", "Simplices", options.SIMPLICES))
    spaces = field("Space", radios("space", "Space", options.SPACES, "torus"))
    closure = panel("closure", "The closure", "What you typed, and all its faces.", plot=False)
    boundary = panel("boundary", "Boundaries", "The sign with which each face occurs.", plot=False)
    hubs = [
        "The degree ",
        term("k"),
        " of nodes against time. Dashes: the slope ",
        term("β_{d}", "β"),
        ".",
    ]
    tails = [
        "Markers: data. Lines: exact law of ",
        term("P(k)"),
        ". Dashes: slope ",
        term("γ_{d}", "γ"),
        ".",
    ]
    jump = ["The exponent ", term("β_{d}", "β_{0}"), " of nodes, against the share of triangles."]
    betti = ["Each ", term("b_{d}"), " as the complex above grows."]
    modes = [
        "The slope of ",
        term("ρ(λ)"),
        " in the shaded ",
        term("window"),
        " is half of ",
        term("d_{s}"),
        ".",
    ]
    return [
        ([typed], [closure, boundary]),
        (_dials(options.SHARE), [strip("counts", "Exact counts of simplices, beside theory")]),
        (
            _dials(options.TOP, options.SIZE),
            [
                panel("hubs", "The rich get richer", hubs),
                panel("tails", "Degrees", tails, law_switch()),
            ],
        ),
        (_dials(options.RARE, options.OFFSET), [panel("transition", "The jump", jump)]),
        (_dials(options.DRAWS), [panel("holes", "Holes over time", betti)]),
        ([spaces], [panel("modes", "Slow modes", modes)]),
    ]


def _article(number: int, lesson: Lesson, controls: list[Any]) -> html.Article:
    tries = [
        html.Li([html.Span(each.text), setter(each.button, each.values)]) for each in lesson.tries
    ]
    return html.Article(
        [
            html.H2(lesson.title),
            dcc.Markdown(lesson.markdown, mathjax=True, className="prose"),
            html.Div(controls, className="dials"),
            html.H3("Things to try"),
            html.Ul(tries, className="tries"),
        ],
        **shown_when(lesson=str(number)),
    )


def layout() -> list[Any]:
    articles, figures, onward = [], [], []
    for number, (lesson, (controls, panels)) in enumerate(
        zip(LESSONS, _live_parts(), strict=True), 1
    ):
        here = shown_when(lesson=str(number))
        articles.append(_article(number, lesson, controls))
        figures.append(html.Div(panels, className="figures", **here))
        if number < len(LESSONS):
            onward.append(html.Div(setter("Next lesson →", {"lesson": str(number + 1)}), **here))
    titles = {str(n): f"{n}. {lesson.short}" for n, lesson in enumerate(LESSONS, 1)}
    ending = html.Div([strip("next", "Go on in Explore"), *onward], className="ending")
    return [
        radios("lesson", "Lesson", titles, "1"),
        html.Div([*articles, ending], className="reading"),
        html.Div([scene_panel(), *figures], className="live"),
    ]


PAGE = Page("Learn", "/learn", 6, "learn", options.KEYS, layout)
