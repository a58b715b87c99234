"""A complex from its face tables, which are checked first."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from sc_core.common import MAX_DIM, Ints, _checks
from sc_core.complex import SimplicialComplex


def from_faces(n_nodes: int, tables: Sequence[Ints]) -> SimplicialComplex:
    """Return the complex that has these face tables, with its simplices in their order.

    Parameters
    ----------
    n_nodes : int
        The number of nodes.
    tables : sequence of numpy.ndarray
        ``K.faces(d)`` for d = 1, 2, and so on.

    Returns
    -------
    SimplicialComplex
        The complex. Its nodes are named by their numbers, and it has no history.

    Raises
    ------
    ValueError
        If the tables are not those of a simplicial complex.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import from_faces
    >>> K = sc.grow((0, 1), 5, seed=1)
    >>> from_faces(5, [K.faces(1), K.faces(2)]).f_vector
    (5, 7, 3)
    """
    counts = [_checks.whole("n_nodes", n_nodes, 0, 2**31 - 1), *map(len, tables)]
    _checks.whole("the number of tables", len(tables), 0, MAX_DIM)
    check_tables(counts, tables)
    return SimplicialComplex(counts[0], [np.array(each, np.int32, order="C") for each in tables])


def check_tables(counts: Sequence[int], tables: Sequence[Ints]) -> None:
    """Prove that the tables are those of a complex, since compiled kernels index by them."""
    for d, table in enumerate(tables, start=1):
        if table.shape[1:] != (d + 1,) or table.dtype.kind not in "iu" or not len(table):
            raise ValueError(f"faces_{d} must be rows of {d + 1} integers, got {table.shape}")
        if table.min() < 0 or table.max() >= counts[d - 1]:
            raise ValueError(f"faces_{d} names a face that does not exist")
        if d == 1 and (table[:, 0] <= table[:, 1]).any():
            raise ValueError("faces_1 has a link whose nodes are not in ascending order")
        # Dropping two nodes must give the same face in either order.
        for i, j in combinations(range(d + 1) if d > 1 else (), 2):
            if (tables[d - 2][table[:, j], i] != tables[d - 2][table[:, i], j - 1]).any():
                raise ValueError(f"faces_{d} has a simplex whose faces do not fit together")
        keys = np.sort(table[:, -1].astype(np.int64) * counts[d - 1] + table[:, 0].astype(np.int64))
        if (keys[1:] == keys[:-1]).any():
            raise ValueError(f"faces_{d} lists a simplex twice")
