"""Learn: seven short lessons, each with a live figure."""

import json
from typing import Any

from dash import dcc, html

from sc_app.features.learn import options
from sc_app.features.learn.text import LESSONS, Lesson, Try
from sc_app.kit.components.controls import number_field
from sc_app.kit.components.inputs import box, field, radios, setter, shown_when
from sc_app.kit.components.panels import panel, strip
from sc_app.kit.components.text import attributes, term
from sc_app.kit.page import Page
from sc_app.kit.query import written
from sc_app.panels.dynamics.card import coupling_field, with_player
from sc_app.panels.scene.card import scene_panel


def _dials(*dials: options.Dial) -> list[Any]:
    return [number_field(d.key, d.label, d.symbol, d.stops, written(d.default)) for d in dials]


def _live_parts() -> list[tuple[list[Any], list[Any]]]:
    """Each lesson's controls and panels."""
    typed = box("simplices", "Simplices", options.SIMPLICES)
    spaces = field("Space", radios("space", "Space", options.SPACES, "torus"))
    shapes = field("Shape", radios("shape", "Shape", options.SHAPES, "tree"))
    closure = "These are the simplices that you typed, with all their faces."
    boundary = "The table gives the sign of each face in each boundary."
    hubs = ["The degree ", term("k"), " of the nodes. The dashed line has the slope of theory."]
    plots = radios("law", "Plot", {"growth": "Growth", "pmf": "PMF", "ccdf": "CCDF"}, "growth")
    jump = ["The exponent ", term("β_{d}", "β_{0}"), " of the nodes as triangles become common."]
    betti = ["The Betti numbers ", term("b_{d}"), " while the complex above grows."]
    modes = [
        "The slope of ",
        term("ρ(λ)"),
        " in the shaded ",
        term("window"),
        " is half of ",
        term("d_{s}"),
        ".",
    ]
    spread = [
        "The dashed lines have the ",
        term("predicted slope"),
        " of ",
        term("W^{2}"),
        ". The vertical line marks the size in the picture.",
    ]
    return [
        (
            [field("Simplices, with one digit for each node", typed)],
            [
                panel("closure", "The closure", closure, plot=False),
                panel("boundary", "Boundaries", boundary, plot=False),
            ],
        ),
        (_dials(options.SHARE), [strip("counts", "Exact counts of simplices, beside theory")]),
        (_dials(options.TOP, options.SIZE), [panel("hubs", "The rich get richer", hubs, plots)]),
        (_dials(options.RARE, options.OFFSET), [panel("transition", "The jump", jump)]),
        (_dials(options.DRAWS), [panel("holes", "Holes over time", betti)]),
        ([spaces], [panel("modes", "Slow modes", modes)]),
        ([shapes, *_dials(options.CROWD)], [panel("spread", "Roughness during growth", spread)]),
    ]


def _try(each: Try) -> html.Li:
    """assets/pages/learn.mjs runs the button."""
    data = attributes(data_action="try", data_values=json.dumps(each.values))
    return html.Li([html.Span(each.text), html.Button(each.button, className="chip", **data)])


def _article(number: int, lesson: Lesson, controls: list[Any]) -> html.Article:
    return html.Article(
        [
            html.H2(lesson.title),
            dcc.Markdown(lesson.markdown, mathjax=True, className="prose"),
            html.Div(controls, className="dials"),
            html.H3("Things to try"),
            html.Ul([_try(each) for each in lesson.tries], className="tries"),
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
    ending = html.Div([strip("next", "Where to go on"), *onward], className="ending")
    scene = with_player(scene_panel(), coupling_field(str(options.COUPLING)))
    return [
        radios("lesson", "Lesson", titles, "1"),
        html.Div([*articles, ending], className="reading"),
        html.Div([scene, *figures], className="live"),
    ]


PAGE = Page("Learn", "/learn", 7, "learn", options.KEYS, layout)
