"""Views as JSON text."""

from typing import Any

import orjson

_OPTIONS = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS


def encode(value: Any) -> str:
    """Strict JSON, with NumPy values as plain ones and null for what is not finite."""
    try:
        return orjson.dumps(value, _plain, _OPTIONS).decode()
    except TypeError:  # such as an integer beyond 64 bits, or a label with half a surrogate pair
        from plotly.io.json import to_json_plotly

        return str(to_json_plotly(value, engine="json"))


def _plain(value: Any) -> Any:
    """What orjson leaves to us: named tuples, and arrays that are not contiguous numbers."""
    return list(value) if isinstance(value, tuple) else value.tolist()
