"""The immutable simplicial complex."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, Self

import numpy as np
from scipy import sparse

from sc_core import _identity
from sc_core._conversions import Convertible
from sc_core._history import WithHistory
from sc_core._lookalikes import listed_simplices
from sc_core._simplices import closed
from sc_core.common import _checks
from sc_core.common._types import Ints, Label

if TYPE_CHECKING:  # growth builds on this module, which needs only the names of its settings
    from sc_core.growth import NGF, Growth


class SimplicialComplex(WithHistory, Convertible):
    """A set of simplices that holds every face of each. It never changes.

    Make one with `grow`, `read`, `as_complex` or `from_simplices`; the constructor is private.
    Nodes are numbered from 0, and simplices are oriented by ascending node. A complex with a
    history lists its simplices oldest first, and any other sorts them by their nodes.

    Two complexes are equal, and have the same hash, if they hold the same simplices by label.
    Their order and origin do not matter, so equal complexes may number their simplices differently.

    Examples
    --------
    >>> import sc_core as sc
    >>> K = sc.SimplicialComplex.from_simplices([(0, 1, 2), (1, 2, 3), (1, 4)])
    >>> K.f_vector
    (5, 6, 2)
    >>> K == sc.SimplicialComplex.from_simplices([(4, 1), (3, 2, 1), (0, 1), (0, 1, 2)])
    True
    """

    __slots__ = ("_births", "_growth", "_hash", "_labels", "_n_nodes", "_ngf", "_tables")

    def __init__(
        self,
        n_nodes: int,
        tables: Sequence[Ints],
        labels: Sequence[Label] | None = None,
        growth: "Growth | None" = None,
        ngf: "NGF | None" = None,
        births: Sequence[Ints] | None = None,
    ) -> None:
        # tables[d - 1] is faces(d), int32 and C-contiguous. One of the last three gives a history.
        # Stored pickles call this with the first four arguments.
        self._n_nodes = n_nodes
        self._tables = tuple(_frozen(table) for table in tables if len(table))
        self._labels = range(n_nodes) if labels is None else tuple(labels)
        self._growth: Growth | None = growth
        self._ngf: NGF | None = ngf
        self._hash: int | None = None
        self._births = () if births is None else tuple(map(_frozen, births[: self.dim + 1]))

    @classmethod
    def from_simplices(cls, simplices: Iterable[Iterable[Label]]) -> Self:
        """Return the smallest complex that holds these simplices.

        Parameters
        ----------
        simplices : iterable of collections of int or str
            Each is the labels of 1 to 9 nodes. An array gives one simplex in each row. The edges
            of a networkx graph give links, without their keys or data.

        Returns
        -------
        SimplicialComplex
            Its nodes are numbered in the sorted order of their labels, integers first.

        Raises
        ------
        ValueError
            For anything that is not a list of simplices, such as a graph, an adjacency matrix or
            a DataFrame. `as_complex` reads those.
        TooLargeError
            If the simplices could have more than 50 million faces.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.SimplicialComplex.from_simplices([("b", "a"), ("c",)]).labels
        ('a', 'b', 'c')
        """
        return cls(*closed(listed_simplices(simplices)))

    @property
    def dim(self) -> int:
        """The highest dimension of a simplex; -1 for the empty complex."""
        return len(self._tables) if self._n_nodes else -1

    @property
    def f_vector(self) -> tuple[int, ...]:
        """The number of simplices of each dimension, from 0 to `dim`."""
        return (self._n_nodes, *map(len, self._tables)) if self._n_nodes else ()

    @property
    def labels(self) -> Sequence[Label]:
        """The name of each node. Grown nodes are named by their number."""
        return self._labels

    @property
    def growth(self) -> "Growth | None":
        """The `Growth` with which `grow` made this complex; None for any other complex."""
        return self._growth

    @property
    def ngf(self) -> "NGF | None":
        """The `NGF` with which `grow_ngf` made this complex at flavor -1 or 0; otherwise None."""
        return self._ngf

    def count(self, d: int) -> int:
        """Return the number of d-simplices.

        Parameters
        ----------
        d : int
            The dimension, at least 0.

        Returns
        -------
        int
            N_d, which is 0 above `dim`.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.grow((0, 1), 100).count(2)
        98
        """
        return len(self.faces(d))

    def faces(self, d: int) -> Ints:
        """Return the faces of each d-simplex, as indices of (d-1)-simplices.

        Parameters
        ----------
        d : int
            The dimension, at least 0.

        Returns
        -------
        ndarray of int, shape (N_d, d + 1)
            Entry (i, j) is simplex i without its j-th node. The array is read-only, and for
            d = 0 it has no column.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([(0, 1, 2)]).faces(2).tolist()
        [[2, 1, 0]]
        """
        d = _checks.dimension(d)
        if d == 0:
            return np.empty((self._n_nodes, 0), dtype=np.int32)
        return self._tables[d - 1] if d <= self.dim else np.empty((0, d + 1), dtype=np.int32)

    def simplices(self, d: int) -> Ints:
        """Return the nodes of each d-simplex.

        Parameters
        ----------
        d : int
            The dimension, at least 0.

        Returns
        -------
        ndarray of int, shape (N_d, d + 1)
            Each row ascends. Entries are the numbers of nodes; `labels` has their names.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([("a", "b", "c")]).simplices(1).tolist()
        [[0, 1], [0, 2], [1, 2]]
        """
        if not self.count(d := _checks.dimension(d)):
            return np.empty((0, d + 1), dtype=np.int32)
        rows = np.arange(self._n_nodes, dtype=np.int32)[:, None]
        for table in self._tables[:d]:
            rows = np.column_stack((rows[table[:, -1]], rows[table[:, 0], -1]))
        return rows

    def degrees(self, d: int) -> Ints:
        """Return how many (d+1)-simplices contain each d-simplex.

        Parameters
        ----------
        d : int
            The dimension, at least 0.

        Returns
        -------
        ndarray of int, shape (N_d,)
            The degrees, in the order of `simplices`.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([(0, 1, 2), (1, 2, 3), (1, 4)]).degrees(1).tolist()
        [1, 1, 2, 1, 0, 1]
        """
        d = _checks.dimension(d)
        return np.bincount(self.faces(d + 1).ravel(), minlength=self.count(d))

    def boundary(self, d: int) -> sparse.csc_array:
        """Return the boundary matrix B_d.

        Parameters
        ----------
        d : int
            The dimension, at least 0.

        Returns
        -------
        scipy.sparse.csc_array, shape (N_{d-1}, N_d)
            The face without the j-th node has the sign (-1)^j. B_0 has no row.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([(0, 1, 2)]).boundary(2).toarray().ravel().tolist()
        [1.0, -1.0, 1.0]
        """
        table = self.faces(d := _checks.dimension(d))
        n, width = table.shape
        # Dropping a later node gives an earlier face, so reversed columns are nearly sorted.
        signs = np.tile((-1.0) ** np.arange(width)[::-1], n)
        starts = np.arange(n + 1, dtype=np.int32 if table.size < 2**31 else np.int64) * width
        shape = (self.count(d - 1) if d else 0, n)
        matrix = sparse.csc_array((signs, table[:, ::-1].flatten(), starts), shape=shape)
        matrix.sort_indices()
        return matrix

    def laplacian(self, d: int, part: Literal["up", "down", "full"] = "up") -> sparse.csr_array:
        """Return the Hodge Laplacian of order d, or one of its two parts.

        Parameters
        ----------
        d : int
            The order, at least 0.
        part : {"up", "down", "full"}
            L_d^up = B_{d+1} B_{d+1}ᵀ, or L_d^down = B_dᵀ B_d, or their sum.

        Returns
        -------
        scipy.sparse.csr_array, shape (N_d, N_d)
            It is not normalised. For d = 0 it is the graph Laplacian.

        Raises
        ------
        ValueError
            If `d` is not a whole number of at least 0, or `part` is none of the three.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.as_complex([(0, 1, 2)]).laplacian(1, "full").diagonal().tolist()
        [3.0, 3.0, 3.0]
        """
        d = _checks.whole("d", d)
        if _checks.one_of("part", part, "up", "down", "full") == "full":
            return self.laplacian(d, "up") + self.laplacian(d, "down")
        factor = self.boundary(d + 1) if part == "up" else self.boundary(d).T
        return sparse.csr_array(factor @ factor.T)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SimplicialComplex):
            return NotImplemented
        if self is other or self.f_vector != other.f_vector:
            return self is other
        if self._labels == other._labels and all(map(np.array_equal, self._tables, other._tables)):
            return True
        places = _identity.renumbering(self._labels, other._labels)
        return places is not None and _identity.same_tables(places, self._tables, other._tables)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = _identity.checksum(self._labels, self._tables)
        return self._hash

    def __repr__(self) -> str:
        return f"SimplicialComplex(f_vector={self.f_vector})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments((self._n_nodes, *map(len, self._tables)))

    def _arguments(self, counts: Sequence[int]) -> tuple[Any, ...]:
        """Those of the constructor, for the complex of the first `counts[d]` d-simplices."""
        return (
            counts[0],
            [table[:n] for table, n in zip(self._tables, counts[1:], strict=True)],
            None if isinstance(self._labels, range) else self._labels[: counts[0]],
            self._growth and replace(self._growth, n_nodes=counts[0]),
            self._ngf and replace(self._ngf, n_nodes=counts[0]),
            [steps[:n] for steps, n in zip(self._births, counts, strict=False)],
        )


def require_complex(K: object, name: str = "K") -> None:
    """Refuse anything but a complex."""
    if not isinstance(K, SimplicialComplex):
        raise ValueError(f"{name} must be a SimplicialComplex, got {_checks.shown(K)}")


def maximal_simplices(K: SimplicialComplex) -> Iterator[Ints]:
    """Yield the simplices that are in no other, largest first."""
    for d in range(K.dim, -1, -1):
        yield K.simplices(d)[np.flatnonzero(K.degrees(d) == 0)]


def _frozen(array: Ints) -> Ints:
    array.setflags(write=False)
    return array
