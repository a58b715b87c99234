"""The cells of a sweep. A cell is one run of one setting, and so one complex."""

import hashlib
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from itertools import product
from typing import Any

import numpy as np

from sc_core.common import _checks
from sc_core.common._types import Epsilon
from sc_core.errors import TooLargeError
from sc_core.growth import PARAMETERS, Growth
from sc_core.growth.parameters import stated

MAX_CELLS = 10**6
SEEDS = 10**9  # nine digits pass through a spreadsheet or a browser unchanged


@dataclass(frozen=True)
class Setting:
    """The arguments of `grow` other than the seed.

    Attributes
    ----------
    p : tuple of float
        The probabilities p_1 … p_D.
    n_nodes : int
        The number of nodes.
    m : float
        The mean number of draws for each node.
    epsilon : float or "lower"
        The offset of the weights.
    start : int
        The dimension of the start simplex.
    alpha : float
        The attachment exponent.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweeps.checked_setting((0, 1), 100).start
    2
    """

    p: tuple[float, ...]
    n_nodes: int
    m: float
    epsilon: Epsilon
    start: int
    alpha: float = field(default=1.0, kw_only=True)

    def __setstate__(self, state: Mapping[str, Any] | list[Any]) -> None:
        """Fields are pickled by name, so a worker of another release cannot take one for another.

        Releases with no extension of the model pickled them by place.
        """
        if isinstance(state, list):
            names = [each.name for each in fields(self) if not each.kw_only]
            state = dict(zip(names, state, strict=True))
        vars(self).update(state)


SWEPT = tuple(each.name for each in fields(Setting))
"""The parameters of `grow` that a sweep varies, in the order of its table."""


def swept(source: Setting | Growth) -> dict[str, Any]:
    """The values of the swept parameters, by name."""
    return {name: getattr(source, name) for name in SWEPT}


@dataclass(frozen=True)
class Cell(Setting):
    """One run of a `Setting`, whose attributes it also has.

    Attributes
    ----------
    run : int
        The number of the run, counted from 1.
    seed : int
        The seed that it is grown from.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweeps.cell_of(sc.sweeps.checked_setting((0, 1), 100), 3).run
    3
    """

    run: int
    seed: int

    @property
    def setting(self) -> Setting:
        """The setting that this is a run of."""
        return Setting(**swept(self))

    @property
    def growth(self) -> Growth:
        """The arguments of `grow` that give this complex."""
        return Growth(**swept(self), seed=self.seed)


def checked_setting(
    p: Any, n_nodes: Any, m: Any = 1, epsilon: Any = 0.0, start: Any = None, **more: Any
) -> Setting:
    """Validate a setting, and bring it to the one form that its seeds are derived from.

    Parameters
    ----------
    p, n_nodes, m, epsilon, **more
        As for `grow`.
    start : int, optional
        The dimension of the start simplex. The default is D.

    Returns
    -------
    Setting
        Equal values give equal settings, whatever their types.

    Raises
    ------
    ValueError
        If `grow` would refuse the setting.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.sweeps.checked_setting([0, 1], 1e3)
    Setting(p=(0.0, 1.0), n_nodes=1000, m=1.0, epsilon=0.0, start=2, alpha=1.0)
    """
    p = _checks.probabilities(p)
    dim = len(p) if start is None else PARAMETERS["start"].checked(start)
    growth = Growth.checked(p, n_nodes, 0, m, epsilon, dim, **more)
    return Setting(**swept(growth))


def cell_of(setting: Setting, run: int) -> Cell:
    """Give a run its seed. Saved tables depend on this rule, so it never changes.

    The seed is a hash of the setting plus the number of the run. Settings are then independent:
    if they shared seeds, one unusually large hub would bend a whole curve.

    Parameters
    ----------
    setting : Setting
        From `checked_setting`.
    run : int
        The number of the run, counted from 1.

    Returns
    -------
    Cell
        Its seed has at most nine digits.

    Examples
    --------
    >>> import sc_core as sc
    >>> setting = sc.sweeps.checked_setting((1, 0), 300, 1.5, "lower")
    >>> sc.sweeps.cell_of(setting, 1).seed
    343466100
    """
    values = swept(setting)
    p, *others = (
        f"{name}={value}" if PARAMETERS[name].extension else value
        for name, value in stated(values).items()
    )
    text = " ".join(map(str, (*p, *others)))
    digest = hashlib.sha256(text.encode()).digest()
    return Cell(**values, run=run, seed=(int.from_bytes(digest[:8]) + run) % SEEDS)


def grid(given: Mapping[str, Any], runs: Any) -> list[Cell]:
    """Every run of every combination, run by run. Each setting is one value or several."""
    entries = _checks.listed("p", given["p"])
    axes = [
        entries if entries and all(map(_is_collection, entries)) else [entries],
        *(_values(name, given[name]) for name in SWEPT[1:]),
    ]
    runs = _checks.whole("runs", runs, 1)
    if (size := runs * math.prod(map(len, axes))) > MAX_CELLS:
        raise TooLargeError(
            f"a sweep can have at most {MAX_CELLS:,} cells, got {_checks.shown(size)}"
        )
    named = (dict(zip(SWEPT, values, strict=True)) for values in product(*axes))
    settings = dict.fromkeys(checked_setting(**values) for values in named)
    return [cell_of(setting, run) for run in range(1, runs + 1) for setting in settings]


def _is_collection(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str | bytes)


def _values(name: str, value: Any) -> list[Any]:
    values = _checks.listed(name, value) if _is_collection(value) else [value]
    if not values:
        raise ValueError(f"{name} must have at least one value, got {_checks.shown(value)}")
    return values
