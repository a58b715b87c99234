"""The checks that the dynamical processes share."""

from typing import Any

import numpy as np
from scipy import sparse

from sc_core.common import Floats, _checks
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.errors import TooLargeError, UndefinedError

MAX_VALUES = 250_000_000  # in one result: 2 GB of floats
MAX_TIME = 1e100


def require_connected(K: SimplicialComplex, quantity: str) -> None:
    """Refuse anything but a connected complex of at least two nodes."""
    require_complex(K)
    n = K.count(0)
    if n < 2:
        raise UndefinedError(f"{quantity} needs at least 2 nodes, got {n}")
    if K.growth is not None:  # every new node is attached to older ones
        return
    from scipy.sparse.csgraph import connected_components  # slow to import

    graph = sparse.coo_array((np.ones(K.count(1)), tuple(K.faces(1).T)), shape=(n, n))
    count, labels = connected_components(graph, directed=False)
    if count > 1:
        raise UndefinedError(
            f"{quantity} needs a connected complex, got a disconnected one with {count:,} "
            f"components; the largest component has {np.bincount(labels).max():,} of the "
            f"{n:,} nodes"
        )


def order(K: SimplicialComplex, d: Any) -> int:
    """Return d, which must be the dimension of some simplex."""
    require_complex(K)
    if K.dim < 0:
        raise UndefinedError("the complex must have at least one node, got an empty one")
    return _checks.whole("d", d, 0, K.dim)


def numbers(name: str, given: Any) -> Floats:
    """Return a sequence of finite real numbers as a new array."""
    try:
        array = np.asarray(given)
    except ValueError:  # rows of unequal length
        array = np.asarray(None)
    if array.ndim != 1 or array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must be a sequence of real numbers, got {_checks.shown(given)}")
    if (bad := np.flatnonzero(~np.isfinite(array))).size:
        raise ValueError(f"{name} must be finite, got {array[bad[0]]} at index {bad[0]}")
    return array.astype(np.float64)


def on_simplices(name: str, given: Any, K: SimplicialComplex, d: int) -> Floats:
    """Return one finite number for each d-simplex."""
    array = numbers(name, given)
    if len(array) != K.count(d):
        raise ValueError(
            f"{name} must have length {K.count(d)}, one value for each {d}-simplex, "
            f"got length {len(array)}"
        )
    return array


def non_negative(name: str, given: Any, high: float = MAX_TIME) -> Floats:
    """Return one or more numbers from 0 to `high`. A single number counts as a list of one."""
    array = numbers(name, [given] if np.isscalar(given) else given)
    if not len(array):
        raise ValueError(f"{name} must have at least one value, got none")
    if (bad := array[(array < 0) | (array > high)]).size:
        rule = "non-negative" if bad[0] < 0 else f"at most {high:g}"
        raise ValueError(f"{name} must be {rule}, got {bad[0]:g}")
    return array


def require_room(rows: int, columns: int, advice: str) -> None:
    """Refuse a result that would not fit in memory."""
    if rows * columns > MAX_VALUES:
        raise TooLargeError(
            f"the result may hold at most {MAX_VALUES:,} values, got {rows:,} × {columns:,}; "
            + advice
        )


def frozen(*arrays: np.ndarray | None) -> None:
    """Make the arrays of a result read-only."""
    for array in arrays:
        if array is not None:
            array.setflags(write=False)
