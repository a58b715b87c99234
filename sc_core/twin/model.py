"""The settings with which the model grows a twin of some data: a complex with the same counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb, fsum

import numpy as np

from sc_core.common import _checks
from sc_core.common._types import Floats, Progress
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.errors import UndefinedError
from sc_core.growth import Growth, grow
from sc_core.growth.rule import birth_rates

MAX_COUNT = 2**53


@dataclass(frozen=True)
class ModelFit:
    """Arguments for `grow`, and how well they match some counts.

    Attributes
    ----------
    p : tuple of float
        The probabilities p_1 … p_D.
    m : float
        The mean number of draws per node.
    f_vector : tuple of float
        The counts that these settings imply at the same number of nodes. They leave out the start
        complex and the merging of repeated draws.
    mismatch : float
        The largest relative difference between those counts and the given ones.
    exact : bool
        Whether the model can have the given counts. If not, these settings come nearest.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.fit_model((100, 200, 100))
    ModelFit(p=(0.0, 1.0), m=1.0, f_vector=(100.0, 200.0, 100.0), mismatch=0.0, exact=True)
    """

    p: tuple[float, ...]
    m: float
    f_vector: tuple[float, ...]
    mismatch: float
    exact: bool


def fit_model(f_vector: Sequence[int]) -> ModelFit:
    """Find the settings with which the model grows a complex of the given counts.

    They solve N_d / N_0 = m Σ_q p_q C(q, d) for d ≥ 1. If that needs a negative p_q, or an m that
    `grow` refuses, the result is the valid setting with the least sum of squared relative
    differences.

    Parameters
    ----------
    f_vector : sequence of int
        The counts N_0 … N_D.

    Returns
    -------
    ModelFit
        p, m, and how well they match.

    Raises
    ------
    UndefinedError
        If there are no links.
    ValueError
        If the counts are not whole numbers, a positive count follows a 0, or D is above 8.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, for the model and its counts.

    Examples
    --------
    >>> import sc_core as sc
    >>> fit = sc.fit_model((1230962, 3553426, 2069277, 409313))
    >>> [round(share, 3) for share in fit.p], round(fit.m, 3), fit.exact
    ([0.339, 0.444, 0.216], 1.538, True)
    """
    counts = _checked_counts(f_vector)
    n_nodes, dims = counts[0], range(1, len(counts))
    # Binomial inversion in integers, so that rounding cannot decide whether a solution exists.
    draws = [sum((-1) ** (d - q) * comb(d, q) * counts[d] for d in dims[q - 1 :]) for q in dims]
    exact = min(draws) >= 0 and n_nodes <= sum(draws) <= _checks.MAX_DRAWS * n_nodes
    weights = np.array(draws, dtype=float) / n_nodes if exact else _nearest(counts)
    p = tuple((weights / weights.sum()).tolist())
    m = sum(draws) / n_nodes if exact else _valid_draws(weights.sum())
    implied = (float(n_nodes), *(n_nodes * m * rate for rate in birth_rates(p)[1:]))
    mismatch = 0.0 if exact else max(abs(implied[d] / counts[d] - 1) for d in dims)
    return ModelFit(p, m, implied, mismatch, exact)


def twin_growth(fit: ModelFit, seed: int = 0) -> Growth:
    """Return the settings of a twin, rounded so that those which are printed are those grown.

    Parameters
    ----------
    fit : ModelFit
        The result of `fit_model`.
    seed : int, default 0
        The random seed.

    Returns
    -------
    Growth
        p has four significant digits, since even a rare top dimension sets the exponents.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.twin import twin_growth
    >>> twin_growth(sc.fit_model((300, 400, 100))).p
    (0.6667, 0.3333)
    """
    p = [float(f"{share:.4g}") if share > 1e-12 else 0.0 for share in fit.p]
    largest = p.index(max(p))
    p[largest] = round(1 - fsum(p) + p[largest], 12)
    return Growth.checked(p, int(fit.f_vector[0]), seed, round(fit.m, 4))


def grow_twin(
    K: SimplicialComplex, seed: int = 0, *, progress: Progress | None = None
) -> SimplicialComplex:
    """Grow a complex with as many nodes as K, and with the p and m that fit its counts.

    Parameters
    ----------
    K : SimplicialComplex
        The data.
    seed : int, default 0
        The random seed.
    progress : callable, optional
        Called with the finished share of the work.

    Returns
    -------
    SimplicialComplex
        The twin that the Data page shows for this seed. Its settings are in `growth`.

    Raises
    ------
    UndefinedError
        If K has no links.
    TooLargeError
        If the twin would not fit in memory.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, for the model and its counts.

    Examples
    --------
    >>> import sc_core as sc
    >>> twin = sc.grow_twin(sc.grow_ngf(2, 0, 1000))
    >>> twin.count(0), round(twin.growth.p[1], 1)
    (1000, 1.0)
    """
    require_complex(K)
    return grow(**vars(twin_growth(fit_model(K.f_vector), seed)), progress=progress)


def _checked_counts(f_vector: Sequence[int]) -> list[int]:
    items = _checks.listed("f_vector", f_vector)
    counts = [_checks.whole(f"N_{d}", item, 0, MAX_COUNT) for d, item in enumerate(items)]
    while counts and not counts[-1]:
        counts.pop()
    if 0 in counts:
        raise ValueError(f"an f-vector has no 0 before a positive count, got {tuple(counts)}")
    if len(counts) > _checks.MAX_DIM + 1:
        raise ValueError(f"the dimension must be at most {_checks.MAX_DIM}, got {len(counts) - 1}")
    if len(counts) < 2:
        raise UndefinedError("the complex has no links, so no setting of the model matches it")
    return counts


def _nearest(counts: list[int]) -> Floats:
    """The weights m p_q that come nearest to the counts."""
    from scipy.optimize import nnls  # slow to import

    dims = range(1, len(counts))
    relative = np.array([[comb(q, d) * counts[0] / counts[d] for q in dims] for d in dims])
    weights = nnls(relative, np.ones(len(dims)))[0]
    m = _valid_draws(weights.sum())
    if m == weights.sum():
        return weights
    # With m on its limit the residual is (m * relative - 1) p. It is homogeneous in p, so a row
    # that merely draws the sum of p towards 1 changes the solution's scale and not its direction.
    system = np.vstack((m * relative - 1, np.ones(len(dims))))
    p = nnls(system, np.eye(len(system))[-1])[0]
    return m * p / p.sum()


def _valid_draws(m: float) -> float:
    """The nearest m that `grow` takes. Rounding must not turn a whole m into a fractional one."""
    valid = float(min(max(m, 1), _checks.MAX_DRAWS))
    return float(round(valid)) if abs(valid - round(valid)) < 1e-12 * valid else valid
