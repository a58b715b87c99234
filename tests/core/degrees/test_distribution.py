from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sc_core as sc
from sc_core import UndefinedError
from sc_core.degrees.distribution import bin_degrees, binned_law

samples = st.lists(st.integers(0, 20) | st.integers(0, 3000), min_size=1).map(np.array)


@given(samples, st.none() | st.integers(0, 4000))
def test_against_counting(degrees, k_max):
    seen = bin_degrees(degrees, k_max)
    bins = [((degrees >= a) & (degrees < b)).mean() / (b - a) for a, b in pairwise(seen.edges)]
    assert seen.pmf == pytest.approx(bins)
    assert seen.ccdf == pytest.approx([(degrees >= k).mean() for k in seen.points])
    assert seen.zero_share == pytest.approx((degrees == 0).mean())
    assert ((seen.edges[:-1] <= seen.centres) & (seen.centres < seen.edges[1:])).all()


@given(samples)
def test_default_bins_are_whole_and_hold_everything(degrees):
    seen, wide = bin_degrees(degrees), bin_degrees([1], 10**5)
    assert seen.zero_share + seen.pmf @ np.diff(seen.edges) == pytest.approx(1)
    assert seen.edges.tolist() == wide.edges[: len(seen.edges)].tolist()
    assert seen.points.tolist() == wide.points[: len(seen.points)].tolist()


@given(samples, st.integers(0, 3000))
def test_a_law_is_binned_as_data_are(degrees, k_max):
    shares = np.bincount(degrees, minlength=3001) / len(degrees)
    law = binned_law(shares[: k_max + 1], np.cumsum(shares[::-1])[::-1][: k_max + 1])
    seen = bin_degrees(degrees, k_max)
    for name in ("edges", "pmf", "points", "ccdf", "zero_share"):
        np.testing.assert_allclose(getattr(law, name), getattr(seen, name))


def test_refusals():
    with pytest.raises(UndefinedError, match="no simplices"):
        bin_degrees([])
    with pytest.raises(ValueError, match="k_max"):
        bin_degrees([1], -1)
    with pytest.raises(ValueError, match="pmf and ccdf"):
        binned_law([0, 1], [1])


def test_the_distribution_of_a_complex_agrees_with_networkx():
    K = sc.grow((0.5, 0.5), 500)
    shares = np.array(nx.degree_histogram(K.to_networkx())) / 500
    seen = sc.degree_distribution(K, 0)
    assert seen.ccdf == pytest.approx([shares[k:].sum() for k in seen.points])
    assert sc.degree_distribution(K, 2).zero_share == 1
    for arguments, rule in [((K, 3), "no 3-simplices"), ((K, -1), "d must"), (([1], 0), "K must")]:
        with pytest.raises(ValueError, match=rule):
            sc.degree_distribution(*arguments)
