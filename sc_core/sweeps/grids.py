"""Families of p to sweep over. Each entry is rounded once, so 0.3 is always the same 0.3."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import comb

from sc_core.common import _checks
from sc_core.errors import TooLargeError

MAX_POINTS = 10**5

P = tuple[float, ...]


def line(first: Sequence[float], last: Sequence[float], steps: int) -> list[P]:
    """Return evenly spaced values of p along a straight line.

    Parameters
    ----------
    first, last : sequence of float
        The two ends, which must have the same length.
    steps : int
        The number of intervals between them.

    Returns
    -------
    list of tuple of float
        The `steps` + 1 values of p, with both ends.

    Raises
    ------
    ValueError
        If an end is not a valid p, or `steps` is not from 1 to 100,000.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweeps.grids.line((0, 1), (1, 0), 2)
    [(0.0, 1.0), (0.5, 0.5), (1.0, 0.0)]
    """
    ends = _checks.probabilities(first), _checks.probabilities(last)
    steps = _checks.whole("steps", steps, 1, MAX_POINTS)
    if len(ends[0]) != len(ends[1]):
        raise ValueError(f"the ends of a line must have the same length, got {first} and {last}")
    pairs = [(Fraction(repr(a)), Fraction(repr(b))) for a, b in zip(*ends, strict=True)]
    return [tuple(float(a + (b - a) * i / steps) for a, b in pairs) for i in range(steps + 1)]


def lattice(dim: int, steps: int) -> list[P]:
    """Return every p whose entries are all multiples of 1 / `steps`.

    Parameters
    ----------
    dim : int
        The number of entries, D.
    steps : int
        The number of intervals between 0 and 1.

    Returns
    -------
    list of tuple of float
        The values of p, in ascending order.

    Raises
    ------
    TooLargeError
        If there would be more than 100,000 of them.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweeps.grids.lattice(3, 1)
    [(0.0, 0.0, 1.0), (0.0, 1.0, 0.0), (1.0, 0.0, 0.0)]
    """
    dim = _checks.whole("dim", dim, 1, _checks.MAX_DIM)
    steps = _checks.whole("steps", steps, 1, MAX_POINTS)
    places = steps + dim - 1
    if (size := comb(places, dim - 1)) > MAX_POINTS:
        raise TooLargeError(f"a lattice can have at most {MAX_POINTS:,} points, got {size:,}")
    return [
        tuple((right - left - 1) / steps for left, right in pairwise((-1, *bars, places)))
        for bars in combinations(range(places), dim - 1)
    ]
