"""The roughness: the phase variance of strongly coupled oscillators on the nodes."""

from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    from sc_core.dynamics import roughness  # not needed by `import sc_core`

    found = roughness(sample.K, progress=sample.progress)
    return Measured(found.value, None if found.exact else found.error, found.exact)


QUANTITY = Quantity(
    title="Roughness",
    symbol="W^{2}",
    term="W^{2}",
    orders="none",
    measure=_measure,
    map_nodes=(10_000, 1000),
)
