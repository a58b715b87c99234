"""Controls that are each bound to one key of the URL, by assets/controls.mjs."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from dash import html

from sc_app.kit.components.native import Input
from sc_app.kit.components.text import attributes, plain, rich, term

_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


def field(label: str, *controls: Any, symbol: str | None = None, **more: Any) -> html.Div:
    """A labelled row of the sidebar. `symbol` is a key of the glossary."""
    name = rich(label)
    if symbol:  # a symbol that is the label's own word is not written twice
        name = [term(symbol, label)] if symbol == label.lower() else [*name, " ", term(symbol)]
    return html.Div([html.Span(name, className="name"), *controls], className="field", **more)


def box(key: str, label: str, default: str, placeholder: str | None = None) -> Input:
    """A typed value. With a placeholder, it may be left empty.

    If the default or the placeholder is a number, the browser writes 0,5 and 1/2 as 0.5.
    """
    typed = {"type": "text", "autoComplete": "off", "spellCheck": False, "placeholder": placeholder}
    if _NUMBER.fullmatch(default or placeholder or ""):
        typed["data-number"] = ""
    return Input(typed | _bound(key, default) | {"aria-label": plain(label)})


def slider(key: str, label: str, default: str, stops: Sequence[float]) -> Input:
    """A slider that moves through `stops`. Put it in one field with a `box` of the same key."""
    span = {"type": "range", "min": 0, "max": len(stops) - 1, "data-stops": json.dumps(stops)}
    return Input(span | _bound(key, default) | {"aria-label": f"{plain(label)}, slider"})


def radios(key: str, label: str, options: Mapping[str, str], default: str) -> html.Div:
    """One of a few values, side by side. `options` maps each to its text."""
    return _group("radio", "segmented", key, label, options, default)


def switches(key: str, label: str, options: Mapping[str, str], default: str) -> html.Div:
    """Any of a few values. The URL holds them with commas between, or "none"."""
    return _group("checkbox", "chips", key, label, options, default)


def select(key: str, label: str, options: Mapping[str, str], default: str) -> html.Select:
    choices = [html.Option(text, value=value) for value, text in options.items()]
    return html.Select(choices, **_bound(key, default), **attributes(aria_label=plain(label)))


def setter(text: str, values: Mapping[str, str]) -> html.Button:
    """A button that sets several keys, and looks pressed while they hold those values."""
    return html.Button(rich(text), className="chip", **attributes(data_set=json.dumps(values)))


def action(text: str, name: str, label: str | None = None, **data: str) -> html.Button:
    """A button that runs the browser's action of that name, with `data` in its dataset."""
    more = {f"data_{key}": value for key, value in data.items()}
    return html.Button(text, title=label, **attributes(data_action=name, aria_label=label, **more))


def menu(title: str, *items: Any) -> html.Details:
    return html.Details([html.Summary(title), html.Div(list(items))], className="menu")


def shown_when(**values: str) -> dict[str, Any]:
    """Attributes that show an element only while each URL key holds its value."""
    return attributes(data_when=json.dumps(values))


def _bound(key: str, default: str) -> dict[str, Any]:
    return attributes(data_key=key, data_default=default)


def _group(
    kind: str, style: str, key: str, label: str, options: Mapping[str, str], default: str
) -> html.Div:
    items = [
        html.Label(
            [
                Input({"type": kind, "name": label, "defaultValue": value} | _bound(key, default)),
                html.Span(rich(text)),
            ]
        )
        for value, text in options.items()
    ]
    role = "radiogroup" if kind == "radio" else "group"
    return html.Div(items, className=style, role=role, **attributes(aria_label=plain(label)))
