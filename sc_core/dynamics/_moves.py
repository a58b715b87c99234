"""The graph of the walk's moves, which joins every simplex to its faces.

Its vertices, the states, are numbered by dimension: first all nodes, then all links, and so on.
"""

import numpy as np

from sc_core.common import Ints
from sc_core.complex import SimplicialComplex


def first_states(K: SimplicialComplex) -> Ints:
    """The first state of each dimension, and at the end the number of states."""
    return np.cumsum((0, *K.f_vector))


def moves(K: SimplicialComplex) -> tuple[Ints, Ints]:
    """Every pair of a simplex and one of its faces, as two arrays of states."""
    first, orders = first_states(K).tolist(), range(1, K.dim + 1)
    simplices = [np.arange(first[d], first[d + 1], dtype=np.int32).repeat(d + 1) for d in orders]
    faces = [K.faces(d).ravel() + first[d - 1] for d in orders]
    return np.concatenate(simplices), np.concatenate(faces)


def births(K: SimplicialComplex) -> Ints:
    """The newest node of each state."""
    newest: list[Ints] = [np.arange(K.count(0), dtype=np.int32)]
    for d in range(1, K.dim + 1):
        newest.append(newest[-1][K.faces(d)[:, 0]])
    return np.concatenate(newest)
