"""Holes, modes and flows as the browser gets them, against dense algebra."""

import numpy as np
import pytest

import sc_core as sc
from sc_app.features.structure import flows, lists
from sc_app.panels.counts import betti_view
from tests.app.support import unpacked, views_of

SETTINGS = {"p": "0.3,0.7", "n": "150", "m": "1.3"}
K = sc.grow((0.3, 0.7), 150, 7, m=1.3)
B1, B2 = (K.boundary(d).toarray() for d in (1, 2))
rank = np.linalg.matrix_rank


def answer(files=None, **query):
    return views_of("structure", files, **query)["structure"]["data"]


def sent(K, **query):
    """The answer for a complex that the browser sends back."""
    faces = b"".join(K.faces(d).astype("<u4").tobytes() for d in range(1, K.dim + 1))
    return answer({"faces": faces}, counts=",".join(map(str, K.f_vector)), **query)


def test_the_pages_of_holes_make_a_basis():
    betti = K.count(1) - rank(B1) - rank(B2)
    pages = [answer(show="holes", page=str(page), **SETTINGS) for page in range(-(-betti // 20))]
    assert len(pages) > 1
    assert {page["total"] for page in pages} == {betti}
    assert answer(show="holes", page="99", **SETTINGS) == pages[-1]
    loops = np.zeros((K.count(1), betti))
    for page in pages:
        for i, hole in enumerate(page["items"], start=page["first"]):
            loops[hole["simplices"], i] = hole["signs"]
    assert not (B1 @ loops).any()
    assert rank(np.hstack([B2, loops])) == rank(B2) + betti
    assert views_of("explore", **SETTINGS)["betti"]["data"]["betti"][1] == betti


@pytest.mark.parametrize("d", [0, 1])
def test_the_second_page_of_modes(d):
    L = K.laplacian(d).toarray()
    values = np.linalg.eigvalsh(L)
    values = values[values > 1e-9]
    page = answer(show="modes", of=str(d), page="1", **SETTINGS)
    assert (page["first"], page["total"]) == (10, None)
    assert [mode["value"] for mode in page["items"]] == pytest.approx(values[10:20])
    for mode in page["items"]:
        vector = unpacked(mode["vector"])
        assert L @ vector == pytest.approx(mode["value"] * vector, abs=1e-5)


def test_repeated_eigenvalues_are_named():
    star = sc.SimplicialComplex.from_simplices([(0, 1), (0, 2), (0, 3)])  # 0, 1, 1, 4
    page = sent(star, show="modes", of="0")
    assert [mode["repeated"] for mode in page["items"]] == [True, True, False]
    assert page["total"] == 3


@pytest.mark.parametrize("flow", ["link", "hubs", "random"])
def test_the_parts_of_a_flow_are_its_projections(flow):
    found = sent(K, show="flow", flow=flow)
    values = {name: unpacked(each) for name, each in found["values"].items()}
    signal = values["flow"]
    gradient, curl = (B @ np.linalg.lstsq(B, signal)[0] for B in (B1.T, B2))
    expected = {"gradient": gradient, "curl": curl, "harmonic": signal - gradient - curl}
    for name, part in expected.items():
        assert values[name] == pytest.approx(part, abs=1e-5)
        assert found["shares"][name] == pytest.approx(part @ part / (signal @ signal), abs=1e-5)
        assert found["shares"][name] > 1e-3
    if flow == "hubs":
        first, second = K.degrees(0)[K.simplices(1)].T
        assert np.array_equal(signal, np.sign(second - first))


def test_what_is_undefined_has_a_reason():
    ring = sc.SimplicialComplex.from_simplices([(0, 1), (1, 2), (0, 2)])
    points = sc.SimplicialComplex.from_simplices([(0,), (1,)])
    assert "same degree" in sent(ring, show="flow", flow="hubs")["reason"]
    assert "no links" in sent(points, show="flow")["reason"]
    assert "reason" in sent(ring, show="modes", of="1")
    assert sent(ring, show="holes", of="2") == {"first": 0, "items": [], "total": 0}
    assert sent(points, show="holes", of="0")["total"] == 2
    assert betti_view(ring, cut=True)["data"]["betti"] == [1]


def test_a_damaged_complex_is_refused():
    with pytest.raises(ValueError, match="did not reach the server whole"):
        answer({"faces": bytes(4)}, counts="2,1", show="holes")
    with pytest.raises(ValueError, match="does not exist"):
        answer({"faces": np.array([5, 0], "<u4").tobytes()}, counts="2,1", show="holes")


def test_modes_and_flows_are_of_the_whole_complex_or_are_refused(monkeypatch):
    large = sc.grow((1,), 12_000, 7)
    (mode, *_) = answer(show="modes", of="0", p="1", n="12000")["items"]
    vector = unpacked(mode["vector"])
    assert large.laplacian(0) @ vector == pytest.approx(mode["value"] * vector, abs=1e-5)
    monkeypatch.setattr(lists, "MAX_MODE_LENGTH", 149)
    monkeypatch.setattr(flows, "MAX_LINKS", 200)
    assert "at most 149 nodes" in answer(show="modes", of="0", **SETTINGS)["reason"]
    assert "at most 200 links" in answer(show="flow", **SETTINGS)["reason"]


def test_a_preview_is_the_final_picture_or_nothing():
    final = views_of("explore", **SETTINGS)
    assert views_of("preview", **SETTINGS) == {name: final[name] for name in ("counts", "scene")}
    assert views_of("preview", n="50000") == {}
