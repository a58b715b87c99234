"""The layout of one connected graph, which is regrown in stages and relaxed after each."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from sc_core.common._jit import compiled
from sc_core.common._types import Floats, Ints
from sc_core.layout._repulsion import SOFTENING, build_tree, repel
from sc_core.layout._scaling import is_long, pivot_scaling

FIRST_STAGE = 8
STAGE_RATIO = 1.5
STEPS_A_ROUND = 10
"""The steps that share one k-d tree."""
MOMENTUM = 0.9
MAX_MOVE = 1.0
SCATTER = 0.6
TAUT = 1.6
"""The links of a long graph start stretched, since a chain that has to lengthen buckles."""
CHARGE = (0.11, 0.1, 0.09)
"""Repulsion along x, y and z. The bias keeps the principal axes in place as a complex grows."""
SOFTEST_DEGREE = 3


class Effort(NamedTuple):
    """The work on a stage of up to `nodes`. A larger one has its shape, and adds only detail."""

    nodes: float
    rounds: int
    final_rounds: int  # if it is the last stage
    stride: int  # the repulsion is summed once in this many steps, as one impulse for them all


EFFORTS = (Effort(300, 3, 9, 1), Effort(1000, 3, 9, 2), Effort(4000, 2, 6, 4), Effort(inf, 2, 4, 4))
LAST_STRIDE = 2
LONG_ROUNDS = 18


def unfold(starts: Ints, earlier: Ints, noise: Floats, x: Floats) -> Iterator[float]:
    """Write positions to `x`, yielding the finished share of the work now and then.

    Node i is linked to the lower nodes `earlier[starts[i]:starts[i + 1]]`, of which all nodes but
    the first have at least one. `noise` has a random vector for each node.
    """
    if is_long(starts, earlier):  # regrowth would close a long loop too late to round it out
        x[:] = TAUT * pivot_scaling(starts, earlier) + SCATTER * noise[: len(x)]
        stages, placed = [(len(x), LONG_ROUNDS)], len(x)
    else:
        x[0] = 0
        stages, placed = _stages(len(x)), 1
    work, done = sum(size * rounds for size, rounds in stages), 0
    for size, rounds in stages:
        part, velocity = x[:size], np.zeros((size, 3))
        place(starts, earlier, noise, part, placed)
        placed, grip = size, _grip(starts[: size + 1], earlier)
        for left in reversed(range(rounds)):
            momentum = MOMENTUM if left else MOMENTUM / 2  # the last round settles
            stride = _effort(size).stride
            if size == len(x) and not left:
                stride = min(stride, LAST_STRIDE)
            order, cells = build_tree(part)
            _relax(starts, earlier, grip, order, cells, momentum, stride, part, velocity)
            done += size
            yield done / work


def _stages(n: int) -> list[tuple[int, int]]:
    """Return (nodes, rounds) for each stage. Only the last depends on n, so prefixes look alike."""
    stages, size = [], FIRST_STAGE
    while size < n:
        stages.append((size, _effort(size).rounds))
        size = int(size * STAGE_RATIO)
    return [*stages, (n, _effort(n).final_rounds)]


def _effort(size: int) -> Effort:
    return next(effort for effort in EFFORTS if size <= effort.nodes)


def _grip(starts: Ints, earlier: Ints) -> Floats:
    """Return how strongly each node holds its links; a link takes the stronger of its two ends.

    With equal links, the corner of a tetrahedron is held three times as hard as a leaf, and the
    simplices collapse to a knot inside a halo of long twigs.
    """
    degrees = np.diff(starts) + np.bincount(earlier[: starts[-1]], minlength=len(starts) - 1)
    return np.minimum(degrees, SOFTEST_DEGREE) ** -1.5


@compiled(error_model="numpy")
def place(starts: Ints, earlier: Ints, noise: Floats, x: Floats, placed: int) -> None:
    """Put each new node a step from the centre of its earlier neighbours, on the outer side."""
    centre, outward = np.zeros(3), np.zeros(3)
    for node in range(placed):
        for k in range(3):
            centre[k] += x[node, k] / placed
    for node in range(placed, len(x)):
        for k in range(3):
            total = 0.0
            for link in range(starts[node], starts[node + 1]):
                total += x[earlier[link], k]
            x[node, k] = total / (starts[node + 1] - starts[node])
            outward[k] = x[node, k] - centre[k]
        reach = np.sqrt(outward[0] ** 2 + outward[1] ** 2 + outward[2] ** 2) + 1
        for k in range(3):
            x[node, k] += outward[k] / reach + SCATTER * noise[node, k]


@compiled(error_model="numpy")
def _relax(
    starts: Ints,
    earlier: Ints,
    grip: Floats,
    order: Ints,
    cells: Ints,
    momentum: float,
    stride: int,
    x: Floats,
    velocity: Floats,
) -> None:
    """Take heavy-ball steps. A node's force is divided by its stiffness, to keep hubs stable."""
    force = np.empty((len(x), 4))  # the last column is the stiffness
    repulsion = np.empty_like(force)
    for step in range(STEPS_A_ROUND):
        impulse = 0 if step % stride else min(stride, STEPS_A_ROUND - step)
        if impulse:
            repel(x, order, cells, repulsion)
        for node in range(len(x)):
            for k in range(3):
                force[node, k] = repulsion[node, k] * CHARGE[k] * impulse
            force[node, 3] = repulsion[node, 3] * CHARGE[0]
        _pull(starts, earlier, grip, x, force)
        for node in range(len(x)):
            give, squared = 1 / force[node, 3], 0.0
            for k in range(3):
                velocity[node, k] = momentum * velocity[node, k] + give * force[node, k]
                squared += velocity[node, k] ** 2
            brake = MAX_MOVE / np.sqrt(squared) if squared > MAX_MOVE**2 else 1.0
            for k in range(3):
                velocity[node, k] *= brake
                x[node, k] += velocity[node, k]


@compiled(_nrt=False, error_model="numpy")
def _pull(starts: Ints, earlier: Ints, grip: Floats, x: Floats, force: Floats) -> None:
    """Add each link's force, which goes as length³ - 1, and its stiffness to both of its ends."""
    for u in range(len(x)):
        for link in range(starts[u], starts[u + 1]):
            v, squared = earlier[link], SOFTENING
            for k in range(3):
                squared += (x[v, k] - x[u, k]) ** 2
            strength = max(grip[u], grip[v])
            tension = strength * (squared - 1 / np.sqrt(squared))
            for k in range(3):
                pull = tension * (x[v, k] - x[u, k])
                force[u, k] += pull
                force[v, k] -= pull
            stiffness = 3 * strength * max(squared, 1.0)
            force[u, 3] += stiffness
            force[v, 3] += stiffness
