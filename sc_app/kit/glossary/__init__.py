"""A short explanation of each symbol, shown wherever the symbol labels something.

Each file in this folder has the `MEANINGS` of one topic.
"""

from importlib import import_module
from pkgutil import iter_modules

MEANINGS: dict[str, str] = {
    symbol: meaning
    for topic in iter_modules(__path__)
    for symbol, meaning in import_module(f"{__name__}.{topic.name}").MEANINGS.items()
}
