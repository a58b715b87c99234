"""The exponents of degree growth and of the degree distribution's tail."""

import math
from collections.abc import Sequence

from sc_core.common import _checks
from sc_core.common._types import Epsilon
from sc_core.errors import UndefinedError
from sc_core.theory._process import process_around


def beta(p: Sequence[float], d: int, epsilon: Epsilon = 0.0) -> float:
    """Return the exponent β_d with which the degree of a d-simplex grows, as t^β_d.

    With ε = 0 it is (D - d)/(D + 1), where D is the highest q with p_q > 0. In general it is the
    largest eigenvalue of the matrix that drives the mean numbers of simplices around a d-simplex.
    It does not depend on m, and holds only for linear attachment, α = 1.

    Parameters
    ----------
    p : sequence of float
        The probabilities p_1 … p_D, as for `grow`. Trailing zeros do not count towards D.
    d : int
        The dimension of the simplices whose degrees are meant. It must be below D.
    epsilon : float or "lower", default 0
        The offset ε of the attachment weights, as for `grow`.

    Returns
    -------
    float
        β_d, in the limit of many nodes.

    Raises
    ------
    UndefinedError
        If d is not below D, since such degrees do not grow.
    ValueError
        If an argument is not valid.

    See Also
    --------
    gamma : The exponent of the tail that this growth gives.
    sc_core.fit_beta : Measure β in a complex.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, for ε = 0 and for D = 2.

    Examples
    --------
    >>> import sc_core as sc
    >>> round(sc.theory.beta((0.5, 0.5), 0), 5), round(sc.theory.beta((0.5, 0.5), 0, epsilon=1), 5)
    (0.66667, 0.56904)
    """
    return process_around(p, d, epsilon).growth_rate


def gamma(p: Sequence[float], d: int, epsilon: Epsilon = 0.0) -> float:
    """Return the exponent γ_d = 1 + 1/β_d of the tail of the degree distribution.

    At large k, the share of d-simplices of degree k falls as k^-γ_d. A mixture with a small p_D
    reaches this slope only in a very large complex; `degree_law` gives the whole curve. It holds
    only for linear attachment, α = 1.

    Parameters
    ----------
    p : sequence of float
        The probabilities p_1 … p_D, as for `grow`. Trailing zeros do not count towards D.
    d : int
        The dimension of the simplices whose degrees are meant. It must be below D.
    epsilon : float or "lower", default 0
        The offset ε of the attachment weights, as for `grow`.

    Returns
    -------
    float
        γ_d, in the limit of many nodes.

    Raises
    ------
    UndefinedError
        If d is not below D, since such degrees do not grow.
    ValueError
        If an argument is not valid.

    See Also
    --------
    degree_law : The whole distribution.
    sc_core.fit_power_law : Measure γ in a list of degrees.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> [round(sc.theory.gamma((0, 0, 1), d), 3) for d in range(3)]
    [2.333, 3.0, 5.0]
    """
    rate = beta(p, d, epsilon)
    return 1 + 1 / rate if rate else math.inf  # β underflows if p_D/ε does


def ngf_gamma(dim: int, flavor: int, d: int) -> float:
    """Return the exponent γ_d of a complex from `grow_ngf`.

    A step adds dim + flavor to the total weight of faces, and dim + flavor - d - 1 to that of the
    faces around each d-simplex that it attaches to. The second over the first is β_d.

    Parameters
    ----------
    dim : int
        The dimension of the complex.
    flavor : {-1, 0, 1}
        The flavour s.
    d : int
        The dimension of the simplices whose degrees are meant, below `dim`.

    Returns
    -------
    float
        γ_d. It is infinite where the tail is exponential.

    Raises
    ------
    UndefinedError
        For flavour -1 and d = dim - 1, where no degree is above 2.

    References
    ----------
    Bianconi and Rahmede (2016).

    Examples
    --------
    >>> from sc_core.degrees import ngf_gamma
    >>> [ngf_gamma(2, flavor, 0) for flavor in (-1, 0, 1)]
    [inf, 3.0, 2.5]
    """
    dim = _checks.whole("dim", dim, 1, _checks.MAX_DIM)
    added = dim + _checks.whole("flavor", flavor, -1, 1)
    gained = added - _checks.whole("d", d, 0, dim - 1) - 1
    if gained < 0:
        raise UndefinedError("no degree is above 2")
    return 1 + added / gained if gained else math.inf
