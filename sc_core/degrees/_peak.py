"""The peak of a likelihood of a few parameters, by Newton's method within bounds.

A likelihood costs hardly more at ten points than at one. So one call gives its slopes and its
curvatures, and about five calls find the peak. SciPy's optimisers take several times as long.
"""

from collections.abc import Callable
from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common._types import Floats

STEP = 2e-4  # of the differences; the parameters must be of order 1
SETTLED = 1e-5  # the search ends once a step promises less log-likelihood than this
ON_BOUND = 1e-12  # a parameter this near to its bound is on it
MAX_CALLS = 200


def find_peak(
    likelihood: Callable[..., Floats], start: ArrayLike, low: ArrayLike, high: ArrayLike
) -> tuple[Floats, float]:
    """Return the best parameters from `low` to `high`, and their log-likelihood.

    `likelihood` takes a column of values for each parameter. It is never asked below `low`.
    """
    low, high = np.asarray(low), np.asarray(high)
    point = trial = np.asarray(start, dtype=float)
    offsets, to_slopes, to_curvatures = _stencil(len(point))
    height, step, promise = -np.inf, np.zeros_like(point), 0.0
    for _ in range(MAX_CALLS):
        heights = likelihood(*(trial[:, None, None] + offsets))
        if heights[0] > height:
            point, height, rises = trial, float(heights[0]), heights - heights[0]
            slopes = to_slopes @ rises
            step = _step(slopes, to_curvatures @ rises, low - point, high - point)
            step /= max(1, (abs(step) / (1 + abs(point))).max())
            promise = slopes @ step
        else:
            step, promise = step / 3, promise / 3
        if not promise > SETTLED:
            break
        trial = (point + step).clip(low, high)
    return point, height


def _step(slopes: Floats, curvatures: Floats, below: Floats, above: Floats) -> Floats:
    """Newton's step, turned uphill where the likelihood is not concave, and kept within bounds."""
    free = np.where(slopes > 0, above, -below) > ON_BOUND
    while True:
        sizes, axes = np.linalg.eigh(curvatures * free * free[:, None])
        step: Floats = axes @ ((slopes * free) @ axes / (abs(sizes) + 1e-12)) * free
        room = np.where(step > 0, above, below)
        beyond = abs(step) > abs(room)
        if not beyond.any():
            return step
        stuck = beyond & (abs(room) <= ON_BOUND)
        if not stuck.any():
            return step * (room[beyond] / step[beyond]).min()
        free &= ~stuck


@cache
def _stencil(n: int) -> tuple[Floats, Floats, Floats]:
    """Offsets from a point, and the weights of the heights there in each derivative at the point.

    The derivatives are those of the quadratic through all these heights.
    """
    moves = STEP * np.vstack((np.zeros(n), np.eye(n)))
    offsets = np.array([a + b for a, b in combinations_with_replacement(moves, 2)])
    squares = offsets[:, :, None] * offsets[:, None] / 2
    weights = np.linalg.pinv(np.hstack((offsets, squares.reshape(len(offsets), -1))))
    return offsets.T[..., None], weights[:n], weights[n:].reshape(n, n, -1)
