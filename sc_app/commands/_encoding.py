"""Terminals that lack some letters, such as those set to cp1252 or ASCII."""

import io
import sys


def tolerate_any_encoding() -> None:
    """Let all output, help included, show an escape for a letter that it cannot encode."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
