"""The share of the nodes that are in the largest component. The model's is always 1."""

from sc_core.parts.nodes import largest_component_nodes
from sc_core.sweeps.quantity import Assessed, Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    return Measured(len(sample.once(largest_component_nodes)) / sample.K.count(0), exact=True)


QUANTITY = Quantity(
    title="Share in the largest component",
    symbol="G",
    orders="none",
    measure=_measure,
    theory=lambda growth, d: 1.0 if isinstance(growth.start, int) else None,
    assessed=Assessed(
        place=80, topic="connectedness", label=lambda d: "Share in the largest component"
    ),
)
