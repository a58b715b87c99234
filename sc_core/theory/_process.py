"""The branching process that the simplices around one d-simplex follow as the complex grows."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import comb
from typing import Any

import numpy as np

from sc_core.common import _checks
from sc_core.common._types import Epsilon, Floats
from sc_core.errors import UndefinedError
from sc_core.growth.parameters import PARAMETERS
from sc_core.growth.rule import birth_rates, top_dimension, weight_offset


@dataclass(frozen=True, eq=False)
class Process:
    """Rates in the time τ = ln t. Index j of each array stands for the dimension d + j.

    Attributes:
        by_degree: How often one (d+j)-simplex around ours leads a new (d+j)-simplex to it.
        by_offset: How often one (d+j-1)-simplex around ours does so, through its offset ε.
        born_in: The chance that our simplex is born as part of a new (d+j)-simplex.
    """

    by_degree: Floats
    by_offset: Floats
    born_in: Floats

    @cached_property
    def growth_rate(self) -> float:
        """β: the largest eigenvalue of the matrix that drives the mean counts."""
        n = len(self.born_in) - 1
        rates = np.diag(self.by_degree[1:]) + np.diag(self.by_offset[2:], -1)
        added = np.array([[comb(q, i) for q in range(n)] for i in range(n)])
        return float(np.linalg.eigvals(added @ rates).real.max())


def process_around(p: Any, d: Any, epsilon: Any) -> Process:
    """Validate the model's settings, and work out the rates around a d-simplex."""
    p, d = _checks.probabilities(p), _checks.whole("d", d)
    return _process(p, d, PARAMETERS["epsilon"].checked(epsilon))


@lru_cache(maxsize=64)
def _process(p: tuple[float, ...], d: int, epsilon: Epsilon) -> Process:
    """It is kept, since the exponents and the law of a run all need the same."""
    top = top_dimension(p)
    if d >= top:
        raise UndefinedError(
            f"the degrees of {d}-simplices do not grow, "
            f"since no simplex above dimension {top} is added"
        )
    alpha = birth_rates(p)
    by_degree, by_offset, born_in = np.zeros((3, top - d + 1))
    for q in range(max(d, 1), top + 1):
        born_in[q - d] = p[q - 1] * comb(q, d) / alpha[d]
    for q in range(d + 1, top + 1):
        offset = weight_offset(epsilon, q - 1)
        share = p[q - 1] / ((q + 1) * alpha[q] + offset * alpha[q - 1])
        by_degree[q - d], by_offset[q - d] = share * (q - d), share * offset
    return Process(by_degree, by_offset, born_in)
