import networkx as nx
import numpy as np
import pytest

import sc_core as sc
from sc_app.features.spectrum import gap_survey
from sc_app.features.spectrum.windows import cdf_view, return_view, windowed_figure
from sc_app.kit import settings
from sc_app.kit.plan import Reporter
from sc_app.kit.view import with_error
from sc_app.panels import spectrum as panel
from sc_app.panels import topology
from sc_app.panels.spectrum import spectrum_view
from sc_core.homology._pivot_rows import pivot_rows
from sc_core.spectra._choice import estimate
from sc_core.spectra._dense import Components
from tests.app.support import named, texts, views_of
from tests.core.spectra.oracle import cdf_by

P = (0.3, 0.5, 0.2)


def eigenvalues(K, d):
    values = np.linalg.eigvalsh(K.laplacian(d).toarray())
    return values[values > 1e-9]


@pytest.fixture(scope="module")
def views():
    return views_of("spectrum", n="120", m="1.5")


@pytest.fixture(scope="module")
def K():
    return sc.grow(P, 120, 7, m=1.5)


@pytest.mark.parametrize("d", range(3))
def test_counts_and_degenerate_marks_agree_with_dense_eigenvalues(views, K, d):
    values, figure = eigenvalues(K, d), views[f"spectrum-{d}"]["figure"]
    for threshold, count, *_, kind in figure["layout"]["meta"]["csv"][1:]:
        assert (count, kind) == ((values <= threshold * (1 + 1e-10)).sum(), "exact")
    distinct, repeats = np.unique(values.round(7), return_counts=True)
    marks = named(figure)["degenerate eigenvalues"]
    assert marks["x"] == pytest.approx(distinct[repeats >= 3], rel=1e-4)
    assert marks["customdata"] == repeats[repeats >= 3].tolist()


def test_the_return_probability_is_the_mean_decay(views, K):
    curve = named(views["return"]["figure"])["links, exact counts"]
    expected = np.exp(-np.outer(curve["x"], eigenvalues(K, 1))).mean(axis=1)
    assert curve["y"] == pytest.approx(expected, rel=0.01)


def test_each_gap_is_that_of_the_seed_and_size_that_it_names(views):
    dots = named(views["gap"]["figure"])["links"]
    assert len(dots["x"]) == 30
    for size, gap, text in zip(dots["x"], dots["y"], dots["text"], strict=True):
        _, seed, n_nodes, _ = text.replace(",", "").split()
        K = sc.grow(P, int(n_nodes), int(seed), m=1.5)
        assert (size, gap) == (K.count(1), pytest.approx(eigenvalues(K, 1)[0], rel=1e-5))
    assert "5 seeds, 7 to 11" in views["gap"]["notes"][0]


@pytest.mark.parametrize(
    "query", [{"p": "0,0,1"}, {"m": "3"}, {"p": "0,0,0,0,0,1", "n": "1e5"}, {"start": "8"}]
)
def test_the_survey_stays_within_its_budget(query):
    survey = gap_survey.plan_survey(settings.from_query({"n": "1e6"} | query))
    assert survey.seconds <= gap_survey.BUDGET_SECONDS
    assert survey.sizes[-1] < 10**5


def test_past_the_survey_the_complex_adds_its_own_gap(monkeypatch):
    monkeypatch.setattr(gap_survey, "BUDGET_SECONDS", 0.08)
    view = views_of("spectrum", p="1", n="900", seed=str(settings.MAX_SEED))["gap"]
    dots, K = named(view["figure"])["nodes"], sc.grow((1,), 900, settings.MAX_SEED)
    assert dots["x"][-1] == 900 > dots["x"][-2]
    assert dots["y"][-1] == pytest.approx(eigenvalues(K, 0)[0], rel=0.01)
    assert "Larger sizes are left out" in view["notes"][0]


def test_hodge_sizes_are_matrix_ranks(views, K):
    ranks = [0, *(np.linalg.matrix_rank(K.boundary(d).toarray()) for d in (1, 2, 3)), 0]
    expected = [
        [n, ranks[d], ranks[d + 1], n - ranks[d] - ranks[d + 1]] for d, n in enumerate(K.f_vector)
    ]
    assert [list(map(int, row[1:])) for row in texts(views["topology"]["table"])] == expected
    assert named(views["topology"]["figure"])["harmonic"]["customdata"] == [e[3] for e in expected]


def test_topology_of_a_sphere_beside_a_node_and_of_too_large_a_complex(monkeypatch):
    K = sc.SimplicialComplex.from_simplices([(0, 1, 2), (0, 1, 3), (0, 2, 3), (1, 2, 3), (4,)])
    assert topology.topology_view(K)["notes"][0].count("2 components, 1 cavity.") == 1

    def refuse(K, progress):
        raise sc.TooLargeError("the rank needs too many steps")

    monkeypatch.setattr(topology, "hodge_sizes", refuse)
    assert topology.topology_view(K) == {"reason": "The rank needs too many steps."}


def test_the_loops_of_a_graph_are_its_links_beyond_a_tree():
    (curve,) = views_of("spectrum", p="1", n="80", m="1.3")["holes"]["figure"]["data"]
    assert 1.3 in curve["x"]
    assert curve["y"] == [sc.grow((1,), 80, 7, m=m).count(1) - 79 for m in curve["x"]]
    assert curve["y"][0] == 0 < curve["y"][-1]


def test_heat_maps_follow_from_their_labels(views):
    figure = views["boundary"]["figure"]["options"]["2"]
    (cells,) = figure["data"]
    expected = np.zeros((len(cells["y"]), len(cells["x"])), dtype=int)
    for column, label in enumerate(cells["x"]):
        nodes = label.split("·")
        for j in range(3):
            expected[cells["y"].index("·".join(nodes[:j] + nodes[j + 1 :])), column] = (-1) ** j
    assert cells["z"] == expected.tolist()
    assert max(expected.shape) <= 28
    assert "of 120 nodes" in figure["layout"]["annotations"][0]["text"]
    parts = views["laplacian"]["figure"]["options"]["2"]["options"]
    up, down, full = (np.array(parts[part]["data"][0]["z"]) for part in ("up", "down", "full"))
    assert (down == expected.T @ expected).all()
    assert (full == up + down).all()


def test_an_estimate_is_marked_and_its_bands_hold_the_exact_curves():
    K = sc.grow(P, 600, 1, m=3)
    parts = Components.find(K.faces(1), dict(pivot_rows(K))[0])
    counter = estimate(K, 0, parts, parts.sizes > 0, lambda share: None)
    cdf, values = cdf_by(counter, K, 0), eigenvalues(K, 0)
    assert cdf_view(cdf)["notes"][0].startswith("The counts are an estimate")
    figure = return_view({0: cdf})["figure"]
    low, high = (named(figure)[f"nodes, estimate, {edge}"] for edge in ("low", "high"))
    exact = np.exp(-np.outer(low["x"], values)).mean(axis=1)
    assert ((low["y"] <= exact) & (exact <= high["y"])).all()
    figure = windowed_figure(cdf)
    low, high = (named(figure)[f"local slope, estimate, {edge}"]["y"] for edge in ("low", "high"))
    assert ((low <= cdf.local_slope + 1e-9) & (cdf.local_slope <= high + 1e-9)).all()


@pytest.mark.parametrize(
    "query",
    [{"p": "1,0,0", "n": "10"}, {"n": "4"}, {"p": "1", "n": "1", "start": "0"}],
)
def test_every_panel_shows_something_or_says_why_not(query):
    views = views_of("spectrum", **query)
    assert len(views) == 17
    for view in views.values():
        assert view.keys() & {"answer", "figure", "table", "reason", "hidden"}
    assert "figure" in views["laplacian"]


def test_both_values_are_plotted_at_each_size_at_which_they_exist():
    views, whole = views_of("spectrum", n="2000", seed="3"), sc.grow(P, 2000, 3)
    figure = views["convergence"]["figure"]
    for name, window, sizes in (
        ("paper's window", None, [100, 200, 500, 1000, 2000]),
        ("low end", "low", [1000, 2000]),
    ):
        curve = named(figure)[f"nodes, {name}"]
        fits = [sc.spectral_dimension(whole.prefix(n), 0, window) for n in sizes]
        assert curve["x"] == sizes
        assert curve["y"] == pytest.approx([fit.value for fit in fits], rel=1e-4)
        assert curve["error_y"]["array"] == pytest.approx([fit.error for fit in fits], rel=1e-4)


def test_the_panel_gives_both_values_or_the_reason_in_a_few_words():
    def shown(K):
        return spectrum_view({d: sc.eigenvalue_cdf(K, d) for d in range(K.dim)})

    K = sc.grow(P, 20_000, 7)
    view, fits = shown(K), [sc.spectral_dimension(K, 0, window) for window in (None, "low")]
    assert texts(view["table"])[0][1:] == [with_error(fit.value, fit.error) for fit in fits]
    (note,) = view["notes"]
    assert note.startswith("For nodes, the values disagree")
    opening = shown(K.prefix(300))
    assert all("±" in row[1] for row in texts(opening["table"]))
    assert [row[2] for row in texts(opening["table"])] == ["needs more nodes"] * 3
    assert opening["notes"] == []
    expander = shown(sc.grow((1,), 400, m=3))
    assert texts(expander["table"])[0][2] == "none: a gap"
    assert "has a gap" in expander["notes"][0]
    tiny = shown(sc.grow((1,), 12))
    assert texts(tiny["table"])[0][1] == "too uncertain"
    assert len(tiny["figure"]["data"]) == 1  # the curve, and no fitted line


def test_a_slow_count_shows_every_order_coarsely_first(monkeypatch):
    monkeypatch.setattr(panel, "COARSE_FROM_SECONDS", 0)
    K, shares = sc.grow((0, 1), 500), []
    report = Reporter(lambda label, share: shares.append(share))
    steps = list(panel.spectra(K, report, 0.2, 0.9))
    coarse = [[cdf.coarse for cdf in found.values()] for found in steps]
    assert coarse == [[True], [True, True], [False, True], [False, False]]
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == pytest.approx((0.2, 0.9))
    assert "±" not in str(spectrum_view(steps[1])["table"])
    assert cdf_view(steps[0][0])["figure"]["data"][0]["name"] == "nodes, coarse"
    assert len(list(panel.spectra(K, report, 0, 1, refine=False))) == 2


def test_an_example_has_its_spectra_and_matrices_and_nothing_about_growth():
    views = views_of("spectrum", on="data", source="les-miserables")
    assert all(views[name] == {"hidden": True} for name in ("convergence", "gap", "holes"))
    graph = nx.les_miserables_graph()
    values = np.sort(nx.laplacian_spectrum(graph, weight=None))[1:]
    for threshold, count, *_ in views["spectrum-0"]["figure"]["layout"]["meta"]["csv"][1:]:
        assert count == (values <= threshold * (1 + 1e-9)).sum()
    (cells,) = views["boundary"]["figure"]["options"]["1"]["data"]
    assert 3 <= len(cells["x"]) <= 28
    for label, column in zip(cells["x"], np.transpose(cells["z"]), strict=True):
        assert label.split("·") == [cells["y"][row] for row in np.flatnonzero(column)]
