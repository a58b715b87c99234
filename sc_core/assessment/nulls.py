"""What data is compared with: twins that the model grows, or shuffles of the data's own groups."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import comb

import numpy as np

from sc_core.assessment.shuffling import shuffle_groups
from sc_core.common import Progress, shown
from sc_core.complex import SimplicialComplex, maximal_simplices
from sc_core.convert import fill_cliques
from sc_core.errors import UndefinedError
from sc_core.formats import Reading
from sc_core.growth import Growth, grow
from sc_core.sweeps import Sample
from sc_core.temporal import Events
from sc_core.temporal._replay import Groups, replay
from sc_core.temporal._source import Rules

Data = SimplicialComplex | Events | Reading

# Nominal processor seconds, for making a run and measuring its quick rows.
SIMPLEX_SECONDS = 3e-7  # so the twins stop at the size where `fit_model` stops correcting m
FACE_SECONDS = 4e-7  # for each simplex in the closure of the shuffled groups
MEMBER_SECONDS = 1.5e-6


@dataclass(frozen=True)
class Null:
    """A way to make runs, with a forecast of their size and cost.

    `data` is the data as it is to be measured. `growth` holds the settings of twins.
    """

    data: Sample
    run: Callable[[int, Progress], Sample]
    f_vector: Sequence[float]
    seconds: float
    growth: Growth | None = None


def sample_of(data: Data) -> Sample:
    """The complex of the data, with its events and whether it was cut."""
    if not isinstance(data, Data):
        raise ValueError(f"the data must be a SimplicialComplex or Events, got {shown(data)}")
    K = data if isinstance(data, SimplicialComplex) else data.complex
    groups, rules = _listed(data)
    is_cut = groups is not None and groups.sizes.max(initial=0) > rules.max_dim + 1
    if rules.fill and K.dim == rules.max_dim:  # larger cliques stay hollow
        is_cut = True
    elif isinstance(data, Reading):
        is_cut = data.n_larger > 0 and data.options.larger == "skeleton"
    return Sample(K, events=data if isinstance(data, Events) else None, cut=bool(is_cut))


def twins(data: Sample, growth: Growth) -> Null:
    def run(seed: int, progress: Progress) -> Sample:
        twin = grow(**vars(replace(growth, seed=seed)), progress=progress)
        return Sample(twin, progress, hurried=True)

    f_vector = growth.expected_f_vector()
    return Null(data, run, f_vector, SIMPLEX_SECONDS * sum(f_vector), growth)


def shuffles(data: Data) -> Null:
    """Timed groups keep their times. Each shuffle is cut and filled as the data was."""
    sample, (listed, rules) = sample_of(data), _listed(data)
    K, events = sample.K, sample.events
    if K.dim < 1:
        raise UndefinedError("the complex has no links, so there is nothing to shuffle")
    groups = _maximal(K) if listed is None else listed
    if listed is None or events is None:  # a shuffle then has no history to compare
        K = SimplicialComplex(K.count(0), [K.faces(d) for d in range(1, K.dim + 1)])

    def run(seed: int, progress: Progress) -> Sample:
        dealt = shuffle_groups(groups, seed)
        if events is not None and events._source is not None:
            source = replace(events._source, groups=dealt)
            timed = replace(events, complex=source.complex(progress), _source=source)
            return Sample(timed.complex, progress, timed, hurried=True)
        # Nodes that are in no group come last, and stay isolated.
        other = SimplicialComplex(
            K.count(0), replay(dealt, rules.max_dim, rules.limit, progress)[1]
        )
        if rules.fill:
            other = fill_cliques(other, rules.max_dim, limit=rules.limit, progress=progress)
        return Sample(other, progress, hurried=True)

    sizes = Counter(groups.sizes.tolist()).items()
    faces = [sum(n * comb(size, d + 1) for size, n in sizes) for d in range(K.dim + 1)]
    f_vector = [max(K.count(d), min(n, comb(K.count(0), d + 1))) for d, n in enumerate(faces)]
    seconds = MEMBER_SECONDS * len(groups.members) + FACE_SECONDS * sum(map(max, faces, f_vector))
    return Null(Sample(K, events=events if K.has_history else None), run, f_vector, seconds)


def _listed(data: Data) -> tuple[Groups | None, Rules]:
    """The groups as the file gave them, but for those that were dropped; None if it gave none."""
    if isinstance(data, Events) and data._source is not None:
        return data._source.groups, data._source.rules
    if isinstance(data, Reading) and data.records.complex is None:
        options, records = data.options, data.records
        groups = Groups(records.sizes, records.members)
        if options.larger == "drop":
            groups = groups.take(np.flatnonzero(groups.sizes <= options.max_dim + 1))
        return groups, Rules(options.max_dim, fill=options.fill, limit=records.max_simplices)
    return None, Rules((data if isinstance(data, SimplicialComplex) else data.complex).dim)


def _maximal(K: SimplicialComplex) -> Groups:
    """The simplices that are in no other. An isolated node is no group."""
    tables = [rows for rows in maximal_simplices(K) if rows.shape[1] > 1]
    sizes = np.concatenate([np.full(len(rows), rows.shape[1]) for rows in tables])
    return Groups(sizes, np.concatenate([rows.ravel() for rows in tables]))
