"""The spectral dimension at the low end of the spectrum."""

from sc_core.spectra import eigenvalue_cdf
from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    fit = sample.once(eigenvalue_cdf, d).fit("low")
    return Measured(fit.value, fit.error)


QUANTITY = Quantity(
    title="Spectral dimension, low end",
    symbol="d_{s,low}^{($d)}",
    term="low end",
    orders="attaching",
    measure=_measure,
    map_nodes=(5000, 300),
)
