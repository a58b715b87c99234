"""Small calls that between them compile, or load, every kernel."""

from itertools import combinations

from sc_core._progress import stage
from sc_core.complex import SimplicialComplex
from sc_core.degrees.history import hub_history
from sc_core.degrees.power_law import fit_power_law
from sc_core.growth.model import grow
from sc_core.growth.ngf import grow_ngf
from sc_core.homology._reduction import pivot_rows
from sc_core.homology.betti import betti_numbers
from sc_core.layout.force import force_layout
from sc_core.spectra._choice import estimate
from sc_core.spectra._dense import Components
from sc_core.spectra.cdf import eigenvalue_cdf
from sc_core.sweeps.clustering import clustering_coefficient
from sc_core.theory.law import degree_law


def load_kernels() -> None:
    tree, tangle = grow((1,), 300), grow((0.5, 0.5), 220, m=3)
    force_layout(tree)
    degree_law((0.5, 0.5), 0, 10)
    fit_power_law(tree.degrees(0))
    hub_history(tree, 0)
    clustering_coefficient(grow_ngf(2, 0, 10))
    betti_numbers(SimplicialComplex.from_simplices(combinations(range(4), 3)))
    for K, d in ((tree, 0), (tangle, 0), (tangle, 1)):
        eigenvalue_cdf(K, d)
    # A complex large enough to be estimated of its own accord would take seconds.
    small = tangle.prefix(20)
    parts = Components.find(small.faces(1), dict(pivot_rows(small))[0])
    estimate(small, 0, parts, parts.sizes > 0, stage(None))
