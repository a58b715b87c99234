"""Gauss quadratures of the spectrum of a shifted and scaled Laplacian, from random probes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sc_core.common._jit import compiled, prefetch, unsigned, wide
from sc_core.common._types import Floats, Ints
from sc_core.spectra._simd import add, aligned_zeros, load, multiply, spread, store
from sc_core.spectra._tridiagonal import diagonalise

Singles = NDArray[np.float32]

LOOK_AHEAD = 48  # entries
STEP_ENTRIES = 20_000_000  # between two reports of progress


class Quadrature(NamedTuple):
    """Ascending nodes, and weights that sum to the order of the matrix."""

    nodes: Floats
    weights: Floats
    complete: bool  # the recurrence ended by itself, so the nodes are all that the probe sees


class Lanczos:
    """LANES recurrences that share each pass over the matrix, one in each lane.

    A lane has a shift σ and a cap c, and sees the eigenvalues θ of (L - σI) x = (θ - σ) M x, where
    M = diag(max(1, degree / c)). Only two vectors are kept, since the quadrature stays valid when
    they lose orthogonality.
    """

    def __init__(
        self, matrix: sparse.csr_array, shifts: Floats, caps: Floats, steps: int, seed: int
    ) -> None:
        self._matrix, self._degrees, self._shifts = matrix, matrix.diagonal(), shifts
        self._settings = np.array([shifts, 1 / caps], dtype=np.float32)
        n, lanes = matrix.shape[0], len(shifts)
        bits = np.random.PCG64(seed).random_raw(-(-n * lanes // 64)).astype("<u8").view(np.uint8)
        self._vectors = aligned_zeros(n, np.float32), aligned_zeros(n, np.float32)
        probes = self._vectors[0].reshape(n, lanes)
        np.multiply.outer(self._degrees, self._settings[1], out=probes)
        np.sqrt(np.maximum(probes, 1, out=probes), out=probes)
        signs = 1 - 2 * np.unpackbits(bits, count=n * lanes).view(np.int8)
        np.divide(signs.reshape(n, lanes), probes, out=probes)
        probes /= np.float32(np.sqrt(n))
        self._alphas, self._betas = np.zeros((steps, lanes)), np.zeros((steps + 1, lanes))
        self.done = 0

    def advance(self) -> None:
        """Take some more steps: few enough to report progress often."""
        matrix = self._matrix
        end = min(len(self._alphas), self.done + 1 + STEP_ENTRIES // matrix.nnz)
        arrays = matrix.indptr, matrix.indices, matrix.data, self._degrees, self._settings
        for step in range(self.done, end):
            current, previous = self._vectors
            _step(*arrays, current, previous, self._alphas[step], self._betas[step : step + 2])
            self._vectors = previous, current
        self.done = end

    def quadratures(self) -> list[Quadrature]:
        """The quadrature of each lane, once all steps are taken."""
        found = []
        for alphas, betas, shift in zip(self._alphas.T, self._betas.T, self._shifts, strict=True):
            size = 1 + int(np.argmin(np.append(betas[1:-1], 0) > 0))
            nodes = alphas[:size].copy()
            firsts = diagonalise(nodes, np.append(betas[1:size], 0.0))
            order = np.argsort(nodes)
            weights = len(self._degrees) * firsts[order] ** 2
            found.append(Quadrature(nodes[order] + shift, weights, complete=size < len(alphas)))
        return found


@compiled(error_model="numpy", fastmath=True)
def _step(
    starts: Ints,
    columns: Ints,
    values: Singles,
    degrees: Singles,
    settings: Singles,
    current: Singles,
    previous: Singles,
    alpha: Floats,
    betas: Floats,
) -> None:
    """Overwrite `previous` with the next vector, and set `alpha` and `betas[1]`."""
    n, lanes, one = len(degrees), unsigned(len(alpha)), np.float32(1)
    shifts, softness = settings[0], settings[1]
    scale, total = np.empty(len(alpha), np.float32), np.empty(len(alpha), np.float32)
    for k in range(lanes):
        scale[k] = betas[0, k]
    for row in range(n):
        own, degree, summed = unsigned(row) * lanes, degrees[row], spread(np.float32(0))
        for entry in range(unsigned(starts[row]), unsigned(starts[row + 1])):
            ahead = min(entry + unsigned(LOOK_AHEAD), unsigned(len(columns) - 1))
            prefetch(current, wide(unsigned(columns[ahead]) * lanes))
            summed = add(summed, multiply(spread(values[entry]), load(current, columns[entry])))
        store(total, 0, summed)
        for k in range(lanes):
            mass = max(one, degree * softness[k])
            product = total[k] - shifts[k] * current[own + k]
            previous[own + k] = product / mass - scale[k] * previous[own + k]
            alpha[k] += product * current[own + k]
    for k in range(lanes):
        scale[k] = alpha[k]
    beta = betas[1]
    for row in range(n):
        own, degree = unsigned(row) * lanes, degrees[row]
        for k in range(lanes):
            value = previous[own + k] - scale[k] * current[own + k]
            previous[own + k] = value
            beta[k] += value * value * max(one, degree * softness[k])
    for k in range(lanes):
        beta[k] = np.sqrt(beta[k]) if beta[k] > 1e-10 else 0.0  # the Krylov space is used up
        scale[k] = 1 / beta[k] if beta[k] else 0.0
    for row in range(n):
        own = unsigned(row) * lanes
        for k in range(lanes):
            previous[own + k] *= scale[k]
