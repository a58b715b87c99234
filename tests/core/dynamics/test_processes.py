"""The walk, diffusion and the oscillators, against closed forms and SciPy."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import expm

import sc_core as sc
from sc_core.dynamics import _integrator, diffuse, kuramoto, order_curve, walk, walks
from tests.core.dynamics import naive

build = sc.SimplicialComplex.from_simplices
LINK = build([(0, 1)])
HOLES = sc.grow((0.3, 0.4, 0.3), 40, 2, m=1.6)


def test_walkers_move_uniformly_between_faces_and_cofaces():
    K, A = naive.WORKED, naive.adjacency(naive.WORKED)
    paths = walk(K, 4000, 50)
    states = np.cumsum((0, *K.f_vector))[paths.dims] + paths.indices
    counts = np.zeros_like(A)
    np.add.at(counts, (states[:-1], states[1:]), 1)
    assert ((counts > 0) == (A > 0)).all()
    assert counts / counts.sum() == pytest.approx(A / A.sum(), rel=0.1)
    assert np.concatenate(paths.visits).tolist() == counts.sum(axis=0).tolist()
    assert paths.theory == pytest.approx(np.array((12, 18, 6)) / 36)
    assert paths.shares == pytest.approx(paths.theory, abs=0.005)
    assert paths.running_shares()[-1] == pytest.approx(paths.shares)
    assert paths.running_shares()[0].tolist() == [0, 1, 0]
    assert set(states[0]) == set(range(5))


def test_a_seed_fixes_the_paths_and_more_steps_continue_them(monkeypatch):
    long = walk(HOLES, 50, 3, 5, start=(2, 4))
    monkeypatch.setattr(walks, "BLOCK", 20)
    assert (walk(HOLES, 30, 3, 5, start=(2, 4)).indices == long.indices[:31]).all()
    assert (walk(HOLES, 50, 3, 6, start=(2, 4)).indices != long.indices).any()
    assert (long.dims[0].tolist(), long.indices[0].tolist()) == ([2] * 3, [4] * 3)


@pytest.mark.parametrize("K", [HOLES, build([(0, 1, 2), (3, 4), (5,)]), build([(0,)])], ids=repr)
def test_diffusion_is_the_matrix_exponential(K):
    times = [3, 0, 1e-9, 0.2, 3, 40, 2500]
    for d in range(K.dim + 1):
        signal, L = np.random.default_rng(d).normal(size=K.count(d)), K.laplacian(d, "full")
        expected = np.array([expm(-t * L.toarray()) @ signal for t in times])
        assert diffuse(K, d, signal, times) == pytest.approx(expected, abs=1e-10)


def test_diffusion_ends_at_the_harmonic_part_however_long_it_runs():
    signal = np.random.default_rng(0).normal(size=HOLES.count(1))
    values, vectors = np.linalg.eigh(HOLES.laplacian(1, "full").toarray())
    kernel = vectors[:, values < 1e-9]
    assert kernel.shape[1] > 0
    assert diffuse(HOLES, 1, signal, 1e30)[0] == pytest.approx(
        kernel @ kernel.T @ signal, abs=1e-10
    )


def test_a_slow_mode_decays_at_its_rate_over_several_series():
    n = 600
    ring, mode = build((i, (i + 1) % n) for i in range(n)), np.cos(2 * np.pi * np.arange(n) / n)
    times = np.array([1e3, 5e3, 2e4, 6e4])
    expected = np.outer(np.exp(-4 * np.sin(np.pi / n) ** 2 * times), mode)
    assert diffuse(ring, 0, mode, times) == pytest.approx(expected, abs=1e-10)


@pytest.fixture(params=["as chosen", "implicit"])
def method(request, monkeypatch):
    if request.param == "implicit":
        monkeypatch.setattr(_integrator, "STRETCH", 0)


@pytest.mark.usefixtures("method")
@pytest.mark.parametrize("sigma", [0.3, 2.0])
def test_two_oscillators_follow_the_closed_form(sigma):
    """Their difference obeys Adler's equation φ' = Δ - b sin φ, and their sum turns steadily."""
    times, delta, b = np.linspace(0, 12, 97), 1.5, 2 * sigma
    run = kuramoto(LINK, 0, sigma, times, frequencies=[-0.5, 1], phases=[0, 0], tolerance=1e-9)
    root = np.sqrt(complex(delta**2 - b**2))
    half = np.arctan((delta / (b + root / np.tan(root * times[1:] / 2))).real)
    difference = np.diff(run.phases[1:]).ravel()
    assert np.exp(1j * difference) == pytest.approx(np.exp(2j * half), abs=1e-7)
    assert run.phases.sum(axis=1) == pytest.approx(0.5 * times, abs=1e-7)
    assert run.order[1:] == pytest.approx(np.cos(half), abs=1e-7)


@pytest.mark.usefixtures("method")
@pytest.mark.parametrize(("d", "sigma"), [(0, 0.4), (0, 20), (1, 1.5), (2, 1), (3, 1)])
def test_oscillators_agree_with_scipy_on_every_order(d, sigma):
    times = np.array([2, 0, 0.003, 0.7, 0.7])
    run = kuramoto(HOLES, d, sigma, times, seed=d, tolerance=1e-8)
    up, down = HOLES.boundary(d + 1).toarray(), HOLES.boundary(d).toarray()

    def slope(t, theta):
        return run.frequencies - sigma * (up @ np.sin(theta @ up) + np.sin(down @ theta) @ down)

    solved = solve_ivp(slope, (0, 2), run.phases[1], "DOP853", None, True, rtol=1e-12, atol=1e-12)
    expected = solved.sol(times).T
    assert run.phases == pytest.approx(expected, abs=2e-6)
    projected = (None if d else expected), expected @ down.T, expected @ up
    for found, angles in zip((run.order, run.order_down, run.order_up), projected, strict=True):
        if angles is None or not angles.size:
            assert found is None
        else:
            assert found == pytest.approx(abs(np.exp(1j * angles).mean(axis=1)), abs=2e-6)


def test_a_hub_does_not_shorten_the_steps():
    star, reports = build((0, leaf) for leaf in range(1, 1001)), []
    run = kuramoto(star, 0, 100, [20], tolerance=1e-4, progress=reports.append)
    locked = np.arcsin((run.frequencies[1:] - run.frequencies.mean()) / 100)
    assert np.sin(run.phases[0, 1:] - run.phases[0, 0] - locked) == pytest.approx(0, abs=1e-4)
    assert len(reports) < 200  # an explicit method would need over half a million


def test_uncoupled_oscillators_turn_at_standard_normal_frequencies():
    run = kuramoto(sc.grow((1,), 4000), 0, 0, [0, 1e4])
    assert run.phases[1] - run.phases[0] == pytest.approx(1e4 * run.frequencies, abs=1e-7)
    assert (run.frequencies.mean(), run.frequencies.std()) == pytest.approx((0, 1), abs=0.06)
    assert run.order[0] < 0.06


@pytest.mark.parametrize("d", [0, 1])
def test_the_order_curve_is_the_late_mean_of_accurate_runs(d):
    curve = order_curve(HOLES, d, [0, 0.5, 4], seed=3)
    runs = [kuramoto(HOLES, d, sigma, np.linspace(10, 20, 200), 3) for sigma in curve.couplings]
    for name in ("order_down" if d else "order", "order_up"):
        expected = [getattr(run, name).mean() for run in runs]
        assert getattr(curve, name) == pytest.approx(expected, abs=0.02)
    assert (curve.order if d else curve.order_down) is None
