"""A complex from a list of simplices, a matrix, or an object of another library."""

from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any, Literal

from sc_core._lookalikes import is_a, listed_simplices
from sc_core._simplices import closed
from sc_core.common import _checks
from sc_core.common._types import Label
from sc_core.complex import SimplicialComplex
from sc_core.convert import _matrix
from sc_core.convert.cliques import fill_cliques


def as_complex(
    thing: Any, max_dim: int | None = None, fill: Literal["cliques"] | None = None
) -> SimplicialComplex:
    """Convert a list of simplices, a graph, a hypergraph or another library's complex.

    Labels and isolated nodes are kept. A label that is neither an integer nor a string, such as
    the node (0, 1) of a grid graph, becomes its text, "(0, 1)". Weights, directions, repeated
    edges, loops and filtration values are left out.

    Parameters
    ----------
    thing : object
        One of the following.

        - Simplices, as for `SimplicialComplex.from_simplices`, or a `SimplicialComplex`.
        - A networkx graph of any class.
        - An xgi ``Hypergraph`` or ``SimplicialComplex``. Every hyperedge becomes a simplex.
        - A TopoNetX ``SimplicialComplex``, or a GUDHI ``SimplexTree``.
        - A symmetric adjacency matrix: dense, sparse, or a DataFrame with the same labels on its
          rows and columns. Every nonzero entry off the diagonal is a link.
    max_dim : int, optional
        The highest dimension to keep, from 0 to 8. A larger simplex gives its faces of this
        dimension. By default everything is kept.
    fill : {None, "cliques"}
        With "cliques", every set of mutually linked nodes becomes a simplex.

    Returns
    -------
    SimplicialComplex
        Its nodes are numbered in the sorted order of their labels, integers first. A
        `SimplicialComplex` keeps its order of nodes, and is returned itself if nothing changes.

    Raises
    ------
    ValueError
        If `thing` is none of these or can be read in two ways, or if it has a simplex above
        dimension 8 and `max_dim` is not given.
    TooLargeError
        If the result could have more than 50 million simplices.

    See Also
    --------
    read : The same for a file.
    largest_component : The connected part that most methods need.
    assess : Whether the model describes the complex.

    References
    ----------
    The manuals of networkx, xgi, TopoNetX and GUDHI describe the classes that are read here.

    Examples
    --------
    >>> import sc_core as sc
    >>> import networkx as nx
    >>> sc.as_complex(nx.karate_club_graph()).f_vector
    (34, 78)
    >>> sc.as_complex(nx.karate_club_graph(), max_dim=2, fill="cliques").f_vector
    (34, 78, 45)
    """
    if max_dim is not None:
        max_dim = _checks.whole("max_dim", max_dim, 0, _checks.MAX_DIM)
    if fill is not None and not (isinstance(fill, str) and fill == "cliques"):
        raise ValueError(f'fill must be None or "cliques", got {_checks.shown(fill)}')
    K = thing
    if not isinstance(K, SimplicialComplex):
        K = SimplicialComplex(*closed(_simplices_of(thing), max_dim))
    if fill:
        return fill_cliques(K, max_dim)
    if max_dim is None or K.dim <= max_dim:
        return K
    labels = None if isinstance(K.labels, range) else K.labels
    return SimplicialComplex(K.count(0), [K.faces(d) for d in range(1, max_dim + 1)], labels)


def _simplices_of(thing: Any) -> Iterable[Any]:
    if is_a(thing, "networkx", "Graph"):
        return _relabelled(thing.nodes, thing.edges())  # the call leaves out a MultiGraph's keys
    if is_a(thing, "xgi", "Hypergraph", "DiHypergraph"):
        return _relabelled(thing.nodes, thing.edges.members())
    if is_a(thing, "gudhi", "SimplexTree"):
        return (simplex for simplex, _ in thing.get_simplices())
    if is_a(thing, "toponetx", "SimplicialComplex"):
        simplices = [tuple(simplex) for simplex in thing.simplices]
        return _relabelled((each[0] for each in simplices if len(each) == 1), simplices)
    if is_a(thing, "toponetx", "Complex"):
        raise ValueError(
            f"a complex of TopoNetX must be a SimplicialComplex, got a {type(thing).__name__}, "
            "whose cells need not be simplices"
        )
    return _relabelled(*_matrix.read(thing)) if _matrix.accepts(thing) else listed_simplices(thing)


def _relabelled(nodes: Iterable[Any], simplices: Iterable[Any]) -> Iterator[list[Label]]:
    """Yield each node alone, and then the simplices, by labels that are integers or strings."""
    labels: dict[Any, Label] = {}
    owners: dict[Label, Any] = {}
    for node in nodes:
        label = labels[node] = _label(node)
        if label in owners:
            raise ValueError(
                f"nodes must have different labels, got {_checks.shown(owners[label])} and "
                f"{_checks.shown(node)}, which are both written {_checks.shown(label)}"
            )
        owners[label] = node
        yield [label]
    yield from ([labels[node] for node in simplex] for simplex in simplices if len(simplex))


def _label(node: Any) -> Label:
    node = _checks.plain(node)
    if isinstance(node, Integral) and not isinstance(node, bool):
        return int(node)
    return str(tuple(map(_checks.plain, node)) if isinstance(node, tuple) else node)
