"""The Python, and the command line, that make a complex again."""

import re
from collections.abc import Mapping
from typing import Any

from sc_app.kit import settings
from sc_app.kit.data_source import Source
from sc_core.growth import PARAMETERS, Growth

_IMPORTS = {
    "go": "import plotly.graph_objects as go",
    "np": "import numpy as np",
    "sc": "import sc_core as sc",
    "plot": "from sc_app import plot",
}


def grow_command(growth: Growth, output: str) -> str:
    given = settings.stated(growth)
    flags = " ".join(f"{x.flag} {given[x.key]}" for x in PARAMETERS.values() if x.key in given)
    return f"sc-explorer grow {flags} -o {output}"


def script(*parts: str) -> str:
    """The parts with empty lines between them, under the imports that they need."""
    body = "\n".join(parts)
    imports = [line for name, line in _IMPORTS.items() if re.search(rf"[ (]{name}\.\w+[.(]", body)]
    return "\n".join([*imports, "", body])


def grow_line(growth: Growth, name: str = "K") -> str:
    arguments = growth.arguments()
    if growth.start == len(growth.p):
        del arguments["start"]
    return f"{name} = sc.grow({_keywords(arguments)})\n"


def source_lines(source: Source) -> str:
    """The Python that opens an example or a file, and leaves its complex in K."""
    options = dict(source.options)
    if not source.is_file:
        fill = options.pop("fill", None)
        filled = f"K = sc.as_complex(K, max_dim={options['max_dim']}, fill={fill!r})\n"
        return f"K = sc.example({source.name!r}, {_keywords(options)})\n" + filled * bool(fill)
    name, where = source.file_names()[0], "# Run this in the folder that holds the data.\n"
    if source.times.merge:
        options |= {"day_first": source.times.day_first, "merge": True}
        return f"{where}K = sc.read_events({name!r}, {_keywords(options)}).complex\n"
    if "time" in options:  # a column of times holds no nodes, and `read` cannot be told of it
        return f"{where}K = sc.formats.read_file({name!r}, {_keywords(options)}).complex\n"
    return f"{where}K = sc.read({name!r}, {_keywords(options)})\n"


def _keywords(arguments: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in arguments.items())
