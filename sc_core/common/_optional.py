"""Libraries that only a conversion needs. They are slow to load, and may not be installed."""

from importlib import import_module
from typing import Any


def installed(name: str) -> Any:
    """Import a library, or say how to install it."""
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ImportError(f"this conversion needs {name}: pip install {name}", name=name) from None
