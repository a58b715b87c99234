"""Degrees over time, read from the order of birth. The time t is the number of nodes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._jit import compiled
from sc_core.common._types import Ints
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.degrees._tally import whole_numbers
from sc_core.degrees.distribution import POINTS_PER_DECADE, log_spaced
from sc_core.errors import UndefinedError

FIT_SPAN = 100  # β is fitted from T / FIT_SPAN to T
FIT_TIMES = 30
MIN_FIT_SPAN = 4


@dataclass(frozen=True, eq=False)
class History:
    """A degree at each of some times."""

    times: Ints
    degrees: Ints


@dataclass(frozen=True)
class BetaFit:
    """The slope of the line degree = amplitude * t^value, over the times in `window`.

    `error` estimates from this one run how much `value` varies between seeds. It leaves out the
    bias of a short run, in which the largest degree has yet to reach its final slope.
    """

    value: float
    error: float
    amplitude: float
    window: tuple[int, int]


def birth_times(K: SimplicialComplex, d: int) -> Ints:
    """Return the first time at which each d-simplex is there, in ascending order."""
    first, _ = _lifetime(K)
    times = np.arange(1, K.count(0) + 1).clip(min=first)
    for dim in range(1, _checks.whole("d", d, 0, K.dim) + 1):
        times = times[K.faces(dim)[:, 0]]  # face 0 holds the newest node
    return times


def degree_history(
    K: SimplicialComplex, d: int, index: int, times: ArrayLike | None = None
) -> History:
    """Return the degree of d-simplex number `index` at each time; 0 before its birth.

    The default times are log-spaced, from its birth to the end.

    >>> from sc_core import grow
    >>> degree_history(grow((0, 1), 100), 0, index=9, times=[9, 10]).degrees.tolist()
    [0, 2]
    """
    first, last = _lifetime(K)
    d = _checks.whole("d", d, 0, K.dim)
    index = _checks.whole("index", index, 0, K.count(d) - 1)
    birth = max(first, int(_newest_node(K, d, np.array([index]))[0]) + 1)
    at = _spaced(birth, last) if times is None else whole_numbers("times", times, first, last)
    cofaces = np.flatnonzero(K.faces(d + 1).ravel() == index) // (d + 2)
    return History(at, np.searchsorted(np.sort(_newest_node(K, d + 1, cofaces)), at))


def hub_history(K: SimplicialComplex, d: int, times: ArrayLike | None = None) -> History:
    """Return the largest degree of any d-simplex at each time. The holder of it may change.

    The default times are log-spaced, and the same for every seed.
    """
    first, last = _lifetime(K)
    d = _checks.whole("d", d, 0, K.dim)
    at = _spaced(first, last) if times is None else whole_numbers("times", times, first, last)
    if d == K.dim:
        return History(at, np.zeros_like(at))
    born = at
    for dim in range(1, d + 2):
        # The keys take the table's type, or NumPy would widen the whole column.
        born = np.searchsorted(K.faces(dim)[:, 0], born.astype(np.int32))
    records = _record_rows(K.faces(d + 1), K.count(d), last)
    return History(at, np.searchsorted(records, born))


def fit_beta(K: SimplicialComplex, d: int) -> BetaFit:
    """Fit β_d by regressing ln(hub degree) on ln t, at log-spaced times from T/100 to T.

    A degree keeps its past luck, so the residuals are far from independent and the usual error of
    a regression is several times too small. The error here takes the steps of ln k as independent.
    """
    first, last = _lifetime(K)
    times = np.unique(np.rint(np.geomspace(max(first, last / FIT_SPAN), last, FIT_TIMES)))
    degrees = hub_history(K, d, times).degrees
    if degrees[0] == degrees[-1]:
        raise UndefinedError(f"the largest degree of {d}-simplices does not grow in this run")
    times, degrees = times[degrees > 0], degrees[degrees > 0]
    if len(times) < FIT_TIMES // 3 or last < MIN_FIT_SPAN * times[0]:
        raise UndefinedError(
            f"the run is too short to fit β: it has degrees only from {times[0]:,.0f} "
            f"to {last:,} nodes"
        )
    x, y = np.log(times), np.log(degrees)
    centred = x - x.mean()
    weights = centred / (centred @ centred)
    slope = float(weights @ y)
    step_weights = np.cumsum(weights[::-1])[::-1][1:]
    error = float(np.linalg.norm(step_weights * (np.diff(y) - slope * np.diff(x))))
    amplitude = float(np.exp(y.mean() - slope * x.mean()))
    return BetaFit(slope, error, amplitude, (int(times[0]), last))


def _lifetime(K: SimplicialComplex) -> tuple[int, int]:
    """The first and the last time of a grown complex."""
    require_complex(K)
    if K.growth is None:
        raise UndefinedError("only a complex made by grow has a history, and this one was not")
    return K.growth.start_nodes, K.count(0)


def _spaced(first: int, last: int) -> Ints:
    times = log_spaced(last, POINTS_PER_DECADE)
    return np.union1d(times[times > first], (first, last))


def _newest_node(K: SimplicialComplex, d: int, indices: Ints) -> Ints:
    for dim in range(d, 0, -1):
        indices = K.faces(dim)[indices, 0]
    return indices


@compiled()
def _record_rows(table: Ints, n_faces: int, n_nodes: int) -> Ints:
    """The rows of a face table at which the largest degree becomes 1, 2, 3 and so on."""
    degrees, rows, largest = np.zeros(n_faces, np.int32), np.empty(n_nodes, np.int64), 0
    for row in range(len(table)):
        for column in range(table.shape[1]):
            face = table[row, column]
            degrees[face] += 1
            if degrees[face] > largest:
                rows[largest] = row
                largest += 1
    return rows[:largest]
