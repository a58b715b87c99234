"""The growth parameters as flags of a command, from the library's table."""

from typing import Any

from sc_core.growth import Parameter


def flag_options(parameter: Parameter) -> dict[str, Any]:
    """The arguments of `add_argument` that every command gives this parameter."""
    usual = "" if parameter.default is None else f" ({parameter.written(parameter.default)})"
    return {
        "dest": parameter.name,
        "metavar": parameter.key.upper(),
        "help": parameter.summary + usual,
    }
