"""The one file that `serve --data` offers. It is kept in the environment, which jobs inherit."""

import os
from pathlib import Path

_VARIABLE = "SC_EXPLORER_DATA"


def offer(path: Path) -> None:
    if not path.is_file():
        raise ValueError(f"--data must name a file, got {str(path)!r}")
    os.environ[_VARIABLE] = str(path.absolute())


def offered() -> Path | None:
    return Path(name) if (name := os.environ.get(_VARIABLE)) else None
