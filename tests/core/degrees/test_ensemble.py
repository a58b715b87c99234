import numpy as np
import pytest
from scipy import stats

import sc_core as sc

SETTINGS = {"p": (0.5, 0.5), "n_nodes": 80, "m": 1.5}


def test_against_a_loop():
    shares = []
    result = sc.ensemble(lambda K: K.f_vector, range(3, 11), progress=shares.append, **SETTINGS)
    rows = [sc.grow(seed=seed, **SETTINGS).f_vector for seed in range(3, 11)]
    np.testing.assert_array_equal(result.values, rows)
    assert result.mean == pytest.approx(np.mean(rows, axis=0))
    assert result.spread == pytest.approx(np.std(rows, axis=0, ddof=1))
    assert result.error[1:] == pytest.approx(stats.sem(np.array(rows)[:, 1:]))
    assert result.count.tolist() == [8] * 3
    assert shares == [i / 8 for i in range(1, 9)]


def test_missing_values_are_left_out_and_counted():
    def measure(K):
        seed = K.growth.seed
        if seed % 2 == 0:
            raise sc.UndefinedError("even")
        return [seed, seed if seed == 3 else np.nan, np.nan]

    result = sc.ensemble(measure, range(6), **SETTINGS)
    np.testing.assert_array_equal(result.mean, [3, 3, np.nan])
    np.testing.assert_allclose(result.error, [2 / 3**0.5, np.nan, np.nan])
    assert result.count.tolist() == [3, 1, 0]
    assert result.undefined == dict.fromkeys((0, 2, 4), "even")
    with pytest.raises(sc.UndefinedError, match="no seed gives a value: even"):
        sc.ensemble(measure, (0, 2), **SETTINGS)


@pytest.mark.parametrize(
    ("measure", "seeds", "rule"),
    [
        (None, [0], "function"),
        (id, [], "at least one"),
        (id, [1, 1], "distinct"),
        (id, 5, "sequence"),
        (repr, [0], "numbers"),
        (lambda K: np.inf, [0], "finite"),
        (lambda K: K.degrees(1), range(9), "one shape"),
        (lambda K: K.degrees(-1), [0], "d must"),
    ],
)
def test_bad_input(measure, seeds, rule):
    with pytest.raises(ValueError, match=rule):
        sc.ensemble(measure, seeds, **SETTINGS)
