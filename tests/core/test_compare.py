"""The verdicts on a twin."""

from dataclasses import replace

import networkx as nx
import pytest

import sc_core as sc
from sc_core.twin import Estimate, Measures, compare_measures, twin_growth

SIDE = Measures((100, 200), {0: Estimate(3.0)})


def graph(G):
    return sc.SimplicialComplex.from_simplices(list(G.edges))


@pytest.mark.parametrize(
    ("twin", "verdict", "why"),
    [
        (Estimate(3.1, 0.01), "alike", "within 5%"),
        (Estimate(3.4, 0.25), "alike", "within twice their combined error"),
        (Estimate(3.4, 0.15), "unlike", "3.40 ± 0.15 in the twin and 3.00 in the data"),
        (Estimate(3.7, 0.4), "unknown", "too large to tell"),
        (Estimate(3.0, 0.9), "unknown", "too large to tell"),
        ("too short", "unknown", "not established for the twin"),
    ],
)
def test_exponents_are_judged_by_their_difference_and_their_errors(twin, verdict, why):
    found = compare_measures(SIDE, Measures((100, 150), {0: twin}))
    assert found.tails.verdict == verdict
    assert why in found.tails.reason
    assert found.counts == sc.Verdict("unlike", "The twin has 25% fewer links.")
    assert list(found.verdicts) == ["counts", "tails"]


def test_one_unlike_dimension_decides_and_is_named_first():
    data = replace(SIDE, gammas={0: Estimate(3.0), 1: Estimate(3.0), 2: "none"})
    twin = replace(SIDE, gammas={0: Estimate(3.0), 1: Estimate(4.0), 2: Estimate(5.0)})
    found = compare_measures(data, twin).tails
    assert found.verdict == "unlike"
    assert found.reason.startswith("On links, γ is 4.00")
    assert "5.00" not in found.reason


@pytest.mark.parametrize(
    ("data", "twin", "verdict"),
    [
        ((1, 0), (1, 0), "alike"),
        ((1, 1000), (1, 1040), "alike"),
        ((1, 0), (1, 3), "unknown"),
        ((1, 3), (1, 0), "unknown"),
        ((1, 0), (1, 5), "unlike"),
        ((2, 7), (1, 7), "unlike"),
        ("too large", (1, 0), "unknown"),
    ],
)
def test_holes_are_alike_only_where_their_numbers_are(data, twin, verdict):
    sides = (replace(SIDE, betti=betti) for betti in (data, twin))
    assert compare_measures(*sides).holes.verdict == verdict


def test_the_hollow_top_of_cut_data_is_not_compared():
    sides = replace(SIDE, betti=(1, 900)), replace(SIDE, betti=(1, 0))
    assert compare_measures(*sides, cut=True).holes.verdict == "alike"


@pytest.mark.parametrize(("twin", "verdict"), [(140, "alike"), (60, "unknown"), (200, "unlike")])
def test_hubs(twin, verdict):
    sides = (replace(SIDE, largest_degree=k) for k in (100, twin))
    assert compare_measures(*sides).hub.verdict == verdict


def test_a_difference_that_prints_as_five_percent_is_within_five_percent():
    found = compare_measures(*(replace(SIDE, f_vector=(n, n)) for n in (10_000, 10_503))).counts
    assert found == sc.Verdict("alike", "The largest difference in any count is 5%.")


def test_the_slope_above_a_gap_is_not_compared():
    expander = graph(nx.random_regular_graph(4, 1200, seed=0))
    assert sc.spectral_dimension(expander, 0).precise
    found = sc.compare(expander, sc.grow((1,), 1200))
    assert found.data.dimensions[0].verdict == "gap"
    assert (found.spectra.verdict, found.low_end.verdict) == ("unknown", "unlike")
    assert "the data has a spectral gap" in found.low_end.reason
    assert found.tails.verdict == "unknown"


def test_an_undecided_tail_is_not_compared_even_with_itself():
    K = graph(nx.barabasi_albert_graph(500, 2, seed=0))
    assert sc.fit_power_law(K.degrees(0)).precise
    found = sc.compare(K, K, spectra=False)
    assert (found.data.tails[0].verdict, found.tails.verdict) == ("undecided", "unknown")
    assert found.low_end is None


def test_complexes_of_different_dimensions_with_progress():
    shares = []
    found = sc.compare(sc.grow((1,), 50), sc.grow((0, 1), 50), progress=shares.append)
    assert "48 triangles where the data has none" in found.counts.reason
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert len(repr(found)) < 150
    assert found.counts.reason in str(found)


def test_bad_input():
    K, empty = sc.grow((1,), 5), sc.SimplicialComplex.from_simplices([])
    for pair, rule in [((K, None), "twin must"), ((3, K), "K must"), ((K, empty), "empty")]:
        with pytest.raises(ValueError, match=rule):
            sc.compare(*pair)


def test_rounding_keeps_a_rare_top_dimension():
    growth = twin_growth(sc.fit_model((10**7, 2 * 10**7, 10**6, 3)))
    assert growth.p[2] == pytest.approx(3 / 19_000_003, rel=1e-3)
