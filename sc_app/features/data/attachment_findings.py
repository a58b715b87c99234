"""The attachment rule of timed data in words, which the Data page and `analyze` both give."""

from collections.abc import Sequence

from sc_app.kit import palette
from sc_app.kit.view import percent, with_error
from sc_core import SimplicialComplex
from sc_core.common import Progress
from sc_core.temporal import (
    CLUSTERED,
    FACTORS,
    AttachmentComparison,
    AttachmentFit,
    Events,
    clear_exponents,
    compare_attachment,
    fit_attachment,
)
from sc_core.twin import attempt

FactorFits = dict[int, AttachmentFit | str]
"""For each dimension that has an α, the fit of all the factors or the reason why there is none."""

LIMIT = (
    "The method cannot tell a preference for a high degree from a lasting difference in "
    "attractiveness (fitness)."
)
MANY_EVENTS = 300_000
_TRAITS = {  # that make a choice more likely, for a negative and for a positive exponent
    "degree": ("have a low degree", "have a high degree"),
    "age": ("are young", "are old"),
    "idle": ("were chosen recently", "have long been idle"),
}


def measured_attachment(
    events: Events, twin: SimplicialComplex | str, progress: Progress | None = None
) -> tuple[AttachmentComparison, FactorFits]:
    """Each α beside the twin's, and the exponents of degree, age and idle time together.

    `twin` may be the reason why there is none.
    """
    shuffles = 10 if len(events) < MANY_EVENTS else 3  # each replays all the events
    beside = None if isinstance(twin, str) else twin
    found = compare_attachment(events, beside, shuffles, progress=progress)
    return found, {
        order.d: attempt(fit_attachment, events, order.d, factors=FACTORS)
        for order in found.orders
        if isinstance(order.data, AttachmentFit)
    }


def factors_sentence(fits: FactorFits, timed: bool) -> str:
    """What makes a choice more likely, in the lowest dimension that can tell."""
    fit = next((fit for fit in fits.values() if isinstance(fit, AttachmentFit)), None)
    if fit is None or (clear := clear_exponents(fit)) is None:
        return "This data cannot tell whether degree, age or habit decides what is chosen."
    names = palette.plural(fit.d)
    opening = names.capitalize() if timed else f"If the events are in order, {names}"
    if traits := [_TRAITS[name][value > 0] for name, value in clear.items()]:
        return f"{opening} are chosen more often if they {', and if they '.join(traits)}."
    return f"{opening} are chosen almost uniformly, whatever their degree, age or idle time."


def exponent_text(exponent: float, error: float) -> str:
    return with_error(exponent, error).replace("-", "−")


def comparison_notes(found: AttachmentComparison) -> list[str]:
    """On the steps of the model, and on ties if there are any."""
    return [_steps_note(found)] + ([_ties_note(found)] if found.tied_share else [])


def _steps_note(found: AttachmentComparison) -> str:
    """The exact count of model steps, and the two values of p."""
    steps = found.steps
    said = [
        f"Model steps: exactly {steps.n_steps:,} of the {steps.n_new_events:,} events that create "
        f"something ({percent(steps.share)})."
    ]
    if steps.n_further:
        said.append(
            f"That includes {steps.n_further:,} in which a node that has just arrived attaches "
            "again, as it does for m > 1."
        )
    if steps.p:
        said.append(f"Counted from those steps, p = {_vector(steps.p)}.")
    if found.fitted_p:
        said.append(f"Inferred from the final counts, p = {_vector(found.fitted_p)}.")
    return " ".join(said)


def _ties_note(found: AttachmentComparison) -> str:
    shifts = [
        abs(end - order.data.alpha)
        for order in found.orders
        if isinstance(order.data, AttachmentFit)
        for end in order.shuffled or ()
    ]
    said = (
        f"Ties: {percent(found.tied_share)} of the events that create something share their time "
        "with another event. Events of equal time are taken as one step."
    )
    if not shifts:
        return said
    moved = f"up to {max(shifts):.2f}" if max(shifts) >= 0.01 else "less than 0.01"
    return f"{said} Shuffling them moves α by {moved}."


def alpha_text(alpha: float, error: float, event_error: float) -> str:
    """With the error by events, where the fit warns that the usual one is too small."""
    shown = event_error if event_error > CLUSTERED * error else error
    return exponent_text(alpha, shown)


def alpha_range(ends: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(f"{end:.2f}".replace("-", "−") for end in ends))


def own_warnings(fit: AttachmentFit | str) -> list[str]:
    """Those about this dimension. What holds for the order of all events is said only once."""
    general = "There are no times"
    return [] if isinstance(fit, str) else [w for w in fit.warnings if not w.startswith(general)]


def _vector(p: Sequence[float]) -> str:
    """A rare dimension keeps a digit, since it sets the exponents."""
    return f"({', '.join(f'{x:.1g}' if x < 0.005 else f'{x:.2f}' for x in p)})"
