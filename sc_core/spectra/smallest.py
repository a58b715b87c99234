"""The smallest nonzero eigenvalue."""

from dataclasses import dataclass

import numpy as np

from sc_core.common._progress import stage
from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex
from sc_core.homology._pivot_rows import row_basis
from sc_core.spectra._choice import ceiling, checked_order, choose_counter, require_spectrum
from sc_core.spectra._counter import Counter
from sc_core.spectra._dense import DenseCounter
from sc_core.spectra._estimate import EstimateCounter
from sc_core.spectra._simd import LANES
from sc_core.spectra._thresholds import FLOOR

CUTS = np.arange(LANES + 2) / (LANES + 1)  # one pass counts at all but the two ends
ROUNDS = 6  # enough for a relative error below 1e-6
DIAGONALISED = 100  # up to so many (d+1)-simplices, that is quicker than to count


@dataclass(frozen=True)
class SmallestEigenvalue:
    """The spectral gap of an up-Laplacian.

    Attributes
    ----------
    value : float
        The smallest nonzero eigenvalue.
    exact : bool
        If True, the value is good to six digits, or to rounding where it is tiny. If False, it is
        an estimate: usually within 15%, but too high if the gap is very small.

    See Also
    --------
    smallest_eigenvalue : Returns this value.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.smallest_eigenvalue(sc.grow((0, 1), 100), 0).exact
    True
    """

    value: float
    exact: bool


def smallest_eigenvalue(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> SmallestEigenvalue:
    """Return the smallest nonzero eigenvalue of L_d^up, which falls as N_d^(-2 / d_s).

    Parameters
    ----------
    K : SimplicialComplex
        The complex.
    d : int
        The order of the Laplacian: 0 for nodes, 1 for links, and so on.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Returns
    -------
    SmallestEigenvalue
        The value, and whether it is exact.

    Raises
    ------
    UndefinedError
        If there is no (d+1)-simplex.
    TooLargeError
        If the rank of the Laplacian cannot be found within the limits on work.

    See Also
    --------
    gap_scaling : How it falls as the complex grows.
    eigenmodes : The next eigenvalues too, with their vectors.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, Model of Simplicial Complexes with dimension wise
    preferential attachment, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> path = sc.SimplicialComplex.from_simplices([(0, 1), (1, 2), (2, 3)])
    >>> round(sc.smallest_eigenvalue(path, 0).value, 5)  # 2 - √2
    0.58579
    """
    d = checked_order(K, d)
    require_spectrum(K, d)
    if K.count(d + 1) <= DIAGONALISED:
        counter: Counter = _diagonalised(K, d)
    else:
        counter = choose_counter(K, d, stage(progress, 0, 0.7))
    if isinstance(counter, EstimateCounter):
        value = counter.smallest()
    elif isinstance(counter, DenseCounter):
        value = float(counter.eigenvalues[0])
    else:
        value = _first_step(counter, ceiling(K, d), stage(progress, 0.7))
    stage(progress)(1.0)
    return SmallestEigenvalue(value, counter.method != "estimate")


def _diagonalised(K: SimplicialComplex, d: int) -> DenseCounter:
    """From BᵀB, which has the nonzero eigenvalues of L_d^up. Their number is the rank of B."""
    faces = K.faces(d + 1)
    rows = np.sort(faces, axis=None).searchsorted(faces)  # the d-simplices in use, renumbered
    transposed = np.zeros((len(faces), faces.size))
    transposed[np.arange(len(faces))[:, None], rows] = (-1.0) ** np.arange(d + 2)
    values = np.linalg.eigvalsh(transposed @ transposed.T).astype(np.float64)
    return DenseCounter(values[-int(row_basis(K, d).sum()) :])


def _first_step(counter: Counter, top: float, progress: Progress) -> float:
    """Close in on where the count leaves zero, with several thresholds a pass."""
    low, high = FLOOR, top
    for turn in range(ROUNDS):
        grid = low * (high / low) ** CUTS
        counts = counter.count(grid[1:-1], stage(progress, turn / ROUNDS, (turn + 1) / ROUNDS))[0]
        empty = np.count_nonzero(counts.cumsum() == 0)
        low, high = grid[empty : empty + 2].tolist()
    return (low + high) / 2
