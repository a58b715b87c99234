"""The history of a complex: the step at which each of its simplices was born.

A complex with a history stores every dimension in order of birth. The time t is the number of
nodes. Both kinds of history answer from the face tables, where `tables[d - 1]` is `faces(d)`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from sc_core.common._types import Ints


@dataclass(frozen=True, eq=False)
class Grown:
    """One node arrives at each step, and every other simplex is born with its newest node.

    `rule` holds the arguments that grew it: a dataclass with `n_nodes` and `start_nodes`.
    """

    rule: Any

    def first(self) -> int:
        return int(self.rule.start_nodes)

    def steps(self, tables: Sequence[Ints], d: int) -> Ints:
        return self.times(tables, d) - self.first()

    def times(self, tables: Sequence[Ints], d: int) -> Ints:
        times = np.arange(1, self.rule.n_nodes + 1).clip(min=self.first())
        for table in tables[:d]:
            times = times[table[:, 0]]  # face 0 holds the newest node
        return times

    def counts(self, tables: Sequence[Ints], d: int, times: Ints) -> Ints:
        born = times
        for table in tables[:d]:
            # The keys take the table's type, or NumPy would widen the whole column.
            born = np.searchsorted(table[:, 0], born.astype(table.dtype))
        return born

    def cut(self, f_vector: Sequence[int]) -> Self:
        return type(self)(replace(self.rule, n_nodes=f_vector[0]))


@dataclass(frozen=True, eq=False)
class Recorded:
    """`births[d]` holds the step of each d-simplex. A step may add any number of nodes, or none."""

    births: tuple[Ints, ...]

    def first(self) -> int:
        nodes = self.births[0]
        return int(np.searchsorted(nodes, nodes[0], "right")) if len(nodes) else 0

    def steps(self, tables: Sequence[Ints], d: int) -> Ints:
        return self.births[d].astype(np.int64)

    def times(self, tables: Sequence[Ints], d: int) -> Ints:
        return np.searchsorted(self.births[0], self.births[d], "right")

    def counts(self, tables: Sequence[Ints], d: int, times: Ints) -> Ints:
        return np.searchsorted(self.times(tables, d), times, "right")

    def cut(self, f_vector: Sequence[int]) -> Self:
        return type(self)(tuple(self.births[d][:n] for d, n in enumerate(f_vector)))
