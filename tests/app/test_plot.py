"""The figures of sc_app.plot hold the library's numbers."""

import json
import re

import numpy as np
import plotly.graph_objects as go
import pytest

import sc_core as sc
from sc_app import plot
from sc_app.panels.scene import data
from tests.core.homology.spaces import build, ring

K = sc.grow((0, 0.5, 0.5), 400, seed=3)


def settings(view):
    return json.loads(re.search(r"; open\((\{.*\})\);</script>$", view.html)[1])


def test_the_degree_figure_shows_the_share_of_degrees_of_at_least_k():
    figure = plot.degrees(K, "ccdf")
    assert isinstance(figure, go.Figure)
    assert "seed 3" in figure.layout.title.text
    markers = [trace for trace in figure.data if trace.mode == "markers"]
    assert [trace.name for trace in markers] == ["nodes", "links", "triangles"]
    for d, trace in enumerate(markers):
        assert trace.y == pytest.approx([np.mean(K.degrees(d) >= k) for k in trace.x])


def test_the_spectrum_figure_shows_the_dense_eigenvalues_and_the_chosen_fit():
    dense = np.linalg.eigvalsh(K.laplacian(0).toarray())[1:]
    curve = plot.spectrum(K).data[0]
    assert curve.y == pytest.approx([np.mean(dense <= x * (1 + 1e-6)) for x in curve.x], abs=0.006)
    names = " ".join(trace.name for trace in plot.spectrum(ring(2000), (1e-4, 0.1)).data)
    assert re.search(r"d<sub>s</sub> = (0\.9|1\.0)", names)
    expander = sc.grow((1,), 500, m=3)
    assert "no d<sub>s</sub>" in plot.spectrum(expander, "low").data[0].name


def test_a_pinned_complex_adds_its_curves_and_its_settings():
    other = sc.grow((1,), 200, seed=9)
    for draw in (plot.degrees, plot.spectrum):
        figure = draw(K, pinned=other)
        (ghost,) = (trace for trace in figure.data if "pinned" in trace.name)
        assert ghost.y in [trace.y for trace in draw(other).data]
        assert re.search("seed 3.*Pinned.*seed 9", figure.layout.title.text)


def test_a_view_is_coloured_on_the_dimension_that_the_array_fits():
    for d in range(4):
        field = settings(plot.view(K, K.simplices(d).sum(axis=1)))["overlay"]["field"]
        assert field["values"] == {f"{d}": K.simplices(d).sum(axis=1).tolist()}
    assert settings(plot.view(ring(5), sc.cycles(ring(5), 1), d=1))["overlay"]["field"]["arrows"]


def test_a_large_complex_is_drawn_in_part_with_the_right_values(monkeypatch):
    monkeypatch.setattr(data, "MAX_NODES", 30)
    view = plot.view(ring(50), np.arange(50))
    shown = settings(view)
    assert shown["overlay"]["field"]["values"]["0"] == list(map(int, shown["data"]["labels"]))
    assert "30 of 50 nodes" in view.html
    with pytest.raises(sc.TooLargeError, match="filters need the whole"):
        plot.view(ring(50), filters={"min_degree": 2})


def test_labels_cannot_end_the_script(tmp_path):
    view = plot.view(build([("</script><b>", 'a"b')]))
    assert settings(view)["data"]["labels"] == ["</script><b>", 'a"b']
    assert "</script><b>" not in view.html
    view.save(tmp_path / "view.html")
    assert (tmp_path / "view.html").read_text(encoding="utf-8") == view.html


@pytest.mark.parametrize(
    ("call", "rule"),
    [
        (lambda: plot.view(K, [1, 2]), r"counts are \(400, "),
        (lambda: plot.view(K, np.full(400, np.inf)), "finite"),
        (lambda: plot.view(K, np.ones((400, 3))), "one column"),
        (lambda: plot.view(ring(4), "age"), "one of"),
        (lambda: plot.view(K, filters={"least": 2}), "keys from"),
        (lambda: plot.view(K, filters={"hops": 0}), "hops must be a whole number from 1"),
        (lambda: plot.view(K, filters={"around": "Eve"}), "label of a node"),
        (lambda: plot.view(build([])), "no node"),
        (lambda: plot.degrees([(0, 1)]), "SimplicialComplex"),
        (lambda: plot.degrees(K, "cdf"), "law must be"),
        (lambda: plot.degrees(build([(0,)])), "no links"),
        (lambda: plot.spectrum(build([(0,)])), "no links"),
    ],
)
def test_bad_input_is_refused(call, rule):
    with pytest.raises(ValueError, match=rule):
        call()


@pytest.mark.parametrize("draw", [plot.degrees, plot.spectrum])
def test_a_pinned_complex_with_no_links_is_refused(draw):
    with pytest.raises(sc.UndefinedError, match="no links"):
        draw(sc.grow((1,), 50), pinned=sc.grow((1,), 1, start=0))
