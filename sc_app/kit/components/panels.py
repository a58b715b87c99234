"""The empty panels that views are drawn into."""

from collections.abc import Sequence
from typing import Any

from dash import html

from sc_app.kit.components.inputs import action, menu, radios
from sc_app.kit.components.text import attributes, plain, rich


def panel(
    name: str,
    title: str,
    lead: str | Sequence[Any] = "",
    *tools: Any,
    plot: bool = True,
    style: str = "",
) -> html.Section:
    """A card that shows the view called `name`. `lead` says in a line what it shows."""
    formats = ("svg", "png", "csv") if plot else ("csv",)
    saves = [action(kind.upper(), "save-panel", format=kind) for kind in formats]
    saves += [size_button()] if plot else []
    header = [html.H2(rich(title)), html.Div([*tools, menu("Save", *saves)], className="tools")]
    return html.Section(
        [
            html.Header(header),
            html.P(rich(lead) if isinstance(lead, str) else list(lead), className="lead"),
            *([html.Div(className="plot")] if plot else []),
            html.Div(className="body"),
        ],
        className=f"panel {style}",
        **attributes(data_panel=name, aria_label=plain(title)),
    )


def size_button() -> html.Button:
    """For a Save menu: opens the dialog in which the size of saved figures is chosen."""
    return action("Size…", "figure-size")


def strip(name: str, label: str) -> html.Section:
    """A panel with no card around it, for tiles or notes."""
    named = attributes(data_panel=name, aria_label=label)
    return html.Section(html.Div(className="body"), className="strip", **named)


def board(*panels: Any, style: str = "") -> html.Div:
    """The part of a page beside the sidebar: two columns, which a "wide" panel spans."""
    return html.Div(list(panels), className=f"board {style}")


def law_switch() -> html.Div:
    return radios("law", "Form of the distribution", {"pmf": "PMF", "ccdf": "CCDF"}, "pmf")
