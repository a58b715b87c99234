"""The exponents of degree growth and of the degree distribution's tail."""

import math
from collections.abc import Sequence

from sc_core.common import _checks
from sc_core.common._types import Epsilon
from sc_core.errors import UndefinedError
from sc_core.theory._process import Process


def beta(p: Sequence[float], d: int, epsilon: Epsilon = 0.0) -> float:
    """Return β_d: the degree of a d-simplex grows as t^β_d, whatever m is.

    With ε = 0 it is (D - d)/(D + 1), where D is the highest q with p_q > 0 (Febbe, Fanelli and
    Carletti, arXiv:2605.17004). For d ≥ D it raises `UndefinedError`.

    >>> round(beta((0.5, 0.5), 0), 5), round(beta((0.5, 0.5), 0, epsilon=1), 5)
    (0.66667, 0.56904)
    """
    return Process.checked(p, d, epsilon).growth_rate()


def gamma(p: Sequence[float], d: int, epsilon: Epsilon = 0.0) -> float:
    """Return γ_d = 1 + 1/β_d: far out, the share of d-simplices of degree k falls as k^-γ_d.

    >>> [round(gamma((0, 0, 1), d), 3) for d in range(3)]
    [2.333, 3.0, 5.0]
    """
    rate = beta(p, d, epsilon)
    return 1 + 1 / rate if rate else math.inf  # β underflows if p_D/ε does


def ngf_gamma(dim: int, flavor: int, d: int) -> float:
    """Return γ_d of `grow_ngf`; infinite where the tail is exponential.

    A step adds dim + flavor to the total weight of faces, and dim + flavor - d - 1 to that of the
    faces around each d-simplex that it lands on. The second over the first is β_d.

    >>> [ngf_gamma(2, flavor, 0) for flavor in (-1, 0, 1)]
    [inf, 3.0, 2.5]
    """
    dim = _checks.whole("dim", dim, 1, _checks.MAX_DIM)
    added = dim + _checks.whole("flavor", flavor, -1, 1)
    gained = added - _checks.whole("d", d, 0, dim - 1) - 1
    if gained < 0:
        raise UndefinedError("no degree is above 2")
    return 1 + added / gained if gained else math.inf
