import math

import numpy as np
import pytest

from sc_core import UndefinedError, fit_power_law, grow_ngf, theory
from sc_core.theory.exponents import ngf_gamma


@pytest.mark.parametrize("dim", range(1, 9))
def test_without_an_offset_only_the_top_dimension_matters(dim):
    mixture = np.random.default_rng(dim).dirichlet(np.ones(dim))
    for p in (mixture, np.eye(dim)[-1], np.pad(mixture, (0, 8 - dim))):
        for d in range(dim):
            assert theory.beta(p, d) == pytest.approx((dim - d) / (dim + 1), rel=1e-12)
            assert theory.gamma(p, d) == pytest.approx(1 + (dim + 1) / (dim - d), rel=1e-12)


@pytest.mark.parametrize("epsilon", [1e-6, 0.3, 1, 2, 50, 1e9])
@pytest.mark.parametrize("p_1", [0, 0.2, 0.5, 0.9, 0.999])
def test_the_closed_form_for_triangles_with_an_offset(p_1, epsilon):
    p_2 = 1 - p_1
    a, b = p_1 / (2 * (1 + p_2)), p_2 / (epsilon * p_1 + (3 + 2 * epsilon) * p_2)
    trace = a + b * (2 + epsilon)
    expected = (trace + math.sqrt(trace**2 - 8 * a * b)) / 2
    assert theory.beta((p_1, p_2), 0, epsilon) == pytest.approx(expected, rel=1e-10)


def test_lower_adds_the_number_of_faces():
    assert theory.beta((0.4, 0.6), 0, "lower") == theory.beta((0.4, 0.6), 0, 2)
    assert theory.beta((0, 0, 1), 2, "lower") == pytest.approx(1 / (4 + 3 * 3))


@pytest.mark.parametrize("function", [theory.beta, theory.gamma])
def test_refusals(function):
    with pytest.raises(UndefinedError, match="above dimension 2"):
        function((0.5, 0.5, 0), 2)
    for arguments, rule in [(((0.5,), 0), "sum"), (((1,), -1), "d must"), (((1,), 0, -1), "eps")]:
        with pytest.raises(ValueError, match=rule):
            function(*arguments)


@pytest.mark.parametrize(("dim", "flavor", "d"), [(2, 0, 0), (3, -1, 0), (3, 0, 1), (4, -1, 1)])
def test_ngf_gamma_is_what_a_large_run_gives(dim, flavor, d):
    fit = fit_power_law(grow_ngf(dim, flavor, 100_000).degrees(d))
    assert fit.gamma == pytest.approx(ngf_gamma(dim, flavor, d), rel=0.05)


def test_ngf_gamma_knows_the_tails_that_are_not_power_laws():
    assert ngf_gamma(1, 0, 0) == ngf_gamma(2, -1, 0) == float("inf")
    with pytest.raises(UndefinedError, match="above 2"):
        ngf_gamma(3, -1, 2)
