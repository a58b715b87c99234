"""What a panel can show. assets/panels.mjs draws it.

Text may hold _{subscripts} and ^{superscripts}, and is never read as HTML. Text from a user's
file goes in `verbatim`, or in a cell marked so, where even those are left as they are.
"""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, NotRequired, TypedDict

from sc_app.kit import palette
from sc_app.kit.figure import Figure
from sc_app.kit.glossary import MEANINGS
from sc_core.twin import with_error as with_error  # so that tables and verdicts round alike

SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")


class RichCell(TypedDict, total=False):
    text: str
    detail: str  # a second, smaller line
    dim: int  # puts that dimension's colour before the text
    tip: str  # an explanation, shown on hover and focus
    reason: bool  # the text says why there is no number
    span: int
    verbatim: bool


Cell = str | RichCell


class Table(TypedDict):
    head: list[Cell]
    rows: list[list[Cell]]
    csv: NotRequired[list[list[str | float | None]]]  # saved in place of the cells' text


class Tile(TypedDict):
    dim: int
    value: str
    label: str
    detail: str
    tip: NotRequired[str]


class Link(TypedDict):
    text: str
    href: str


class Offer(TypedDict):
    """A button that sets keys of the URL."""

    text: str
    set: dict[str, str]


class Answer(TypedDict):
    """What a page or a panel has found, in one plain sentence."""

    claim: str
    support: NotRequired[str]  # a second, smaller line
    offer: NotRequired[Offer]


class View(TypedDict, total=False):
    answer: Answer
    figure: Figure
    reason: str  # stands in place of the figure
    table: Table
    tiles: list[Tile]
    notes: list[str]
    verbatim: list[str]
    links: list[Link]
    caption: str  # the settings under a saved figure, where they are not those of the URL
    hidden: bool  # the panel has nothing to do with these settings
    data: dict[str, Any]  # for the script that owns the panel, such as the 3D view's


def sentence(reason: Exception | str) -> str:
    """The library's reason, with a capital and a full stop."""
    text = str(reason)
    if re.match(r"(a|[a-z]{2,}) ", text):  # a word, not a symbol or a file's name
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?")) else f"{text}."


def typeset(text: str) -> str:
    """A text of the library, with the marks for subscripts."""
    return re.sub(r"L_(\d)\^up", r"L_{\1}^{up}", text).replace("d_s", "d_{s}")


def as_html(text: str) -> str:
    """The marks for subscripts and superscripts as tags, for Plotly or a report."""
    tags = {"_": "<sub>{}</sub>", "^": "<sup>{}</sup>"}
    return SCRIPT.sub(lambda found: tags[found[1]].format(found[2]), text)


def reason_cell(reason: Exception | str, span: int = 1) -> RichCell:
    return {"text": sentence(reason), "reason": True, "span": span}


def brief_reason(reason: Exception | str, span: int = 1) -> RichCell:
    """For a narrow table: a long reason's first clause, with all of it on hover."""
    first = re.split(r": |, (?:and|so) ", str(reason))[0]
    if first == str(reason):
        return reason_cell(reason, span)
    return reason_cell(first, span) | {"tip": sentence(reason)}


def no_value(words: str, reason: Exception | str) -> RichCell:
    """A word or two in place of a number, with the library's reason on hover."""
    return {"text": words, "reason": True, "tip": typeset(sentence(reason))}


def dimension_cell(d: int) -> RichCell:
    return {"text": palette.plural(d), "dim": d}


def explained(symbol: str, text: str | None = None) -> RichCell:
    """A heading that carries the glossary's explanation of `symbol`."""
    return {"text": text or symbol, "tip": MEANINGS[symbol]}


def dimension_table(head: Iterable[Cell], rows: Mapping[int, Iterable[Cell]]) -> Table:
    """A table with a row for each d, which starts with the name of the d-simplices."""
    return {
        "head": [explained("d", "simplices"), *head],
        "rows": [[dimension_cell(d), *cells] for d, cells in rows.items()],
    }


def size_offer(n_nodes: int) -> Offer:
    return {"text": f"Grow to {n_nodes:,} nodes", "set": {"n": str(n_nodes)}}


def vector(values: Iterable[float], form: str) -> str:
    """Such as "(0.3, 0.7)". `form` is the format of each number."""
    return f"({', '.join(format(value, form) for value in values)})"


def fraction(value: float) -> str:
    """A value from theory: as 7/3 where it is such a ratio, and otherwise with two decimals."""
    if not value < 1000:
        return "over 1,000"
    ratio = Fraction(value).limit_denominator(7)
    return str(ratio) if abs(ratio - value) < 1e-9 else f"{value:.2f}"


def percent(share: float) -> str:
    if 0 < share < 0.0005 or 0.9995 <= share < 1:
        return "< 0.1%" if share < 0.5 else "> 99.9%"
    return f"{share:.1%}".replace(".0%", "%")
