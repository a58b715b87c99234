"""Views as JSON text."""

import json
import math
from typing import Any

import numpy as np


def encode(value: Any) -> str:
    """Strict JSON, with NumPy values as plain ones and null for what is not finite."""
    return json.dumps(_plain(value), allow_nan=False, separators=(",", ":"))


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        whole = value.dtype.kind != "f" or np.isfinite(value).all()
        return value.tolist() if whole else _plain(value.tolist())
    return None if isinstance(value, float) and not math.isfinite(value) else value
