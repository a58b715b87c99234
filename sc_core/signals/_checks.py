"""Validation of a signal."""

from typing import Any

import numpy as np
from scipy import sparse

from sc_core.common._checks import shown
from sc_core.common._types import Floats
from sc_core.complex import SimplicialComplex, require_complex


def checked_signal(K: SimplicialComplex, d: int, signal: Any, name: str = "signal") -> Floats:
    """Return a new array of one finite float for each d-simplex. A single column passes too."""
    require_complex(K)
    n = K.count(d)
    try:
        values = signal.toarray() if sparse.issparse(signal) else np.asarray(signal)
    except ValueError:  # rows of unequal lengths
        values = np.array(None)
    if values.dtype.kind not in "biuf" or np.ma.is_masked(signal):
        raise ValueError(f"{name} must be an array of real numbers, got {shown(signal)}")
    if values.shape not in ((n,), (n, 1)):
        got = f"{len(values):,} values" if values.ndim == 1 else f"the shape {values.shape}"
        raise ValueError(
            f"{name} must have one value for each of the {n:,} simplices of dimension {d}, "
            f"got {got}"
        )
    values = values.ravel().astype(np.float64)
    if len(bad := np.flatnonzero(~np.isfinite(values))):
        raise ValueError(f"{name} must be finite, got {values[bad[0]]} at index {bad[0]}")
    return values
