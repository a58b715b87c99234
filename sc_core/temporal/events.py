"""Groups of nodes in order of time, and the complex that they build."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from sc_core._closure import run_starts
from sc_core.common import Ints, Progress, _checks
from sc_core.common._progress import stage
from sc_core.common._types import Label
from sc_core.common._wording import counted
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.formats import Reading, Records
from sc_core.temporal._calendar import calendar, count_until
from sc_core.temporal._gathering import Steps, gather_steps
from sc_core.temporal._given import given_groups
from sc_core.temporal._replay import Groups, tied, with_cliques
from sc_core.temporal._source import Rules, Source, in_order
from sc_core.temporal.steps import ModelSteps, count_attachments, count_steps


@dataclass(frozen=True, eq=False, repr=False)
class Events:
    """Groups of nodes in order of time, and the complex that they build.

    An event is what arrives at one moment, such as one paper or one contact. Make the events
    with `read_events`, `Events.from_groups` or `Events.from_reading`. ``len(events)`` counts them.

    Attributes
    ----------
    complex : SimplicialComplex
        The complex after the last event. It has a history: its nodes and simplices are listed
        oldest first, and ``complex.birth_steps(d)`` gives the number of each one's event.
    times : numpy.ndarray
        The time of each event, ascending: numbers, or ``datetime64`` for dates.
    dates : numpy.ndarray or None
        The times as ``datetime64``, if they are dates or a known count such as Unix time.
    timed : bool
        False if there were no times. Then `times` numbers the groups as listed, from 1.
    notes : tuple of str
        Sentences on how the times were understood.
    cautions : tuple of str
        Sentences on what was guessed or left out.

    Examples
    --------
    >>> import sc_core as sc
    >>> papers = [("Bo", "Cy"), ("Ann", "Bo"), ("Ann", "Bo", "Di")]
    >>> events = sc.Events.from_groups(papers, ["2021-06-01", "4 March 2020", "2022-01-15"])
    >>> events
    Events(3 events, 2020-03-04 to 2022-01-15, f_vector=(4, 4, 1))
    >>> events.complex.labels
    ('Ann', 'Bo', 'Cy', 'Di')
    """

    complex: SimplicialComplex
    times: np.ndarray
    dates: np.ndarray | None = None
    timed: bool = True
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    _source: Source | None = field(default=None)

    @classmethod
    def from_groups(
        cls,
        groups: Iterable[Iterable[Label]],
        times: Iterable[Any] | None = None,
        max_dim: int = 3,
        larger: str = "skeleton",
        *,
        day_first: bool | None = None,
        merge: bool = False,
        progress: Progress | None = None,
    ) -> Self:
        """Make events from groups of nodes and their times.

        Parameters
        ----------
        groups : iterable of collections
            The nodes of each event, as integers or strings.
        times : iterable, optional
            A number, a date or a text for each group. By default the groups come in order.
        max_dim, larger, day_first, merge, progress
            As in `read_events`.

        Returns
        -------
        Events

        Raises
        ------
        ValueError
            If a group or a time cannot be read, or if their numbers differ.

        Examples
        --------
        >>> import sc_core as sc
        >>> sc.Events.from_groups([(1, 2), (2, 3), (1, 3)], [20, 20, 20], merge=True)
        Events(1 event, 20 to 20, f_vector=(3, 3, 1))
        """
        rules = Rules(max_dim, larger, day_first, merge)
        source = in_order(*given_groups(groups, times), rules, stage(progress, 0, 0.5))
        return cls._replayed(source, stage(progress, 0.5, 1))

    @classmethod
    def from_reading(
        cls,
        reading: Reading,
        *,
        day_first: bool | None = None,
        merge: bool = False,
        progress: Progress | None = None,
    ) -> Self:
        """Make the events of a file that is open already, with the options that it was read with.

        Parameters
        ----------
        reading : Reading
            What ``sc_core.formats.read_file`` or ``read_bytes`` returned.
        day_first, merge, progress
            As in `read_events`.

        Returns
        -------
        Events

        Raises
        ------
        ValueError
            As `read_events` does.

        Examples
        --------
        >>> import sc_core as sc
        >>> from sc_core.formats import read_bytes
        >>> reading = read_bytes({"papers.csv": b"authors,year\\nAnn; Bo,2021\\nBo; Cy,2019"})
        >>> sc.Events.from_reading(reading)
        Events(2 events, 2019 to 2021, f_vector=(3, 2))
        """
        if not isinstance(reading, Reading):
            raise ValueError(f"reading must be a Reading, got {_checks.shown(reading)}")
        options = reading.options
        rules = Rules(options.max_dim, options.larger, day_first, merge, options.fill)
        return cls._from_records(reading.records, rules, stage(progress))

    @classmethod
    def _from_records(cls, records: Records, rules: Rules, progress: Progress) -> Self:
        rules = replace(rules, limit=records.max_simplices)
        if (K := records.complex) is not None and K.has_history:
            return cls._of_history(K, rules)
        if records.times is None and not records.is_ordered:
            raise UndefinedError(
                "the file has no times, and the order of its contents is not an order in time"
            )
        groups = Groups(records.sizes, records.members)
        source = in_order(records.labels, groups, records.times, rules, stage(progress, 0, 0.5))
        events = cls._replayed(source, stage(progress, 0.5, 1))
        where = [f"The times come from {records.time_name}."] if records.time_name else []
        return replace(events, notes=(*where, *events.notes))

    @classmethod
    def _of_history(cls, K: SimplicialComplex, rules: Rules) -> Self:
        """A saved complex that knows its own order. Its time is the number of nodes."""
        births = [K.birth_steps(d) for d in range(min(K.dim, rules.max_dim) + 1)]
        cautions = []
        if rules.max_dim < K.dim:
            cautions.append(f"Left out: the simplices of dimension above {rules.max_dim}.")
            tables = [K.faces(d) for d in range(1, len(births))]
            K = SimplicialComplex(K.count(0), tables, K.labels, births=births)
        if rules.fill:
            K = with_cliques(K, rules.max_dim, rules.limit)
        steps = np.arange(max(born[-1] for born in births) + 1)
        note = "The complex knows its own history. The time is the number of nodes."
        return cls(K, np.searchsorted(births[0], steps, "right"), None, True, (note,), (*cautions,))

    @classmethod
    def _replayed(cls, source: Source, progress: Progress) -> Self:
        dates, clock = calendar(source.times) if source.timed else (None, "")
        notes = [f"The times look like {clock}, so they are shown as dates."] if clock else []
        if source.rules.merge:
            notes.append("Contacts at the same time are merged into their maximal cliques.")
        K = source.complex(progress)
        progress(1.0)
        return cls(K, source.times, dates, source.timed, (*notes,), source.cautions, source)

    def __len__(self) -> int:
        return len(self.times)

    def __repr__(self) -> str:
        span = " to ".join(self.span) if self.timed else "no times"
        return f"Events({counted(len(self), 'event')}, {span}, f_vector={self.complex.f_vector})"

    @property
    def span(self) -> tuple[str, str]:
        """The first and the last time, as text."""
        if self.dates is None:
            first, last = (f"{time:.15g}" for time in self.times[[0, -1]])
        else:
            is_long = self.dates[-1] - self.dates[0] > np.timedelta64(2, "D")
            first, last = np.datetime_as_string(self.dates[[0, -1]], "D" if is_long else "auto")
        return str(first).replace("T", " "), str(last).replace("T", " ")

    @property
    def new_events(self) -> Ints:
        """The numbers of the events that create at least one simplex, ascending."""
        creates = np.zeros(len(self), dtype=bool)
        for d in range(self.complex.dim + 1):
            creates[self.complex.birth_steps(d)] = True
        return np.flatnonzero(creates)

    @property
    def tied_share(self) -> float:
        """The share of the `new_events` whose time is also that of another event."""
        return float(tied(self.times)[self.new_events].mean()) if self._source else 0.0

    @cached_property
    def _steps(self) -> Steps:
        """A saved complex has only the number of nodes for a time, and that makes no ties."""
        return gather_steps(self.complex, self.times if self._source else None)

    def at(self, time: Any) -> SimplicialComplex:
        """Return the complex as it was at some time.

        Parameters
        ----------
        time : number, str or date
            The events up to this time are included. A day, a month or a year, such as
            ``"2021-03"``, counts to its end.

        Returns
        -------
        SimplicialComplex
            It has a history, and its simplices are the first rows of those of `complex`. Before
            the first event it is empty.

        Raises
        ------
        ValueError
            If `time` is neither a number nor a date that can be read in only one way.

        Examples
        --------
        >>> import sc_core as sc
        >>> events = sc.Events.from_groups([(0, 1), (0, 1, 2)], ["2020-03-04", "2021-06-01"])
        >>> events.at("2020").f_vector, events.at("1 June 2021").f_vector
        ((2, 1), (3, 3, 1))
        """
        K, end = self.complex, count_until(self.times, self.dates, time)
        births = [K.birth_steps(d) for d in range(K.dim + 1)]
        births = [born[: np.searchsorted(born, end)] for born in births if born[0] < end]
        if not births:
            return SimplicialComplex(0, [])
        tables = [K.faces(d)[: len(born)] for d, born in enumerate(births) if d]
        return SimplicialComplex(len(births[0]), tables, K.labels[: len(births[0])], births=births)

    def model_steps(self, *, together: bool = False) -> ModelSteps:
        """Count the events that are steps of the model, and the p of those steps.

        Parameters
        ----------
        together : bool, default False
            With True, a new node may attach to several simplices, as it does for m > 1, in one
            event or in several events of one step. `compare_attachment` counts in this way.

        Returns
        -------
        ModelSteps

        Examples
        --------
        >>> import sc_core as sc
        >>> steps = sc.Events.from_groups([(0, 1), (0, 1, 2), (0, 1), (3, 4)]).model_steps()
        >>> steps.n_steps, steps.n_new_events, steps.p
        (1, 3, (0.0, 1.0))
        """
        K = self.complex
        return count_attachments(K, self._steps) if together else count_steps(K)

    def shuffled(self, seed: int = 0) -> Self:
        """Return the same events, with those of equal time in a random order.

        Parameters
        ----------
        seed : int, default 0
            The same seed gives the same order.

        Returns
        -------
        Events
            They build the same final complex.

        Raises
        ------
        ValueError
            If the seed is not a whole number of at least 0.

        Examples
        --------
        >>> import sc_core as sc
        >>> events = sc.Events.from_groups([(0, 1), (1, 2), (2, 3)], [2020, 2020, 2021])
        >>> events.shuffled(seed=3).complex == events.complex
        True
        """
        seed = _checks.random_seed(seed)
        if self._source is None or run_starts(self.times).all():
            return self
        source = self._source.shuffled(seed)
        return replace(self, complex=source.complex(stage(None)), _source=source)
