"""Parts of a complex that are chosen by distance along its links."""

import numpy as np
from scipy import sparse

from sc_core.common import Ints, Progress, _checks
from sc_core.common._forests import component_labels
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.parts.subcomplex import induced


def largest_component(K: SimplicialComplex) -> SimplicialComplex:
    """Return the connected component with the most nodes.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.

    Returns
    -------
    SimplicialComplex
        The component, with its labels. Of several that are equally large, it is the one with
        the lowest node number. If `K` is connected, it is `K` itself.

    Raises
    ------
    ValueError
        If `K` is not a complex.

    See Also
    --------
    betti_numbers : Its first entry counts the components.

    References
    ----------
    The components are those of ``scipy.sparse.csgraph.connected_components``.

    Examples
    --------
    >>> import sc_core as sc
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1), (2, 3, 4), (5,)])
    >>> sc.largest_component(K).labels
    (2, 3, 4)
    """
    require_complex(K)
    return induced(K, largest_component_nodes(K)) if K.count(0) else K


def largest_component_nodes(K: SimplicialComplex, *, progress: Progress | None = None) -> Ints:
    """The nodes of the component that has the most, in ascending order."""
    component = component_labels(K.faces(1), K.count(0))
    return np.flatnonzero(component == np.bincount(component).argmax())


def neighbourhood(K: SimplicialComplex, node: int, steps: int = 1) -> SimplicialComplex:
    """Return the simplices among the nodes that are at most `steps` links away from a node.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.
    node : int
        A node number. For a label, use ``K.labels.index(label)``.
    steps : int, default 1
        The largest distance.

    Returns
    -------
    SimplicialComplex
        The neighbourhood, with its labels.

    Raises
    ------
    ValueError
        If `node` is not a node number of `K`, or `steps` is not a whole number of at least 0.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import neighbourhood
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1, 2), (2, 3), (3, 4)])
    >>> neighbourhood(K, 0).f_vector, neighbourhood(K, 0, steps=2).f_vector
    ((3, 3, 1), (4, 4, 1))
    """
    from scipy.sparse.csgraph import dijkstra  # slow to import

    node, steps = _checked(K, node), _checks.whole("steps", steps)
    limit = min(steps, K.count(0))
    distances = dijkstra(link_matrix(K), directed=False, indices=node, unweighted=True, limit=limit)
    return induced(K, np.flatnonzero(np.isfinite(distances)))


def nearest_nodes(K: SimplicialComplex, node: int) -> Ints:
    """Return the nodes of a node's component, in order of their distance from it.

    Parameters
    ----------
    K : SimplicialComplex
        The whole complex.
    node : int
        A node number. It comes first in the result.

    Returns
    -------
    numpy.ndarray
        Node numbers, in the order of a breadth-first search.

    Raises
    ------
    ValueError
        If `node` is not a node number of `K`.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_core.parts import nearest_nodes
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1), (1, 2), (2, 3), (4,)])
    >>> nearest_nodes(K, 3).tolist()
    [3, 2, 1, 0]
    """
    from scipy.sparse.csgraph import breadth_first_order  # slow to import

    node = _checked(K, node)
    links = link_matrix(K)
    order: Ints = breadth_first_order(links + links.T, node, return_predecessors=False)
    return order


def _checked(K: SimplicialComplex, node: int) -> int:
    require_complex(K)
    return _checks.whole("node", node, 0, K.count(0) - 1)


def link_matrix(K: SimplicialComplex) -> sparse.csr_array:
    """The adjacency matrix, with each link once."""
    return sparse.csr_array((np.ones(K.count(1), dtype=bool), K.faces(1).T), (K.count(0),) * 2)
