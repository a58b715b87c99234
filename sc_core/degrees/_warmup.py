"""Small calls that between them compile, or load, this package's kernels."""

from sc_core.degrees import fit_power_law, hub_history
from sc_core.growth import grow


def load_kernels() -> None:
    tree = grow((1,), 300)
    fit_power_law(tree.degrees(0))
    hub_history(tree, 0)
