"""Histories of grown complexes, of NGF and of timed data, against complexes built afresh."""

import pickle
from dataclasses import asdict

import numpy as np
import pytest

import sc_core as sc

# The events (c, b), (b, a), (a, c), (a, b, c), (d, e): a link and a triangle arrive with no node.
TIMED = sc.SimplicialComplex(
    5,
    [np.array([[1, 0], [2, 1], [2, 0], [4, 3]], np.int32), np.array([[1, 2, 0]], np.int32)],
    "cbade",
    births=[np.array(steps) for steps in ([0, 0, 1, 4, 4], [0, 1, 2, 4], [3])],
)


@pytest.mark.parametrize("flavor", [-1, 0])
def test_ngf_has_a_history_but_is_not_the_model(flavor):
    K = sc.grow_ngf(3, flavor, 120, seed=2)
    assert (K.has_history, K.lifetime, K.growth) == (True, (4, 120), None)
    times = [4, 5, 37, 120]
    earlier = [sc.grow_ngf(3, flavor, t, seed=2) for t in times]
    for t, then in zip(times, earlier, strict=True):
        assert K.prefix(t) == then == sc.grow_ngf(**asdict(K.prefix(t).ngf))
        assert K.prefix(t).growth is None
    for d in range(4):
        assert K.count_at(d, times).tolist() == [then.count(d) for then in earlier]
        assert K.birth_times(d).tolist() == np.maximum(K.simplices(d)[:, -1] + 1, 4).tolist()
        assert K.birth_steps(d).tolist() == np.maximum(K.simplices(d)[:, -1] - 3, 0).tolist()
        hubs, firsts = sc.hub_history(K, d, times), sc.degree_history(K, d, 0, times)
        assert hubs.degrees.tolist() == [then.degrees(d).max() for then in earlier]
        assert firsts.degrees.tolist() == [then.degrees(d)[0] for then in earlier]


def test_beta_of_ngf_is_its_own_and_not_the_models():
    fits = [sc.fit_beta(sc.grow_ngf(2, 0, 100_000, seed), 0).value for seed in range(8)]
    assert np.mean(fits) == pytest.approx(1 / 2, abs=0.04)  # the model's is 2/3


@pytest.mark.parametrize("K", [sc.grow_ngf(2, -1, 40, 3), sc.grow((0, 1), 40)], ids=["ngf", "grow"])
def test_a_history_survives_a_file_and_a_pickle(K, tmp_path):
    sc.write(K, tmp_path / "a.npz")
    for back in (sc.read(tmp_path / "a.npz"), pickle.loads(pickle.dumps(K))):
        assert (back.growth, back.ngf) == (K.growth, K.ngf)
        assert back.prefix(9) == K.prefix(9)


def test_recorded_births_need_not_come_with_a_node():
    K = pickle.loads(pickle.dumps(TIMED))
    assert (K.lifetime, K.growth, K.ngf) == ((2, 5), None, None)
    assert [K.birth_times(d).tolist() for d in range(3)] == [[2, 2, 3, 5, 5], [2, 3, 3, 5], [3]]
    assert K.count_at(1, [2, 3, 4, 5]).tolist() == [1, 3, 3, 4]
    assert K.prefix(2) == sc.as_complex([("b", "c")])
    assert K.prefix(3) == K.prefix(4) == sc.as_complex([("a", "b", "c")])
    assert K.prefix(4).birth_steps(2).tolist() == [3]
    assert K.prefix(4).prefix(2) == K.prefix(2)


@pytest.mark.parametrize("times", [[1], [6], [2.5], ["3"], [True], [np.nan], [[2], [2, 3]]])
def test_a_time_must_lie_in_the_history(times):
    with pytest.raises(ValueError, match="a time must be a whole number from 2 to 5"):
        TIMED.count_at(0, times)


def test_a_complex_with_no_history_says_so():
    K = sc.as_complex([(0, 1)])
    assert not K.has_history
    for call in (lambda: K.lifetime, lambda: K.birth_times(0), lambda: K.count_at(0, [2])):
        with pytest.raises(sc.UndefinedError, match="no history"):
            call()
