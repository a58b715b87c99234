"""The methods that turn a complex into an object of another library."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sc_core.common._optional import installed
from sc_core.common._types import Ints, Label

if TYPE_CHECKING:
    import networkx as nx


class Convertible:
    """The part of `SimplicialComplex` that needs only its labels and its simplices."""

    __slots__ = ()

    @property
    @abstractmethod
    def dim(self) -> int: ...

    @property
    @abstractmethod
    def labels(self) -> Sequence[Label]: ...

    @abstractmethod
    def simplices(self, d: int) -> Ints: ...

    def to_networkx(self) -> "nx.Graph":
        """Return the nodes and links as a graph.

        Returns
        -------
        networkx.Graph
            Its nodes are named by their labels. Isolated nodes are kept.

        Examples
        --------
        >>> import sc_core as sc
        >>> list(sc.as_complex([("a", "b"), ("c",)]).to_networkx())
        ['a', 'b', 'c']
        """
        graph = installed("networkx").Graph()
        graph.add_nodes_from(self.labels)
        graph.add_edges_from(self._labelled(1))
        return graph

    def to_xgi(self) -> Any:
        """Return the same complex as an object of the xgi library.

        Returns
        -------
        xgi.SimplicialComplex
            Its nodes are named by their labels, and isolated nodes are kept. Its edge IDs count
            the links in the order of `simplices`, then the triangles, and so on.

        Raises
        ------
        ImportError
            If xgi is not installed.

        Examples
        --------
        >>> import sc_core as sc
        >>> H = sc.as_complex([("a", "b", "c"), ("d",)]).to_xgi()
        >>> H.num_nodes, H.num_edges
        (4, 4)
        """
        peer = installed("xgi").SimplicialComplex()
        peer.add_nodes_from(self.labels)
        # Each of xgi's ways to add a simplex calls has_simplex, which searches all edges. That
        # would take hours at 10^5 nodes, so a set answers in its place while the faces are added.
        added: set[frozenset[Label]] = set()
        peer.has_simplex = lambda simplex: frozenset(simplex) in added
        for d in range(1, self.dim + 1):
            for simplex in self._labelled(d):
                peer.add_simplex(simplex)
                added.add(frozenset(simplex))
        del peer.has_simplex
        return peer

    def to_gudhi(self) -> Any:
        """Return the same complex as a simplex tree of the GUDHI library.

        Returns
        -------
        gudhi.SimplexTree
            GUDHI names vertices by integers. If all labels are integers from 0 to 2^31 - 1, they
            are the vertices; otherwise vertex i stands for ``labels[i]``. Isolated nodes are kept,
            and every filtration value is 0.

        Raises
        ------
        ImportError
            If GUDHI is not installed.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([(10, 20, 30), (40,)]).to_gudhi().num_simplices()
        8
        """
        tree = installed("gudhi").SimplexTree()
        fit = all(isinstance(label, int) and 0 <= label < 2**31 for label in self.labels)
        vertices = np.array(self.labels if fit else range(len(self.labels)), dtype=np.int32)
        for d in range(self.dim + 1):
            rows = vertices[self.simplices(d)]
            tree.insert_batch(np.ascontiguousarray(rows.T), np.zeros(len(rows)))
        return tree

    def _labelled(self, d: int) -> Iterator[list[Label]]:
        labels = self.labels
        return ([labels[node] for node in row] for row in self.simplices(d).tolist())
