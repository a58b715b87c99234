"""The spectral dimension in the paper's window."""

from sc_core.errors import UndefinedError
from sc_core.spectra import spectral_dimension
from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    fit = spectral_dimension(sample.K, d, progress=sample.progress)
    if not fit.precise:
        raise UndefinedError(
            f"too uncertain: the error of d_s would be {fit.error / fit.value:.0%} of its value"
        )
    return Measured(fit.value, fit.error)


QUANTITY = Quantity(
    title="Spectral dimension, paper's window",
    symbol="d_{s}^{($d)}",
    term="paper's window",
    orders="attaching",
    measure=_measure,
    map_nodes=(1000, 300),
)
