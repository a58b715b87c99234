"""Any call of the library gives a result or a ValueError, whatever its arguments are."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sc_core as sc

K = sc.grow((0.3, 0.3, 0.4), 40)
EMPTY = sc.SimplicialComplex.from_simplices([])
P = (0.5, 0.5)
VALID_CALLS = {
    sc.grow: (P, 20, 1, 1.5, 0.5, None),
    sc.grow_ngf: (2, 0, 20, 1),
    sc.SimplicialComplex.from_simplices: ([(0, 1)],),
    sc.as_complex: ([(0, 1)], 2, "cliques"),
    K.birth_times: (1,),
    K.count_at: (1, [10, 20]),
    K.simplices: (1,),
    K.degrees: (1,),
    K.boundary: (1,),
    K.laplacian: (1, "up"),
    K.prefix: (10,),
    sc.theory.beta: (P, 0, 0.5),
    sc.theory.gamma: (P, 0, 0.5),
    sc.theory.degree_law: (P, 0, 10, 0.5, 2),
    sc.fit_power_law: (sc.grow(P, 500).degrees(0), 2, "zeta"),
    sc.degree_history: (K, 0, 1, [10, 20]),
    sc.hub_history: (K, 0, [10, 20]),
    sc.count_eigenvalues: (K, 0, [1.0]),
    sc.spectral_dimension: (K, 0, (0, 5)),
    sc.smallest_eigenvalue: (K, 0),
    sc.betti_numbers: (K,),
    sc.force_layout: (K, 0),
    sc.fit_model: ((10, 20, 5),),
}

SCALARS = st.sampled_from(
    [
        *(None, True, "", "lower", "3", b"1", 1j, object(), EMPTY, K),
        *(-1, 0, 1, 2, 3, 9, 2**31, 2**64, 10**400, -(10**400), np.int8(2), np.uint64(1)),
        *(-0.0, 0.5, 2.0, 5e-324, 1e308, np.nan, np.inf, -np.inf, np.float32(1)),
        *(np.array(1), np.array([]), np.eye(2), {1: 2}, {1, 2}),
    ]
)
ODD_VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=3), max_leaves=5)


@pytest.mark.parametrize("function", VALID_CALLS, ids=lambda function: function.__name__)
@settings(max_examples=200)
@given(data=st.data())
def test_odd_arguments_raise_only_value_errors(function, data):
    arguments = list(VALID_CALLS[function])
    arguments[data.draw(st.integers(0, len(arguments) - 1))] = data.draw(ODD_VALUES)
    with suppress(ValueError):
        assert function(*arguments) is not None


@pytest.mark.parametrize("function", VALID_CALLS, ids=lambda function: function.__name__)
def test_the_calls_above_are_valid_as_they_stand(function):
    assert function(*VALID_CALLS[function]) is not None


@pytest.mark.parametrize(
    "function",
    [sc.grow, sc.count_eigenvalues, sc.spectral_dimension, sc.betti_numbers, sc.force_layout],
)
def test_progress_must_be_a_function(function):
    with pytest.raises(ValueError, match="progress must be a function, got True"):
        function(*VALID_CALLS[function], progress=True)


def test_narrow_numpy_scalars_count_as_their_values():
    assert sc.grow(P, np.float32(20)).f_vector == sc.grow(P, 20).f_vector
    assert K.degrees(np.int8(127)).shape == (0,)


@pytest.mark.parametrize(("name", "place"), [("~/a.csv", "home/a.csv"), ("~$a.csv", "~$a.csv")])
def test_a_tilde_means_the_same_in_every_path(name, place, tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    sc.write(K, name)
    assert sc.read(name).f_vector == K.f_vector
    (tmp_path / place).unlink()
    sc.sweep(P, 10, "count", 1, path=name, quiet=True)
    assert (tmp_path / place).is_file()
