"""The typical distance: the mean number of links between two nodes of the largest component."""

from sc_core.parts.nodes import largest_component_nodes
from sc_core.sweeps.distances import mean_distance
from sc_core.sweeps.quantity import Assessed, Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    value, error = mean_distance(sample.K, sample.once(largest_component_nodes))
    return Measured(value, error, exact=error is None)


QUANTITY = Quantity(
    title="Typical distance",
    symbol="ℓ",
    orders="none",
    measure=_measure,
    assessed=Assessed(
        place=70,
        topic="distances",
        label=lambda d: "Typical distance",
        seconds=lambda f_vector, d, m: 4e-7 * sum(f_vector[:2]),
    ),
)
