"""The simplices among a set of nodes."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import Ints, shown
from sc_core.complex import SimplicialComplex, require_complex


def induced(K: SimplicialComplex, nodes: ArrayLike) -> SimplicialComplex:
    """Return the subcomplex of all simplices whose nodes are among `nodes`.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.
    nodes : array_like of int
        Node numbers, from 0 to ``K.count(0) - 1``, in any order. They are not labels.

    Returns
    -------
    SimplicialComplex
        Its nodes and simplices keep their labels, their order and their orientation. It has no
        history. If `nodes` holds every node, it is `K` itself.

    Raises
    ------
    ValueError
        If `nodes` holds anything but node numbers of `K`.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import induced
    >>> K = sc.SimplicialComplex.from_simplices([("a", "b", "c"), ("c", "d")])
    >>> part = induced(K, [1, 2, 3])
    >>> part.f_vector, part.labels
    ((3, 2), ('b', 'c', 'd'))
    """
    kept = simplices_among(K, nodes)
    if len(kept[0]) == K.count(0):
        return K
    tables = [
        np.searchsorted(kept[d - 1], K.faces(d)[kept[d]]).astype(np.int32)
        for d in range(1, K.dim + 1)
    ]
    return SimplicialComplex(len(kept[0]), tables, [K.labels[node] for node in kept[0].tolist()])


def simplices_among(K: SimplicialComplex, nodes: ArrayLike) -> list[Ints]:
    """Return which simplices of `K` the subcomplex ``induced(K, nodes)`` keeps.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.
    nodes : array_like of int
        Node numbers, in any order.

    Returns
    -------
    list of numpy.ndarray
        For each dimension d of `K`, the ascending indices of the kept d-simplices. They carry
        a signal or the degrees from `K` to the subcomplex.

    Raises
    ------
    ValueError
        If `nodes` holds anything but node numbers of `K`.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import simplices_among
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1, 2), (2, 3)])
    >>> [kept.tolist() for kept in simplices_among(K, [1, 2, 3])]
    [[1, 2, 3], [2, 3], []]
    """
    chosen = _checked(K, nodes)
    return [np.flatnonzero(last < len(chosen)) for last in _last_places(K, chosen)]


def induced_sizes(K: SimplicialComplex, nodes: ArrayLike) -> Ints:
    """Return the f-vector of the subcomplex on the first i nodes of a list, for every i.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.
    nodes : array_like of int
        Node numbers, in the order in which they are added.

    Returns
    -------
    numpy.ndarray
        Row i - 1 holds the number of simplices of each dimension among the first i nodes.

    Raises
    ------
    ValueError
        If `nodes` holds anything but node numbers of `K`.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import induced_sizes
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1, 2), (2, 3)])
    >>> induced_sizes(K, [2, 1, 0]).tolist()
    [[1, 0, 0], [2, 1, 0], [3, 3, 1]]
    """
    chosen = _checked(K, nodes)
    size = len(chosen)
    added = [np.bincount(last, minlength=size)[:size] for last in _last_places(K, chosen)]
    return np.cumsum(added, axis=1).T


def _last_places(K: SimplicialComplex, nodes: Ints) -> Iterator[Ints]:
    """For each simplex, the last place of its nodes in the list, or the list's length."""
    last = np.full(K.count(0), len(nodes), dtype=np.int32)
    np.minimum.at(last, nodes, np.arange(len(nodes), dtype=np.int32))
    yield last
    for d in range(1, K.dim + 1):
        table = K.faces(d)
        last = np.maximum(last[table[:, 0]], last[table[:, 1]])  # two faces hold all its nodes
        yield last


def _checked(K: SimplicialComplex, nodes: ArrayLike) -> Ints:
    require_complex(K)
    chosen = np.asarray(sorted(nodes) if isinstance(nodes, set | frozenset) else nodes)
    if chosen.shape == (0,):
        return chosen.astype(np.int64)
    is_list = chosen.ndim == 1 and chosen.dtype.kind in "iu"
    if not is_list or chosen.min() < 0 or chosen.max() >= K.count(0):
        raise ValueError(
            f"nodes must be a list of node numbers from 0 to {K.count(0) - 1:,}, got {shown(nodes)}"
        )
    return chosen
