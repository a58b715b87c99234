"""Data: open a file or an example, and see where the model fits it."""

from typing import Any

from dash import html

from sc_app.features.data.attachment_card import guess_panel, history_panels, time_fields
from sc_app.features.data.comparison_card import comparison_folds, twin_controls, verdict_panel
from sc_app.features.data.task import KEYS
from sc_app.features.export.row import export_row
from sc_app.kit import data_source, limits, read_options, served_file
from sc_app.kit.components.controls import section, sidebar
from sc_app.kit.components.inputs import box, field, radios, select, setter
from sc_app.kit.components.native import Input
from sc_app.kit.components.panels import board, panel
from sc_app.kit.components.text import attributes
from sc_app.kit.data_source import SERVER, UPLOAD
from sc_app.kit.page import Page
from sc_app.kit.view import sentence
from sc_app.panels.scene.card import counts_row, scene_panel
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
            twin_controls(),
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
    fields += time_fields()
    return html.Details([html.Summary("How to read the file"), *fields], className="more")


def _panels() -> list[Any]:
    named = attributes(data_panel="reading", aria_label="How the data was understood")
    reading = html.Section(html.Div(className="body"), className="panel", **named)
    busiest = "The exact number of simplices that contain each node."
    return [
        verdict_panel(),
        html.Div([scene_panel(twin=True), counts_row("Counts")], className="pair"),
        html.Div([reading, panel("hubs", "Busiest nodes", busiest, plot=False)], className="about"),
        guess_panel(),
        *history_panels(),
        *comparison_folds(),
    ]


PAGE = Page("Data", "/data", 4, "data", KEYS, layout)
