"""Views as strict JSON."""

import math

import numpy as np
import pytest

from sc_app.kit.encoding import encode


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ({"a": (np.int32(1), np.float32(0.5), np.True_, "NaN")}, '{"a":[1,0.5,true,"NaN"]}'),
        (np.array([[0.1, np.nan], [-np.inf, 2]]), "[[0.1,null],[null,2.0]]"),
        ([np.float32("inf"), np.array(np.nan)], "[null,null]"),
        ({"a": [math.nan, np.float64("inf"), np.arange(2)]}, '{"a":[null,null,[0,1]]}'),
        (np.array([1, math.nan, None], object), "[1,null,null]"),
        (np.arange(4).reshape(2, 2).T, "[[0,2],[1,3]]"),
        (np.array([1, 258], ">i2"), "[1,258]"),
        (np.ma.array([1.5, 2], mask=[0, 1]), "[1.5,null]"),
        ({1: np.arange(2), 2: "β/2"}, '{"1":[0,1],"2":"β/2"}'),
        ([2**70, np.array([np.nan, 1])], f"[{2**70},[null,1.0]]"),
        (["\ud800", math.inf], r'["\ud800",null]'),
    ],
)
def test_numpy_values_become_plain_and_what_is_not_finite_becomes_null(value, text):
    assert encode(value) == text
