"""Reading the values of a URL's query, with errors that name the value at fault."""

import reprlib
from collections.abc import Collection, Mapping
from typing import Any

from sc_core.growth import Parameter

Query = Mapping[str, str]


class QueryError(ValueError):
    """A value cannot be used. `key` is the URL parameter that holds it."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def number(key: str, text: str, name: str, low: float, high: float) -> float:
    """Read a finite number in [low, high]. `name` is what the user knows it as."""
    return float(parameter(Parameter(key, key, "", "", "", "", "real", low, high), text, name))


def whole(key: str, text: str, name: str, low: int, high: int) -> int:
    """Read a whole number in [low, high]; 1e6 and 10,000 are such numbers."""
    return int(parameter(Parameter(key, key, "", "", "", "", "whole", low, high), text, name))


def parameter(rule: Parameter, text: str, name: str) -> Any:
    """Read a value as the library and the command line do."""
    try:
        return rule.read(text, name)
    except ValueError as error:
        message = str(error)
        if not message.startswith(name):  # the name stands within the sentence
            inner = name[0].lower() + name[1:] if name[1:2].islower() else name
            message = message[0].upper() + message[1:].replace(name, inner)
        raise QueryError(rule.key, f"{message}.") from None


def one_of(key: str, text: str, name: str, choices: Collection[str]) -> str:
    if text not in choices:
        got = f"not {reprlib.repr(text)}" if text.strip() else "but it is empty"
        raise QueryError(key, f"{name} must be one of {', '.join(choices)}, {got}.")
    return text
