"""The mean local clustering coefficient."""

from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.sweeps.quantity import Measured, Quantity

QUANTITY = Quantity(
    title="Clustering",
    symbol="C",
    term="C",
    orders="none",
    measure=lambda sample, d: Measured(sample.once(clustering_coefficient), exact=True),
)
