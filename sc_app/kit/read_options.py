"""The options of `read` as text. The Data page's URL and the flags of `analyze` share them."""

import re
from collections.abc import Callable, Mapping
from typing import Any, get_args

from sc_app.kit.query import QueryError, one_of, whole
from sc_core.common import MAX_DIM, shown
from sc_core.formats import Larger, Layout, is_encoding

DEFAULTS = {"max_dim": "3", "larger": "skeleton"}
_YES_OR_NO = {"yes": True, "no": False}
WORDS: dict[str, dict[str, Any]] = {
    "larger": {word: word for word in get_args(Larger)},
    "separator": {
        "comma": ",",
        "semicolon": ";",
        "tab": "\t",
        "space": " ",
        "bar": "|",
        "none": "\n",
    },
    "layout": {word: word for word in get_args(Layout)},
    "all_columns": _YES_OR_NO,
    "hash_labels": _YES_OR_NO,
}
OPTIONS = ("max_dim", "encoding", "header", *WORDS)

# How the library's messages name an option. Text in quotation marks is the file's own.
_MENTION = re.compile(r'“[^”]*”|\b(max_dim|larger(?==))(?:="?(\w+)"?)?')


def key(option: str) -> str:
    return option.replace("_", "")


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def parsed(texts: Mapping[str, str | None], name: Callable[[str], str]) -> dict[str, Any]:
    """Keywords for `read`, from the options that are given. `name` is what the user calls each."""
    given = DEFAULTS | {option: text for option, text in texts.items() if text}
    return {option: _value(option, text, name(option)) for option, text in given.items()}


def word(option: str, value: Any) -> str:
    """The text that `parsed` reads as this value."""
    return next((text for text, each in WORDS.get(option, {}).items() if each == value), str(value))


def reworded(message: Exception | str, name: Callable[[str], str]) -> str:
    """A message of the library, with its options named as the user knows them."""

    def renamed(match: re.Match[str]) -> str:
        return f"{name(match[1])} {match[2] or ''}".strip() if match[1] else match[0]

    return _MENTION.sub(renamed, str(message))


def _value(option: str, text: str, name: str) -> Any:
    if option in WORDS:
        return WORDS[option][one_of(key(option), text, name, WORDS[option])]
    if option != "encoding":
        return whole(key(option), text, name, 0, MAX_DIM if option == "max_dim" else 1000)
    if not is_encoding(text):
        raise QueryError(option, f"{name} must name one, such as cp1252, not {shown(text)}.")
    return text
