"""Text with subscripts, and symbols that explain themselves."""

import re
from typing import Any

from dash import html

from sc_app.kit.glossary import MEANINGS

_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")


def rich(text: str) -> list[Any]:
    """Turn _{…} and ^{…} into subscripts and superscripts."""
    first, *rest = _SCRIPT.split(text)
    parts: list[Any] = [first]
    for mark, inside, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [html.Sub(inside) if mark == "_" else html.Sup(inside), after]
    return [part for part in parts if part != ""]


def plain(text: str) -> str:
    """The same text for a screen reader."""
    return _SCRIPT.sub(r" \2", text)


def term(symbol: str, text: str | None = None) -> html.Span:
    """A symbol from the glossary, explained on hover and focus."""
    tip = attributes(data_tip=MEANINGS[symbol], aria_description=plain(MEANINGS[symbol]))
    return html.Span(rich(text or symbol), className="term", tabIndex=0, **tip)


def attributes(**values: Any) -> dict[str, Any]:
    """data_x and aria_x as data-x and aria-x, leaving out those that are None."""
    return {name.replace("_", "-"): value for name, value in values.items() if value is not None}
