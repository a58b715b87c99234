"""The immutable simplicial complex."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, Self

import numpy as np
from scipy import sparse

from sc_core._closure import check_closure_size, face_tables
from sc_core.common import _checks
from sc_core.common._types import Ints, Label

if TYPE_CHECKING:
    import networkx as nx

    from sc_core.growth.rule import Growth


class SimplicialComplex:
    """A set of simplices that holds every face of each. It never changes.

    Make one with `grow`, `read` or `from_simplices`; the constructor is private. Nodes are
    numbered from 0, and simplices are oriented by ascending node. A grown complex lists its
    simplices oldest first, and any other sorts them by their nodes.

    >>> K = SimplicialComplex.from_simplices([(0, 1, 2), (1, 2, 3), (1, 4)])
    >>> K.f_vector
    (5, 6, 2)
    >>> K.degrees(1).tolist()
    [1, 1, 2, 1, 0, 1]
    """

    __slots__ = ("_growth", "_labels", "_n_nodes", "_tables")

    def __init__(
        self,
        n_nodes: int,
        tables: Sequence[Ints],
        labels: Sequence[Label] | None = None,
        growth: "Growth | None" = None,
    ) -> None:
        # tables[d - 1] is faces(d), int32 and C-contiguous. Nothing else is stored.
        self._n_nodes = n_nodes
        self._tables = tuple(_frozen(table) for table in tables if len(table))
        self._labels = range(n_nodes) if labels is None else tuple(labels)
        self._growth = growth

    @classmethod
    def from_simplices(cls, simplices: Iterable[Iterable[Label]]) -> Self:
        """Return the smallest complex that holds these simplices, each a collection of labels.

        Labels are integers or strings. Nodes are numbered in sorted order, integers first.
        """
        if isinstance(simplices, str | bytes) or not np.iterable(simplices):
            raise ValueError(f"simplices must be a collection, got {_checks.shown(simplices)}")
        given = {_node_set(simplex) for simplex in simplices}
        labels = sorted(set().union(*given), key=lambda label: (isinstance(label, str), label))
        index = {label: node for node, label in enumerate(labels)}
        rows = defaultdict(list)
        for simplex in given:
            rows[len(simplex) - 1].append(sorted(index[label] for label in simplex))
        check_closure_size({d + 1: len(group) for d, group in rows.items()}, _checks.MAX_DIM)
        arrays = {d: np.array(group, dtype=np.int32) for d, group in rows.items()}
        return cls(len(labels), face_tables(len(labels), arrays), labels)

    @property
    def dim(self) -> int:
        """The highest dimension of a simplex; -1 for the empty complex."""
        return len(self._tables) if self._n_nodes else -1

    @property
    def f_vector(self) -> tuple[int, ...]:
        """The number of simplices of each dimension, from 0 to `dim`."""
        return tuple(self.count(d) for d in range(self.dim + 1))

    @property
    def labels(self) -> Sequence[Label]:
        """The name of each node. Grown nodes are named by their number."""
        return self._labels

    @property
    def growth(self) -> "Growth | None":
        """The arguments with which `grow` made this complex; None for any other."""
        return self._growth

    def count(self, d: int) -> int:
        """Return N_d, the number of d-simplices; 0 above `dim`."""
        return len(self.faces(d))

    def faces(self, d: int) -> Ints:
        """Return the (N_d, d+1) table of faces, read-only; for d = 0 it has no column.

        Entry (i, j) is the index of the (d-1)-simplex that is simplex i without its j-th node.
        """
        d = _checks.whole("d", d, 0, 1000)
        if d == 0:
            return np.empty((self._n_nodes, 0), dtype=np.int32)
        return self._tables[d - 1] if d <= self.dim else np.empty((0, d + 1), dtype=np.int32)

    def simplices(self, d: int) -> Ints:
        """Return the d-simplices as an (N_d, d+1) array of nodes, each row ascending."""
        if not self.count(d):
            return np.empty((0, int(d) + 1), dtype=np.int32)
        rows = np.arange(self._n_nodes, dtype=np.int32)[:, None]
        for table in self._tables[: int(d)]:
            rows = np.column_stack((rows[table[:, -1]], rows[table[:, 0], -1]))
        return rows

    def degrees(self, d: int) -> Ints:
        """Return how many (d+1)-simplices contain each d-simplex."""
        n = self.count(d)
        return np.bincount(self.faces(int(d) + 1).ravel(), minlength=n)

    def boundary(self, d: int) -> sparse.csc_array:
        """Return B_d, of shape (N_{d-1}, N_d). B_0 has no row."""
        table = self.faces(d)
        n, width = table.shape
        # Dropping a later node gives an earlier face, so reversed columns are nearly sorted.
        signs = np.tile((-1.0) ** np.arange(width)[::-1], n)
        starts = np.arange(n + 1, dtype=np.int32 if table.size < 2**31 else np.int64) * width
        shape = (self.count(d - 1) if d else 0, n)
        matrix = sparse.csc_array((signs, table[:, ::-1].flatten(), starts), shape=shape)
        matrix.sort_indices()
        return matrix

    def laplacian(self, d: int, part: Literal["up", "down", "full"] = "up") -> sparse.csr_array:
        """Return L_d^up = B_{d+1} B_{d+1}ᵀ, L_d^down = B_dᵀ B_d, or their sum."""
        d = _checks.whole("d", d)
        if not isinstance(part, str) or part not in ("up", "down", "full"):
            raise ValueError(f'part must be "up", "down" or "full", got {_checks.shown(part)}')
        if part == "full":
            return self.laplacian(d, "up") + self.laplacian(d, "down")
        factor = self.boundary(d + 1) if part == "up" else self.boundary(d).T
        return sparse.csr_array(factor @ factor.T)

    def prefix(self, n_nodes: int) -> Self:
        """Return a grown complex as it was at `n_nodes` nodes. It shares this one's memory."""
        if self._growth is None:
            raise ValueError("only a complex made by grow has prefixes, got one with no history")
        n_nodes = _checks.whole("n_nodes", n_nodes, self._growth.start_nodes, self._n_nodes)
        tables, n = [], n_nodes
        for table in self._tables:
            # A simplex is born with its face 0, which holds its newest node.
            n = bisect_left(table[:, 0], n)
            tables.append(table[:n])
        return type(self)(n_nodes, tables, growth=replace(self._growth, n_nodes=n_nodes))

    def to_networkx(self) -> "nx.Graph":
        """Return the nodes and links as a graph, with nodes named by their labels."""
        import networkx as nx  # slow to import, and rarely needed

        labels = self._labels
        graph = nx.Graph()
        graph.add_nodes_from(labels)
        graph.add_edges_from((labels[u], labels[v]) for u, v in self.simplices(1).tolist())
        return graph

    def __repr__(self) -> str:
        return f"SimplicialComplex(f_vector={self.f_vector})"

    def __reduce__(self) -> tuple[Any, ...]:
        labels = None if isinstance(self._labels, range) else self._labels
        return type(self), (self._n_nodes, self._tables, labels, self._growth)


def require_complex(K: object) -> None:
    """Refuse anything but a complex."""
    if not isinstance(K, SimplicialComplex):
        raise ValueError(f"K must be a SimplicialComplex, got {_checks.shown(K)}")


def maximal_simplices(K: SimplicialComplex) -> Iterator[Ints]:
    """Yield the simplices that are in no other, largest first."""
    for d in range(K.dim, -1, -1):
        yield K.simplices(d)[np.flatnonzero(K.degrees(d) == 0)]


def _frozen(array: Ints) -> Ints:
    array.setflags(write=False)
    return array


def _node_set(simplex: Any) -> frozenset[Label]:
    if isinstance(simplex, str | bytes) or not np.iterable(simplex):
        raise ValueError(f"a simplex must be a collection of nodes, got {_checks.shown(simplex)}")
    nodes = frozenset(_label(node) for node in simplex)
    if not 1 <= len(nodes) <= _checks.MAX_DIM + 1:
        raise ValueError(f"a simplex must have 1 to {_checks.MAX_DIM + 1} nodes, got {len(nodes)}")
    return nodes


def _label(node: Any) -> Label:
    if isinstance(node, str):
        return str(node)
    if isinstance(node, Integral) and not isinstance(node, bool):
        return int(node)
    raise ValueError(f"a node must be an integer or a string, got {_checks.shown(node)}")
