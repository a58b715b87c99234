"""The layout of one connected graph, which is regrown in stages and relaxed after each."""

from collections.abc import Iterator

import numpy as np

from sc_core._jit import compiled
from sc_core._types import Floats, Ints
from sc_core.layout._repulsion import build_tree, repel

FIRST_STAGE = 8
STAGE_RATIO = 1.5
STAGE_STEPS = 30
FINAL_STEPS = 90
REBUILD_EVERY = 10
MOMENTUM = 0.9
MAX_MOVE = 1.0
CHARGE = 0.3
SCATTER = 0.6
STRETCH = (1.15, 1.0, 0.85)


def unfold(starts: Ints, earlier: Ints, noise: Floats, x: Floats) -> Iterator[float]:
    """Write positions to `x`, yielding the finished share of the work now and then.

    Node i is linked to the lower nodes `earlier[starts[i]:starts[i + 1]]`, of which all nodes but
    the first have at least one. `noise` has a random vector for each node.
    """
    stages = _stages(len(x))
    work, done, placed = sum(size * steps for size, steps in stages), 0, 1
    x[0] = 0
    for size, steps in stages:
        _place(starts, earlier, noise, x[:size], placed)
        placed, velocity = size, np.zeros((size, 3))
        for step in range(0, steps, REBUILD_EVERY):
            momentum = MOMENTUM if step + REBUILD_EVERY < steps else MOMENTUM / 2
            _relax(starts, earlier, x[:size], velocity, *build_tree(x[:size]), momentum, P)
            done += size * REBUILD_EVERY
            yield done / work


P = np.array([0.3, 1.0, 2.0, 0.15, 0.0])


def _stages(n: int) -> list[tuple[int, int]]:
    """Return (nodes, steps) for each stage. Only the last depends on n, so prefixes look alike."""
    stages, size = [], FIRST_STAGE
    while size < n:
        stages.append((size, STAGE_STEPS))
        size = int(size * STAGE_RATIO)
    return [*stages, (n, FINAL_STEPS)]


@compiled(error_model="numpy")
def _place(starts: Ints, earlier: Ints, noise: Floats, x: Floats, placed: int) -> None:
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
    x: Floats,
    velocity: Floats,
    order: Ints,
    cells: Ints,
    momentum: float,
    P: Floats,
) -> None:
    """Take heavy-ball steps, dividing each node's force by its stiffness so that hubs are stable."""
    force = np.empty((len(x), 4))
    for _ in range(REBUILD_EVERY):
        repel(x, order, cells, force)
        for node in range(len(x)):
            for k in range(3):
                force[node, k] *= P[0] * (1 + P[3] * (1 - k))
            force[node, 3] *= P[0]
        _pull(starts, earlier, x, force, P)
        for node in range(len(x)):
            speed = 0.0
            for k in range(3):
                velocity[node, k] = momentum * velocity[node, k] + force[node, k] / force[node, 3]
                speed += velocity[node, k] ** 2
            brake = min(1.0, MAX_MOVE / np.sqrt(speed))
            for k in range(3):
                velocity[node, k] *= brake
                x[node, k] += velocity[node, k]


@compiled(_nrt=False, error_model="numpy")
def _pull(starts: Ints, earlier: Ints, x: Floats, force: Floats, P: Floats) -> None:
    """Add the force and the stiffness of each link to both of its ends."""
    for u in range(len(x)):
        for link in range(starts[u], starts[u + 1]):
            v = earlier[link]
            length = np.sqrt(
                (x[u, 0] - x[v, 0]) ** 2
                + (x[u, 1] - x[v, 1]) ** 2
                + (x[u, 2] - x[v, 2]) ** 2
                + 1e-9
            )
            power = length if P[2] == 2 else length * length if P[2] == 3 else 1.0
            tension = power - P[1] / length
            for k in range(3):
                pull = tension * (x[v, k] - x[u, k])
                force[u, k] += pull
                force[v, k] -= pull
            stiffness = P[2] * max(power, 1.0)
            force[u, 3] += stiffness
            force[v, 3] += stiffness
