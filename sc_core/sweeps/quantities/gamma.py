"""The exponent of the degree distribution's tail, where it means something."""

from sc_core import theory
from sc_core.degrees import compare_tails, fit_power_law
from sc_core.errors import UndefinedError
from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    """The model's tails are power laws in the limit, so an undecided comparison is no objection."""
    degrees = sample.K.degrees(d)
    fit = fit_power_law(degrees)
    if not fit.precise:
        raise UndefinedError(
            f"too uncertain: the error of γ would be {fit.error / fit.gamma:.0%} of its value"
        )
    tails = compare_tails(degrees, fit.k_min)
    if tails.verdict in tails.rivals:
        raise UndefinedError(f"no power law at this size: the {tails.verdict} fits the tail better")
    return Measured(fit.gamma, fit.error)


QUANTITY = Quantity(
    title="Tail exponent",
    symbol="γ_{$d}",
    term="γ_{d}",
    orders="attaching",
    measure=_measure,
    theory=lambda growth, d: theory.gamma(growth.p, d, growth.epsilon),
)
