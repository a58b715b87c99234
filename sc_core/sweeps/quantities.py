"""What a sweep can measure, and the measuring of one cell."""

import importlib
import re
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from sc_core import theory
from sc_core._version import __version__
from sc_core.common import _checks
from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex
from sc_core.degrees.history import fit_beta
from sc_core.degrees.power_law import fit_power_law
from sc_core.errors import UndefinedError
from sc_core.growth.model import grow
from sc_core.growth.rule import top_dimension
from sc_core.homology.betti import betti_numbers
from sc_core.spectra.dimension import spectral_dimension
from sc_core.sweeps.cells import Cell, Setting
from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.sweeps.table import Measure, Row, Status

FITTED = ("beta", "gamma", "ds")  # for each d below D
COUNTED = ("count", "betti")  # for each d that the complex can have
QUANTITIES = (*FITTED, *COUNTED, "clustering")
WORKER_DIED = "every worker that took this cell died, perhaps for want of memory"

_loading = threading.Lock()
_NAME = re.compile(rf"({'|'.join(FITTED + COUNTED)})(?:_([0-{_checks.MAX_DIM}]))?|clustering")


@dataclass(frozen=True, slots=True)
class Task:
    """A cell, and what is still to be measured on it."""

    cell: Cell
    measures: tuple[Measure, ...]


def checked_quantities(quantities: Any) -> list[Measure]:
    """Read names such as "beta_0". A bare "beta" gets the dimension None, for all of them."""
    names = (
        [quantities] if isinstance(quantities, str) else _checks.listed("quantities", quantities)
    )
    if not names:
        raise ValueError("quantities must have at least one name, got none")
    chosen = []
    for name in names:
        if not isinstance(name, str) or not (match := _NAME.fullmatch(name)):
            raise ValueError(
                f"a quantity must be one of {', '.join(QUANTITIES)}, or name its dimension as "
                f"beta_0 does, got {_checks.shown(name)}"
            )
        chosen.append((match[1] or name, int(match[2]) if match[2] else None))
    return chosen


def measures_of(setting: Setting, chosen: Iterable[Measure]) -> tuple[Measure, ...]:
    """The rows that each run of a setting gets. They are known before anything is grown."""
    measures: list[Measure] = []
    for name, d in chosen:
        if d is not None or name == "clustering":
            measures.append((name, d))
        else:
            size = len(setting.p) if name in FITTED else max(len(setting.p), setting.start) + 1
            measures += [(name, each) for each in range(size)]
    return tuple(dict.fromkeys(measures))


def _load_libraries() -> None:
    """Import what the measures load late. Threads that race to do so can see half a module."""
    with _loading:
        for name in ("scipy.linalg", "scipy.special"):
            importlib.import_module(name)


def measure(task: Task, progress: Progress | None = None) -> list[Row]:
    """Grow a cell and measure it. One quantity's failure is recorded, and spares the others."""
    _load_libraries()
    sample = _Sample(task.cell, progress)
    rows = []
    for name, d in task.measures:
        try:
            value, error = sample.measure(name, d or 0)
            status: Status = "estimate" if name in FITTED else "exact"
            rows.append(_row(task.cell, (name, d), status, value=float(value), error=error))
        except UndefinedError as reason:
            rows.append(_row(task.cell, (name, d), "undefined", str(reason)))
        except Exception as reason:
            rows += failed(task.cell, [(name, d)], _described(reason))
    return rows


def failed(cell: Cell, measures: Sequence[Measure], reason: str = WORKER_DIED) -> list[Row]:
    return [_row(cell, each, "failed", reason) for each in measures]


class _Sample:
    """A cell's complex, grown when it is first needed."""

    def __init__(self, cell: Cell, progress: Progress | None) -> None:
        self._cell, self._progress = cell, progress
        # Not cached_property, which before Python 3.12 makes all threads take turns.
        self._complex: SimplicialComplex | None = None
        self._betti: tuple[int, ...] = ()

    def measure(self, name: str, d: int) -> tuple[float, float | None]:
        """The value, and the error of a fit."""
        if name in FITTED and d >= top_dimension(self._cell.p):
            raise UndefinedError(f"growth adds no {d + 1}-simplices at this p")
        progress = self._progress
        K = self._complex = self._complex or grow(**vars(self._cell.growth), progress=progress)
        match name:
            case "beta":
                slope = fit_beta(K, d)
                return slope.value, slope.error
            case "gamma":
                tail = fit_power_law(K.degrees(d))
                return tail.gamma, tail.error
            case "ds":
                dimension = spectral_dimension(K, d, progress=progress)
                return dimension.value, dimension.error
            case "count":
                return K.count(d), None
            case "betti":
                self._betti = self._betti or betti_numbers(K, progress=progress)
                return self._betti[d] if d <= K.dim else 0, None
        return clustering_coefficient(K, progress=progress), None


def predicted(cell: Cell, name: str, d: int | None) -> float | None:
    """The exponents for many nodes; with m = 1 also the mean counts and the Betti numbers."""
    exponents: dict[str, Callable[..., float]] = {"beta": theory.beta, "gamma": theory.gamma}
    if d is None:
        return None
    if name in exponents and d < top_dimension(cell.p):
        return exponents[name](cell.p, d, cell.epsilon)
    if name == "count" and cell.m == 1:
        means = cell.growth.expected_f_vector()
        return means[d] if d < len(means) else 0.0
    return float(d == 0) if name == "betti" and cell.m == 1 else None


def _row(
    cell: Cell,
    measured: Measure,
    status: Status,
    reason: str = "",
    value: float | None = None,
    error: float | None = None,
) -> Row:
    return Row(
        *(cell.p, cell.n_nodes, cell.m, cell.epsilon, cell.start, cell.run, cell.seed),
        *measured,
        value=value,
        error=error,
        theory=predicted(cell, *measured),
        version=__version__,
        reason=" ".join(reason.split()),  # a row of the file is one line
        status=status,
    )


def _described(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "the worker ran out of memory"
    return str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
