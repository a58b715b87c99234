"""The Hodge decomposition against dense projections."""

import numpy as np
import pytest

import sc_core as sc
from sc_core.signals import hodge
from tests.core.homology.spaces import build, ring, scattered, torus


def projected(matrix, signal):
    return matrix @ np.linalg.lstsq(matrix, signal)[0] if matrix.size else 0 * signal


@pytest.mark.parametrize("scale", [1, 1e-200, 1e200])
def test_the_parts_are_the_dense_projections(scale):
    for K in (torus(6), scattered(1, 30, 60), sc.grow((0.2, 0.5, 0.3), 60, m=2), build([(0,)])):
        for d in range(K.dim + 1):
            signal = np.random.default_rng(d).normal(size=K.count(d))
            parts = sc.hodge_decompose(K, d, signal * scale)
            gradient = projected(K.boundary(d).T.toarray(), signal)
            curl = projected(K.boundary(d + 1).toarray(), signal)
            assert parts.gradient / scale == pytest.approx(gradient, abs=1e-9)
            assert parts.curl / scale == pytest.approx(curl, abs=1e-9)
            assert parts.harmonic / scale == pytest.approx(signal - gradient - curl, abs=1e-9)
            assert parts.shares["curl"] == pytest.approx(curl @ curl / (signal @ signal))


def test_a_flow_on_one_link_of_a_ring_leaves_an_even_circulation():
    parts = sc.hodge_decompose(ring(1000), 1, np.eye(1000)[0])
    assert abs(parts.harmonic) == pytest.approx(np.full(1000, 1e-3), rel=1e-7)


def test_a_column_of_cycles_is_a_signal_with_no_gradient():
    K = torus(5)
    parts = sc.hodge_decompose(K, 1, sc.cycles(K, 1, 1))
    assert parts.shares["gradient"] < 1e-20 < 0.1 < parts.shares["harmonic"]


@pytest.mark.parametrize(
    ("signal", "rule"),
    [
        ([1, 2], "each of the 3 simplices of dimension 1, got 2 values"),
        (np.ones((3, 3)), "shape"),
        ([1, np.nan, 2], "nan at index 1"),
        (["1", "2", "3"], "real numbers"),
        ([1j, 0, 0], "real numbers"),
        ([[1], [2, 3]], "real numbers"),
    ],
)
def test_a_bad_signal_is_refused(signal, rule):
    with pytest.raises(ValueError, match=rule):
        sc.hodge_decompose(ring(3), 1, signal)


def test_a_zero_signal_has_no_shares_and_long_work_is_refused(monkeypatch):
    with pytest.raises(sc.UndefinedError, match="zero everywhere"):
        _ = sc.hodge_decompose(ring(3), 1, [0, 0, 0]).shares
    monkeypatch.setattr(hodge, "MAX_WORK", 20_000)
    with pytest.raises(sc.TooLargeError, match="at most 2 iterations"):
        sc.hodge_decompose(ring(50), 1, np.eye(50)[0])
