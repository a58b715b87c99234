"""The cells of a sweep. A cell is one run of one setting, and so one complex."""

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Any

from sc_core.common import _checks
from sc_core.common._types import Epsilon
from sc_core.errors import TooLargeError
from sc_core.growth.rule import Growth

MAX_CELLS = 10**6
SEEDS = 10**9  # nine digits pass through a spreadsheet or a browser unchanged


@dataclass(frozen=True, slots=True)
class Setting:
    """The arguments of `grow` other than the seed. `start` is the start simplex's dimension."""

    p: tuple[float, ...]
    n_nodes: int
    m: float
    epsilon: Epsilon
    start: int


@dataclass(frozen=True, slots=True)
class Cell(Setting):
    """Run number `run` of a setting, counted from 1, and the seed that it is grown from."""

    run: int
    seed: int

    @property
    def setting(self) -> Setting:
        return Setting(self.p, self.n_nodes, self.m, self.epsilon, self.start)

    @property
    def growth(self) -> Growth:
        return Growth(self.p, self.n_nodes, self.seed, self.m, self.epsilon, self.start)


def checked_setting(
    p: Any, n_nodes: Any, m: Any = 1, epsilon: Any = 0.0, start: Any = None
) -> Setting:
    """Validate a setting, and bring it to the one form that its seeds are derived from."""
    p = _checks.probabilities(p)
    dim = len(p) if start is None else _checks.whole("start", start, 0, _checks.MAX_DIM)
    growth = Growth.checked(p, n_nodes, 0, m, epsilon, dim)
    return Setting(p, growth.n_nodes, growth.m, growth.epsilon, dim)


def cell_of(setting: Setting, run: int) -> Cell:
    """Give a run its seed. Saved tables depend on this rule, so it must never change.

    A hash keeps settings independent: with shared seeds, one lucky hub would bend a whole curve.
    """
    values = setting.p, setting.n_nodes, setting.m, setting.epsilon, setting.start
    text = " ".join(map(str, (*values[0], *values[1:])))
    digest = hashlib.sha256(text.encode()).digest()
    return Cell(*values, run, (int.from_bytes(digest[:8]) + run) % SEEDS)


def grid(
    p: Any, n_nodes: Any, runs: Any, m: Any = 1, epsilon: Any = 0.0, start: Any = None
) -> list[Cell]:
    """Every run of every combination, run by run. Each setting is one value or several."""
    entries = _checks.listed("p", p)
    axes = [
        entries if entries and all(map(_is_collection, entries)) else [entries],
        *map(_values, ("n_nodes", "m", "epsilon", "start"), (n_nodes, m, epsilon, start)),
    ]
    runs = _checks.whole("runs", runs, 1)
    if (size := runs * math.prod(map(len, axes))) > MAX_CELLS:
        raise TooLargeError(
            f"a sweep can have at most {MAX_CELLS:,} cells, got {_checks.shown(size)}"
        )
    settings = dict.fromkeys(checked_setting(*values) for values in product(*axes))
    return [cell_of(setting, run) for run in range(1, runs + 1) for setting in settings]


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _values(name: str, value: Any) -> list[Any]:
    values = _checks.listed(name, value) if _is_collection(value) else [value]
    if not values:
        raise ValueError(f"{name} must have at least one value, got {_checks.shown(value)}")
    return values
