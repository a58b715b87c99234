"""The clique complex of a graph.

Nodes are ranked by degree, and a clique is extended only by nodes of higher rank, so that a hub
never has many candidates. Cliques that differ only in their last node are siblings. Two siblings
make a larger clique exactly if their last nodes are linked.
"""

from collections.abc import Iterator

import numpy as np

from sc_core._closure import MAX_CLOSURE
from sc_core.common import _checks
from sc_core.common._progress import stage
from sc_core.common._types import Ints, Progress
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.errors import TooLargeError

CHUNK_PAIRS = 2**18  # of siblings, which are tested together


def fill_cliques(
    K: SimplicialComplex,
    max_dim: int | None = None,
    *,
    limit: int = MAX_CLOSURE,
    progress: Progress | None = None,
) -> SimplicialComplex:
    """Return the complex in which every set of mutually linked nodes of K is a simplex.

    Parameters
    ----------
    K : SimplicialComplex
        Only its nodes and links matter.
    max_dim : int, optional
        The highest dimension to fill, from 0 to 8. By default every clique is filled.
    limit : int
        The most simplices that the result may have.
    progress : callable, optional
        Called with the finished share, from 0 to 1.

    Returns
    -------
    SimplicialComplex
        It has the nodes and labels of K in the same order, and no history.

    Raises
    ------
    TooLargeError
        If the result passes `limit`, or if a clique has over 9 nodes and `max_dim` is not given.

    References
    ----------
    GUDHI's ``SimplexTree.expansion`` builds the same complex.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.convert import fill_cliques
    >>> fill_cliques(sc.as_complex([(0, 1), (1, 2), (0, 2), (2, 3)])).f_vector
    (4, 4, 1)
    """
    require_complex(K)
    top = _checks.MAX_DIM
    top = top + 1 if max_dim is None else _checks.whole("max_dim", max_dim, 0, top)
    limit, report = _checks.whole("limit", limit), stage(progress)
    n, by_rank = K.count(0), np.argsort(K.degrees(0), kind="stable").astype(np.int32)
    ends = np.sort(np.argsort(by_rank)[K.faces(1)], axis=1)
    links = np.sort(ends[:, 0] * n + ends[:, 1])
    # A clique is its parent, which is the clique without its last node, and that last node.
    parents: Ints = (links // max(n, 1)).astype(np.int32)
    lasts: Ints = (links % max(n, 1)).astype(np.int32)
    levels, total = [], n
    for d in range(1, top + 1):
        if d > 1:
            step = stage(progress, 0.6 * (d - 2) / (top - 1), 0.6 * (d - 1) / (top - 1))
            room = 0 if d > _checks.MAX_DIM else limit - total
            parents, lasts = _extended(parents, lasts, links, n, room, step)
        if not len(lasts):
            break
        _check_size(d, total := total + len(lasts), limit)
        levels.append((parents, lasts))
    tables = list(_face_tables(levels, by_rank))
    report(1.0)
    return SimplicialComplex(n, tables, None if isinstance(K.labels, range) else K.labels)


def _check_size(d: int, total: int, limit: int) -> None:
    if d > _checks.MAX_DIM:
        raise TooLargeError(
            f"a simplex may have at most {d} nodes, got a larger clique; give a max_dim"
        )
    if total > limit:
        advice = f"; fill only up to dimension {d - 1}" if d > 1 else ""
        raise TooLargeError(
            f"the filled complex may hold at most {limit:,} simplices, got more with the cliques "
            f"of {d + 1} nodes{advice}"
        )


def _extended(
    parents: Ints, lasts: Ints, links: Ints, n: int, room: int, report: Progress
) -> tuple[Ints, Ints]:
    """The cliques with one node more. The search stops as soon as there are more than `room`."""
    found, count = [(parents[:0], lasts[:0])], 0
    for first, second in _sibling_pairs(parents):
        keys = lasts[first].astype(np.int64) * n + lasts[second]
        linked = links[np.searchsorted(links[:-1], keys)] == keys
        found.append((first[linked].astype(np.int32), lasts[second[linked]]))
        if (count := count + len(found[-1][0])) > room:
            break
        report(float(first[-1] / len(parents)))
    return np.concatenate([part[0] for part in found]), np.concatenate([part[1] for part in found])


def _sibling_pairs(parents: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Yield every i < j with the same parent, in chunks and in lexicographic order."""
    later = np.cumsum(np.bincount(parents))[parents] - np.arange(1, len(parents) + 1)
    ends = np.cumsum(later)
    begin = done = 0
    while done < ends[-1]:
        end = min(int(np.searchsorted(ends, done + CHUNK_PAIRS)) + 1, len(parents))
        counts = later[begin:end]
        first = np.repeat(np.arange(begin, end), counts)
        yield first, first + 1 + np.arange(done, ends[end - 1]) - (ends[first] - later[first])
        begin, done = end, int(ends[end - 1])


def _face_tables(levels: list[tuple[Ints, Ints]], by_rank: Ints) -> Iterator[Ints]:
    """Yield each level's faces, renumbered from the order of rank to the complex's own order."""
    n = len(by_rank)
    keys, faces = np.arange(n), np.zeros((n, 1), dtype=np.int64)  # a node's face is the empty one
    nodes, places = by_rank[:, None], by_rank
    for parents, lasts in levels:
        # Without one of its parent's nodes, a clique is that face of its parent plus its last node.
        found = [np.searchsorted(keys, column[parents] * n + lasts) for column in faces.T]
        keys, faces = parents.astype(np.int64) * n + lasts, np.column_stack((*found, parents))
        nodes = np.column_stack((nodes[parents], by_rank[lasts]))
        table = places[np.take_along_axis(faces, np.argsort(nodes, axis=1), axis=1)]
        order = np.argsort(table[:, -1].astype(np.int64) * len(places) + table[:, 0])
        places = np.empty(len(order), dtype=np.int32)
        places[order] = np.arange(len(order))
        yield table[order]
