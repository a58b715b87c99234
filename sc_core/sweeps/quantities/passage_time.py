"""⟨T⟩/S: the mean first-passage time of the walk across dimensions, per simplex."""

from sc_core.sweeps.quantity import Measured, Quantity, Sample


def _measure(sample: Sample, d: int) -> Measured:
    from sc_core.dynamics import mean_passage_time  # not needed by `import sc_core`

    found, size = mean_passage_time(sample.K, progress=sample.progress), sum(sample.K.f_vector)
    return Measured(found.value / size, None if found.exact else found.error / size, found.exact)


QUANTITY = Quantity(
    title="Passage time",
    symbol="⟨T⟩/S",
    term="⟨T⟩/S",
    orders="none",
    measure=_measure,
    map_nodes=(2000, 500),
)
