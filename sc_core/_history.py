"""The history of a complex: the step at which each of its simplices was born.

A complex with a history stores every dimension in order of birth. The time t is the number of
nodes. In a grown complex one node arrives at each step, and every other simplex is born with its
newest node, so the face tables tell the whole history. In timed data a step may add any number of
nodes, or none, so the steps are recorded.
"""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from sc_core.common import _checks
from sc_core.common._types import Ints
from sc_core.errors import UndefinedError


class WithHistory:
    """The part of `SimplicialComplex` that answers questions about time."""

    __slots__ = ()

    _n_nodes: int
    _tables: tuple[Ints, ...]
    _growth: Any
    _ngf: Any
    _births: tuple[Ints, ...]  # for timed data, [d] holds the step of each d-simplex

    @abstractmethod
    def _arguments(self, counts: Sequence[int]) -> tuple[Any, ...]: ...

    @property
    def has_history(self) -> bool:
        """Whether the order of birth is known, as it is for grown complexes and timed data."""
        return bool(self._growth or self._ngf or self._births)

    @property
    def lifetime(self) -> tuple[int, int]:
        """The first and the last time of the history. The time is the number of nodes."""
        if not self.has_history:
            raise UndefinedError(
                "this complex has no history: only a complex made by grow or grow_ngf, or read "
                "from timed data, knows the order in which its simplices were born"
            )
        if rule := self._growth or self._ngf:
            return rule.start_nodes, self._n_nodes
        return int(np.searchsorted(self._births[0], self._births[0][0], "right")), self._n_nodes

    def birth_steps(self, d: int) -> Ints:
        """Return the step at which each d-simplex was born.

        Parameters
        ----------
        d : int
            The dimension, from 0 to `dim`.

        Returns
        -------
        ndarray of int, shape (N_d,)
            In ascending order. In a grown complex the start is step 0, and each later step adds
            one node. In timed data a step is an event.

        Raises
        ------
        UndefinedError
            If the complex has no history.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.grow((0, 1), 5).birth_steps(1).tolist()
        [0, 0, 0, 1, 1, 2, 2]
        """
        if self._births:
            return self._births[_checks.whole("d", d, 0, len(self._tables))].astype(np.int64)
        return self.birth_times(d) - self.lifetime[0]

    def birth_times(self, d: int) -> Ints:
        """Return the number of nodes just after the birth of each d-simplex.

        Parameters
        ----------
        d : int
            The dimension, from 0 to `dim`.

        Returns
        -------
        ndarray of int, shape (N_d,)
            In ascending order.

        Raises
        ------
        UndefinedError
            If the complex has no history.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.grow((0, 1), 5).birth_times(1).tolist()
        [3, 3, 3, 4, 4, 5, 5]
        """
        first, last = self.lifetime
        d = _checks.whole("d", d, 0, len(self._tables))
        if self._births:
            return np.searchsorted(self._births[0], self._births[d], "right")
        times = np.arange(1, last + 1).clip(min=first)
        for table in self._tables[:d]:
            times = times[table[:, 0]]  # face 0 holds the newest node
        return times

    def count_at(self, d: int, times: ArrayLike) -> Ints:
        """Return the number of d-simplices at each of some times.

        Parameters
        ----------
        d : int
            The dimension, at least 0.
        times : array_like of int
            Numbers of nodes, within `lifetime`.

        Returns
        -------
        ndarray of int
            ``prefix(t).count(d)`` for each time t.

        Raises
        ------
        UndefinedError
            If the complex has no history.
        ValueError
            If a time is not a whole number within `lifetime`.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.grow((0, 1), 100).count_at(2, [3, 50]).tolist()
        [1, 48]
        """
        at = _checks.whole_array("a time", times, *self.lifetime)
        if (d := _checks.dimension(d)) > len(self._tables):
            return np.zeros_like(at)
        if self._births:
            return np.searchsorted(self.birth_times(d), at, "right")
        for table in self._tables[:d]:
            # The keys take the table's type, or NumPy would widen the whole column.
            at = np.searchsorted(table[:, 0], at.astype(table.dtype))
        return at

    def prefix(self, n_nodes: int) -> Self:
        """Return the complex as it was at an earlier time.

        Parameters
        ----------
        n_nodes : int
            The time, within `lifetime`.

        Returns
        -------
        SimplicialComplex
            The simplices whose `birth_times` are at most `n_nodes`, with their history. It shares
            this complex's memory. An event of timed data is never split, so there the result may
            have fewer than `n_nodes` nodes.

        Raises
        ------
        UndefinedError
            If the complex has no history.
        ValueError
            If `n_nodes` is not a whole number within `lifetime`.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.grow((0.5, 0.5), 1000, seed=1).prefix(50) == sc.grow((0.5, 0.5), 50, seed=1)
        True
        """
        at = [_checks.whole("n_nodes", n_nodes, *self.lifetime)]
        counts = [int(self.count_at(d, at)[0]) for d in range(len(self._tables) + 1)]
        return type(self)(*self._arguments(counts))
