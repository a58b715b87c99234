"""Text with subscripts, and symbols that explain themselves."""

import re
from typing import Any

from dash import html

from sc_app.kit.glossary import MEANINGS
from sc_app.kit.view import SCRIPT

_TERM = re.compile(r"\[(.*?)\]")


def rich(text: str) -> list[Any]:
    """Turn _{…} and ^{…} into subscripts and superscripts."""
    first, *rest = SCRIPT.split(text)
    parts: list[Any] = [first]
    for mark, inside, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [html.Sub(inside) if mark == "_" else html.Sup(inside), after]
    return [part for part in parts if part != ""]


def plain(text: str) -> str:
    """The same text for a screen reader."""
    return SCRIPT.sub(r" \2", text)


def term(symbol: str, text: str | None = None) -> html.Span:
    """A symbol from the glossary, explained on hover and focus."""
    tip = attributes(data_tip=MEANINGS[symbol], aria_description=plain(MEANINGS[symbol]))
    return html.Span(rich(text or symbol), className="term", tabIndex=0, **tip)


def with_terms(text: str) -> list[Any]:
    """As `rich`, where [symbol] or [symbol|text] stands for a `term`."""
    first, *rest = _TERM.split(text)
    parts = rich(first)
    for inside, after in zip(rest[::2], rest[1::2], strict=True):
        parts += [term(*inside.split("|")), *rich(after)]
    return parts


def attributes(**values: Any) -> dict[str, Any]:
    """data_x and aria_x as data-x and aria-x, leaving out those that are None."""
    return {name.replace("_", "-"): value for name, value in values.items() if value is not None}
