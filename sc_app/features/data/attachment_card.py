"""The Data page's controls and panels for timed data, and for the simulated example."""

from dash import html

from sc_app.kit.components.inputs import action, field, select, setter, shown_when
from sc_app.kit.components.panels import panel
from sc_app.kit.components.text import attributes, term, with_terms

DATES = {"": "auto", "day-first": "day first", "month-first": "month first"}
AGAINST = {"nodes": "Against nodes", "time": "Against time"}


def time_fields() -> list[html.Div]:
    fields = [
        ("dates", "Dates", DATES),
        ("merge", "Merge contacts", {"": "no", "cliques": "into cliques"}),
        ("order", "With no times", {"": "no history", "file": "file order"}),
    ]
    return [field(label, select(key, label, options, "")) for key, label, options in fields]


def guess_panel() -> html.Section:
    """assets/pages/attachment-guess.mjs draws the two complexes, and judges the guess."""
    sides = [
        html.Div(
            [
                html.H3(name),
                html.Div(className="stage"),
                setter(f"{name} is preferential", {"guess": name}),
            ],
            className="side",
        )
        for name in "AB"
    ]
    lead = (
        "Both complexes are simulated. Each new node adds a triangle on an existing link. One "
        "complex picks that link in proportion to its degree, and the other picks it uniformly."
    )
    tools = html.Div(action("Grow another pair", "reroll"), className="tools")
    return html.Section(
        [
            html.Header([html.H2("Which complex attaches preferentially?"), tools]),
            html.P(lead, className="lead"),
            html.Div(sides, className="sides"),
            html.Div(className="timeline"),
            html.Div(className="body"),
            html.P(className="outcome", **attributes(aria_live="polite")),
        ],
        className="panel wide",
        hidden=True,
        **attributes(data_panel="guess", aria_label="Guess the attachment rule"),
    )


def history_panels() -> list[html.Section]:
    """They start hidden, since most data has no times."""
    kernel = [
        *with_terms(
            "The points estimate the kernel [A_{k}], with one standard error, and the lines show "
            "the fitted k"
        ),
        html.Sup(term("α")),
        ". ",
        _styles("filled", "hollow"),
        html.Span(
            " The last plot fits the degree together with the age and the idle time, which is the "
            "number of steps since a simplex was last chosen or born. An exponent of 0 means no "
            "effect, and a negative one for the idle time means a habit.",
            className="of-data",
        ),
    ]
    styles = _styles("thin", "pale and wide")
    counts = [*with_terms("The exact counts [N_{d}] so far. "), styles]
    hubs = ["The largest degree in each dimension so far. ", styles]
    against = select("against", "Horizontal axis", AGAINST, "nodes")
    return [
        panel("attachment", "Attachment", kernel, style="wide", folded=[], hidden=True),
        panel("growth", "Growth", counts, against, hidden=True),
        panel("hub-growth", "Growth of the hubs", hubs, against, hidden=True),
    ]


def _styles(first: str, second: str) -> html.Span:
    return html.Span(
        [
            html.Span(f"The data is {first}, and its twin is {second}.", className="of-data"),
            html.Span(f"A is {first}, and B is {second}.", **shown_when(source="guess")),
        ]
    )
