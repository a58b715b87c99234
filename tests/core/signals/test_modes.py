"""Modes against dense eigenvalues and closed forms."""

import numpy as np
import pytest

import sc_core as sc
from sc_core.signals import modes
from tests.core.homology.spaces import build, ring, scattered, torus

SPACES = {
    "mixture": lambda: sc.grow((0.3, 0.5, 0.2), 250, 1),
    "tetrahedra": lambda: sc.grow((0, 0, 1), 150, 2),
    "holes": lambda: sc.grow((0.3, 0.5, 0.2), 150, 3, m=2),
    "torus": lambda: torus(12),
    "pieces": lambda: scattered(0, 500, 200),
    "star": lambda: build((0, i) for i in range(1, 200)),
    "equal triangles": lambda: build(range(i, i + 3) for i in range(0, 300, 3)),
    "complete": lambda: build((i, j) for i in range(70) for j in range(i)),
}


def assert_modes(K, d, found, expected):
    assert found.values == pytest.approx(expected, rel=1e-8)
    assert found.vectors.T @ found.vectors == pytest.approx(np.eye(len(expected)), abs=1e-9)
    residuals = K.laplacian(d) @ found.vectors - found.vectors * found.values
    assert (np.linalg.norm(residuals, axis=0) <= 1e-8 * found.values + 1e-9).all()


@pytest.mark.parametrize("name", SPACES)
def test_every_method_finds_the_lowest_modes_with_their_repeats(name, monkeypatch):
    K = SPACES[name]()
    for d in range(K.dim):
        dense = np.linalg.eigvalsh(K.laplacian(d).toarray())
        for rows, count in [(10**4, 8), (0, 8), (0, 1)]:
            monkeypatch.setattr(modes, "DENSE_ROWS", rows)
            assert_modes(K, d, sc.eigenmodes(K, d, count), dense[dense > 1e-9][:count])
        if d == 0:
            with monkeypatch.context() as patch:
                patch.setattr(modes, "elimination_order", lambda *_: None)
                assert_modes(K, 0, sc.eigenmodes(K, 0, 8), dense[dense > 1e-9][:8])


def test_the_tiny_eigenvalues_of_a_long_ring_are_told_from_its_kernel():
    K = ring(20_000)
    expected = 4 * np.sin(np.pi * np.array([1, 1, 2, 2]) / 20_000) ** 2
    assert_modes(K, 0, sc.eigenmodes(K, 0, 4), expected)


def test_a_small_complex_gives_all_that_it_has():
    found = sc.eigenmodes(build([(0, 1, 2), (2, 3)]), 1, 5)
    assert found.values == pytest.approx([3])
    assert abs(found.vectors[:, 0]) == pytest.approx(np.array([1, 1, 1, 0]) / 3**0.5)


def test_refusals_give_the_reason(monkeypatch):
    with pytest.raises(sc.UndefinedError, match="no simplex of dimension 2"):
        sc.eigenmodes(ring(5), 1, 1)
    with pytest.raises(ValueError, match="count must be a whole number from 1 to 100"):
        sc.eigenmodes(ring(5), 0, 0)
    with pytest.raises(sc.TooLargeError, match="at most 288,461 simplices"):
        sc.eigenmodes(sc.grow((1,), 300_000), 0, 100)
    monkeypatch.setattr(modes, "MAX_UPDATES", 10)
    with pytest.raises(sc.TooLargeError, match="factorisation"):
        sc.eigenmodes(torus(15), 1, 1)
