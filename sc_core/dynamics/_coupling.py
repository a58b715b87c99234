"""The matrix C that stacks B_{d+1}ᵀ on B_d, so that L_d = CᵀC, and fast products with it.

L_d itself has an entry for every two links of a hub, so it is never formed.
"""

from math import factorial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sc_core.common import Floats, Ints
from sc_core.common._jit import compiled
from sc_core.complex import SimplicialComplex

_SINE_SERIES = tuple((-1) ** k / factorial(2 * k + 1) for k in range(9, -1, -1))  # of sin(x) / x


class Coupling(NamedTuple):
    """The rows of C. Those of the form (+1, -1), which are all rows for nodes, stand apart."""

    pairs: Ints  # [row]: the column of its +1, and that of its -1
    starts: Ints  # the other rows, compressed
    columns: Ints
    signs: Floats


def incidence(K: SimplicialComplex, d: int) -> sparse.csr_array:
    return sparse.csr_array(sparse.vstack((K.boundary(d + 1).T, K.boundary(d))))


def eigenvalue_bound(C: sparse.csr_array) -> float:
    """An upper bound on the eigenvalues of CᵀC: that of Collatz and Wielandt, for |C|ᵀ|C|."""
    size, vector = abs(C), np.ones(C.shape[1])
    for _ in range(6):
        image = size.T @ (size @ vector)
        bound, vector = (image / vector).max(), image + vector
    return float(bound)


def coupling_of(C: sparse.csr_array) -> Coupling:
    is_pair = (np.diff(C.indptr) == 2) & (C.sum(axis=1) == 0)
    two, rest = C[is_pair], C[~is_pair]
    pairs = np.column_stack((two.indices[two.data > 0], two.indices[two.data < 0]))
    # Unsigned indices spare the kernels a test for negative ones.
    starts, columns = rest.indptr.astype(np.uint32), rest.indices.astype(np.uint32)
    return Coupling(pairs.astype(np.uint32), starts, columns, rest.data)


def order_parameter(angles: Floats) -> float:
    """The modulus of the mean of exp(i · angle)."""
    sines, cosines = np.empty((2, len(angles)))
    sine(angles, 0.0, 1.0, sines)
    sine(angles, np.pi / 2, 1.0, cosines)
    return min(1.0, float(np.hypot(sines.sum(), cosines.sum())) / len(angles))


@compiled(fastmath={"contract"})
def forward(C: Coupling, x: Floats, rows: Floats) -> None:
    """rows = C x."""
    pairs, starts, columns, signs = C
    for row in range(len(pairs)):
        rows[row] = x[pairs[row, 0]] - x[pairs[row, 1]]
    for row in range(len(starts) - 1):
        total = 0.0
        for entry in range(starts[row], starts[row + 1]):
            total += signs[entry] * x[columns[entry]]
        rows[len(pairs) + row] = total


@compiled(fastmath={"contract"})
def backward(C: Coupling, rows: Floats, x: Floats, unsigned: bool) -> None:
    """x += Cᵀ rows, or |C|ᵀ rows."""
    pairs, starts, columns, signs = C
    for row in range(len(pairs)):
        x[pairs[row, 0]] += rows[row]
        x[pairs[row, 1]] += rows[row] if unsigned else -rows[row]
    for row in range(len(starts) - 1):
        value = rows[len(pairs) + row]
        for entry in range(starts[row], starts[row + 1]):
            x[columns[entry]] += value if unsigned else signs[entry] * value


@compiled(fastmath={"contract"})
def weighted(C: Coupling, weights: Floats, x: Floats, image: Floats) -> None:
    """image += Cᵀ diag(weights) C x, in one pass, since most of the time is spent here."""
    pairs, starts, columns, signs = C
    for row in range(len(pairs)):
        a, b = pairs[row, 0], pairs[row, 1]
        value = weights[row] * (x[a] - x[b])
        image[a] += value
        image[b] -= value
    for row in range(len(starts) - 1):
        value = 0.0
        for entry in range(starts[row], starts[row + 1]):
            value += signs[entry] * x[columns[entry]]
        value *= weights[len(pairs) + row]
        for entry in range(starts[row], starts[row + 1]):
            image[columns[entry]] += signs[entry] * value


@compiled(fastmath={"contract"})
def sine(angles: Floats, shift: float, factor: float, result: Floats) -> None:
    """result = factor · sin(angles + shift). Unlike the C library's sine, this loop vectorises."""
    for i in range(len(angles)):
        turns = np.floor((angles[i] + shift) * (1 / np.pi) + 0.5)
        x = angles[i] + shift - turns * np.pi
        series = 0.0
        for coefficient in _SINE_SERIES:
            series = series * (x * x) + coefficient
        result[i] = factor * (1 - 2 * (turns - 2 * np.floor(turns * 0.5))) * x * series
