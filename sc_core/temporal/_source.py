"""From groups and raw times to groups in order of time, with an account of what was done."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, cast

import numpy as np

from sc_core._closure import MAX_CLOSURE
from sc_core.common import Progress
from sc_core.common._checks import one_of
from sc_core.common._progress import stage
from sc_core.common._types import Label
from sc_core.common._wording import counted
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.formats.options import Options
from sc_core.temporal._contacts import merge_contacts
from sc_core.temporal._replay import Groups, replay, stable_order, with_cliques
from sc_core.temporal._times import parse_times

NO_TIMES = (
    "There are no times, so the events are taken in the order in which they are listed. An "
    "attachment rule measured from them means something only if that is the order in which they "
    "happened."
)
ALL_EQUAL = (
    "All the times are equal, so the events are played in the order in which they are listed."
)


@dataclass(frozen=True)
class Rules:
    """The checked options that turn groups into events."""

    max_dim: int = 3
    larger: str = "skeleton"
    day_first: bool | None = None
    merge: bool = False
    fill: str | None = None
    limit: int = MAX_CLOSURE

    def __post_init__(self) -> None:
        options = Options(self.max_dim, cast(Any, self.larger), fill=cast(Any, self.fill))
        object.__setattr__(self, "max_dim", options.max_dim)
        one_of("day_first", self.day_first, True, False, None)
        one_of("merge", self.merge, True, False)


@dataclass(frozen=True, eq=False)
class Source:
    """Groups in order of time, and all that is needed to replay them."""

    labels: Sequence[Label]
    groups: Groups
    times: np.ndarray
    rules: Rules
    timed: bool
    cautions: tuple[str, ...]

    def complex(self, progress: Progress) -> SimplicialComplex:
        rules = self.rules
        nodes, tables, births = replay(self.groups, rules.max_dim, rules.limit, progress)
        labels = np.array(self.labels, dtype=object)[nodes].tolist()
        K = SimplicialComplex(len(labels), tables, labels, births=births)
        return with_cliques(K, rules.max_dim, rules.limit) if rules.fill else K

    def shuffled(self, seed: int) -> Self:
        order = np.random.default_rng(seed).permutation(len(self.times))
        order = order[stable_order(self.times[order])]
        return replace(self, groups=self.groups.take(order))


def in_order(
    labels: Sequence[Label], groups: Groups, raw: Any, rules: Rules, progress: Progress
) -> Source:
    """Sort the groups by their times, merge contacts, and drop what is to be dropped."""
    times = None if raw is None else parse_times(raw, rules.day_first, stage(progress, 0, 0.5))
    if times is not None and (timed := bool(times.known.any())):
        known = np.flatnonzero(times.known)
        order = known[stable_order(times.values[known])]
        groups, values, cautions = groups.take(order), times.values[order], list(times.cautions)
        if n_missing := len(times.known) - len(known):
            missing = counted(n_missing, "event")
            cautions.append(f"Left out: {missing} with no time, of {len(times.known):,}.")
        if len(values) > 1 and values[0] == values[-1]:
            cautions.append(ALL_EQUAL)
    elif rules.merge:
        raise ValueError("merge=True needs times that tell which contacts are simultaneous")
    else:
        timed, values, cautions = False, np.arange(1, len(groups.sizes) + 1), [NO_TIMES]
    if rules.merge:
        groups, origins = merge_contacts(groups, values, stage(progress, 0.5, 1))
        values = values[origins]
    is_larger = groups.sizes > rules.max_dim + 1
    if n_larger := int(is_larger.sum()):
        done = "Dropped" if rules.larger == "drop" else f"Cut to the {rules.max_dim}-skeleton"
        cautions.append(
            f"{done}: {counted(n_larger, 'event')} of more than {rules.max_dim + 1} nodes. "
            f"The largest has {groups.sizes.max():,} nodes."
        )
        if rules.larger == "drop":
            groups, values = groups.take(np.flatnonzero(~is_larger)), values[~is_larger]
    if not len(values):
        why = f": every group has more than {rules.max_dim + 1} nodes, and is dropped"
        raise UndefinedError(f"there is no event to replay{why if n_larger else ''}")
    values.setflags(write=False)
    return Source(labels, groups, values, rules, timed, tuple(cautions))
