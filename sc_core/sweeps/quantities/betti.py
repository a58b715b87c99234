"""The Betti numbers. With m = 1 the complex is contractible."""

from sc_core.homology import betti_numbers
from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    return Measured(sample.once(betti_numbers)[d] if d <= sample.K.dim else 0, exact=True)


QUANTITY = Quantity(
    title="Betti number",
    symbol="b_{$d}",
    term="b_{d}",
    orders="all",
    measure=_measure,
    theory=lambda growth, d: float(d == 0) if growth.m == 1 else None,
)
