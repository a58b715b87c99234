"""The file that a command saves."""

import os
from pathlib import Path


def check_writable(path: Path, *, in_place: bool) -> None:
    """Refuse before a long run, and not after it. A file that is replaced needs its folder."""
    folder = path.resolve().parent
    needed = path if in_place and path.exists() else folder
    if path.is_dir() or not (folder.is_dir() and os.access(needed, os.W_OK)):
        raise ValueError(f"--output must be a file that can be written, got {path}")
