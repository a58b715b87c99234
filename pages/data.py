"""Data: open a file or an example, look at it, and set the model's twin beside it."""

from typing import Any

from dash import html

from sc_app.features.data.comparison_card import comparison_panels, twin_controls
from sc_app.features.export.row import export_row
from sc_app.kit import data_source, limits, read_options, served_file
from sc_app.kit.components.controls import section, sidebar
from sc_app.kit.components.inputs import box, field, radios, select, setter
from sc_app.kit.components.native import Input
from sc_app.kit.components.panels import board, panel, strip
from sc_app.kit.components.text import attributes
from sc_app.kit.data_source import KEYS, LABELS, SERVER, UPLOAD
from sc_app.kit.page import Page
from sc_app.panels.scene.card import scene_panel
from sc_core.common import MAX_DIM

DIMENSIONS = {str(d): str(d) for d in range(1, MAX_DIM + 1)}
LARGER = {"skeleton": "Cut", "drop": "Drop"}


def layout() -> list[Any]:
    return [
        sidebar(
            section("Your file", *_own_files()),
            section("Examples", _examples()),
            section("What to keep", _radios("max_dim", DIMENSIONS), _radios("larger", LARGER)),
            twin_controls(),
            _text_options(),
            export_row(of_data=True),
        ),
        board(*_panels(), style="data"),
    ]


def _own_files() -> list[Any]:
    size = f"{limits.MAX_UPLOAD_BYTES // 2**20} MiB"
    chooser = {"type": "file", "multiple": True, "id": "upload"}
    kinds = "HIF, a simplex list, a membership table, GraphML, .npz, or both files of a pair."
    drop = [
        Input(chooser | attributes(data_limit=limits.MAX_UPLOAD_BYTES, data_size=size)),
        html.B("Choose or drop a file"),
        html.Small(f"{kinds} Up to {size}; it is not stored."),
    ]
    chips: list[Any] = [html.Span(setter("", {"source": UPLOAD}), id="held", hidden=True)]
    if path := served_file.offered():
        chips.append(setter(path.name, {"source": SERVER}))
    return [html.Label(drop, className="drop"), html.Div(chips, className="chips files")]


def _examples() -> html.Div:
    titles = {name: title for name, title in data_source.titles().items() if name != SERVER}
    chips = [setter(title, {"source": name}) for name, title in titles.items()]
    return html.Div(chips, className="chips")


def _radios(option: str, choices: dict[str, str]) -> html.Div:
    label, default = LABELS[option], read_options.DEFAULTS[option]
    return field(label, radios(read_options.key(option), label, choices, default))


def _text_options() -> html.Details:
    """Every question about a text file, also those that it seemed to answer itself."""
    fields = []
    for option, label in LABELS.items():
        key, words = read_options.key(option), read_options.WORDS.get(option)
        if option not in read_options.DEFAULTS:
            choices = {"": "auto"} | {word: word for word in words or ()}
            control = select(key, label, choices, "") if words else box(key, label, "", "auto")
            fields.append(field(label, control))
    return html.Details([html.Summary("How to read text"), *fields], className="more")


def _panels() -> list[Any]:
    named = attributes(data_panel="reading", aria_label="How the data was understood")
    return [
        html.Div([scene_panel(grown=False), strip("counts", "Counts")], className="pair"),
        html.Section(html.Div(className="body"), className="panel", **named),
        panel("hubs", "Busiest nodes", "How many simplices hold each; exact.", plot=False),
        *comparison_panels(),
    ]


PAGE = Page("Data", "/data", 4, "data", KEYS, layout)
