"""The flags that several commands have: the growth parameters, and the file to save."""

import os
from pathlib import Path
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


def check_writable(path: Path, *, in_place: bool) -> None:
    """Refuse before a long run, and not after it. A file that is replaced needs its folder."""
    folder = path.resolve().parent
    needed = path if in_place and path.exists() else folder
    if path.is_dir() or not (folder.is_dir() and os.access(needed, os.W_OK)):
        raise ValueError(f"--output must be a file that can be written, got {path}")
