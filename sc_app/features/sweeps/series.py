"""The sweeps over p that the Sweeps page and the reproduction share, and their results so far."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from sc_app.kit import settings
from sc_core.sweeps import (
    Average,
    Cell,
    Measure,
    Row,
    Setting,
    Task,
    average,
    cell_of,
    checked_setting,
    grids,
    quotable,
)

BETA_0: Measure = ("beta", 0)
HUB_SHARE: Measure = ("hub_share", 0)
ABRUPT, SMOOTH = {"m": 1, "epsilon": 0}, {"m": 3, "epsilon": 1}
_EXPONENTS = (0, 0.5, 0.8, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.7, 2, 2.5)
_NEAR_THE_JUMP = (0.95, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9999)


@dataclass(frozen=True)
class Series:
    """Some values of p or of α, at which the other settings are the same."""

    settings: tuple[Setting, ...]
    runs: int
    measures: tuple[Measure, ...]


@dataclass(frozen=True)
class Point:
    """One quantity at one setting: its average so far, and the run that a click opens.

    `seeds` are those of all its runs, and `counted` those of the runs that gave a value.
    """

    average: Average
    first: Row
    seeds: tuple[int, ...]
    counted: tuple[int, ...]

    @property
    def link(self) -> str:
        return settings.link(self.first.growth)


def series(
    ps: Iterable[grids.P], n_nodes: int, runs: int, measures: Iterable[Measure], **model: float
) -> Series:
    return Series(tuple(checked_setting(p, n_nodes, **model) for p in ps), runs, tuple(measures))


def transition(sizes: Sequence[int], runs: int, model: dict[str, int]) -> list[Series]:
    """β_0 along p_1 + p_2 = 1, more finely towards p_1 = 1.

    The largest size gets `runs`. Smaller ones are noisier and cheaper, so they get more.
    """
    near = _NEAR_THE_JUMP if model == ABRUPT else _NEAR_THE_JUMP[:2]
    ps = grids.line((0, 1), (1, 0), 10) + [(share, round(1 - share, 9)) for share in near]
    return [
        series(sorted(ps), n, runs if n == sizes[-1] else 3 * runs, [BETA_0], **model)
        for n in sizes
    ]


def condensation(sizes: Sequence[int], runs: int) -> list[Series]:
    """The hub's share of a tree along α, with runs as for a `transition`."""
    return [
        Series(
            tuple(checked_setting((1,), n, alpha=alpha) for alpha in _EXPONENTS),
            runs if n == sizes[-1] else 3 * runs,
            (HUB_SHARE,),
        )
        for n in sizes
    ]


def cut(steps: int) -> list[grids.P]:
    """The edge p_1 = 0 of the triangle, by ascending p_3."""
    return grids.line((0, 1, 0), (0, 0, 1), steps)


def coarse_first(all_series: Iterable[Series]) -> list[Task]:
    """The cells of several series, in an order that fills all of them in evenly and together."""
    turns: dict[Cell, float] = {}
    measures: dict[Cell, dict[Measure, None]] = defaultdict(dict)
    for each in all_series:
        for rank, setting in enumerate(_spread_out(each.settings)):
            for run in range(each.runs):
                cell, turn = cell_of(setting, run + 1), run + rank / len(each.settings)
                turns[cell] = min(turns.get(cell, 1), turn / each.runs)
                measures[cell] |= dict.fromkeys(each.measures)
    return [Task(cell, tuple(measures[cell])) for cell in sorted(turns, key=turns.__getitem__)]


class Results:
    """The rows that have come so far."""

    def __init__(self) -> None:
        self._rows: dict[tuple[Setting, Measure], dict[int, Row]] = defaultdict(dict)

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            setting, run, measure = row.key
            self._rows[setting, measure][run] = row

    def points(self, of: Series, measure: Measure) -> list[Point]:
        """A point for each setting that has a finished run, in the order of the series."""
        found = []
        for setting in of.settings:
            runs = self._rows[setting, measure]
            if rows := [runs[run] for run in sorted(runs) if run <= of.runs]:
                first = next((row for row in rows if row.value is not None), rows[0])
                counted = tuple(row.seed for row in rows if row.value is not None)
                found.append(
                    Point(quotable(average(rows)), first, tuple(row.seed for row in rows), counted)
                )
        return found

    def by_size(self, sizes: Iterable[Series]) -> dict[int, list[Point]]:
        """The curve of each of these series, which have one quantity, by its number of nodes."""
        return {each.settings[0].n_nodes: self.points(each, *each.measures) for each in sizes}

    def progress(self, *of: Series) -> tuple[int, int]:
        """How many cells of these series are finished, and how many there are."""
        finished = sum(
            run <= each.runs
            for each in of
            for setting in each.settings
            for run in self._rows[setting, each.measures[0]]
        )
        return finished, sum(each.runs * len(each.settings) for each in of)


def _spread_out(places: Sequence[Setting]) -> list[Setting]:
    """Each next setting is the one whose p and α are furthest from all before it."""
    ps = np.array([(*place.p, place.alpha) for place in places])
    gaps, order = np.full(len(ps), np.inf), []
    for _ in places:
        order.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, np.linalg.norm(ps - ps[order[-1]], axis=1))
    return [places[index] for index in order]
