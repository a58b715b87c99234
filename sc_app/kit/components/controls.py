"""The sidebar of growth settings, which pages share."""

from typing import Any

from dash import html

from sc_app.kit import limits, palette
from sc_app.kit.components.inputs import action, box, field, select, setter, slider
from sc_app.kit.components.native import Input
from sc_app.kit.components.text import attributes, term
from sc_app.kit.settings import DEFAULTS, PRESETS

_MANTISSAS = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
SIZES = (*(m * 10**e for e in range(5) for m in _MANTISSAS), limits.MAX_NODES)
DRAWS = (*(tenths / 10 for tenths in range(10, 30)), 3, 3.5, 4, 4.5, 5)
OFFSETS = (0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 7, 10)
_DIMENSIONS = range(1, limits.MAX_DIM + 1)


def sidebar(*sections: Any) -> html.Aside:
    return html.Aside(list(sections), className="sidebar", **attributes(aria_label="Settings"))


def section(title: str, *fields: Any) -> html.Section:
    return html.Section([html.H2(title), *fields])


def growth_controls() -> list[Any]:
    presets = [setter(name, values) for name, values in PRESETS.items()]
    return [
        section("Presets", html.Div(presets, className="chips")),
        section("What a new node brings", _dimension(), probability_sliders()),
        section(
            "Size and chance",
            number_field("n", "Nodes", "N_{0}", SIZES, DEFAULTS["n"]),
            seed_field(),
        ),
        _more(),
    ]


def number_field(
    key: str, label: str, symbol: str, stops: tuple[float, ...], default: str
) -> html.Div:
    """A value that can be typed or slid."""
    name = f"{label} {symbol}"
    return field(label, box(key, name, default), slider(key, name, default, stops), symbol=symbol)


def seed_field() -> html.Div:
    return field(
        "Seed",
        action("Reroll", "reroll"),
        box("seed", "Seed", DEFAULTS["seed"]),
        symbol="seed",
    )


def probability_sliders() -> html.Div:
    """One row for each p_q. assets/probabilities.mjs shows the first D and keeps their sum at 1."""
    rows = []
    for q in _DIMENSIONS:
        name = f"p {q}, {palette.plural(q)}"
        swatch = html.I(className="swatch")
        label: list[Any] = [
            swatch,
            palette.plural(q).capitalize(),
            " ",
            term("p_{q}", f"p_{{{q}}}"),
        ]
        span = {"type": "range", "min": 0, "max": 1, "step": 0.01}
        controls = [
            html.Span(label, className="name"),
            Input({"type": "text", "autoComplete": "off", "aria-label": name}),
            Input(span | {"aria-label": f"{name}, slider"}),
        ]
        rows.append(html.Div(controls, className=f"field d{q}", **attributes(data_q=q)))
    return html.Div(rows, id="shares", **attributes(data_key="p", data_default=DEFAULTS["p"]))


def _dimension() -> html.Div:
    options = [
        html.Label([Input({"type": "radio", "name": "D", "defaultValue": d}), html.Span(d)])
        for d in _DIMENSIONS
    ]
    label = attributes(aria_label="Highest dimension D")
    group = html.Div(options, id="dimension", className="segmented", role="radiogroup", **label)
    return field("Up to", group, symbol="D")


def _more() -> html.Details:
    starts = {"": "a D-simplex"} | {str(d): f"a {palette.singular(d)}" for d in range(9)}
    return html.Details(
        [
            html.Summary("More"),
            number_field("m", "Draws per node", "m", DRAWS, DEFAULTS["m"]),
            field(
                "Offset",
                setter("lower", {"epsilon": "lower"}),
                box("epsilon", "Offset ε", DEFAULTS["epsilon"]),
                slider("epsilon", "Offset ε", DEFAULTS["epsilon"], OFFSETS),
                symbol="ε",
            ),
            field("Start", select("start", "Start simplex", starts, ""), symbol="start"),
        ],
        className="more",
    )
