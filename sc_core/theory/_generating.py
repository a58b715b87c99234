"""The generating function G(z) = Σ P(k) z^k of the degree law, at complex points.

Every generating function F is held as its gap 1 - F. The tail of the law lies in how G leaves 1
near z = 1, and gaps keep their digits there. All points share one grid of times, so the error of
the integration is a smooth change of the law and not noise on it.
"""

import numpy as np
from numpy.typing import NDArray

from sc_core.common._jit import compiled
from sc_core.common._types import Floats
from sc_core.theory._process import Process

Complexes = NDArray[np.complex128]

OLDEST = 32.0  # a share e^-32 of the simplices is older than this, in τ
BLOCK = 32  # points that advance together, in vector registers and the nearest cache
SPENT = 1e-30  # the integral ends once the square of what later ages can add is below this


def _age_grid(mean_at_birth: float, fineness: float) -> tuple[Floats, Floats]:
    """Return ages τ, and weights with which a sum over them is the integral against e^-τ.

    This is the trapezoid rule in u = a ln τ + 2b √τ + cτ, so it converges geometrically. The terms
    follow fast starts, the Poisson spread of young degrees and the spread of old ones; the last two
    narrow as the degree at birth rises. Fineness goes to the young, who weigh the most.
    """
    narrowing = 0.8 * np.sqrt(mean_at_birth)
    a, b, c = 1 + fineness, narrowing + 1.5 * (fineness - 1), narrowing + 1.5

    def position(log_age: Floats) -> tuple[Floats, Floats]:
        """u, and its derivative in ln τ."""
        root = np.exp(log_age / 2)
        return a * log_age + root * (2 * b + c * root), a + root * (b + c * root)

    table = np.linspace(np.log(1e-4 / (1 + mean_at_birth)), np.log(OLDEST), 200)
    known, _ = position(table)
    wanted = np.arange(known[0], known[-1])
    log_ages = np.interp(wanted, known, table)
    for _ in range(3):
        reached, density = position(log_ages)
        log_ages -= (reached - wanted) / density
    ages = np.exp(log_ages)
    weights = np.exp(log_ages - ages) / density
    weights[0] += 1 - weights.sum()  # the youngest of all
    return ages, weights


def gaps(process: Process, m: float, s: Complexes, fineness: float) -> Complexes:
    """Return 1 - G(z) at z = e^-s, for a simplex that is born of m draws."""
    mean_at_birth = m * float(process.born_in @ np.arange(len(process.born_in)))
    ages, weights = _age_grid(mean_at_birth, fineness)
    starts = -np.expm1(-s.take(np.arange(len(s) + -len(s) % BLOCK), mode="clip"))
    blocks = np.array((starts.real, starts.imag)).reshape(2, -1, BLOCK).swapaxes(0, 1).copy()
    steps, later = np.diff(ages, prepend=0.0), np.cumsum(weights[::-1])[::-1] - weights
    rates = process.by_degree, process.by_offset, process.born_in
    for block in blocks:
        _integrate(block.reshape(-1), *rates, m, steps, weights, later)
    return (blocks[:, 0] + 1j * blocks[:, 1]).ravel()[: len(s)]


# In the kernels a row holds BLOCK real parts and then BLOCK imaginary parts.


@compiled(fastmath={"contract"})
def _integrate(
    block: Floats,
    by_degree: Floats,
    by_offset: Floats,
    born_in: Floats,
    m: float,
    steps: Floats,
    weights: Floats,
    later: Floats,
) -> None:
    """Replace 1 - z by 1 - G(z) in `block`, by classical Runge-Kutta steps."""
    n, width = len(born_in), 2 * BLOCK
    state, trial, slope = np.zeros((n, width)), np.zeros((n, width)), np.zeros((n, width))
    ahead, added, spare = np.zeros((n, width)), np.zeros((n, width)), np.zeros((3, width))
    for i in range(width):
        state[1, i] = trial[1, i] = ahead[1, i] = block[i]
        block[i] = 0.0
    _additions(trial, added)
    for step in range(len(steps)):
        for stage in range(4):
            _slopes(trial, added, by_degree, by_offset, slope)
            share = steps[step] / (6 if stage == 0 or stage == 3 else 3)
            reach = steps[step] / (1 if stage == 2 else 2)
            for j in range(n):
                for i in range(width):
                    ahead[j, i] += share * slope[j, i]
                    trial[j, i] = state[j, i] + reach * slope[j, i]
            if stage == 3:
                for j in range(n):
                    for i in range(width):
                        state[j, i] = trial[j, i] = ahead[j, i]
            _additions(trial, added)
        _at_birth(state, added, born_in, m, spare)
        spent = step == len(steps) - 1 or _size(spare) * later[step] ** 2 < SPENT
        weight = weights[step] + (later[step] if spent else 0.0)
        for i in range(width):
            block[i] += weight * spare[0, i]
        if spent:
            return


@compiled(inline="always")
def _multiply(rows: Floats, j: int, others: Floats, other: int) -> None:
    """Multiply the function in rows[j] by that in others[other]: u becomes u + v - uv."""
    for i in range(BLOCK):
        a, b = rows[j, i], rows[j, BLOCK + i]
        c, d = others[other, i], others[other, BLOCK + i]
        rows[j, i] = a + c - (a * c - b * d)
        rows[j, BLOCK + i] = b + d - (a * d + b * c)


@compiled(fastmath={"contract"})
def _additions(state: Floats, added: Floats) -> None:
    """Set added[j] to the product over all that a new (d+j)-simplex adds around ours.

    The powers in it are binomial coefficients, so Pascal's rule builds it without any.
    """
    n = len(state)
    for j in range(1, n):
        for i in range(2 * BLOCK):
            added[j, i] = state[j, i]
    for lowest in range(1, n - 1):
        for j in range(n - 1, lowest, -1):
            _multiply(added, j, added, j - 1)


@compiled(fastmath={"contract"})
def _slopes(
    state: Floats, added: Floats, by_degree: Floats, by_offset: Floats, slope: Floats
) -> None:
    """The backward equation of the branching process, written for gaps."""
    n = len(state)
    for j in range(n):
        above = min(j + 1, n - 1)
        same, higher = by_degree[j], by_offset[above] if above > j else 0.0
        for i in range(BLOCK):
            a, b = 1 - state[j, i], -state[j, BLOCK + i]
            c = same * added[j, i] + higher * added[above, i]
            d = same * added[j, BLOCK + i] + higher * added[above, BLOCK + i]
            slope[j, i], slope[j, BLOCK + i] = a * c - b * d, a * d + b * c


@compiled(fastmath={"contract"})
def _at_birth(state: Floats, added: Floats, born_in: Floats, m: float, spare: Floats) -> None:
    """Set spare[0] to H^m, the function of all that our simplex is born with."""
    result, one_draw, product = 0, 1, 2
    for i in range(2 * BLOCK):
        spare[product, i] = state[0, i]
        spare[one_draw, i] = born_in[0] * state[0, i]
    for j in range(1, len(state)):
        _multiply(spare, product, added, j)
        for i in range(2 * BLOCK):
            spare[one_draw, i] += born_in[j] * spare[product, i]
    draws = int(m)
    for i in range(2 * BLOCK):
        spare[result, i] = (m - draws) * spare[one_draw, i]
    while draws:
        if draws & 1:
            _multiply(spare, result, spare, one_draw)
        draws >>= 1
        if draws:
            _multiply(spare, one_draw, spare, one_draw)


@compiled(inline="always")
def _size(spare: Floats) -> float:
    """The mean of |H^m|² over the block."""
    size = 0.0
    for i in range(BLOCK):
        size += (1 - spare[0, i]) ** 2 + spare[0, BLOCK + i] ** 2
    return size / BLOCK
