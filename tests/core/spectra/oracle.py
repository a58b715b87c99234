"""Everything computed the slow way, from all eigenvalues."""

from unittest.mock import patch

import numpy as np

import sc_core as sc
from sc_core.common._progress import stage
from sc_core.homology._pivot_rows import row_basis
from sc_core.spectra import _choice
from sc_core.spectra._dense import Components

TOLERANCE = 1e-9
SILENT = stage(None)


def eigenvalues(K, d):
    values = np.linalg.eigvalsh(K.laplacian(d).toarray())
    return values[values > TOLERANCE]


def counted(values, thresholds):
    return np.searchsorted(values, np.asarray(thresholds) + TOLERANCE)


def fitted(values, low, high):
    inside = (values >= low - TOLERANCE) & (values <= high + TOLERANCE)
    return 2 * np.polyfit(np.log(values[inside]), np.log(np.flatnonzero(inside) + 1), 1)[0]


def random_growth(seed, n_nodes, m=1):
    rng = np.random.default_rng(seed)
    p = rng.dirichlet(np.ones(rng.integers(1, 5)))
    return sc.grow(p, n_nodes, seed, m, epsilon=[0.0, 2.0, "lower"][seed % 3])


def cdf_by(counter, K, d):
    with patch("sc_core.spectra.cdf.choose_counter", return_value=counter):
        return sc.eigenvalue_cdf(K, d)


def components(K, d):
    return Components.find(K.faces(d + 1), row_basis(K, d))


def forced_estimate(K, d):
    """The estimator on a complex that is small enough for an exact answer to compare with."""
    parts = components(K, d)
    return _choice.estimate(K, d, parts, parts.sizes > 50, SILENT)
