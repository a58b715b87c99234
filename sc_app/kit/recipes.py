"""The Python, and the command line, that make a complex again."""

from collections.abc import Mapping
from typing import Any

from sc_app.kit import settings
from sc_core.growth import Growth

_IMPORT = "import sc_core as sc\n\n"


def grow_command(growth: Growth, output: str) -> str:
    values = {
        "nodes" if key == "n" else key: text for key, text in settings.to_query(growth).items()
    }
    flags = " ".join(f"--{name} {text}" for name, text in values.items() if text)
    return f"sc-explorer grow {flags} -o {output}"


def grow_lines(growth: Growth) -> str:
    arguments = vars(growth).copy()
    if growth.start == len(growth.p):
        del arguments["start"]
    return f"{_IMPORT}K = sc.grow({_keywords(arguments)})\n"


def read_lines(file_name: str, options: Mapping[str, Any]) -> str:
    where = "# Run this in the folder that holds the data.\n"
    return f"{_IMPORT}{where}K = sc.read({file_name!r}, {_keywords(options)})\n"


def example_lines(name: str, options: Mapping[str, Any]) -> str:
    return f"{_IMPORT}K = sc.example({name!r}, {_keywords(options)})\n"


def _keywords(arguments: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in arguments.items())
