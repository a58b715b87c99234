"""The spectral dimension at the low end: spaces where it is known, and where there is none."""

from dataclasses import replace
from math import log

import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from sc_core.spectra import _choice, dimensions_by_size, gap_scaling
from tests.core.spectra import spaces
from tests.core.spectra.oracle import eigenvalues
from tests.core.spectra.spaces import copies, flower, gasket, lattice, of_networkx

KNOWN = {
    "ring": (lambda n: lattice(n, periodic=True), (300, 3000), 1),
    "path": (lattice, (100, 3000), 1),
    "torus": (lambda side: lattice(side, side, periodic=True), (20, 32), 2),
    "square": (lambda side: lattice(side, side), (20, 32), 2),
    "gasket": (gasket, (5, 7), 2 * log(3) / log(5)),
    "gasket of tetrahedra": (lambda levels: gasket(levels, 3), (5,), 2 * log(4) / log(6)),
    "pseudo-fractal": (lambda levels: flower(1, 2, levels), (7, 9), 2 * log(3) / log(2)),
    "(1, 3)-flower": (lambda levels: flower(1, 3, levels), (6, 7), 2 * log(4) / log(3)),
    "(2, 2)-flower": (lambda levels: flower(2, 2, levels), (5, 6), 2),
    "(2, 3)-flower": (lambda levels: flower(2, 3, levels), (5,), 2 * log(5) / log(6)),
    "Vicsek fractal": (spaces.vicsek, (4, 5), 2 * log(5) / log(15)),
    "T fractal": (spaces.t_fractal, (6, 8), 2 * log(3) / log(6)),
    "comb": (spaces.comb, (50, 100), 1),
    "Barabási–Albert tree": (lambda n: sc.grow((1,), n), (20_000, 100_000), 2),
    "uniform tree": (lambda n: spaces.uniform_tree(n, 0), (5000,), 4 / 3),
    "equal rings": (lambda n: copies(*[lattice(200, periodic=True)] * n), (3, 20), 1),
    "unequal rings": (
        lambda n: copies(*(lattice(n // k, periodic=True) for k in (1, 3, 6, 15))),
        (3000,),
        1,
    ),
    "gaskets": (lambda n: copies(*[gasket(5)] * n), (5,), 2 * log(3) / log(5)),
}

EXPANDERS = {
    "Barabási–Albert, m = 2": lambda n: nx.barabasi_albert_graph(n, 2, seed=0),
    "Barabási–Albert, m = 3": lambda n: nx.barabasi_albert_graph(n, 3, seed=0),
    "3-regular": lambda n: nx.random_regular_graph(3, n, seed=0),
    "sparse Erdős–Rényi": lambda n: nx.fast_gnp_random_graph(n, 3 / n, seed=0),
    "dense Erdős–Rényi": lambda n: nx.fast_gnp_random_graph(n, 10 / n, seed=0),
    "small world": lambda n: nx.watts_strogatz_graph(n, 4, 0.1, seed=0),
    "complete": lambda n: nx.complete_graph(n // 8),
    "hypercube": lambda n: nx.hypercube_graph(n.bit_length() - 1),
}


def assert_close(fit, truth):
    assert fit.value == pytest.approx(truth, rel=0.07)
    assert abs(fit.value - truth) < 2 * fit.error


@pytest.mark.parametrize("name", KNOWN)
def test_known_dimensions(name):
    make, sizes, truth = KNOWN[name]
    for size in sizes:
        assert_close(sc.spectral_dimension(make(size), 0, "low"), truth)


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("sides", [(300, 300), (10,) * 3, (16,) * 3, (30,) * 3, (20,) * 4], ids=str)
def test_large_lattices_from_their_closed_form(sides, periodic):
    assert_close(spaces.lattice_cdf(sides, periodic).fit("low"), len(sides))


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize(
    ("sides", "truth"),
    [((400, 16), 1), ((2000, 30), 1), ((200, 6, 6), 1), ((40, 40, 3), 2)],
    ids=str,
)
def test_a_strip_or_a_slab_has_the_dimension_of_its_long_sides(sides, truth, periodic):
    assert_close(spaces.lattice_cdf(sides, periodic).fit("low"), truth)


def test_a_strip_with_few_modes_along_it_gets_the_reason():
    with pytest.raises(sc.UndefinedError, match="narrow strip"):
        spaces.lattice_cdf((300, 20)).fit("low")


@pytest.mark.parametrize("mean_degree", [0.5, 0.7, 0.9])
def test_a_random_graph_of_fragments_has_none(mean_degree):
    K = of_networkx(nx.fast_gnp_random_graph(10_000, mean_degree / 10_000, seed=0))
    with pytest.raises(sc.UndefinedError, match="fragments"):
        sc.spectral_dimension(K, 0, "low")


@pytest.mark.parametrize("window", [None, "low"])
def test_a_condensed_complex_has_none(window):
    with pytest.raises(sc.UndefinedError, match="one hub"):
        sc.spectral_dimension(sc.grow((1,), 5000, alpha=3), 0, window)


def test_the_links_of_a_surface():
    assert_close(sc.spectral_dimension(spaces.triangulated_torus(24), 1, "low"), 2)


@pytest.mark.parametrize("name", EXPANDERS)
def test_an_expander_has_none(name):
    for n_nodes in (100, 600):
        with pytest.raises(sc.UndefinedError, match="gap"):
            sc.spectral_dimension(of_networkx(EXPANDERS[name](n_nodes)), 0, "low")


@pytest.mark.slow
def test_estimated_counts_decide_alike(monkeypatch):
    monkeypatch.setattr(_choice, "EXACT_SECONDS", 0)
    cube, expander = lattice(12, 12, 12), of_networkx(EXPANDERS["3-regular"](2000))
    fit = sc.spectral_dimension(cube, 0, "low")
    assert not fit.exact
    assert_close(fit, 3)
    both = sc.eigenvalue_cdf(expander, 0).dimensions()
    assert (both.verdict, both.low, both.paper.exact) == ("gap", None, False)
    assert "has a gap" in both.sentence


def test_a_few_slow_modes_of_communities_are_no_dimension():
    with pytest.raises(sc.UndefinedError, match="communities"):
        sc.spectral_dimension(of_networkx(nx.connected_caveman_graph(50, 20)), 0, "low")


def test_a_tree_like_complex_can_have_a_gap():
    """Triangles glued two to a link: L_2^down is 3 I plus the signed links of a 3-regular tree."""
    K = sc.grow_ngf(2, -1, 5000)
    assert sc.smallest_eigenvalue(K, 1).value > 3 - 2 * np.sqrt(2)
    assert sc.eigenvalue_cdf(K, 1).dimensions().verdict == "gap"


@pytest.mark.parametrize("p", [(0, 1), (0, 0, 1), (0.3, 0.5, 0.2), (0.8, 0.15, 0.05)])
def test_the_size_that_is_named_is_enough(p):
    for d in range(len(p)):
        both = sc.eigenvalue_cdf(sc.grow(p, 200, seed=7), d).dimensions()
        assert (both.verdict, both.low) == ("too small", None)
        assert f"{both.nodes_needed:,} nodes" in both.low_reason
        assert sc.spectral_dimension(sc.grow(p, both.nodes_needed, seed=7), d, "low").precise


def test_the_error_is_as_large_as_the_spread_over_seeds():
    for p in ((1,), (0, 0, 1)):
        fits = [sc.spectral_dimension(sc.grow(p, 3000, seed), 0, "low") for seed in range(16)]
        spread = np.std([fit.value for fit in fits], ddof=1)
        assert 0.7 < np.mean([fit.error for fit in fits]) / spread < 2.5


def test_the_error_of_a_small_complex_covers_the_value_of_a_large_one():
    """The small ones read low on the whole, so their spread alone would not cover it."""
    truth = np.mean(
        [sc.spectral_dimension(sc.grow((0, 1), 10**5, s), 0, "low").value for s in (0, 1)]
    )
    fits = [sc.spectral_dimension(sc.grow((0, 1), 2000, seed), 0, "low") for seed in range(100)]
    deviations = np.array([abs(fit.value - truth) / fit.error for fit in fits])
    assert np.mean(deviations < 1) > 0.6
    assert np.mean(deviations < 2) > 0.9
    assert min(fit.n_eigenvalues for fit in fits) > 85  # no window is cut short at a chance fall


def test_the_line_follows_the_curve_and_the_window_holds_what_it_says():
    K = lattice(600)
    cdf, values = sc.eigenvalue_cdf(K, 0), eigenvalues(K, 0)
    fit = cdf.fit("low")
    low, high = fit.window
    assert fit.n_eigenvalues == pytest.approx(np.sum((values >= low) & (values <= high)), abs=1)
    assert fit.line([high])[0] == pytest.approx(np.mean(values <= high), rel=0.03)


def test_where_the_two_values_disagree():
    fractal = sc.eigenvalue_cdf(flower(1, 2, 9), 0).dimensions()
    assert fractal.paper.value > 4 > fractal.low.value
    assert fractal.disagree
    assert fractal.sentence.count(".") == 1
    ring = sc.eigenvalue_cdf(lattice(2000, periodic=True), 0).dimensions()
    assert (ring.disagree, ring.sentence) == (False, "")


@pytest.mark.parametrize(
    ("paper", "error", "expected"),
    [(4.19, 0.001, False), (4.21, 0.001, True), (4.28, 0.1, False), (4.29, 0.1, True)],
)
def test_a_disagreement_needs_five_percent_and_two_errors(paper, error, expected):
    both = sc.eigenvalue_cdf(lattice(600), 0).dimensions()
    fits = (replace(both.low, value=value, error=error) for value in (paper, 4))
    assert replace(both, paper=next(fits), low=next(fits)).disagree == expected


def test_a_value_with_a_large_error_gives_way_to_the_reason():
    cdf = sc.eigenvalue_cdf(lattice(12), 0)  # 6 eigenvalues up to 2.5, so the error is sqrt(2/6)
    assert not cdf.fit().precise
    assert cdf.dimensions().paper is None
    assert "58% of the value" in cdf.dimensions().paper_reason
    assert sc.eigenvalue_cdf(sc.grow((1, 0), 50), 1).dimensions().verdict == "undefined"


def test_scaling_over_prefixes():
    runs, sizes = [sc.grow((0.5, 0.5), 120, seed) for seed in range(3)], [30, 60, 120]
    found = gap_scaling(runs, 1, sizes)
    gaps = np.log([[eigenvalues(K.prefix(n), 1)[0] for n in sizes] for K in runs]).mean(axis=0)
    links = np.log([[K.prefix(n).count(1) for n in sizes] for K in runs]).mean(axis=0)
    assert found.mean_values == pytest.approx(np.exp(gaps), rel=1e-5)
    assert found.slope == pytest.approx(np.polyfit(links, gaps, 1)[0], rel=1e-4)
    by_size = dimensions_by_size(runs[0], 0, [120, 60])
    assert list(by_size) == [60, 120]
    assert by_size[60].paper == sc.spectral_dimension(sc.grow((0.5, 0.5), 60, 0), 0)
    with pytest.raises(ValueError, match="history"):
        dimensions_by_size(lattice(50), 0, [20])


def test_the_sweep_quantity_is_the_low_end():
    measure = sc.sweeps.QUANTITIES["ds_low"].measure
    K = sc.grow((0, 1), 2000)
    assert measure(sc.sweeps.Sample(K), 1).value == sc.spectral_dimension(K, 1, "low").value


def test_reprs_are_short():
    K = sc.grow((0, 1), 2000)
    cdf = sc.eigenvalue_cdf(K, 0)
    results = [cdf, cdf.bins, cdf.fit("low"), cdf.dimensions(), sc.return_probability(cdf)]
    results += [sc.count_eigenvalues(K, 0, np.arange(500)), gap_scaling([K], 0, [50, 100])]
    assert max(len(repr(result)) for result in results) < 100


def test_a_band_widens_the_error_and_a_very_wide_one_leaves_no_result():
    cdf = sc.eigenvalue_cdf(lattice(3000), 0)

    def banded(width):
        edges = {"low": np.maximum(cdf.counts - width, 0), "high": cdf.counts + width}
        return replace(cdf, method="estimate", **edges)

    assert banded(10).fit("low").error > 1.3 * cdf.fit("low").error
    flattest, steepest = banded(10).slope_band
    assert (flattest <= cdf.local_slope).all()
    assert (cdf.local_slope[:50] < steepest[:50]).all()
    with pytest.raises(sc.UndefinedError, match="only an estimate"):
        banded(500).fit("low")
