"""Data: open a file or an example, and see where the model fits it."""

from typing import Any

from dash import html

from sc_app.features.data.task import KEYS
from sc_app.features.export.row import export_row
from sc_app.kit import data_source, limits, read_options, served_file, time_options
from sc_app.kit.components.controls import section, seed_field, sidebar
from sc_app.kit.components.inputs import action, box, field, radios, select, setter, shown_when
from sc_app.kit.components.native import Input
from sc_app.kit.components.panels import board, fold, law_switch, panel
from sc_app.kit.components.text import attributes, term, with_terms
from sc_app.kit.data_source import SERVER, UPLOAD
from sc_app.kit.page import Page
from sc_app.kit.view import sentence
from sc_app.panels.scene.card import counts_row, scene_panel
from sc_app.panels.tails_card import tails_panel
from sc_core.common import MAX_DIM

KEPT = {
    "max_dim": {str(d): str(d) for d in range(1, MAX_DIM + 1)},
    "larger": {"skeleton": "Cut", "drop": "Drop"},
    "fill": {"": "Nothing", "cliques": "Cliques"},
}


def layout() -> list[Any]:
    return [
        sidebar(
            section("Your file", *_own_files()),
            section("Examples", _examples()),
            _what_to_keep(),
            _twin_controls(),
            _reading_options(),
            export_row(of_data=True),
        ),
        board(*_panels(), style="data"),
    ]


def _own_files() -> list[Any]:
    size = f"{limits.MAX_UPLOAD_BYTES // 2**20}\N{NO-BREAK SPACE}MiB"
    chooser = {"type": "file", "multiple": True, "id": "upload"}
    kinds = "A table, contacts, a graph, a hypergraph, a bibliography, a mesh or an archive."
    drop = [
        Input(chooser | attributes(data_limit=limits.MAX_UPLOAD_BYTES, data_size=size)),
        html.B("Choose or drop a file"),
        html.Small(f"{kinds} It may have up to {size}, and is not stored."),
    ]
    chips: list[Any] = [html.Span(setter("", {"source": UPLOAD}), id="held", hidden=True)]
    if path := served_file.offered():
        chips.append(setter(path.name, {"source": SERVER}))
    return [html.Label(drop, className="drop"), html.Div(chips, className="chips files")]


def _examples() -> html.Div:
    titles = {name: title for name, title in data_source.titles().items() if name != SERVER}
    chips = [setter(title, {"source": name}) for name, title in titles.items()]
    return html.Div(chips, className="chips")


def _what_to_keep() -> html.Details:
    """Like the other folds marked "kept", it is not reset when a new file is chosen."""
    fields = [_radios(name, choices) for name, choices in KEPT.items()]
    return html.Details([html.Summary("What to keep"), *fields], className="more kept")


def _radios(option: str, choices: dict[str, str]) -> html.Div:
    label, default = read_options.TABLE[option].label, read_options.TABLE[option].default
    return field(label, radios(read_options.key(option), label, choices, default))


def _reading_options() -> html.Details:
    """Every question about a file, also those that it seemed to answer itself."""
    fields = []
    for name, option in read_options.TABLE.items():
        if name not in KEPT:
            key, label = read_options.key(name), option.label
            choices = {"": "auto"} | {word: word for word in option.words}
            control = (
                select(key, label, choices, "") if option.words else box(key, label, "", "auto")
            )
            fields.append(field(label, control, title=sentence(option.help)))
    for key, (label, _, choices) in time_options.TABLE.items():
        fields.append(field(label, select(key, label, choices, "")))
    return html.Details([html.Summary("How to read the file"), *fields], className="more")


def _panels() -> list[Any]:
    named = attributes(data_panel="reading", aria_label="How the data was understood")
    reading = html.Section(html.Div(className="body"), className="panel", **named)
    busiest = "The exact number of simplices that contain each node."
    return [
        _verdict_panel(),
        html.Div([scene_panel(twin=True), counts_row("Counts")], className="pair"),
        html.Div([reading, panel("hubs", "Busiest nodes", busiest, plot=False)], className="about"),
        _guess_panel(),
        *_history_panels(),
        *_comparison_folds(),
    ]


def _twin_controls() -> html.Details:
    overlay = radios(
        "twin", "The twin in the picture and the plots", {"show": "Show", "hide": "Hide"}, "show"
    )
    alpha = radios("twinalpha", "The twin's α", {"1": "1", "fit": "Fitted"}, "1")
    why = "For data with times, grow the twins with the α that gives them the data's measured α."
    fields = [seed_field(), field("Attachment", alpha, symbol="α", title=why)]
    return html.Details(
        [html.Summary("The twins"), *fields, field("Beside the data", overlay)],
        className="more kept",
    )


def _verdict_panel() -> html.Section:
    nulls = {"model": "Against the model", "shuffled": "Against chance"}
    lead = (
        "A red diamond marks a measure that lies outside the range of all the runs. Chance alone "
        "does that to about one measure in twenty. An open circle is no evidence, because the fit "
        "or the shuffle fixes that measure. Each row has its own scale, which is compressed "
        "outside the range. Values are exact unless they are marked ≈. The tail weight is the "
        "share of the total degree that the top 5% hold, and an open triangle is three links with "
        "no face. If the data repeats its groups, as contacts do, shuffles spread them over more "
        "links, and most measures then differ for that reason alone."
    )
    chooser = radios("null", "What the data is compared with", nulls, "model")
    return panel("verdict", "The verdict", lead, chooser, style="hero", folded=[])


def _comparison_folds() -> list[html.Details]:
    twin = (
        "The twin is a complex of the same size, grown with the [p_{q}|p] and [m] that fit the "
        "data's counts."
    )
    markers = " Filled markers are the data, and hollow ones the twin."
    counts = "The counts [N_{d}]." + markers
    degrees = "The share [P(k)] of the simplices that have degree k." + markers
    spectrum = "The share [ρ(λ)] of the eigenvalues up to λ. The dotted curves are the twin's."
    holes = "The data's Betti numbers [b_{d}], and the dimensions of its Hodge spaces."
    return [
        fold(
            "The data beside one twin",
            panel("twin", "The fitted model", twin, plot=False),
            panel("f-vector", "Numbers of simplices", counts),
            panel("degrees", "Degrees", degrees, law_switch()),
            panel("spectrum", "Spectrum", spectrum),
            hint="The fitted p and m, counts, degrees and spectra",
        ),
        fold(
            "More on the data",
            panel("topology", "Holes", holes, plot=False, style="wide"),
            tails_panel(),
            hint="Its holes, and whether its degrees follow a power law",
        ),
    ]


def _guess_panel() -> html.Section:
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


def _history_panels() -> list[html.Section]:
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
    against = select(
        "against", "Horizontal axis", {"nodes": "Against nodes", "time": "Against time"}, "nodes"
    )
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


PAGE = Page("Data", "/data", 4, "data", KEYS, layout)
