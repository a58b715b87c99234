"""The empty panels that views are drawn into."""

from collections.abc import Sequence
from typing import Any

from dash import html

from sc_app.kit import palette
from sc_app.kit.components.inputs import action, menu, radios, select
from sc_app.kit.components.text import attributes, plain, rich, with_terms
from sc_core.common import MAX_DIM


def panel(
    name: str,
    title: str,
    lead: str | Sequence[Any] = "",
    *tools: Any,
    plot: bool = True,
    style: str = "",
    folded: Sequence[Any] | None = None,
    hidden: bool = False,
) -> html.Section:
    """A card that shows the view called `name`. `lead` says what it shows, `with_terms`.

    With `folded`, only the view's answer and its figure are in sight. Save, the lead, the table,
    the notes and the controls that `folded` lists are under "Details". The style "hero" makes the
    card the large one that a page opens on, and "leads" puts its answer in the page's `headline`.
    A card that is `hidden` appears with its first view.
    """
    formats = ("svg", "png", "csv") if plot else ("csv",)
    saves = [action(kind.upper(), "save-panel", format=kind) for kind in formats]
    saves += [size_button()] if plot else []
    save = menu("Save", *saves)
    guide = html.P(with_terms(lead) if isinstance(lead, str) else list(lead), className="lead")
    figure, body = [html.Div(className="plot")] * plot, html.Div(className="body")
    if folded is None:
        tools, parts = (*tools, save), [guide, *figure, body]
    else:
        options = html.Div([*folded, save], className="tools")
        parts = [*figure, fold("Details", options, guide, body)]
    header = [html.H2(rich(title)), html.Div(list(tools), className="tools")]
    return html.Section(
        [html.Header(header), _answer(), *parts],
        className=f"panel {style}",
        **attributes(data_panel=name, aria_label=plain(title), hidden=hidden or None),
    )


def headline() -> html.Section:
    """The `answer` of the view called "answer", in large type across the board."""
    named = attributes(data_panel="answer", aria_label="The answer")
    return html.Section([_answer(), html.Div(className="body")], className="headline", **named)


def fold(title: str, *children: Any, hint: str = "", keys: Sequence[str] = ()) -> html.Details:
    """Panels or controls that are one click away. `hint` says what is there.

    It opens when the URL sets a control inside it, or one of `keys` (assets/folds.mjs).
    """
    summary = html.Summary([html.Span(rich(title)), *([html.Small(rich(hint))] if hint else [])])
    opens = attributes(data_opens_for=" ".join(keys) or None)
    return html.Details([summary, html.Div(list(children))], className="fold", **opens)


def _answer() -> html.Div:
    return html.Div(className="answer", **attributes(aria_live="polite"))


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


def dimension_select(label: str, count: int = MAX_DIM, default: str = "0") -> html.Select:
    """Chooses among a view's figures. The browser hides the dimensions that have none."""
    names = {str(d): palette.plural(d).capitalize() for d in range(count)}
    return select("d", label, names, default)
