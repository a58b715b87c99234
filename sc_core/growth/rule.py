"""The settings of one run of the model, and what follows from them before anything is grown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, comb
from numbers import Real
from typing import Any, Self

from sc_core.common import _checks
from sc_core.common._types import Epsilon, Label
from sc_core.complex import SimplicialComplex, maximal_simplices

Start = int | SimplicialComplex | Iterable[Iterable[Label]] | None
NodeTuples = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Growth:
    """Checked arguments of `grow`: `grow(**dataclasses.asdict(growth))` gives the complex.

    `start` is the dimension of the start simplex, or the start complex's maximal simplices.
    """

    p: tuple[float, ...]
    n_nodes: int
    seed: int
    m: float
    epsilon: Epsilon
    start: int | NodeTuples

    @classmethod
    def checked(
        cls, p: Any, n_nodes: Any, seed: Any = 0, m: Any = 1, epsilon: Any = 0.0, start: Any = None
    ) -> Self:
        """Validate the arguments of `grow`, and bring them to one form."""
        p = _checks.probabilities(p)
        growth = cls(
            p,
            _checks.whole("n_nodes", n_nodes, 1, 2**31 - 1),
            _checks.random_seed(seed),
            _checks.draws(m),
            _checks.offset(epsilon),
            _plain_start(len(p) if start is None else start),
        )
        top = top_dimension(p)
        if growth.start_dim < top - 1:
            raise ValueError(
                f"p_{top} > 0 needs a start of dimension at least {top - 1} to attach to, "
                f"got dimension {growth.start_dim}"
            )
        if growth.n_nodes < growth.start_nodes:
            raise ValueError(
                f"the number of nodes must be at least the start's {growth.start_nodes}, "
                f"got {growth.n_nodes}"
            )
        return growth

    @property
    def start_simplices(self) -> NodeTuples:
        return (tuple(range(self.start + 1)),) if isinstance(self.start, int) else self.start

    @property
    def start_nodes(self) -> int:
        return 1 + max((simplex[-1] for simplex in self.start_simplices), default=-1)

    @property
    def start_dim(self) -> int:
        return max(map(len, self.start_simplices), default=0) - 1

    @property
    def steps(self) -> int:
        return self.n_nodes - self.start_nodes

    @property
    def words_per_node(self) -> int:
        """Raw 64-bit words a node: two for each possible draw, then one if m is fractional."""
        return 2 * ceil(self.m) + (ceil(self.m) != self.m)

    def start_complex(self) -> SimplicialComplex:
        return _closed(self.start_simplices)

    def expected_f_vector(self) -> tuple[float, ...]:
        """The mean of N_d over seeds. For m > 1 it is an upper bound, since repeats merge."""
        start, rates = self.start_complex(), birth_rates(self.p)
        return (
            float(self.n_nodes),
            *(
                start.count(d) + self.steps * self.m * (rates[d] if d < len(rates) else 0.0)
                for d in range(1, max(start.dim, len(self.p)) + 1)
            ),
        )

    def estimated_bytes(self) -> int:
        """The memory of the finished complex: four bytes for each face of each simplex."""
        return int(sum(4 * (d + 1) * n for d, n in enumerate(self.expected_f_vector()) if d))


def top_dimension(p: Sequence[float]) -> int:
    """The highest q with p_q > 0."""
    return max(q for q, share in enumerate(p, start=1) if share > 0)


def birth_rates(p: Sequence[float]) -> tuple[float, ...]:
    """α_0 … α_D: the mean number of d-simplices that one draw adds."""
    shares = list(enumerate(p, start=1))
    return (1.0, *(sum(share * comb(q, d) for q, share in shares) for d, _ in shares))


def weight_offset(epsilon: Epsilon, d: int) -> float:
    """ε_d: what is added to a d-simplex's degree to give its weight."""
    if d == 0:
        return 0.0
    return d + 1.0 if epsilon == "lower" else float(epsilon)


@lru_cache(maxsize=16)
def _closed(simplices: NodeTuples) -> SimplicialComplex:
    """Kept, since closing the start would take longer than growing a small complex."""
    return SimplicialComplex.from_simplices(simplices)


def _plain_start(start: Any) -> int | NodeTuples:
    if isinstance(start, Real):
        return _checks.whole("the start simplex's dimension", start, 0, _checks.MAX_DIM)
    K = start if isinstance(start, SimplicialComplex) else SimplicialComplex.from_simplices(start)
    simplices = sorted(tuple(row) for rows in maximal_simplices(K) for row in rows.tolist())
    return K.dim if len(simplices) == 1 else tuple(simplices)
