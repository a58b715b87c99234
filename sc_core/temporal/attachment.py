"""The attachment rule of a history: how the chance to be chosen depends on the degree."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from sc_core.common import MAX_DIM, Floats, Ints, Progress, _checks
from sc_core.common._progress import stage
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.temporal._choices import Changes, Choices, find_choices
from sc_core.temporal._factors import checked_factors, fit_factors
from sc_core.temporal._gathering import Steps, gather_steps
from sc_core.temporal._likelihood import fit_exponent, fit_kernel, repeat_chance
from sc_core.temporal.events import Events

MIN_CHOICES = 20
MIN_STEPS = 3
VAGUE_ERROR = 0.25  # twice this is halfway from uniform to linear attachment
CLUSTERED = 2  # the ratio of the two errors that calls for a warning
MIN_SPAN = 3  # of the chosen degrees
BENT_FACTOR = 2  # a kernel is no power of k if a bin is off by this factor, and by many errors
BENT_ERRORS = 3
MANY_TIES = 0.1
MANY_REPEATS = 0.1  # for each choice
REPEAT_BIAS = 1 / 3  # α reads low by roughly this share of the repeats
CONDENSED = 0.9  # the share of all choices that one hub takes
COARSE = 0.3  # the growth in one step, as a share of what was there, that calls for a warning
SMALL_EXPONENT = 0.1  # a smaller one counts as no effect, however small its error
LEAK = 1 / 3  # of the degree's exponent: a kernel that is no power of k can show as that much age
SURE_ERRORS = 3

_NAMES = ("node", "link", "triangle")


@dataclass(frozen=True, eq=False, repr=False)
class AttachmentFit:
    """The attachment kernel A_k of one dimension, as a power of k and as a free curve.

    Attributes
    ----------
    d : int
        The dimension of the simplices that are chosen.
    alpha : float
        The maximum-likelihood estimate of α in A_k = k^α.
    error : float
        Its standard error, with the choices taken as independent.
    event_error : float
        Its standard error with only the events taken as independent, and those of one newcomer
        as one: the sandwich estimate. It is the larger where events make many similar choices.
    n_choices : int
        The number of choices, exactly.
    degrees : numpy.ndarray
        For each logarithmic bin, the geometric mean of the chosen degrees. A bin that is never
        chosen, or that the choices do not fix, is left out.
    kernel : numpy.ndarray
        The free estimate of A_k in each bin. Only ratios matter, and the first is set to 1.
    kernel_error : numpy.ndarray
        The standard error of each, measured against the kernel's mean level.
    amplitude : float
        The factor that lays ``amplitude * k**alpha`` through the free kernel.
    is_power : bool
        False if the free kernel is far from a power of k.
    warnings : tuple of str
        The reasons, if any, not to take α at face value.
    exponents, errors : dict of str to float
        For each factor that was asked for, its exponent when all are fitted together, and the
        larger of its two standard errors. `alpha` is always that of the degree alone.

    See Also
    --------
    fit_attachment : Makes this result.

    Examples
    --------
    >>> import sc_core as sc
    >>> fit = sc.fit_attachment(sc.grow((1,), 20_000), 0)
    >>> fit.degrees[:3].round().tolist(), fit.kernel[:3].round().tolist()
    ([1.0, 2.0, 3.0], [1.0, 2.0, 3.0])
    """

    d: int
    alpha: float
    error: float
    event_error: float
    n_choices: int
    degrees: Floats
    kernel: Floats
    kernel_error: Floats
    amplitude: float
    is_power: bool
    warnings: tuple[str, ...]
    _factors: tuple[tuple[str, float, float], ...] = ()

    @property
    def exponents(self) -> dict[str, float]:
        """The exponent of each factor."""
        return {name: exponent for name, exponent, _ in self._factors}

    @property
    def errors(self) -> dict[str, float]:
        """The standard error of each exponent."""
        return {name: error for name, _, error in self._factors}

    def __repr__(self) -> str:
        doubts = ", see .warnings" if self.warnings else ""
        exponents = {name: round(value, 2) for name, value in self.exponents.items()}
        factors = f", exponents={exponents}" if exponents.keys() - {"degree"} else ""
        return (
            f"AttachmentFit(d={self.d}, alpha={self.alpha:.3f}, error={self.error:.2g}, "
            f"n_choices={self.n_choices}{factors}{doubts})"
        )


def fit_attachment(
    events: Events | SimplicialComplex,
    d: int,
    *,
    together: bool = True,
    factors: Iterable[str] = ("degree",),
    progress: Progress | None = None,
) -> AttachmentFit:
    """Measure how the chance that a d-simplex is chosen depends on its degree k.

    Events are gathered into steps: those of equal time are one step, and so are those in a row
    that attach one new node. The candidates of a step are the d-simplices that exist before it and
    have k ≥ 1. Each candidate that is a face of a (d+1)-simplex which an event creates is one
    choice. The kernel A_k maximises the likelihood of the choices.

    The model itself has α = 1 only for d = D − 1, so compare data with its twin and not with 1:
    see `compare_attachment`.

    Parameters
    ----------
    events : Events or SimplicialComplex
        Timed data, or a complex with a history, such as a grown one. A complex does not know which
        of its events had equal times, so give the events where there are any.
    d : int
        The dimension of the simplices that are chosen.
    together : bool, default True
        With False, each event is a step of its own, and ties keep the order of the file. That
        reads α far too low where a new node's links are written as several rows.
    factors : collection of {"degree", "age", "idle"}, default ("degree",)
        What `exponents` holds, in A = k^a · age^b · idle^c. The age counts the steps since a
        simplex was born, and the idle time those since its degree last rose. A lasting difference
        between simplices, such as fitness, still reads as a preference for a high degree.
    progress : callable, optional
        Called with the finished share, from 0 to 1.

    Returns
    -------
    AttachmentFit

    Raises
    ------
    UndefinedError
        If the complex has no history, if the events fall in fewer than 3 steps, if fewer than 20
        choices are made among candidates of different degrees, or if the likelihood has no maximum.
        Also with fewer than 20 choices for each factor, or if they do not fix the exponents.
    ValueError
        If an argument is not valid.

    See Also
    --------
    compare_attachment : Set α beside that of the twin.
    read_events : Open a file with times.

    References
    ----------
    The likelihood is that of Pham, Sheridan and Shimodaira's PAFit. Several factors are fitted as
    a discrete choice, after Overgoor, Benson and Ugander (2019).

    Examples
    --------
    >>> import sc_core as sc
    >>> fit = sc.fit_attachment(sc.grow((0, 1), 20_000), 1)
    >>> round(fit.alpha, 1), fit.n_choices
    (1.0, 19997)
    >>> fit = sc.fit_attachment(sc.grow((1,), 5000), 0, factors=("degree", "age", "idle"))
    >>> [name for name, value in fit.exponents.items() if abs(value) > 0.1]
    ['degree']
    """
    K = events.complex if isinstance(events, Events) else events
    if not isinstance(K, SimplicialComplex):
        raise ValueError(f"events must be Events or a complex, got {_checks.shown(events)}")
    d, report = _checks.whole("d", d, 0, MAX_DIM), stage(progress)
    factors, together = checked_factors(factors), checked_together(together)
    steps = steps_of(events, together)
    changes, choices = checked_choices(K, d, steps)
    report(0.2)
    arrivals = steps.arrival[choices.events]
    alpha, error, event_error = fit_exponent(changes, choices.degrees, arrivals)
    report(0.5)
    by_factor = [("degree", alpha, max(error, event_error))]
    if factors != ("degree",):
        exponents, errors = fit_factors(K, d, steps, choices, factors)
        by_factor = list(zip(factors, exponents.tolist(), errors.tolist(), strict=True))
    report(0.8)
    chosen = np.bincount(choices.degrees, minlength=changes.new.max() + 1)
    degrees, logs, log_errors = fit_kernel(changes, chosen, alpha)
    kernel = np.exp(logs - logs[0])
    arrays = degrees, kernel, kernel * log_errors
    for array in arrays:
        array.setflags(write=False)
    residuals = np.log(kernel) - alpha * np.log(degrees)
    level = np.average(residuals, weights=1 / (log_errors**2 + 0.01))  # no bin may dominate
    is_power = bool(np.all(abs(residuals - level) < np.log(BENT_FACTOR) + BENT_ERRORS * log_errors))
    warnings = []
    if isinstance(events, Events):
        warnings += _order_warnings(events, together) + _cut_warnings(events, d)
        warnings += _coarse_warnings(events, d, steps, choices)
    warnings += _fit_warnings(error, event_error, np.flatnonzero(chosen), is_power)
    repeats = repeat_chance(changes, choices.degrees, arrivals, alpha)
    warnings += _hub_warnings(choices, repeats, max(error, event_error))
    report(1.0)
    n_choices, amplitude = int(chosen.sum()), float(np.exp(level))
    return AttachmentFit(
        d,
        alpha,
        error,
        event_error,
        n_choices,
        *arrays,
        amplitude,
        is_power,
        tuple(warnings),
        tuple(by_factor),
    )


def clear_exponents(fit: AttachmentFit) -> dict[str, float] | None:
    """The exponents that clearly differ from 0. It is None if the errors are too large to tell."""
    leak = LEAK * abs(fit.exponents["degree"])
    clear = {
        name: value
        for name, value in fit.exponents.items()
        if abs(value) > max(SMALL_EXPONENT, SURE_ERRORS * fit.errors[name], leak)
    }
    return clear if clear or max(fit.errors.values()) < SMALL_EXPONENT else None


def checked_together(together: bool) -> bool:
    if not isinstance(together, bool | np.bool_):
        raise ValueError(f"together must be True or False, got {_checks.shown(together)}")
    return bool(together)


def steps_of(history: Events | SimplicialComplex, together: bool) -> Steps:
    if isinstance(history, Events):
        return history._steps if together else gather_steps(history.complex, None, False)
    if not history.has_history:
        raise UndefinedError(
            "the complex has no history, so its attachment rule cannot be measured. Grow it, or "
            "open its file with read_events"
        )
    return gather_steps(history, None, together)


def checked_choices(K: SimplicialComplex, d: int, steps: Steps) -> tuple[Changes, Choices]:
    """The changes of degree and the choices, or the reason why they give no α."""
    name = _NAMES[d] if d < len(_NAMES) else f"{d}-simplex"
    if d >= K.dim:
        raise UndefinedError(f"no {name} is ever chosen: there is no simplex of dimension {d + 1}")
    n_steps = steps.step[-1] + 1
    if n_steps < MIN_STEPS and steps.arrival[-1] >= MIN_STEPS:
        raise UndefinedError(
            f"too few different times: α needs at least {MIN_STEPS}, and the events that create "
            f"something have {n_steps}. Nothing tells the order of events of equal time"
        )
    # Fresh int32 arrays, since the kernel would be compiled again for each other kind.
    table, births = np.array(K.faces(d + 1), np.int32), np.array(K.birth_steps(d + 1), np.int32)
    changes, choices, (above_lowest, below_highest, n_open) = find_choices(
        table, births, steps.step, K.count(d)
    )
    if (n_choices := len(choices[0])) < MIN_CHOICES:
        raise UndefinedError(
            f"too few choices: α needs at least {MIN_CHOICES} choices of a {name}, and there "
            f"{'is' if n_choices == 1 else 'are'} {n_choices}"
        )
    if n_open < MIN_CHOICES:
        raise UndefinedError(
            f"the degrees do not differ: in {n_choices - n_open:,} of the {n_choices:,} choices "
            f"of a {name}, all the candidates have the same degree"
        )
    if not (above_lowest and below_highest):
        end, way = ("highest", "larger") if above_lowest else ("lowest", "more negative")
        raise UndefinedError(
            f"the likelihood has no maximum: each chosen {name} has the {end} degree of all the "
            f"candidates, so a {way} α always fits better"
        )
    return Changes(*changes), Choices(*choices)


def _order_warnings(events: Events, together: bool) -> list[str]:
    if not events.timed:
        return ["There are no times, so α is that of the order in which the events are listed."]
    if not together and (share := events.tied_share) > MANY_TIES:
        return [
            f"The order is uncertain: {share:.0%} of the events that create something share their "
            "time with another event."
        ]
    return []


def _coarse_warnings(events: Events, d: int, steps: Steps, choices: Choices) -> list[str]:
    """Degrees are held fixed in a step, which is far from true if the step adds much."""
    if steps.step[-1] == steps.arrival[-1]:
        return []
    added = np.bincount(steps.step[events.complex.birth_steps(d + 1)])
    middle = steps.step[choices.events[len(choices.events) // 2]]
    if (growth := added[middle] / added[:middle].sum()) < COARSE:
        return []
    return [
        f"The times are coarse: the total degree grows by {growth:.0%} within a typical one. So α "
        "may be further off than its error says."
    ]


def _cut_warnings(events: Events, d: int) -> list[str]:
    """A cut group chooses all its faces at once, and can outweigh all the other events."""
    if (source := events._source) is None:
        return []
    is_cut = source.groups.sizes > source.rules.max_dim + 1
    if not is_cut.any() or is_cut[events.complex.birth_steps(d + 1)].mean() <= 0.5:
        return []
    return ["Groups cut to their skeleton dominate this fit, so α may change if they are dropped."]


def _hub_warnings(choices: Choices, repeats: float, error: float) -> list[str]:
    if repeats > max(MANY_REPEATS, error / REPEAT_BIAS):
        return [
            "A few hubs hold much of the weight, and an arrival that draws one of them twice shows "
            "only one choice. So α may read too low, by more than its error."
        ]
    if error > VAGUE_ERROR:
        taken = np.bincount(choices.faces)
        if taken.max() > CONDENSED * taken.sum():
            return [
                f"One hub takes all but {taken.sum() - taken.max():,} of the {taken.sum():,} "
                "choices, so a longer history would say little more about α."
            ]
    return []


def _fit_warnings(error: float, event_error: float, degrees: Ints, is_power: bool) -> list[str]:
    warnings = []
    if event_error > CLUSTERED * error:
        warnings.append(
            f"Single events make many similar choices, so the true error of α is nearer to "
            f"{event_error:.2g} than to {error:.2g}."
        )
    if max(error, event_error) > VAGUE_ERROR:
        warnings.append("The error of α is too large to tell one rule from another.")
    if degrees[-1] < MIN_SPAN * degrees[0]:
        warnings.append(
            f"The chosen degrees reach only from {degrees[0]} to {degrees[-1]}, which is too short "
            "a range to show a power of k."
        )
    if not is_power:
        warnings.append("The kernel is far from a power of k, so α is only its average slope.")
    return warnings
