"""The pinned run: its URL key, its names and its ghosts."""

import numpy as np
import pytest

import sc_core as sc
from sc_app.kit.pinned import described, pinned
from sc_app.kit.query import QueryError
from tests.app.support import views_of


def test_a_pin_names_a_run_and_leaves_the_rest_to_the_defaults():
    other = pinned({"pin": "p_0,1_n_2000_epsilon_lower"})
    assert described(other) == "p = (0, 1), N_{0} = 2,000, m = 1, ε = lower, seed 7"
    assert pinned({}) is None


@pytest.mark.parametrize("text", ["p", "p_0,1_n", "q_1", "n_5_n_6", "n_1e9", "p_0", "m_x"])
def test_a_bad_pin_names_its_own_key(text):
    with pytest.raises(QueryError, match="pinned run") as raised:
        pinned({"pin": text})
    assert raised.value.key == "pin"


@pytest.mark.parametrize(
    ("page", "panels"),
    [
        ("explore", {"degrees", "spectrum"}),
        ("degrees", {"degrees", "distribution-0", "distribution-1"}),
        ("spectrum", {"spectrum", "spectrum-0", "spectrum-1"}),
    ],
)
def test_the_ghosts_are_the_curves_of_the_pinned_run(page, panels):
    K, views = sc.grow((0.5, 0.5), 60, 3), views_of("pinned", page=page, pin="p_1,1_n_60_seed_3")
    assert views.keys() == panels
    for name, view in views.items():
        figure = view["figure"]
        for trace in figure["options"]["ccdf"]["data"] if "by" in figure else figure["data"]:
            d, x = int(trace["name"].startswith("links")), np.array(trace["x"])
            assert trace["name"].endswith(", pinned")
            if name.startswith("spectrum"):
                values = np.linalg.eigvalsh((K.boundary(d + 1) @ K.boundary(d + 1).T).toarray())
                values = values[values > 1e-9, None]
                low, high = ((values <= x * by).mean(axis=0) for by in (1 - 1e-5, 1 + 1e-5))
                assert ((low - 1e-5 <= trace["y"]) & (trace["y"] <= high + 1e-5)).all()
            else:
                shares = (K.degrees(d)[:, None] >= x).mean(axis=0)
                assert trace["y"] == pytest.approx(shares, rel=1e-5)


@pytest.mark.parametrize("pin", ["p_1_n_1_start_0", "p_1,0,0_n_4", "p_0,0,1_n_3_start_2"])
def test_the_smallest_runs_can_be_pinned(pin):
    assert all("figure" in view for view in views_of("pinned", page="explore", pin=pin).values())
